// The interfaces to a module's non-volatile memory, for macros and pictures. It wears out and cannot be read back.
import type { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';
import type { Command } from '../../transports/transport';
import type { ReplyReader } from '../kit/command-spec';

/** A macro's step after the host has drawn it. Boxes lie on the screen, in the module's own orientation. */
export type MacroStep =
  | { readonly kind: 'dots'; readonly box: Box; readonly dots: Bitmap }
  | { readonly kind: 'clear'; readonly box: Box }
  | { readonly kind: 'level'; readonly level: number }
  | { readonly kind: 'wait'; readonly ms: number }
  | { readonly kind: 'commands'; readonly commands: readonly Command[] };

export interface StoredMacro {
  readonly slot: number;
  readonly atPowerUp: boolean;
  readonly body: Uint8Array;
}

export interface MacroStore {
  /** Slots are numbered from 1. */
  readonly slots: number;
  /**
   * The smallest body that it can find which does the steps, whatever the screen has, both at power-up and from the
   * driver's modes. Throws an InputError for a step that the module cannot store, or that says by how much it is too long.
   */
  compile(steps: readonly MacroStep[]): Uint8Array;
  /**
   * The fewest writes that turn one set of macros into another; `stored` is undefined when it is not known.
   * Throws an InputError that says by how much `wanted` is too large.
   */
  write(stored: readonly StoredMacro[] | undefined, wanted: readonly StoredMacro[]): Command[];
  /** Starts a macro. Nothing but `stop` may follow for `durationMs`; `loops` says that it then needs `stop` to end. */
  run(macro: StoredMacro): { commands: Command[]; durationMs: number; loops: boolean };
  /** Empty where a macro cannot be stopped. */
  readonly stop: readonly Command[];
  /** What the module sends when a macro has run to its end. */
  readonly endReply?: ReplyReader;
}

export interface PictureStore {
  /** Sectors are numbered from 1, and are erased and written whole. */
  readonly sectors: number;
  readonly sectorBytes: number;
  /** The highest address at which a picture may start. */
  readonly lastStart: number;
  readonly maxWidth: number;
  readonly maxHeight: number;
  pack(picture: Bitmap): Uint8Array;
  /** Erases a sector and, unless `content` is empty, writes it from address 0. */
  write(sector: number, content: Uint8Array): Command[];
}
