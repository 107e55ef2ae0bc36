// Where the parts of a tile go, and what the drawing of all kinds has in common.
import type { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';
import type { Align } from '../../graphics/text/layout';
import type { Content } from '../content/content';
import type { Face } from './faces';

/** A lower tile has its label beside its value, and not over it. */
export const MIN_STACKED_HEIGHT = 19;
/** From this height, the label's row has room for an icon. */
export const MIN_HEADER_HEIGHT = 29;
export const MIN_TALL_HEIGHT = 44;
/** With the dot between two tiles, this keeps their contents at least five dots apart. */
export const PADDING = { left: 3, right: 2 };
export const MAX_TEXT_HEIGHT = 32;

/** All boxes are from the tile's top left. A frame depends on the page's tiles, but not on their values. */
export interface Frame {
  /** A heading's box reaches over the tiles that share it. */
  readonly label?: { readonly box: Box; readonly text: string; readonly face: Face; readonly align: Align };
  /** The label in full, with any heading that it stands under. */
  readonly fullLabel: string;
  /** Whether it shares the heading of the tile at its left. */
  readonly continues: boolean;
  /** For the icon, if that stands by the label. */
  readonly labelIcon?: Box;
  /** The size of the icon or the dial, if that stands by the value. */
  readonly valueIconSize?: number;
  /** For the value, with its icon. */
  readonly body: Box;
  /** Where the hourglass goes while the value is stale. */
  readonly staleMark: { readonly left: number; readonly top: number };
  /** For a bar or a chart. */
  readonly widget?: Box;
  /** The fonts that the value may have, largest first. */
  readonly faces: readonly Face[];
  readonly baseline: number;
  readonly align: Align;
}

/** What the drawing of a tile's body tells about itself. */
export interface Drawn {
  /** The rows of a list or a forecast, as they show. */
  readonly rows?: string[][];
  readonly motion?: Motion;
}

/** A part of a tile that changes by itself. */
export interface Motion {
  /** While this stays the same, the motion goes on through a redraw. */
  readonly key: string;
  readonly left: number;
  readonly top: number;
  /** If it changes in steps of one page's time, and not smoothly. */
  readonly stepMs?: number;
  at(elapsedMs: number): { dots: Bitmap; nextMs: number };
}

export function canShareHeading({ kind, label, isWide }: Content): boolean {
  return (kind === 'value' || kind === 'state' || kind === 'text') && label === undefined && !isWide;
}

export function cutLeft(box: Box, width: number): Box {
  return { ...box, left: box.left + width, width: box.width - width };
}

export function cutTop(box: Box, height: number): Box {
  return { ...box, top: box.top + height, height: box.height - height };
}

/** The column at which something of this width starts in a box. */
export function alignedLeft(box: Pick<Box, 'left' | 'width'>, width: number, align: Align): number {
  return box.left + Math.floor((box.width - width) * { left: 0, center: 0.5, right: 1 }[align]);
}

/** Draws a picture halfway down a box. */
export function place(dots: Bitmap, picture: Bitmap, box: Box, align: Align): void {
  dots.draw(
    picture,
    alignedLeft(box, picture.width, align),
    box.top + ((box.height - picture.height) >> 1),
    'light',
  );
}

/** The width that an icon or a dial beside a value takes, with the space after it. */
export function iconSpan({ kind }: Content, size = 0): number {
  return size === 0 ? 0 : (kind === 'gauge' ? Math.round(size * 1.2) : size) + Math.max(3, size >> 3);
}
