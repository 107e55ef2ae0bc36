// A forecast tile's body: a column for each day or hour that fits.
import type { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';
import { measureLine, renderLine } from '../../graphics/text/line';
import type { Content, ForecastColumn } from '../content/content';
import { isDense, MEDIUM_FACE, SMALL_FACE, VALUE_FACE, type Face } from './faces';
import { alignedLeft, MIN_STACKED_HEIGHT, type Drawn } from './frame';
import { tileIcon } from './small-icons';

interface ColumnLayout {
  readonly width: number;
  draw(column: ForecastColumn, left: number, width: number): void;
}

const GUTTER = 4;

function columnLayout(
  dots: Bitmap,
  columns: readonly ForecastColumn[],
  box: Box,
  labelFace: Face,
): ColumnLayout {
  const widest = (part: 'when' | 'high' | 'low', face: Face): number =>
    Math.max(...columns.map((column) => measureLine(column[part] ?? '', face))) - 1;
  const write = (text: string | undefined, face: Face, left: number, baseline: number): void =>
    void dots.draw(renderLine(text ?? '', face), left, box.top + baseline - face.baseline, 'light');
  const icon = ({ icon: name }: ForecastColumn, size: number, left: number, top: number): void =>
    void (name && dots.draw(tileIcon(name, size), left, box.top + top, 'light'));
  const hasLows = columns.some(({ low }) => low !== undefined);
  const dayFace = columns.some(({ when }) => isDense(when)) ? MEDIUM_FACE : labelFace;

  if (box.height >= MIN_STACKED_HEIGHT + 25) {
    // The day, the icon and the temperatures stand one under the other, centred.
    const [size, highFace] = [box.height >= 60 ? 32 : 16, VALUE_FACE];
    const top = Math.max(0, (box.height - size - 32) >> 1);
    const air = Math.min(4, (box.height - size - 26) >> 1);
    const lowWidth = hasLows ? 3 + widest('low', SMALL_FACE) : 0;
    return {
      width: Math.max(size, widest('when', dayFace), widest('high', highFace) + lowWidth) + GUTTER,
      draw(column, left, width) {
        const centred = (own: number): number => alignedLeft({ left, width }, own, 'center');
        const high = measureLine(column.high, highFace);
        const start = centred(high + (column.low ? 2 + measureLine(column.low, SMALL_FACE) : 0) - 1);
        const baseline = top + 22 + size + 2 * air;
        write(column.when, dayFace, centred(measureLine(column.when, dayFace) - 1), top + 10);
        icon(column, size, centred(size), top + 11 + air);
        write(column.high, highFace, start, baseline);
        write(column.low, SMALL_FACE, start + high + 2, baseline);
      },
    };
  }
  // The temperatures stand beside the icon, and the day over both or, on a strip, before them.
  const isStrip = box.height < 23;
  const highFace = hasLows && box.height < 29 ? SMALL_FACE : MEDIUM_FACE;
  const face = box.height < 29 && !isStrip && dayFace === labelFace ? SMALL_FACE : dayFace;
  const indent = isStrip ? widest('when', face) + 3 : 0;
  const top = isStrip ? (box.height - 16) >> 1 : box.height < 29 ? box.height - 16 : 13;
  return {
    width: Math.max(
      widest('when', face),
      indent + 18 + Math.max(widest('high', highFace), widest('low', SMALL_FACE)),
    ),
    draw(column, left) {
      write(column.when, face, left, isStrip ? top + 12 : box.height < 29 ? 7 : 10);
      icon(column, 16, left + indent, top);
      write(column.high, highFace, left + indent + 18, top + (hasLows ? 7 : 12));
      write(column.low, SMALL_FACE, left + indent + 18, top + 15);
    },
  };
}

/** `labelFace` is the font of the page's labels, beside which the days stand. */
export function drawForecast(dots: Bitmap, { forecast = [] }: Content, box: Box, labelFace: Face): Drawn {
  if (forecast.length === 0) return { rows: [] };
  const layout = columnLayout(dots, forecast, box, labelFace);
  const count = Math.min(
    forecast.length,
    Math.max(1, Math.floor((box.width + GUTTER - 1) / (layout.width + GUTTER - 1))),
  );
  const pitch = Math.max(layout.width + GUTTER - 1, Math.floor(box.width / count));
  const shown = forecast.slice(0, count);
  shown.forEach((column, index) => layout.draw(column, box.left + index * pitch, Math.min(pitch, box.width)));
  return { rows: shown.map(({ when, icon = '', high, low = '' }) => [when, icon, high, low]) };
}
