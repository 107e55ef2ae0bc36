// Draws a level bar.
import { Bitmap } from '../bitmap';
import type { Size } from '../box';
import { fractionOf, litLength, type Level } from './scale';

const THINNEST_FRAMED = 5;

function drawFrame(bar: Bitmap): void {
  const { width, height } = bar;
  bar.fill(1, { left: 1, top: 0, width: width - 2, height });
  bar.fill(1, { left: 0, top: 1, width, height: height - 2 });
  bar.fill(0, { left: 1, top: 1, width: width - 2, height: height - 2 });
}

function drawDottedTrack(bar: Bitmap, upright: boolean): void {
  if (upright) for (let y = bar.height - 1; y >= 0; y -= 2) bar.set(bar.width >> 1, y);
  else for (let x = 0; x < bar.width; x += 2) bar.set(x, bar.height >> 1);
}

/** A level that fills from the left, or from the bottom when the bar is taller than wide. */
export function renderBar(size: Size, level: Level): Bitmap {
  const bar = Bitmap.ofSize(size);
  const upright = size.height > size.width;
  const framed = Math.min(size.width, size.height) >= THINNEST_FRAMED;
  if (framed) drawFrame(bar);
  else drawDottedTrack(bar, upright);

  const inset = framed ? 2 : 0;
  const room = { left: inset, top: inset, width: size.width - 2 * inset, height: size.height - 2 * inset };
  const lit = litLength(fractionOf(level), upright ? room.height : room.width);
  return bar.fill(
    1,
    upright ? { ...room, top: inset + room.height - lit, height: lit } : { ...room, width: lit },
  );
}
