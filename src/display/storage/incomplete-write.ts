// Records how many bytes a module may still expect after a long command was cut off. Whatever came next would be
// written to its flash, so the count is on disk before such a command starts, and survives a killed Node-RED.
import { isRecord, parseJson } from '../../base/values';
import { readStoredFile, writeStoredFile } from './stored-file';

const FORMAT_VERSION = 1;
/** No module has a longer command. */
const MAX_COMMAND = 0x10000 + 16;

export class IncompleteWrite {
  count = 0;

  constructor(private readonly path: string | undefined) {}

  /** Call before a command. Throws, and leaves the count as it was, if it cannot be stored. */
  async begin(count: number): Promise<void> {
    if (this.path)
      await writeStoredFile(this.path, count > 0 ? { version: FORMAT_VERSION, count } : undefined);
    this.count = count;
  }

  /** Unlike `begin`, this never throws: the count changes in memory even if it cannot be stored. */
  async update(count: number): Promise<void> {
    if (count !== this.count) await this.begin((this.count = count)).catch(() => undefined);
  }

  async load(): Promise<void> {
    const text = this.path && (await readStoredFile(this.path).catch(() => undefined));
    if (text === undefined) return;
    const stored = parseJson(text);
    const count = isRecord(stored) && stored.version === FORMAT_VERSION ? stored.count : undefined;
    // A damaged file still shows that a write was under way.
    this.count =
      typeof count === 'number' && count > 0 ? Math.min(Math.ceil(count), MAX_COMMAND) : MAX_COMMAND;
  }
}
