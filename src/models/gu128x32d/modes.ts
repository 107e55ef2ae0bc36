import type { Command } from '../../transports/transport';
import * as encode from './encoders';

/** The settings that the driver changes as it draws, each with the command that gives its default. */
const DEFAULTS = {
  screen: (): Command => encode.screenMode('display'),
  cursor: (): Command => encode.cursor(0, 0),
  reverse: (): Command => encode.reverse(false),
  mixture: (): Command => encode.mixture('normal'),
  fontWidth: (): Command => encode.fontWidth('fixed2'),
  magnify: (): Command => encode.magnify(1, 1),
  page: (): Command => encode.codePage('cp437'),
  set: (): Command => encode.internationalSet('america'),
  userCharacters: (): Command => encode.userCharacters(false),
};
type Mode = keyof typeof DEFAULTS;
const MODES = Object.keys(DEFAULTS) as Mode[];

/** Sends a setting only when the module is not known to have it. */
export class Modes {
  private readonly known = new Map<Mode, Uint8Array>();
  private readonly changed = new Set<Mode>();

  has(mode: Mode, command: Command): boolean {
    const known = this.known.get(mode);
    return known !== undefined && Buffer.compare(known, command.bytes) === 0;
  }

  set(mode: Mode, command: Command): Command[] {
    if (this.has(mode, command)) return [];
    this.known.set(mode, command.bytes);
    this.changed.add(mode);
    return [command];
  }

  /** The module has changed a setting by itself, as text moves the cursor. */
  lose(mode: Mode): void {
    this.known.delete(mode);
    this.changed.add(mode);
  }

  forget(): void {
    this.known.clear();
  }

  assumeDefaults(): void {
    for (const mode of MODES) this.known.set(mode, DEFAULTS[mode]().bytes);
    this.changed.clear();
  }

  /** Undoes the driver's own changes, so that a user's commands meet the module that the datasheet describes. */
  undo(): Command[] {
    const commands = MODES.filter((mode) => this.changed.has(mode)).flatMap((mode) =>
      this.set(mode, DEFAULTS[mode]()),
    );
    this.changed.clear();
    return commands;
  }
}
