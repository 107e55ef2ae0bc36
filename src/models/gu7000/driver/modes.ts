// Remembers the settings that the driver changes as it draws, so that each is sent only when it differs.
import type { Command } from '../../../transports/transport';
import type { Encoders } from '../commands';

/** Each setting by the name of its command, with the module's default. */
const DEFAULTS = {
  screenMode: { mode: 'display' },
  reverse: { on: false },
  fontWidth: { width: 'fixed2' },
  magnify: { across: 1, down: 1 },
  codePage: { page: 'cp437' },
  internationalSet: { set: 'america' },
  userCharacters: { on: false },
} as const;
type Mode = keyof typeof DEFAULTS;
const MODES = Object.keys(DEFAULTS) as Mode[];

export class Modes {
  /** The values of each setting that is known, as JSON. */
  private readonly known = new Map<Mode, string>();
  private readonly changed = new Set<Mode>();
  private movedCursor = false;

  constructor(private readonly encode: Encoders) {}

  set<M extends Mode>(mode: M, values: Parameters<Encoders[M]>[0]): Command[] {
    const key = JSON.stringify(values);
    if (this.known.get(mode) === key) return [];
    this.known.set(mode, key);
    this.changed.add(mode);
    return [this.encode[mode](values as never)];
  }

  /** It is always sent, so that nothing depends on where an earlier command left the cursor. */
  moveCursor(left: number, top: number): Command {
    this.movedCursor = true;
    return this.encode.cursor({ left, top });
  }

  /** A dot-unit image may move the cursor, even into the hidden area, so the whole memory has to be open to the next. */
  beforeDotUnitImage(): Command[] {
    this.movedCursor = true;
    return this.set('screenMode', { mode: 'all' });
  }

  invalidate(): void {
    this.known.clear();
  }

  assumeDefaults(): void {
    for (const mode of MODES) this.known.set(mode, JSON.stringify(DEFAULTS[mode]));
    this.changed.clear();
    this.movedCursor = false;
  }

  /** Undoes the driver's own changes, so that a user's commands meet the module that the datasheet describes. */
  undo(): Command[] {
    const commands = MODES.filter((mode) => this.changed.has(mode)).flatMap((mode) =>
      this.set(mode, DEFAULTS[mode]),
    );
    if (this.movedCursor) commands.unshift(this.moveCursor(0, 0));
    this.changed.clear();
    this.movedCursor = false;
    return commands;
  }
}
