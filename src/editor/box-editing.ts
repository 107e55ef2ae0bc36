// What moving and resizing a box needs, in a node's preview and in the panel designer alike.

/** Which edges a drag takes along: -1 the left or top one, 1 the right or bottom one. */
export type Handle = readonly [across: number, down: number];

export const BOX_NAMES = ['left', 'top', 'width', 'height'] as const;
export const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));
