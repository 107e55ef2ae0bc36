// Content that a module may be able to show by itself. A layer offers it; the driver accepts or declines it.
// Each is immutable, so the same object in the next frame means "carry on" and another means "start again".
import type { Bitmap } from '../graphics/bitmap';
import type { Box } from '../graphics/box';

/** Where a picture lies in a module's flash. */
export interface StoredPlace {
  readonly sector: number;
  readonly address: number;
  /** Of the stored picture, in dots. */
  readonly width: number;
  readonly height: number;
}

/** A strip that enters its box from the right and moves left. */
export interface HardwareScroll {
  readonly kind: 'scroll';
  readonly box: Box;
  /** As tall as the box. */
  readonly strip: Bitmap;
  /** Dark dots between one pass and the next; absent means that a pass leaves the box before the next enters. */
  readonly gap?: number;
  /** Dots a second. */
  readonly speed: number;
  /** Passes; 0 is for ever. */
  readonly repeat: number;
  /** Set when the strip is in the module's flash already. */
  readonly stored?: StoredPlace;
}

export interface WallTime {
  /** 0 is Sunday. */
  readonly weekday: number;
  readonly hour: number;
  readonly minute: number;
  /** Milliseconds since the minute began. */
  readonly intoMinuteMs: number;
}

export interface HardwareClock {
  readonly kind: 'clock';
  /** Exactly the clock's characters. */
  readonly box: Box;
  /** The height of the ROM font. */
  readonly size: number;
  readonly hour12: boolean;
  readonly weekday: boolean;
  /** The time to show at this instant. It can jump: daylight saving, or a system clock being set. */
  time(): WallTime;
}

/** Text in the module's own font. Its box is dark (lit when inverted) apart from the lines. */
export interface HardwareText {
  readonly kind: 'text';
  readonly box: Box;
  /** The height of the ROM font. */
  readonly size: number;
  readonly invert: boolean;
  /** Positions on the screen, on the font's row step. Each line fits the box and holds only characters that the font has. */
  readonly lines: readonly { readonly left: number; readonly top: number; readonly text: string }[];
}

/** A still picture that is in the module's flash, so that a few bytes can show it. */
export interface HardwarePicture {
  readonly kind: 'picture';
  readonly box: Box;
  /** The stored picture from its top left corner, cut to the box. */
  readonly dots: Bitmap;
  readonly stored: StoredPlace;
}

export type HardwareFeature = HardwareScroll | HardwareClock | HardwareText | HardwarePicture;
