// A module as plain data, and how to find it by the part number on its board. This file also runs in the browser.
import type { Size } from '../../graphics/box';
import type { LineSettings, UsbIdentity } from '../../transports/transport';

/** A setting that the module offers, and how to get it: "J1 short, J2 open". The factory setting comes first. */
export interface Setting<T> {
  readonly value: T;
  readonly jumpers: string;
}

/** The voltage on a link's pins. `inverted5v` has the polarity of RS-232, and `logic3v3` takes 3.3 to 5 V. */
export type SignalLevel = 'rs232' | 'logic5v' | 'inverted5v' | 'logic3v3';

export interface SpiVariant {
  readonly name: 'spi' | 'synchronous';
  readonly mode: 0 | 3;
  readonly lsbFirst: boolean;
  /** Chip select stays low for a whole command, and its rise ends the command. Otherwise it frames each byte. */
  readonly selectPerCommand?: boolean;
  /** As `Variant.caution`, shown while this interface is chosen. */
  readonly caution?: string;
  readonly jumpers: string;
}

interface Wiring {
  /** How to select this link, where the module has to be told. */
  readonly jumpers?: string;
  readonly signal?: SignalLevel;
}

/** The links that a module has. `serial` also gives `tcp`. */
export interface Links {
  readonly hid?: UsbIdentity;
  readonly serial?: Wiring & {
    readonly baudRates: readonly Setting<number>[];
    readonly parities: readonly Setting<LineSettings['parity']>[];
    readonly canRead: boolean;
  };
  readonly i2c?: Wiring & {
    readonly addresses: readonly Setting<number>[];
    /** The longest transfer that the module is known to take. */
    readonly maxTransferBytes?: number;
    /** The receive buffer of a module that has this link, if it is larger than its commands count on. */
    readonly bufferBytes?: number;
  };
  readonly spi?: Wiring & {
    readonly variants: readonly SpiVariant[];
    readonly speedHz: number;
    readonly minSpeedHz?: number;
    readonly maxSpeedHz: number;
  };
}

/** One row of a family's variants.ts. A family adds its own data, such as the size of the memory. */
export interface Variant extends Size {
  /** Flows and the names of stored files use it, so it never changes. */
  readonly name: string;
  readonly maker: string;
  /** A regular expression for the other part numbers that it stands for, in capitals and with no hyphen or space. */
  readonly partNumbers?: string;
  /** The variant with the same commands that stands for this one in tests, docs and the dialogs' lists of commands. */
  readonly representedBy?: string;
  /** The key of its commands' Japanese summaries in vfd-command.json. By default, its representative's name. */
  readonly summariesOf?: string;
  readonly links: Links;
  /** A warning for the display's dialog: a key under "caution" in the locales' vfd-display.json. */
  readonly caution?: string;
}

/** Modules that are named like a supported one, but have another protocol. */
export interface LookAlike {
  /** As `Variant.partNumbers`. */
  readonly partNumbers: string;
  /** What they are called: "GU-800 series". */
  readonly name: string;
}

export const normalisePartNumber = (partNumber: string): string =>
  partNumber
    .toUpperCase()
    .replaceAll('×', 'X')
    .replace(/[\s\p{Pd}_]/gu, '');

/** Letter case, hyphens and spaces do not matter. A look-alike takes precedence over a variant's pattern. */
export function findPart<V extends Pick<Variant, 'name' | 'partNumbers'>>(
  partNumber: string,
  variants: readonly V[],
  lookAlikes: readonly LookAlike[],
): { variant?: V; lookAlike?: LookAlike } {
  const wanted = normalisePartNumber(partNumber.slice(0, 100));
  const matches = ({ partNumbers }: { partNumbers?: string }): boolean =>
    partNumbers !== undefined && new RegExp(`^(?:${partNumbers})$`).test(wanted);
  const named = variants.find(({ name }) => normalisePartNumber(name) === wanted);
  const lookAlike = named ? undefined : lookAlikes.find(matches);
  return lookAlike ? { lookAlike } : { variant: named ?? variants.find(matches) };
}
