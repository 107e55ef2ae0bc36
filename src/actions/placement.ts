// The options left, top, width and height, which all drawing nodes share.
import type { Box, Size } from '../graphics/box';
import { integer, type Values } from '../options/fields';
import type { Slot } from '../scene/scene';

/** Four screens either way: enough to slide something in, and small enough to draw at once. */
const MAX_DOTS = 1024;

export const BOX_OPTIONS = {
  left: integer(-MAX_DOTS, MAX_DOTS).default(0),
  top: integer(-MAX_DOTS, MAX_DOTS).default(0),
  width: integer(1, MAX_DOTS).optional(),
  height: integer(1, MAX_DOTS).optional(),
};

export type Placement = Values<typeof BOX_OPTIONS>;

/** The box that the options give; by default it runs to the screen's far edges. It may lie off the screen. */
export function boxOn(screen: Size, { left, top, width, height }: Placement): Box {
  return {
    left,
    top,
    width: width ?? Math.max(1, screen.width - left),
    height: height ?? Math.max(1, screen.height - top),
  };
}

/** What a node shows at one position. */
export function slotAt(owner: string, { left, top }: Placement): Slot {
  return { owner, place: `${left},${top}` };
}
