// Sizes and rectangles.
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A rectangle of dots, from the top left. */
export interface Box extends Size {
  readonly left: number;
  readonly top: number;
}

export function boxOf(size: Size, left = 0, top = 0): Box {
  return { left, top, width: size.width, height: size.height };
}

/** What two boxes share; its width or height is 0 when that is nothing. */
export function intersection(a: Box, b: Box): Box {
  const left = Math.max(a.left, b.left);
  const top = Math.max(a.top, b.top);
  const width = Math.max(0, Math.min(a.left + a.width, b.left + b.width) - left);
  const height = Math.max(0, Math.min(a.top + a.height, b.top + b.height) - top);
  return { left, top, width, height };
}

export function isEmpty(size: Size): boolean {
  return size.width <= 0 || size.height <= 0;
}

export function overlaps(a: Box, b: Box): boolean {
  return !isEmpty(intersection(a, b));
}

export function sameBox(a: Box, b: Box): boolean {
  return a.left === b.left && a.top === b.top && a.width === b.width && a.height === b.height;
}

export function contains(outer: Box, inner: Box): boolean {
  return sameBox(intersection(outer, inner), inner);
}
