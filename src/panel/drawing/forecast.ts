// A forecast tile's body: a column for each day or hour that fits.
import type { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';
import { measureLine, renderLine } from '../../graphics/text/line';
import type { Content, ForecastColumn } from '../content/content';
import { isDense, LARGE_VALUE_FACE, MEDIUM_FACE, SMALL_FACE, VALUE_FACE, type Face } from './faces';
import { alignedLeft, MIN_HEADER_HEIGHT, type Drawn } from './frame';
import { tileIcon } from './small-icons';

interface ColumnLayout {
  readonly width: number;
  draw(dots: Bitmap, column: ForecastColumn, box: Box): void;
}

const GUTTER = 3;
const ICON = 16;
const MIN_UPRIGHT_HEIGHT = 42;
/** A smaller font is worth it to show this many columns. */
const WANTED_COLUMNS = 3;

function widest(columns: readonly ForecastColumn[], part: 'when' | 'high' | 'low', face: Face): number {
  return Math.max(...columns.map((column) => measureLine(column[part] ?? '', face))) - 1;
}

function write(dots: Bitmap, text: string | undefined, face: Face, left: number, baseline: number): void {
  dots.draw(renderLine(text ?? '', face), left, baseline - face.baseline, 'light');
}

/** The day, the icon and the temperatures one under the other, centred. */
function upright(
  columns: readonly ForecastColumn[],
  height: number,
  dayFace: Face,
  isCompact: boolean,
): ColumnLayout {
  const size = height >= 60 && !isCompact ? 2 * ICON : ICON;
  const [highFace, lowFace] = isCompact
    ? [MEDIUM_FACE, SMALL_FACE]
    : height >= 96
      ? [LARGE_VALUE_FACE, MEDIUM_FACE]
      : [VALUE_FACE, SMALL_FACE];
  const air = Math.min(6, (height - size - 26) >> 1);
  const total = 14 + size + 2 * air + Math.max(10, highFace.height * 0.625);
  const lowWidth = columns.some(({ low }) => low) ? 3 + widest(columns, 'low', lowFace) : 0;
  return {
    width:
      Math.max(size, widest(columns, 'when', dayFace), widest(columns, 'high', highFace) + lowWidth) + GUTTER,
    draw(dots, { when, icon, high, low }, box) {
      const centred = (width: number): number => alignedLeft(box, width, 'center');
      const top = box.top + Math.max(0, (height - total) >> 1);
      const highWidth = measureLine(high, highFace);
      const left = centred(highWidth + (low ? 2 + measureLine(low, lowFace) : 0) - 1);
      const baseline = top + Math.floor(total) - 2;
      write(dots, when, dayFace, centred(measureLine(when, dayFace) - 1), top + 10);
      if (icon) dots.draw(tileIcon(icon, size), centred(size), top + 11 + air, 'light');
      write(dots, high, highFace, left, baseline);
      write(dots, low, lowFace, left + highWidth + 2, baseline);
    },
  };
}

/** The temperatures beside the icon, and the day over both or, on a strip, before them. */
function flat(
  columns: readonly ForecastColumn[],
  height: number,
  labelFace: Face,
  isCompact: boolean,
): ColumnLayout {
  const hasLows = columns.some(({ low }) => low !== undefined);
  const isLow = height < MIN_HEADER_HEIGHT;
  const hasDenseDays = columns.some(({ when }) => isDense(when));
  const isStrip = height < 23 || (isLow && hasDenseDays);
  const highFace = isCompact || (hasLows && isLow) ? SMALL_FACE : MEDIUM_FACE;
  const isSmall = (isStrip ? isCompact : isLow) && !hasDenseDays;
  const dayFace = isSmall ? SMALL_FACE : labelFace;
  const indent = isStrip ? widest(columns, 'when', dayFace) + (isCompact ? 1 : 3) : 0;
  const figures = indent + ICON + (isCompact ? 1 : 2);
  const iconTop = isStrip ? (height - ICON) >> 1 : isLow ? height - ICON : 13;
  return {
    width: Math.max(
      widest(columns, 'when', dayFace),
      figures + Math.max(widest(columns, 'high', highFace), widest(columns, 'low', SMALL_FACE)),
    ),
    draw(dots, { when, icon, high, low }, { left, top }) {
      write(dots, when, dayFace, left, top + (isStrip ? iconTop + 12 : isSmall ? 7 : 10));
      if (icon) dots.draw(tileIcon(icon, ICON), left + indent, top + iconTop, 'light');
      write(dots, high, highFace, left + figures, top + iconTop + (hasLows ? 7 : 12));
      write(dots, low, SMALL_FACE, left + figures, top + iconTop + 15);
    },
  };
}

/** `labelFace` is the font of the page's labels, beside which the days stand. */
export function drawForecast(dots: Bitmap, { forecast = [] }: Content, box: Box, labelFace: Face): Drawn {
  const dayFace = forecast.some(({ when }) => isDense(when)) ? MEDIUM_FACE : labelFace;
  const [roomy, compact] = [false, true].map((isCompact) => {
    const layout = (box.height >= MIN_UPRIGHT_HEIGHT ? upright : flat)(
      forecast,
      box.height,
      dayFace,
      isCompact,
    );
    const gutter = isCompact ? GUTTER : 2 * GUTTER;
    return {
      layout,
      count: Math.min(
        forecast.length,
        Math.max(1, Math.floor((box.width + gutter + 1) / (layout.width + gutter))),
      ),
    };
  });
  const { layout, count } = roomy.count < Math.min(WANTED_COLUMNS, compact.count) ? compact : roomy;
  const width = Math.max(Math.min(layout.width + GUTTER, box.width), Math.floor(box.width / count));
  const shown = forecast.slice(0, count);
  shown.forEach((column, index) =>
    layout.draw(dots, column, { ...box, left: box.left + index * width, width }),
  );
  return { rows: shown.map(({ when, icon = '', high, low = '' }) => [when, icon, high, low]) };
}
