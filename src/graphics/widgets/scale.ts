/** A value on a scale. `max` may be below `min`, which turns the scale round. */
export interface Level {
  readonly value: number;
  readonly min: number;
  readonly max: number;
}

/** How far along its scale a value is, from 0 to 1. */
export function fractionOf({ value, min, max }: Level): number {
  // Halved, so that the differences of the largest numbers stay finite.
  const fraction = (value / 2 - min / 2) / (max / 2 - min / 2);
  return fraction > 0 ? Math.min(fraction, 1) : 0;
}

/** The dots of `length` that a fraction lights. Only 0 looks empty, and only 1 looks full. */
export function litLength(fraction: number, length: number): number {
  if (fraction === 0 || fraction === 1 || length < 3) return Math.round(fraction * length);
  return Math.min(Math.max(Math.round(fraction * length), 1), length - 1);
}
