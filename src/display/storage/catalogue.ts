// The record of the pictures and macros in a module's flash and EEPROM, which cannot be read back from the module.
import { rename } from 'node:fs/promises';
import { toError } from '../../base/errors';
import { isRecord, parseJson } from '../../base/values';
import type { Model } from '../../models/contract/model';
import type { Command } from '../../transports/transport';
import { decodeContent, encodeContent, FORMAT_VERSION, type CatalogueContent } from './catalogue-format';
import { picturesIn, sectorContent, sectorNumbers } from './flash-sectors';
import { readStoredFile, writeStoredFile } from './stored-file';

export class Catalogue {
  private current: CatalogueContent = { pictures: [], unsureSectors: [], macros: [], macrosSure: false };
  /** Set when the file may be neither used nor replaced. */
  private unusable: Error | undefined;
  /** The last read or write of the file. Never rejects. */
  private fileAccess: Promise<unknown> = Promise.resolve();
  private pendingJobs: Promise<void> | undefined;

  /** Without a path it is kept in memory only. */
  constructor(
    private readonly path: string | undefined,
    readonly model: Model,
  ) {}

  /** The content in memory, which is empty until the file has loaded. `read` waits for that. */
  get content(): CatalogueContent {
    return this.current;
  }

  get hasPendingJobs(): boolean {
    return this.pendingJobs !== undefined;
  }

  /** Reads the file. Never rejects. */
  load(warn: (text: string) => void): Promise<void> {
    return (this.fileAccess = this.readFile(warn).catch((error: unknown) => {
      this.unusable = new Error(`the catalogue ${this.path} cannot be used: ${toError(error).message}`);
      warn(this.unusable.message);
    }));
  }

  async read(): Promise<CatalogueContent> {
    await this.fileAccess;
    if (this.unusable) throw this.unusable;
    return this.current;
  }

  /** Registers a job that will change the catalogue, and returns it. */
  track<T>(job: Promise<T>): Promise<T> {
    const pending = Promise.allSettled([this.pendingJobs, job]).then(() => {
      if (this.pendingJobs === pending) this.pendingJobs = undefined;
    });
    this.pendingJobs = pending;
    return job;
  }

  /** The content after the jobs that are tracked so far, so that messages take effect in order. */
  async readAfterJobs(): Promise<CatalogueContent> {
    await this.pendingJobs;
    return this.read();
  }

  /** The change takes effect only once it is on disk. */
  change(edit: (content: CatalogueContent) => Partial<CatalogueContent>): Promise<void> {
    const saved = this.read().then(async (content) => {
      const next = { ...content, ...edit(content) };
      if (this.path) await writeStoredFile(this.path, encodeContent(next));
      this.current = next;
    });
    this.fileAccess = saved.catch(() => undefined);
    return saved;
  }

  /** Marks what a user's command may have overwritten as unsure, so that storing it again rewrites it. */
  async invalidate(what: 'pictures' | 'macros' | 'both'): Promise<void> {
    const { pictures, macrosSure } = this.current;
    const store = this.model.pictures;
    if (what !== 'pictures' && macrosSure) await this.change(() => ({ macrosSure: false }));
    if (what !== 'macros' && store && pictures.length > 0)
      await this.change(() => ({ unsureSectors: sectorNumbers(store) }));
  }

  /** The commands that give a blank module all that the catalogue lists. */
  allWrites(): Command[] {
    const { pictures: flash, macros: macroStore } = this.model;
    const { pictures, macros } = this.current;
    const sectorWrites = [...new Set(pictures.map(({ sector }) => sector))].flatMap(
      (sector) => flash?.write(sector, sectorContent(flash, picturesIn(pictures, sector))) ?? [],
    );
    return [...sectorWrites, ...(macroStore && macros.length > 0 ? macroStore.write(undefined, macros) : [])];
  }

  private async readFile(warn: (text: string) => void): Promise<void> {
    const text = this.path && (await readStoredFile(this.path));
    if (!this.path || text === undefined) return;
    const stored = parseJson(text);
    if (isRecord(stored) && typeof stored.version === 'number' && stored.version > FORMAT_VERSION)
      throw new Error('a newer version of this package wrote it; update the package');
    try {
      this.current = decodeContent(stored, this.model);
    } catch {
      const aside = `${this.path}.damaged-${Date.now()}`;
      await rename(this.path, aside);
      warn(`the catalogue is damaged and was set aside as ${aside}; store the pictures and macros again`);
    }
  }
}
