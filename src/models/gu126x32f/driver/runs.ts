// Runs: the bytes of one graphic write, which may start at any dot (datasheet, "Displaying graphics").
import type { Bitmap } from '../../../graphics/bitmap';
import type { Box, Size } from '../../../graphics/box';
import type { Axis } from '../commands';

/** How the dots of a byte lie, and how the cursor moves after it. */
export interface Direction {
  readonly orientation: Axis;
  readonly movement: Axis;
  readonly stepX: number;
  readonly stepY: number;
}

export interface Run {
  readonly direction: Direction;
  readonly x: number;
  readonly y: number;
  readonly length: number;
}

export const RIGHTWARDS: Direction = { orientation: 'vertical', movement: 'horizontal', stepX: 1, stepY: 0 };
export const DOWNWARDS: Direction = { orientation: 'horizontal', movement: 'vertical', stepX: 0, stepY: 1 };
/** The datasheet has examples of these two only, and does not say how far the cursor moves in the other two modes. */
export const DIRECTIONS = [RIGHTWARDS, DOWNWARDS];

/** A cursor command, and a graphic write's code and length. */
export const RUN_HEADER = 5;

/** The runs in one direction that cover a box and stay on the screen. */
export function runsOver({ left, top, width, height }: Box, direction: Direction, screen: Size): Run[] {
  return Array.from({ length: Math.ceil((direction === RIGHTWARDS ? height : width) / 8) }, (_, line) =>
    direction === RIGHTWARDS
      ? { direction, x: left, y: Math.min(top + line * 8, screen.height - 8), length: width }
      : { direction, x: Math.min(left + line * 8, screen.width - 8), y: top, length: height },
  );
}

/** The size of `runsOver` in bytes, without building the runs: the planner asks very often. */
export function bytesOver({ width, height }: Size, direction: Direction): number {
  const [across, along] = direction === RIGHTWARDS ? [height, width] : [width, height];
  return Math.ceil(across / 8) * (RUN_HEADER + along);
}

export function partOf({ direction, x, y }: Run, start: number, end: number): Run {
  return { direction, x: x + start * direction.stepX, y: y + start * direction.stepY, length: end - start };
}

/** Visits a run's dots in the order of their bits, each with its index in a bitmap that is `width` dots wide. */
function forEachDot(run: Run, width: number, visit: (at: number, byte: number) => void): void {
  const [byteStep, dotStep] = run.direction === RIGHTWARDS ? [1, width] : [width, 1];
  for (let byte = 0, first = run.y * width + run.x; byte < run.length; byte++, first += byteStep) {
    for (let dot = 0; dot < 8; dot++) visit(first + dot * dotStep, byte);
  }
}

/** A bitmap's dots under the run, as the bytes to send. */
export function pack(run: Run, { dots, width }: Bitmap): Uint8Array {
  const data = new Uint8Array(run.length);
  forEachDot(run, width, (at, byte) => (data[byte] = (data[byte] << 1) | dots[at]));
  return data;
}

/** The parts of a run that hold the needed bytes. A gap that is shorter than a header stays in. */
export function neededParts(run: Run, isNeeded: (byte: number) => boolean): Run[] {
  const spans: [number, number][] = [];
  for (let byte = 0; byte < run.length; byte++) {
    if (!isNeeded(byte)) continue;
    const last = spans.at(-1);
    if (last && byte - last[1] <= RUN_HEADER) last[1] = byte + 1;
    else spans.push([byte, byte + 1]);
  }
  return spans.map(([start, end]) => partOf(run, start, end));
}

/** A byte always covers eight dots, so runs overlap. Drops the bytes whose needed dots another run writes too. */
export function withoutOverlap(runs: readonly Run[], { dots: needed, width }: Bitmap): Run[] {
  const writers = new Uint8Array(needed.length);
  const count = (run: Run, change: number): void => forEachDot(run, width, (at) => (writers[at] += change));
  for (const run of runs) count(run, 1);
  return runs.flatMap((run) => {
    const isOnlyWriter: boolean[] = [];
    forEachDot(run, width, (at, byte) => (isOnlyWriter[byte] ||= needed[at] === 1 && writers[at] === 1));
    const parts = neededParts(run, (byte) => isOnlyWriter[byte]);
    count(run, -1);
    for (const part of parts) count(part, 1);
    return parts;
  });
}

/** Joins runs that lie in one line with less than a header between them. */
export function joined(runs: readonly Run[]): Run[] {
  const result: Run[] = [];
  for (const run of runs.toSorted((a, b) => a.x + a.y - b.x - b.y)) {
    const index = result.findLastIndex(
      ({ direction, x, y }) =>
        direction === run.direction && (direction === RIGHTWARDS ? y === run.y : x === run.x),
    );
    const offset = index < 0 ? undefined : run.x + run.y - result[index].x - result[index].y;
    if (offset !== undefined && offset - result[index].length <= RUN_HEADER) {
      result[index] = { ...result[index], length: Math.max(result[index].length, offset + run.length) };
    } else result.push(run);
  }
  return result;
}
