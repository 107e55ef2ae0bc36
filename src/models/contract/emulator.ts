import type { Bitmap } from '../../graphics/bitmap';

export interface Screen {
  /** The dots that are driven, whatever the brightness. The caller may keep it. */
  readonly dots: Bitmap;
  /** Percent; 0 when dimmed to nothing or powered off. */
  readonly brightness: number;
}

export interface Keypad {
  /** What a byte that nobody asked for means: `port` once the lines were set up as a port, else `key`. */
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
