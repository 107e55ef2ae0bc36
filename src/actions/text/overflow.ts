// `overflow: "scroll"`: text that is too long for its box moves through it on one line.
import type { Font } from '../../graphics/fonts/font';
import { oneLine, truncateLine } from '../../graphics/text/line';
import type { MarqueeOptions } from '../../scene/marquee';
import type { TextBlock } from './block';
import type { TextOptions } from './options';
import { lineFont } from './strip';
import type { Typeface } from './typeface';

/** The text waits this long first, so that its start can be read. */
const START_DELAY_MS = 1000;
const GAP_DOTS = 32;
/** `fit` and `fill` have no size that shows it all. This one is legible and quick to read. */
const AUTOMATIC_HEIGHT = 16;

/** Scrolling helps text that is too long, not a font that is too tall for its box. */
export function needsScroll({ layout, box }: TextBlock, text: string, { overflow }: TextOptions): boolean {
  if (overflow !== 'scroll' || layout.fits) return false;
  return layout.font.height <= box.height || truncateLine(text, layout.font, box.width) !== oneLine(text);
}

export function overflowFont(typeface: Typeface, height: number, { size }: TextOptions): Font {
  return lineFont(typeface, typeof size === 'number' ? height : Math.min(height, AUTOMATIC_HEIGHT));
}

export function overflowMotion(speed: number): MarqueeOptions {
  return { speed, gap: GAP_DOTS, startDelayMs: START_DELAY_MS };
}
