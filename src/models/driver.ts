import type { Bitmap } from '../graphics/bitmap';
import type { Native } from '../scene/native';
import type { Command } from '../transports/transport';

/** What the glass should have. The driver may keep any part of it, and changes none. */
export interface Frame {
  /** In the module's own orientation, and dark inside the boxes of `natives`. */
  readonly dots: Bitmap;
  /** 0 is dark; 1 and up count the model's `levels`. */
  readonly level: number;
  /** What the module shows by itself, from `Driver.choose`. Their boxes lie on the screen and do not overlap. */
  readonly natives: readonly Native[];
  /** Lit where a user's own command may have drawn: leave those dots alone, as far as the write commands allow. */
  readonly keep?: Bitmap;
  readonly now: number;
}

/** What a driver has to know about its link and the display's settings. */
export interface DriverSettings {
  /** `reports`: USB, where each command starts a 63-byte report. `stream`: every other link. */
  readonly framing: 'stream' | 'reports';
  /** Microseconds that the link needs for one byte. */
  readonly byteUs: number;
  readonly canRead: boolean;
  /** False keeps to plain bitmap writes: no cache, copy, area command or second page. */
  readonly optimize: boolean;
  readonly bitOrder: 'lsb' | 'msb';
}

/**
 * Knows what one module has, and plans the commands that take it to the next frame. It does no I/O and has no timer.
 * It takes every command that it returns as sent; the writer calls `forget` or `connect` when one was not.
 */
export interface Driver {
  /**
   * Starts from an unknown state: a command cut off at any byte, or modes, windows, scrolls and macros that another
   * program left. Leaves the glass blank. `owedBytes` above 0 says that a long command (a flash or EEPROM write) was
   * cut off and may still be waiting for up to that many bytes.
   */
  connect(now: number, owedBytes: number): Command[];

  /** Which of these offers the module can show rightly at the same time. The host draws the rest. Changes nothing. */
  choose(offers: readonly Native[]): Native[];

  /** The cheapest commands that make the glass show the frame, with no blank on the way; none if it does. */
  update(frame: Frame): Command[];

  /** When `update` has work to do although the frame is the same: setting the clock, a scroll between two passes. */
  nextDue(now: number): number | undefined;

  /** Begins to send settings and picture again, without flicker, to heal a module that lost power or bytes unnoticed. */
  startRefresh(): void;

  /**
   * The next part of the refresh, at most 0.25 s at 9600 baud; undefined when it is complete. Called right after
   * `update` with the same frame. Updates go between the parts.
   */
  refreshStep(frame: Frame): Command[] | undefined;

  /**
   * The module got commands that this driver did not plan, or missed some that it did. The next `update` first puts
   * it in step and restores every mode, without clearing, and takes no dot, level or cached picture as known.
   * `shown` says that the glass has exactly those dots (after a macro that the host compiled). `sent` is the user's
   * commands, when they are the reason; a driver may have to clear if one of them left what only a reset undoes.
   */
  forget(shown?: Bitmap, sent?: readonly Command[]): void;

  /**
   * What to send in place of a user's commands: the same bytes, with the pauses that the module's state adds, after
   * commands that undo the driver's own modes. `forget` or `connect` must follow.
   */
  prepare?(commands: readonly Command[]): Command[];
}
