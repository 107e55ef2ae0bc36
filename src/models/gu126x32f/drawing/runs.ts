// A run is one graphic write: bytes side by side or one below the other, from any dot.
import type { Bitmap } from '../../../graphics/bitmap';
import type { Box, Size } from '../../../graphics/box';
import type { WriteMode } from '../encoders';
import { HEIGHT, WIDTH } from '../protocol';

/** A way to lay bytes down. */
export interface Stroke extends Pick<WriteMode, 'orientation' | 'movement'> {
  /** The cursor's advance after each byte. */
  readonly stepX: number;
  readonly stepY: number;
  /** From one dot of a byte to the next, as an index into a bitmap of the screen. */
  readonly dotStep: number;
}

export interface Run {
  readonly stroke: Stroke;
  readonly x: number;
  readonly y: number;
  readonly length: number;
}

/** Eight dots tall, to the right. */
export const BAND: Stroke = {
  orientation: 'vertical',
  movement: 'horizontal',
  stepX: 1,
  stepY: 0,
  dotStep: WIDTH,
};
/** Eight dots wide, downwards. */
export const STRIP: Stroke = {
  orientation: 'horizontal',
  movement: 'vertical',
  stepX: 0,
  stepY: 1,
  dotStep: 1,
};
/** The datasheet does not say how far the cursor moves in the two other modes, where it goes along the byte. */
export const STROKES = [BAND, STRIP];

/** A cursor command, and a graphic write's code and length. */
export const RUN_HEADER = 5;

/** The runs of one stroke that cover a box and stay on the screen. */
export function runsOver({ left, top, width, height }: Box, stroke: Stroke): Run[] {
  return Array.from({ length: Math.ceil((stroke === BAND ? height : width) / 8) }, (_, line) =>
    stroke === BAND
      ? { stroke, x: left, y: Math.min(top + line * 8, HEIGHT - 8), length: width }
      : { stroke, x: Math.min(left + line * 8, WIDTH - 8), y: top, length: height },
  );
}

/** The run one dot further along its bytes (1) or back (-1), if that is on the screen. */
export function slid(run: Run, by: 1 | -1): Run | undefined {
  const isBand = run.stroke === BAND;
  const start = (isBand ? run.y : run.x) + by;
  if (start < 0 || start + 8 > (isBand ? HEIGHT : WIDTH)) return undefined;
  return isBand ? { ...run, y: start } : { ...run, x: start };
}

/** The bytes of `runsOver`, which planners ask for too often to make the runs. */
export function bytesOver({ width, height }: Size, stroke: Stroke): number {
  const [across, along] = stroke === BAND ? [height, width] : [width, height];
  return Math.ceil(across / 8) * (RUN_HEADER + along);
}

export function partOf({ stroke, x, y }: Run, start: number, end: number): Run {
  return { stroke, x: x + start * stroke.stepX, y: y + start * stroke.stepY, length: end - start };
}

function firstDot({ stroke, x, y }: Run, byte: number): number {
  return (y + byte * stroke.stepY) * WIDTH + x + byte * stroke.stepX;
}

/** The bytes that give the run a picture's dots. */
export function pack(run: Run, { dots }: Bitmap): Uint8Array {
  const data = new Uint8Array(run.length);
  const { dotStep } = run.stroke;
  for (let byte = 0; byte < run.length; byte++) {
    let value = 0;
    for (let dot = 0, at = firstDot(run, byte); dot < 8; dot++, at += dotStep)
      value = (value << 1) | dots[at];
    data[byte] = value;
  }
  return data;
}

/** The parts of a run that hold the bytes which matter, bridging gaps that cost less than a header. */
export function essentialParts(run: Run, matters: (byte: number) => boolean): Run[] {
  const spans: [number, number][] = [];
  for (let byte = 0; byte < run.length; byte++) {
    if (!matters(byte)) continue;
    const last = spans.at(-1);
    if (last && byte - last[1] <= RUN_HEADER) last[1] = byte + 1;
    else spans.push([byte, byte + 1]);
  }
  return spans.map(([start, end]) => partOf(run, start, end));
}

/** Bytes reach beyond their boxes, so one run often does a part of another's work. Drops those parts. */
export function withoutOverlap(runs: readonly Run[], needed: Bitmap): Run[] {
  const writers = new Uint8Array(needed.dots.length);
  const count = (run: Run, change: number): void => {
    for (let byte = 0; byte < run.length; byte++) {
      for (let dot = 0, at = firstDot(run, byte); dot < 8; dot++, at += run.stroke.dotStep)
        writers[at] += change;
    }
  };
  const isSoleWriter = (run: Run, byte: number): boolean => {
    for (let dot = 0, at = firstDot(run, byte); dot < 8; dot++, at += run.stroke.dotStep) {
      if (needed.dots[at] && writers[at] === 1) return true;
    }
    return false;
  };
  for (const run of runs) count(run, 1);
  return runs.flatMap((run) => {
    const parts = essentialParts(run, (byte) => isSoleWriter(run, byte));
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
      (other) => other.stroke === run.stroke && (run.stroke === BAND ? other.y === run.y : other.x === run.x),
    );
    const offset = index < 0 ? undefined : run.x + run.y - result[index].x - result[index].y;
    if (offset !== undefined && offset - result[index].length <= RUN_HEADER) {
      result[index] = { ...result[index], length: Math.max(result[index].length, offset + run.length) };
    } else result.push(run);
  }
  return result;
}
