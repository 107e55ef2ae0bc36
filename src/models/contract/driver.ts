// The interface between the display and a model's driver: frames go in, and commands come out.
import type { Bitmap } from '../../graphics/bitmap';
import type { HardwareFeature } from '../../scene/hardware-features';
import type { Command } from '../../transports/transport';

/** What the screen should have. The driver may keep any part of it, and changes none. */
export interface Frame {
  /** In the module's own orientation, and dark inside the boxes of `features`. */
  readonly dots: Bitmap;
  /** 0 is dark; 1 and up count the model's `levels`. */
  readonly level: number;
  /** What the module shows by itself, from `Driver.choose`. Their boxes lie on the screen and do not overlap. */
  readonly features: readonly HardwareFeature[];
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
  /** The link breaks when the module loses power, as USB does, so a refresh never has to restart a scroll. */
  readonly noticesPowerLoss?: boolean;
  /** The module is an emulator with no start-up time to wait for. */
  readonly startsAtOnce?: boolean;
  /** False keeps to the commands that public drivers have run on hardware: no cache, copy or area command. */
  readonly optimize: boolean;
  readonly bitOrder: 'lsb' | 'msb';
  /** Whether the catalogue lists a macro, which the module may then be running. */
  readonly hasMacro?: () => boolean;
}

/**
 * Knows what one module has, and plans the commands that take it to the next frame. It does no I/O and has no timer.
 * It takes every command that it returns as sent; the writer calls `invalidate` or `connect` when one was not.
 */
export interface Driver {
  /**
   * Starts from an unknown state: a command cut off at any byte, or modes, windows, scrolls and macros that another
   * program left. Leaves the screen blank. `incompleteBytes` above 0 says that a long command (a flash or EEPROM write) was
   * cut off and may still be waiting for up to that many bytes.
   */
  connect(now: number, incompleteBytes: number): Command[];

  /** The longest time from a loss of power to the end of the refresh that heals it; 0 with no periodic refresh. */
  setRefreshPeriod?(ms: number): void;

  /** Before `connect`: an earlier process sent "power on" at this time. */
  afterPowerOn?(at: number): void;

  /** Which of these offers the module can show correctly at the same time. The host draws the rest. Changes nothing. */
  choose(offers: readonly HardwareFeature[]): HardwareFeature[];

  /** The cheapest commands that make the screen show the frame, with no blank on the way; none if it does. */
  update(frame: Frame): Command[];

  /** When `update` has work to do although the frame is the same: setting the clock, a scroll between two passes. */
  nextDue(now: number): number | undefined;

  /** Begins to send settings and picture again, without flicker, to restore a module that lost power or bytes unnoticed. */
  startRefresh(): void;

  /**
   * The next part of the refresh, at most 0.25 s at 9600 baud; undefined when it is complete. Called right after
   * `update` with the same frame. Updates go between the parts.
   */
  refreshStep(frame: Frame): Command[] | undefined;

  /**
   * The module may have missed some bytes. The next `update` first completes any unfinished command and restores every
   * mode, without clearing, and takes no dot, level or cached picture as known.
   */
  invalidate(): void;

  /**
   * The module got a user's commands, whole. The next `update` restores modes and dots as after `invalidate`, and may
   * have to clear if one of them left something that only a reset undoes.
   */
  afterUserCommands(sent: readonly Command[]): void;

  /** A macro that the host compiled has ended and left exactly `shown` on the screen. `sent` is its command steps. */
  afterMacro(shown: Bitmap, sent: readonly Command[]): void;

  /**
   * What to send in place of a user's commands: the same bytes, with the pauses that the module's state adds, after
   * commands that undo the driver's own modes. `afterUserCommands` or `connect` must follow.
   */
  prepare?(commands: readonly Command[]): Command[];
}
