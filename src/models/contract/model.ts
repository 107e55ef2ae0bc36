// What the rest of the package knows about a module. Code outside src/models asks what it can do, never which it is.
import type { Font } from '../../graphics/fonts/font';
import type { Command } from '../../transports/transport';
import type { CommandSpec } from '../kit/command-spec';
import type { CheckStep } from './check';
import type { Driver, DriverSettings } from './driver';
import type { Emulator, EmulatorSettings, Quirks } from './emulator';
import type { MacroStore, PictureStore } from './stores';
import type { LookAlike, Variant } from './variant';

/**
 * One size of a module's own font. `glyph` gives the stand-in that the emulator draws, with the real advance, for each
 * character that the driver can send (by code page or user glyph), and undefined for the rest and for control characters.
 */
export interface RomFont extends Font {
  /** Lines start on multiples of this row. */
  readonly rowStep: number;
}

/** The module's own clock, in its ROM fonts. */
export interface ClockFace {
  /** What the module shows: "Wed. PM 00:34". */
  text(
    time: { weekday: number; hour: number; minute: number },
    style: { hour12: boolean; weekday: boolean },
  ): string;
}

/** All that the rest of the package knows about a model. */
export interface Model extends Variant {
  /** Percent of full brightness at each lit level, lowest first. */
  readonly levels: readonly number[];
  /** True when the datasheet leaves the order of the bits open, so that users may choose it. */
  readonly hasBitOrder?: boolean;
  /** Smallest first; empty when the module has no font. */
  readonly romFonts: readonly RomFont[];
  readonly clock?: ClockFace;
  readonly macros?: MacroStore;
  readonly pictures?: PictureStore;
  /** Every command of the datasheet, by its name in `vfd-command`. */
  readonly commands: Readonly<Record<string, CommandSpec>>;
  /** The most bytes that the driver's filler completes. A longer command that is cut off has to be recorded. */
  readonly fillerBytes: number;
  readonly quirks?: Quirks;
  /** What only an owner can settle about this model, for "Check my module". */
  readonly checkSteps?: readonly CheckStep[];

  createDriver(settings: DriverSettings): Driver;
  createEmulator(settings: EmulatorSettings): Emulator;
  /**
   * Cuts a user's bytes into commands with their busy times, changing none. Bytes that it cannot read go as they are,
   * except on a module that they could damage: there it throws an InputError.
   */
  splitRaw(bytes: Uint8Array): Command[];
}

/** Modules that share their code. Each folder's model.ts exports one. */
export interface Family<V extends Variant = Variant> {
  readonly variants: readonly V[];
  readonly lookAlikes?: readonly LookAlike[];
  createModel(variant: V): Model;
}
