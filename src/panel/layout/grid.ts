// The layout of a page of plain values: columns of equal width, a dot apart.
import type { Box, Size } from '../../graphics/box';

/** The columns at the right edge that show which page it is. */
export const PAGE_MARKER_WIDTH = 4;

/** A label and a value fill a tile best at this width to height. */
const BEST_SHAPE = 3;

/** How many rows of tiles a height takes. A strip, on which a label stands beside its value, has none. */
export function rowCount(height: number): number {
  return Math.floor((height + 1) / (height < 60 ? 24 : 30));
}

/** The width of a tile that can be read across a room. */
export function comfortableWidth(height: number): number {
  return [110, 60][rowCount(height)] ?? 80;
}

/** How many tiles can share a box in comfort; or as many as are `wanted`, if each has room for a word. */
export function capacityOf({ width, height }: Size, wanted?: number): number {
  if (wanted)
    return Math.min(wanted, Math.max(1, (width + 1) >> 5) * Math.max(1, Math.floor((height + 1) / 9)));
  return Math.max(1, rowCount(height)) * Math.max(1, Math.floor((width + 1) / comfortableWidth(height)));
}

/** The start and length of one of `count` parts with a dot between them. Equal lengths leave the rest at the end. */
export function part(length: number, count: number, index: number): [number, number] {
  const pitch = Math.floor((length + 1) / count);
  return [index * pitch, Math.max(0, pitch - 1)];
}

function bestColumnCount(size: Size, count: number): number {
  const score = (columns: number): number =>
    Math.min(size.width / columns / BEST_SHAPE, size.height / Math.ceil(count / columns));
  let best = 1;
  for (let columns = 2; columns <= count; columns++) if (score(columns) > score(best)) best = columns;
  return best;
}

/** Boxes for `count` tiles, down each column in turn. Where they do not come out even, the first are taller. */
export function gridBoxes(area: Box, count: number): Box[] {
  const columns = bestColumnCount(area, count);
  return Array.from({ length: columns }, (_, column) => {
    const rows = Math.floor((count + column) / columns);
    const [left, width] = part(area.width, columns, column);
    return Array.from({ length: rows }, (_, row) => {
      const [top, height] = part(area.height, rows, row);
      return { left: area.left + left, top: area.top + top, width, height };
    });
  }).flat();
}

/** The largest strip of `area` beside, above or below all the boxes that has room for a tile. */
export function freeStrip(area: Box, boxes: readonly Box[]): Box | undefined {
  const left = Math.min(...boxes.map((box) => box.left)) - 1;
  const top = Math.min(...boxes.map((box) => box.top)) - 1;
  const right = Math.max(...boxes.map((box) => box.left + box.width)) + 1;
  const bottom = Math.max(...boxes.map((box) => box.top + box.height)) + 1;
  return [
    { ...area, width: left },
    { ...area, height: top },
    { ...area, left: right, width: area.width - right },
    { ...area, top: bottom, height: area.height - bottom },
  ]
    .filter(({ width, height }) => width >= 48 && height >= 12)
    .sort((a, b) => b.width * b.height - a.width * a.height)[0];
}
