// Records when a tube's supply was last switched. Some modules forbid two switchings close together, and a driver
// that has just started does not know of the last one.
import { monotonicNow } from '../../base/time';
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
  private hasStored = false;

  constructor(private readonly path: string | undefined) {}

  /** How long a command has to wait. The wall clock may have been set back, so it is never more than the interval. */
  waitMs({ on, intervalMs }: Switching): number {
    return on === this.last.on
      ? 0
      : Math.min(intervalMs, this.last.at + SENDING_MS + intervalMs - Date.now());
  }

  /**
   * Call before a command. If it cannot be stored, the interval is kept within this process only. The first command
   * is stored even if it seems to change nothing, because another program may have switched the supply off.
   */
  async note({ on }: Switching): Promise<void> {
    if (on !== this.last.on) this.last = { on, at: Date.now() };
    else if (this.hasStored) return;
    this.hasStored = true;
    const stored = { version: FORMAT_VERSION, ...this.last, sentAt: Date.now() };
    if (this.path) await writeStoredFile(this.path, stored).catch(() => undefined);
  }

  /** If the last command was "on", gives when it arrived at the latest, on the monotonic clock. */
  async load(): Promise<number | undefined> {
    const text = this.path && (await readStoredFile(this.path).catch(() => undefined));
    const stored = text && parseJson(text);
    if (!isRecord(stored) || stored.version !== FORMAT_VERSION) return undefined;
    const { on, at, sentAt } = stored;
    if (typeof at === 'number') this.last = { on: on === true, at };
    if (on !== true || typeof sentAt !== 'number') return undefined;
    return monotonicNow() + Math.min(0, sentAt - Date.now()) + SENDING_MS;
  }
}
