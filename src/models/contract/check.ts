// A step of "Check my module", in which an owner compares the real screen with what an emulator shows for the same bytes.
import type { Bitmap } from '../../graphics/bitmap';
import type { Size } from '../../graphics/box';
import type { Command } from '../../transports/transport';
import type { DriverSettings } from './driver';

export interface CheckStep {
  /** Unique among all models. Its texts are `check.steps.<name>.{title, look, no}` in the locales' vfd-display.json. */
  readonly name: string;
  /** False leaves the step out on this link. */
  applies?(settings: DriverSettings): boolean;
  /** Drawn by the driver, and asked for again every 100 ms unless the step has `commands`. The default is blank. */
  picture?(screen: Size, elapsedMs: number): Bitmap;
  /**
   * Sent once after the picture, as a user's commands are. They must not write flash or EEPROM, and need not clean up:
   * the driver's `connect` follows.
   */
  commands?(screen: Size): Command[];
  /** The properties of `vfd-display` that help when the screen looks wrong. */
  readonly cure?: Readonly<Record<string, string | number | boolean>>;
}
