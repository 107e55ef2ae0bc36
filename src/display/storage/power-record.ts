// Records when a tube's supply was last switched. Some modules forbid two switchings close together, and a driver
// that has just started does not know of the last one.
import { isRecord, parseJson } from '../../base/values';
import type { Command } from '../../transports/transport';
import { readStoredFile, writeStoredFile } from './stored-file';

const FORMAT_VERSION = 1;
/** A command is recorded before it is sent, and may take this long to arrive. */
const SENDING_MS = 500;

type Switching = NonNullable<Command['powerSwitch']>;

export class PowerRecord {
  /** `at` is on the wall clock, which outlasts the process. */
  private last = { on: true, at: -Infinity };

  constructor(private readonly path: string | undefined) {}

  /** How long a command has to wait. The wall clock may have been set back, so it is never more than the interval. */
  waitMs({ on, intervalMs }: Switching): number {
    return on === this.last.on
      ? 0
      : Math.min(intervalMs, this.last.at + SENDING_MS + intervalMs - Date.now());
  }

  /** Call before a command. If it cannot be stored, the interval is kept within this process only. */
  async note({ on }: Switching): Promise<void> {
    if (on === this.last.on) return;
    this.last = { on, at: Date.now() };
    if (this.path)
      await writeStoredFile(this.path, { version: FORMAT_VERSION, ...this.last }).catch(() => undefined);
  }

  async load(): Promise<void> {
    const text = this.path && (await readStoredFile(this.path).catch(() => undefined));
    const stored = text && parseJson(text);
    if (isRecord(stored) && stored.version === FORMAT_VERSION && typeof stored.at === 'number') {
      this.last = { on: stored.on === true, at: stored.at };
    }
  }
}
