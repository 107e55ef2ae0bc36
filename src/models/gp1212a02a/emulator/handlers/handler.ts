// The types of the emulator's command handlers.
import type { InstructionName } from '../../parser';
import type { Flash } from '../flash';
import type { Quirk } from '../quirks';
import type { State } from '../state';

export interface Context {
  readonly state: State;
  readonly flash: Flash;
  readonly at: number;
  readonly data: Uint8Array;
  readonly has: (quirk: Quirk) => boolean;
  readonly fault: (what: string) => void;
}

/** What instructions do, given their parameters in the datasheet's order. */
export type Handlers = {
  readonly [Name in InstructionName]?: (context: Context, values: number[]) => void;
};
