import { LEVELS } from '../facts';
import { Font } from './font';
import { Memory } from './memory';
import { Typewriter } from './typewriter';
import { View } from './view';

/** All that "initialise" puts back to its default. */
export class State {
  readonly memory = new Memory();
  readonly font = new Font();
  readonly typewriter = new Typewriter(this.memory, this.font);
  readonly view = new View(this.memory);
  level = LEVELS.length;
}

/** What a command acts on. */
export interface Machine {
  state: State;
  powered: boolean;
  /** When the present byte is read. */
  readonly now: number;
  /** The command takes this long; its effect shows at once. */
  work(ms: number): void;
  /** Nothing more is read for this long. */
  block(ms: number): void;
  report(fault: string): void;
}
