// A short value with its unit, on one baseline.
import { boundedCache } from '../../base/bounded-cache';
import { Bitmap } from '../../graphics/bitmap';
import type { Size } from '../../graphics/box';
import { BASELINES, builtInFont } from '../../graphics/fonts/built-in';
import type { FontSize } from '../../graphics/fonts/font';
import { measureLine, renderLine } from '../../graphics/text/line';
import type { Content } from '../content/content';
import { digitHeight, inkOf, isDense, type Face } from './faces';

export type Figure = Pick<Content, 'text' | 'samples' | 'unit' | 'sampleUnit' | 'stale'>;

/** A longer text is wrapped or scrolled. */
export const MAX_FIGURE = 40;
const MIN_DIMMED_HEIGHT = 15;
const CACHED_UNITS = 128;

/** A unit without the dark columns at its ends, by its size and its text. */
const unitInk = boundedCache(CACHED_UNITS, (key: string): Bitmap => {
  const [size, unit] = JSON.parse(key) as [FontSize, string];
  // A small l is taken for one more digit.
  const line = renderLine(unit === 'lx' ? 'Lx' : unit, builtInFont(size));
  const { left = 0, width = 0 } = line.litBox() ?? {};
  return line.crop({ left, width, top: 0, height: line.height });
});

function unitOf(unit: string, face: Face): { dots: Bitmap; gap: number; baseline: number } {
  const size = face.unitSize === 8 && face.height > 8 && isDense(unit) ? 12 : face.unitSize;
  // A word, as in "2 open", needs more of a space than a symbol.
  const gap = Math.max(2, face.gap) + (/^\p{Ll}{4,}/u.test(unit) ? 2 : 0);
  return { dots: unitInk(JSON.stringify([size, unit])), gap, baseline: BASELINES[size] };
}

function widthWith(texts: readonly string[], unit: string | undefined, face: Face): number {
  const { dots, gap } = unit ? unitOf(unit, face) : { dots: { width: 0 }, gap: 0 };
  return Math.max(...texts.map((text) => measureLine(text, face))) - face.gap + gap + dots.width;
}

/** The width for a figure's samples, or for its text if it has none. */
export function figureWidth({ text, samples = [text], unit, sampleUnit = unit }: Figure, face: Face): number {
  return widthWith(samples, sampleUnit, face);
}

/** The first of the faces in which a figure's samples fit. */
export function faceFor(figure: Figure, faces: readonly Face[], room: Size): Face | undefined {
  const texts = (figure.samples ?? [figure.text]).join('');
  if (texts.length > 2 * MAX_FIGURE) return undefined;
  return faces.find((face) => {
    if (face.baseline / 2 > room.height || figureWidth(figure, face) > room.width) return false;
    const { above, below } = inkOf(face, texts);
    return above + below <= room.height;
  });
}

/** Every other dot, which looks half as bright. Thinner strokes would fall apart. */
function dim(text: Bitmap): void {
  for (let y = 0; y < text.height; y++) for (let x = y % 2; x < text.width; x += 2) text.set(x, y, 0);
}

/** Draws from the column `left`, on `baseline`, or as near to it as keeps the text between the rows `top` and `bottom`. */
export function drawFigure(
  dots: Bitmap,
  { text, unit, stale }: Figure,
  face: Face,
  at: { left: number; baseline: number; top: number; bottom: number },
): void {
  const { above, below } = inkOf(face, text.replaceAll(',', ''));
  const baseline = Math.max(at.top + above, Math.min(at.baseline, at.bottom - below));
  const line = renderLine(text, face);
  if (stale && digitHeight(face) >= MIN_DIMMED_HEIGHT) dim(line);
  dots.draw(line, at.left, baseline - face.baseline, 'light');
  const symbol = unit ? unitOf(unit, face) : undefined;
  const ink = symbol?.dots.litBox();
  if (!symbol || !ink) return;
  // Degrees hang from the top. Any other unit stands on the baseline, raised if its tail has no room.
  const top = unit?.startsWith('°')
    ? baseline - digitHeight(face) - ink.top
    : Math.min(baseline - symbol.baseline, at.bottom - ink.top - ink.height);
  dots.draw(symbol.dots, at.left + line.width - face.gap + symbol.gap, top, 'light');
}
