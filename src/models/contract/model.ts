import type { Size } from '../../graphics/box';
import type { Font } from '../../graphics/fonts/font';
import type { Command, LineSettings, UsbIdentity } from '../../transports/transport';
import type { CommandSpec } from '../kit/command-spec';
import type { Driver, DriverSettings } from './driver';
import type { Emulator } from './emulator';
import type { MacroStore, PictureStore } from './stores';

/** A setting that the module offers, and how to get it: "J1 short, J2 open". The factory setting comes first. */
export interface Setting<T> {
  readonly value: T;
  readonly jumpers: string;
}

export interface SpiVariant {
  readonly name: 'spi' | 'synchronous';
  readonly mode: 0 | 3;
  readonly lsbFirst: boolean;
  readonly jumpers: string;
}

/** The links that a model has. `serial` also gives `tcp`. `jumpers` is how to select the link, where one must. */
export interface Links {
  readonly hid?: UsbIdentity;
  readonly serial?: {
    readonly jumpers?: string;
    readonly baudRates: readonly Setting<number>[];
    readonly parities: readonly Setting<LineSettings['parity']>[];
    readonly canRead: boolean;
  };
  readonly i2c?: { readonly jumpers?: string; readonly addresses: readonly Setting<number>[] };
  readonly spi?: {
    readonly variants: readonly SpiVariant[];
    readonly speedHz: number;
    readonly maxSpeedHz: number;
  };
}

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
export interface Model extends Size {
  readonly name: string;
  readonly maker: string;
  readonly links: Links;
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
  /** The most bytes that the driver's filler completes. A longer command that is cut off has to be remembered. */
  readonly fillerBytes: number;

  createDriver(settings: DriverSettings): Driver;
  createEmulator(settings: Pick<DriverSettings, 'bitOrder'>): Emulator;
  /** Cuts a user's bytes into commands with their busy times, changing none. Bytes that it cannot read go as they are. */
  splitRaw(bytes: Uint8Array): Command[];
}
