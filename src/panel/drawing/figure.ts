// A value with its unit, as large as its room allows.
import { Bitmap } from '../../graphics/bitmap';
import type { Size } from '../../graphics/box';
import { BASELINES, builtInFont } from '../../graphics/fonts/built-in';
import type { FontSize } from '../../graphics/fonts/font';
import { measureLine, renderLine } from '../../graphics/text/line';
import type { Look } from '../meaning/look';
import { FACES, type Face } from './faces';

type Figure = Pick<Look, 'text' | 'others' | 'unit' | 'stale'>;

const MAX_FIGURE = 40;
const MIN_HEIGHT_DIMMED = 15;

/** The rows of a face that some texts light. A digit's are always among them, so all numbers share a baseline. */
function inkRows(face: Face, texts: readonly string[]): { top: number; height: number } {
  let [top, bottom] = [face.baseline, face.baseline];
  for (const character of new Set(`0${texts.join('').replace(/[\d.-]/g, '')}`)) {
    const ink = face.glyph(character)?.bitmap.litBox();
    if (ink) [top, bottom] = [Math.min(top, ink.top), Math.max(bottom, ink.top + ink.height)];
  }
  return { top, height: bottom - top };
}

/** The unit without the dark columns at its ends. */
function unitInk(unit: string, size: FontSize): Bitmap {
  // A small l is taken for one more digit.
  const line = renderLine(unit === 'lx' ? 'Lx' : unit, builtInFont(size));
  const { left = 0, width = 0 } = line.litBox() ?? {};
  return line.crop({ left, width, top: 0, height: line.height });
}

/** Every other dot, which looks half as bright. Thinner strokes would fall apart. */
function dim(text: Bitmap): void {
  if (text.height < MIN_HEIGHT_DIMMED) return;
  for (let y = 0; y < text.height; y++) for (let x = y % 2; x < text.width; x += 2) text.set(x, y, 0);
}

function compose(figure: Figure, face: Face, unitSize: FontSize, room: Size): Bitmap | undefined {
  const texts = [figure.text, ...figure.others];
  const textWidth = Math.max(...texts.map((text) => measureLine(text, face))) - face.gap;
  if (textWidth > room.width) return undefined;
  const rows = inkRows(face, texts);
  const unit = figure.unit ? unitInk(figure.unit, unitSize) : undefined;
  const unitGap = Math.max(2, face.gap);
  const width = textWidth + (unit ? unitGap + unit.width : 0);
  if (width > room.width || rows.height > room.height) return undefined;

  const result = new Bitmap(width, rows.height);
  const line = renderLine(figure.text, face);
  result.draw(line, textWidth + face.gap - line.width, -rows.top);
  if (figure.stale) dim(result);
  const ink = unit?.litBox();
  if (unit && ink) {
    // Degrees hang from the top. Any other unit stands on the baseline, raised if it has a tail.
    const standing = Math.min(
      face.baseline - rows.top - BASELINES[unitSize],
      rows.height - ink.top - ink.height,
    );
    if (ink.height > rows.height + 2) return undefined;
    result.draw(
      unit,
      textWidth + unitGap,
      figure.unit?.startsWith('°') ? -ink.top : Math.max(standing, -ink.top),
    );
  }
  return result;
}

/** As wide as the widest of its texts, with this one at the right; undefined if no size fits. */
export function renderFigure(figure: Figure, room: Size): Bitmap | undefined {
  if (figure.text.length > MAX_FIGURE) return undefined;
  for (const face of FACES) {
    if (face.baseline / 2 > room.height) continue;
    const result =
      compose(figure, face, face.unitSize, room) ?? compose(figure, face, smaller(face.unitSize), room);
    if (result) return result;
  }
  return figure.others.length > 0 ? renderFigure({ ...figure, others: [] }, room) : undefined;
}

function smaller(size: FontSize): FontSize {
  return size > 12 ? 12 : 8;
}
