// What the commands act on.
import type { Parse } from '../../kit/byte-parser';
import type { Gu7000Variant } from '../variants';
import { Font } from './font';
import { Memory } from './memory';
import type { Quirk } from './quirks';
import { TextCursor } from './text-cursor';
import { View } from './view';

/** All that "initialise" puts back to its default. */
export class State {
  readonly font = new Font();
  readonly memory: Memory;
  readonly text: TextCursor;
  readonly view: View;
  /** In eighths. */
  level = 8;

  constructor(variant: Gu7000Variant) {
    this.memory = new Memory(variant);
    this.text = new TextCursor(this.memory, this.font);
    this.view = new View(this.memory);
  }
}

/** The module's processor, as a command sees it. The emulator is one, and so is the dry run of a user's bytes. */
export interface Controller {
  readonly variant: Gu7000Variant;
  readonly firmware: Firmware;
  state: State;
  powered: boolean;
  nonVolatileWrites: number;
  /** When the present byte is read. */
  readonly now: number;
  /** The command takes this long; its effect shows at once. */
  work(ms: number): void;
  /** The present byte takes this long, if that is more than usual. */
  slowByte(us: number): void;
  /** Nothing more is read for this long. */
  block(ms: number): void;
  report(fault: string): void;
}

/** What each opcode does. A command with parameters is a generator, which reads them. */
export type CommandTable = Readonly<Record<string, (controller: Controller) => Parse | void>>;

/** What sets one kind of module apart from another in the emulator. */
export interface Firmware {
  readonly variant: Gu7000Variant;
  readonly commands: CommandTable;
  /** The state after power-on and after "initialise". */
  newState(): State;
  has(quirk: Quirk): boolean;
}
