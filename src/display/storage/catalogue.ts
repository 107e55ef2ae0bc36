import { rename } from 'node:fs/promises';
import { toError } from '../../base/errors';
import { isRecord } from '../../base/values';
import type { Model } from '../../models/contract/model';
import { readStoredFile, writeStoredFile } from './stored-file';
import {
  decodeContent,
  EMPTY_CONTENT,
  encodeContent,
  FORMAT_VERSION,
  type CatalogueContent,
} from './catalogue-format';

/** What a module's flash and EEPROM hold. They cannot be read back, so this is the only record. */
export class Catalogue {
  private current = EMPTY_CONTENT;
  /** Why the file may be neither used nor replaced. */
  private barred: Error | undefined;
  private loading: Promise<void> | undefined;
  private expected: Promise<void> | undefined;
  private saving: Promise<unknown> = Promise.resolve();

  /** Without a path it lives in memory only. */
  constructor(
    private readonly path: string | undefined,
    private readonly model: Model,
  ) {}

  /** What is known so far; `read` waits for the file. */
  get content(): CatalogueContent {
    return this.current;
  }

  /** Reads the file, once. Never rejects. */
  load(warn: (text: string) => void): Promise<void> {
    return (this.loading ??= this.readFile(warn).catch((error: unknown) => {
      this.barred = new Error(`the catalogue ${this.path} cannot be used: ${toError(error).message}`);
      warn(this.barred.message);
    }));
  }

  async read(): Promise<CatalogueContent> {
    await Promise.all([this.loading, this.saving]);
    if (this.barred) throw this.barred;
    return this.current;
  }

  get expectsChange(): boolean {
    return this.expected !== undefined;
  }

  /** Notes a job that will change the catalogue. */
  expect(job: Promise<unknown>): void {
    const expected = Promise.allSettled([this.expected, job]).then(() => {
      if (this.expected === expected) this.expected = undefined;
    });
    this.expected = expected;
  }

  /** The content once the jobs that were asked for so far have ended, so that messages take effect in order. */
  async readSettled(): Promise<CatalogueContent> {
    await this.expected;
    return this.read();
  }

  /** The change counts only once it is on disk. */
  change(edit: (content: CatalogueContent) => Partial<CatalogueContent>): Promise<void> {
    const saved = this.read().then(async (content) => {
      const next = { ...content, ...edit(content) };
      if (this.path) await writeStoredFile(this.path, encodeContent(next));
      this.current = next;
    });
    this.saving = saved.catch(() => undefined);
    return saved;
  }

  private async readFile(warn: (text: string) => void): Promise<void> {
    const text = this.path && (await readStoredFile(this.path));
    if (!this.path || text === undefined) return;
    let stored: unknown;
    try {
      stored = JSON.parse(text.trimStart());
      this.current = decodeContent(stored, this.model);
    } catch (error) {
      if (isRecord(stored) && typeof stored.version === 'number' && stored.version > FORMAT_VERSION) {
        throw new Error('a newer version of this package wrote it; update the package', { cause: error });
      }
      const aside = `${this.path}.damaged-${Date.now()}`;
      await rename(this.path, aside);
      warn(`the catalogue is damaged and was set aside as ${aside}; store the pictures and macros again`);
    }
  }
}
