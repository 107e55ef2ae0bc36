// Draws a menu's list: a heading, a row for each item with the selected one inverted, and a scroll bar.
import { Bitmap } from '../../graphics/bitmap';
import type { Size } from '../../graphics/box';
import type { Font } from '../../graphics/fonts/font';
import { renderIcon } from '../../graphics/icons/icons';
import { measureLine, oneLine, renderLine, truncateLine } from '../../graphics/text/line';
import {
  isDense,
  LARGE_LABEL_FACE,
  LARGE_VALUE_FACE,
  MEDIUM_FACE,
  SMALL_FACE,
  VALUE_FACE,
} from '../../panel/drawing/faces';
import { Marquee } from '../../scene/marquee';
import { LongLine } from '../../scene/strip';
import { drawMark, type Mark } from './marks';
import type { MenuOptions } from './options';

export interface Row {
  readonly label: string;
  readonly iconName?: string;
  readonly value?: string;
  readonly mark?: Mark;
}

export interface ListStyle {
  readonly font: Font;
  readonly headingFont: Font;
  /** The least height of a row. */
  readonly pitch: number;
  readonly markHeight: number;
  readonly padding: number;
}

interface List {
  readonly title?: string;
  readonly rows: readonly Row[];
  readonly index: number;
}

/** By font size. The fonts are a panel's, since a menu mostly opens over one. */
const STYLES = {
  24: { font: LARGE_VALUE_FACE, headingFont: LARGE_LABEL_FACE, pitch: 25, markHeight: 15, padding: 5 },
  16: { font: VALUE_FACE, headingFont: MEDIUM_FACE, pitch: 16, markHeight: 11, padding: 4 },
  12: { font: MEDIUM_FACE, headingFont: SMALL_FACE, pitch: 12, markHeight: 9, padding: 3 },
  8: { font: SMALL_FACE, headingFont: SMALL_FACE, pitch: 10, markHeight: 7, padding: 2 },
} satisfies Record<number, ListStyle>;
/** With its gap to the rows. */
const SCROLL_BAR_WIDTH = 5;
/** Icons are blobs below this size. */
const MIN_ICON = 12;
const LABEL_SCROLL = { speed: 30, gap: 24, startDelayMs: 1000 };

const iconSpan = (rows: readonly Row[], { font, padding }: ListStyle): number =>
  font.height >= MIN_ICON && rows.some(({ iconName }) => iconName) ? font.height + padding : 0;

/** The largest size that shows enough rows to find one's way, and all of them whole. */
export function listStyle(screen: Size, rows: readonly Row[], size: MenuOptions['size']): ListStyle {
  const { width, height } = screen;
  if (size !== 'auto' && size <= height) return STYLES[size];
  const wantedRows = height < 24 ? 1 : height < 48 ? 3 : height < 96 ? 4 : 5;
  const styles = [STYLES[24], STYLES[16], STYLES[12]].filter(({ pitch }) => pitch * wantedRows <= height);
  const fits = (style: ListStyle): boolean => {
    const room = width - SCROLL_BAR_WIDTH - 4 * style.padding - iconSpan(rows, style);
    return rows.every(({ label, value = '', mark }) => {
      return measureLine(label + value, style.font) + (mark ? 2 * style.markHeight : 0) <= room;
    });
  };
  const style = styles.find(fits) ?? (width < 160 && height < 64 ? undefined : styles.at(-1)) ?? STYLES[8];
  // Chinese, Japanese and Korean need 12 rows, in the heading too.
  const needsMedium = style.headingFont === SMALL_FACE && rows.some(({ label }) => isDense(label));
  return needsMedium ? { ...STYLES[12], headingFont: MEDIUM_FACE } : style;
}

/** The label of the selected row scrolls if it is too long; `elapsedMs` is undefined for the other rows. */
function drawRow(
  size: Size,
  style: ListStyle,
  row: Row,
  indent: number,
  elapsedMs?: number,
): { dots: Bitmap; nextMs?: number } {
  const { font, padding, markHeight } = style;
  const dots = Bitmap.ofSize(size);
  const place = (part: Bitmap, left: number): Bitmap =>
    dots.draw(part, left, Math.ceil((size.height - part.height) / 2));
  const room = size.width - indent - 2 * padding;
  // A value gives way to its label, down to half of the row.
  const valueRoom = Math.max(room >> 1, room - measureLine(row.label, font) - 2 * padding);
  const end = row.mark
    ? drawMark(row.mark, markHeight)
    : renderLine(truncateLine(row.value ?? '', font, valueRoom), font);
  place(end, size.width - padding - end.width);
  if (indent > 0 && row.iconName) place(renderIcon(row.iconName, font.height), padding);

  const labelRoom = room - (end.width > 0 ? end.width + 2 * padding : 0);
  const scrolling =
    elapsedMs !== undefined && measureLine(row.label, font) > labelRoom
      ? new Marquee(new LongLine(oneLine(row.label), font), labelRoom, LABEL_SCROLL).at(elapsedMs)
      : undefined;
  place(scrolling?.dots ?? renderLine(truncateLine(row.label, font, labelRoom), font), padding + indent);
  return { dots, nextMs: scrolling?.nextMs };
}

/** Draws a title over a dotted rule, and returns the height that it took. */
export function drawHeading(dots: Bitmap, { headingFont, padding }: ListStyle, title: string): number {
  const { height } = headingFont;
  dots.draw(renderLine(truncateLine(title, headingFont, dots.width - 2 * padding), headingFont), padding, 0);
  for (let x = 0; x < dots.width; x += 2) dots.set(x, height + 1);
  return height + 4;
}

function drawScrollBar(dots: Bitmap, top: number, first: number, visible: number, count: number): void {
  const track = dots.height - top;
  const height = Math.max(4, Math.round((track * visible) / count));
  for (let y = top; y < dots.height; y += 2) dots.set(dots.width - 2, y);
  const offset = Math.round(((track - height) * first) / (count - visible));
  dots.fill(1, { left: dots.width - 3, top: top + offset, width: 3, height });
}

/** `elapsedMs` is the time since the last key, and `nextMs` is that time at the next change. */
export function drawList(
  screen: Size,
  style: ListStyle,
  { title, rows, index }: List,
  elapsedMs: number,
): { dots: Bitmap; nextMs?: number } {
  const dots = Bitmap.ofSize(screen);
  // The heading shows only where it leaves room for three rows, or for all of them.
  const rowsBelowHeading = Math.floor((screen.height - style.headingFont.height - 4) / style.pitch);
  const top = title && rowsBelowHeading >= Math.min(3, rows.length) ? drawHeading(dots, style, title) : 0;
  const capacity = Math.max(1, Math.floor((screen.height - top) / style.pitch));
  const pitch = Math.floor((screen.height - top) / capacity);
  const margin = (screen.height - top - capacity * pitch) >> 1;
  const scrolls = rows.length > capacity;
  // The selection stays in the middle, so that the rows on both sides of it show.
  const first = Math.max(0, Math.min(index - ((capacity - 1) >> 1), rows.length - capacity));
  const size = { width: screen.width - (scrolls ? SCROLL_BAR_WIDTH : 0), height: pitch };
  const indent = iconSpan(rows, style);
  let nextMs: number | undefined;
  for (const [at, row] of rows.slice(first, first + capacity).entries()) {
    const isSelected = first + at === index;
    const drawn = drawRow(size, style, row, indent, isSelected ? elapsedMs : undefined);
    if (isSelected && capacity > 1) highlight(drawn.dots);
    dots.draw(drawn.dots, 0, top + margin + at * pitch);
    nextMs ??= drawn.nextMs;
  }
  if (scrolls) drawScrollBar(dots, top, first, capacity, rows.length);
  return { dots, nextMs };
}

/** Inverts a row, and rounds its corners. */
function highlight(row: Bitmap): void {
  row.invert();
  for (const x of [0, row.width - 1]) for (const y of [0, row.height - 1]) row.set(x, y, 0);
}
