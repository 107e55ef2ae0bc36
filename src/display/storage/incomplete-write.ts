import { isRecord } from '../../base/values';
import { readStoredFile, writeStoredFile } from './stored-file';

const FORMAT_VERSION = 1;
/** No module has a longer command. */
const MAX_COMMAND = 0x10000 + 16;

/**
 * How many bytes a module may still be waiting for after a long command was cut off. Whatever came next would go into
 * its flash, so the count is on disk before such a command starts, and survives a killed Node-RED.
 */
export class IncompleteWrite {
  count = 0;

  constructor(private readonly path: string | undefined) {}

  /** Before a command. Throws, and nothing is owed, if the count cannot be stored. */
  async promise(count: number): Promise<void> {
    await this.store(count);
    this.count = count;
  }

  /** For what has happened already, which counts whether or not the disk takes it. */
  async note(count: number): Promise<void> {
    if (count === this.count) return;
    this.count = count;
    await this.store(count).catch(() => undefined);
  }

  async load(): Promise<void> {
    const text = this.path && (await readStoredFile(this.path).catch(() => undefined));
    if (text === undefined) return;
    // A file that cannot be understood still says that a write was under way.
    this.count = MAX_COMMAND;
    try {
      const stored: unknown = JSON.parse(text);
      const count = isRecord(stored) && stored.version === FORMAT_VERSION ? stored.count : undefined;
      if (typeof count === 'number' && count > 0) this.count = Math.min(Math.ceil(count), MAX_COMMAND);
    } catch {
      return;
    }
  }

  private async store(count: number): Promise<void> {
    if (this.path)
      await writeStoredFile(this.path, count > 0 ? { version: FORMAT_VERSION, count } : undefined);
  }
}
