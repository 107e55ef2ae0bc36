// A list tile's body: rows in aligned columns. Rows that do not fit come in turn.
import { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';
import { measureLine, renderLine, truncateLine } from '../../graphics/text/line';
import type { Content } from '../content/content';
import {
  digitHeight,
  isDense,
  LARGE_VALUE_FACE,
  MEDIUM_FACE,
  SMALL_FACE,
  VALUE_FACE,
  type Face,
} from './faces';
import { alignedLeft, cutLeft, type Drawn } from './frame';

type Rows = readonly (readonly string[])[];

const BULLET_WIDTH = 6;
const MIN_COLUMN_WIDTH = 12;
/** The least distance between the rows of each font. Its letters leave the top of their line dark. */
const PITCHES = new Map([
  [LARGE_VALUE_FACE, 23],
  [VALUE_FACE, 15],
  [MEDIUM_FACE, 10],
  [SMALL_FACE, 8],
]);

/** The longest texts by their characters stand for a column, so that a long list is not measured whole. */
function naturalWidths(rows: Rows, face: Face, limit: number): number[] {
  return rows[0].map((_, column) => {
    const longest = rows.map((row) => row[column]).sort((a, b) => b.length - a.length);
    return Math.max(...longest.slice(0, 12).map((text) => measureLine(text.slice(0, limit >> 1), face)));
  });
}

const gutterFor = (width: number): number => (width >= 180 ? 10 : 6);

const totalOf = (widths: readonly number[], gutter: number): number =>
  widths.reduce((sum, width) => sum + width + gutter, -gutter);

/** The widest column takes what is spare, or gives what is lacking, so that the others stay where they are. */
function fitted(natural: readonly number[], width: number): number[] {
  const [widths, gutter] = [[...natural], gutterFor(width)];
  for (let round = 0; round < natural.length && totalOf(widths, gutter) !== width; round++) {
    const widest = widths.indexOf(Math.max(...widths));
    const floor =
      round < natural.length - 1
        ? Math.max(MIN_COLUMN_WIDTH, Math.floor(width / natural.length) - gutter)
        : 1;
    widths[widest] = Math.max(
      Math.min(floor, widths[widest]),
      widths[widest] + width - totalOf(widths, gutter),
    );
  }
  return widths;
}

/** `turnMs` is how long each set of rows shows. */
export function drawList(dots: Bitmap, { table }: Content, whole: Box, turnMs: number): Drawn {
  const { rows: given = [], aligns = [] } = table ?? {};
  if (given.length === 0) return { rows: [] };
  // The rows of a plain list start with a bullet.
  const indent = aligns.length === 1 && aligns[0] === 'left' ? BULLET_WIDTH : 0;
  const box = cutLeft(whole, indent);
  const gutter = gutterFor(box.width + 1);
  const dense = given.some((row) => row.some(isDense));
  const pitchOf = (face: Face): number => (dense ? face.height : (PITCHES.get(face) ?? face.height));
  const fitsAcross = (face: Face, slack = 1): boolean =>
    totalOf(naturalWidths(given, face, box.width), gutter) <= (box.width + 1) * slack;
  const capacityOf = (face: Face): number =>
    Math.max(1, Math.floor(box.height / (pitchOf(face) + +(box.height > 40 && !dense))));
  const isLarge = (given.length <= capacityOf(VALUE_FACE) || box.height >= 96) && fitsAcross(VALUE_FACE);
  const isSmall =
    box.height < pitchOf(MEDIUM_FACE) ||
    (!dense && given.length > 1 && capacityOf(MEDIUM_FACE) === 1) ||
    (!dense && !fitsAcross(MEDIUM_FACE, 1.1) && fitsAcross(SMALL_FACE));
  const isHuge =
    box.height >= 96 && given.length <= capacityOf(LARGE_VALUE_FACE) && fitsAcross(LARGE_VALUE_FACE);
  const face = isHuge ? LARGE_VALUE_FACE : isLarge ? VALUE_FACE : isSmall ? SMALL_FACE : MEDIUM_FACE;
  const capacity = capacityOf(face);
  const pitch = Math.min(Math.floor(box.height / Math.min(capacity, given.length)), pitchOf(face) + 3);
  const widths = fitted(naturalWidths(given, face, box.width), box.width + 1);
  const shown = (row: readonly string[]): string[] =>
    row.map((text, column) => truncateLine(text, face, widths[column]));

  const render = (turn: number): Bitmap => {
    const picture = Bitmap.ofSize(whole);
    const firstTop = capacity === 1 ? (box.height - face.height) >> 1 : pitch - face.height;
    given.slice(turn * capacity, (turn + 1) * capacity).forEach((row, index) => {
      if (indent > 0)
        picture.fill(1, {
          left: 0,
          top: firstTop + index * pitch + face.baseline - 2 - (digitHeight(face) >> 2),
          width: 2,
          height: 2,
        });
      shown(row).forEach((text, column) => {
        const line = renderLine(text, face);
        const cell = {
          left: indent + totalOf(widths.slice(0, column), gutter) + gutter,
          width: widths[column],
        };
        picture.draw(line, alignedLeft(cell, line.width, aligns[column]), firstTop + index * pitch, 'light');
      });
    });
    return picture;
  };
  const turns = Math.ceil(given.length / capacity);
  if (turns === 1) dots.draw(render(0), whole.left, box.top, 'light');
  let last: { turn: number; dots: Bitmap } | undefined;
  const at = (elapsedMs: number): { dots: Bitmap; nextMs: number } => {
    const count = Math.floor(elapsedMs / turnMs);
    if (last?.turn !== count % turns) last = { turn: count % turns, dots: render(count % turns) };
    return { dots: last.dots, nextMs: (count + 1) * turnMs };
  };
  return {
    get rows() {
      return given.map(shown);
    },
    motion: turns > 1 ? { key: 'list', left: whole.left, top: box.top, stepMs: turnMs, at } : undefined,
  };
}
