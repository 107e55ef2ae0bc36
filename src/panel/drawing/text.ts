// Text in a box: on one line if it fits, else wrapped in a smaller font, and else scrolling.
import type { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';
import { layoutText, renderLayout, type Align } from '../../graphics/text/layout';
import { measureLine, oneLine, truncateLine } from '../../graphics/text/line';
import { Marquee } from '../../scene/marquee';
import { LongLine } from '../../scene/strip';
import { digitHeight, isDense, type Face } from './faces';
import { MAX_TEXT_HEIGHT, type Motion } from './frame';

const SCROLL = { speed: 40, gap: 32, startDelayMs: 1000 };
/** No tile holds more characters at once. */
const MAX_STILL_CHARACTERS = 1000;
/** A long text scrolls in parts, so that only the part that shows is ever measured. Each ends at a space if it can. */
const PART = /.{1,300}$|.{150,300}\s|.{1,300}/gsu;

/** A line that moves through a window. It first stands still, with only whole characters showing. */
export function scrolling(text: string, face: Face, window: Box): Motion {
  const parts = text.match(PART) ?? [''];
  const marquees: Marquee[] = [];
  const marqueeOf = (index: number): Marquee =>
    (marquees[index] ??= new Marquee(new LongLine(oneLine(parts[index]), face), window.width, {
      ...SCROLL,
      repeat: parts.length > 1 ? 1 : 0,
    }));
  let current = { index: 0, startMs: 0 };
  const at = (elapsedMs: number): { dots: Bitmap; nextMs: number } => {
    if (elapsedMs < current.startMs) current = { index: 0, startMs: 0 };
    while (elapsedMs >= current.startMs + marqueeOf(current.index).durationMs) {
      current = {
        index: (current.index + 1) % parts.length,
        startMs: current.startMs + marqueeOf(current.index).durationMs,
      };
    }
    const { index, startMs } = current;
    const { dots, nextMs } = marqueeOf(index).at(elapsedMs - startMs);
    if (elapsedMs - startMs <= SCROLL.startDelayMs && !/[\u0590-\u08ff]/.test(parts[index])) {
      const whole = measureLine(truncateLine(parts[index], face, window.width).replace(/…$/, ''), face);
      dots.fill(0, { left: whole, top: 0, width: dots.width, height: dots.height });
    }
    return { dots, nextMs: startMs + nextMs };
  };
  return { key: text, left: window.left, top: window.top, at };
}

/** Draws a text wrapped in the largest font that shows it all, or else gives its scrolling. */
export function drawLongText(
  dots: Bitmap,
  text: string,
  box: Box,
  faces: readonly Face[],
  align: Align,
): Motion | undefined {
  const low = faces.filter(({ height }) => height <= Math.min(box.height, MAX_TEXT_HEIGHT));
  const legible = isDense(text) ? low.filter(({ height }) => height >= 12) : low;
  const fonts = legible.length > 0 ? legible : low.length > 0 ? low : faces.slice(-1);
  if (text.length <= MAX_STILL_CHARACTERS) {
    const layout = layoutText(text, {
      ...box,
      fonts,
      align: align === 'center' ? align : 'left',
      valign: 'middle',
      // In a low tile, a word that is broken in two reads worse than one that scrolls.
      wrap: box.height >= 24 || /\s/.test(text) || isDense(text),
      overflow: 'clip',
    });
    if (layout.fits) return void dots.draw(renderLayout(layout), box.left, box.top, 'light');
  }
  const face = fonts.find(({ height }) => height <= Math.max(16, box.width / 7)) ?? fonts[0];
  const top = box.top + ((box.height + digitHeight(face)) >> 1) - face.baseline;
  return scrolling(text, face, { ...box, top: Math.min(top, box.top + box.height - face.height) });
}
