// The interface of a module in software, which gives the preview and checks the drivers in tests.
import type { Bitmap } from '../../graphics/bitmap';

/**
 * The names of behaviours that a datasheet leaves open and that would trouble a careless driver. An emulator shows one
 * only when it is switched on. The names in an inner list exclude each other.
 */
export type Quirks = readonly (string | readonly string[])[];

export interface EmulatorSettings {
  readonly bitOrder: 'lsb' | 'msb';
  /** Those of the model's `quirks` that are switched on. */
  readonly quirks?: readonly string[];
}

export interface Screen {
  /** The dots that are driven, whatever the brightness. The caller may keep it. */
  readonly dots: Bitmap;
  /** Percent; 0 when dimmed to nothing or powered off. */
  readonly brightness: number;
}

export interface Keypad {
  /** What an unsolicited byte means: `port` once the lines were set up as a port, else `key`. */
  readonly mode: 'key' | 'port';
  /** A key is pressed, or the port's inputs change to `code`. */
  press(code: number): void;
}

/**
 * A module in software: it parses the real bytes, keeps the module's memories and time, and reports what the datasheet
 * forbids. It has no timer, and no input makes it throw or grow. The times that it is given never go back.
 */
export interface Emulator {
  /**
   * Bytes from the host, split in any way, the last of them complete at `at`. With `byteMs`, they came that far apart,
   * and one that came while the module was busy is a fault; without it, pace is not judged.
   */
  receive(bytes: Uint8Array, at: number, byteMs?: number): void;
  /** An I2C transfer that is longer would time out. */
  readonly maxTransferBytes?: number;
  /** Whether the module would refuse this USB report at this point. A refused report is not passed to `receive`. */
  refusesReport?(report: Uint8Array, at: number): boolean;
  /** Chip select has gone high, on a module whose commands end that way. It is called after each command, whole or cut. */
  deselect?(at: number): void;
  screen(at: number): Screen;
  /** When the screen next changes or a reply appears by itself. */
  nextChange(at: number): number | undefined;
  /** What the module has sent up to `at` and has not been taken yet: one entry a reply. */
  takeReplies(at: number): Uint8Array[];
  /** Power goes and returns: flash and EEPROM stay, and a power-up macro starts. */
  powerCycle(at: number): void;
  /** What the datasheet forbids, in words; the latest 100. */
  readonly faults: readonly string[];
  /** How many commands have written or erased flash or EEPROM content (locking and unlocking aside). */
  readonly nonVolatileWrites: number;
  readonly keypad?: Keypad;
}
