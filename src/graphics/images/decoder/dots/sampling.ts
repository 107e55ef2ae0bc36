// Reduces a segmented drawing to the dot grid, with dropout control as in a font rasteriser.
import type { Size } from '../../../box';

interface Axis {
  /** In pixels and in dots. */
  readonly pixels: number;
  readonly dots: number;
  /** The step to the next pixel and to the next dot. */
  readonly pixelStep: number;
  readonly dotStep: number;
}

const centreOf = (dot: number, { pixels, dots }: Axis): number => Math.floor(((dot + 0.5) * pixels) / dots);

/** Along one line of dots, gives each run of pixels that falls between two dots' centres the dot that it lies in. */
function keepThinRuns(
  source: Int32Array,
  isForeground: Uint8Array,
  start: number,
  axis: Axis,
  keep: (dot: number, label: number) => void,
): void {
  const { pixels, dots, pixelStep } = axis;
  const scale = pixels / dots;
  const valueAt = (at: number): number => isForeground[source[start + at * pixelStep]];
  const ends: number[] = [0];
  for (let at = 1; at <= pixels; at++) if (at === pixels || valueAt(at) !== valueAt(at - 1)) ends.push(at);
  for (let run = 1; run < ends.length; run++) {
    const [from, to] = [ends[run - 1], ends[run]];
    const middle = (from + to - 1) >> 1;
    const dot = Math.floor((middle + 0.5) / scale);
    const centre = centreOf(dot, axis);
    if (centre >= from && centre < to) continue;
    // A gap may take a dot only from parts that can spare one.
    const beside = Math.min(from - (ends[run - 2] ?? from), (ends[run + 1] ?? to) - to);
    if (valueAt(from) || beside >= 1.8 * scale) keep(dot, source[start + middle * pixelStep]);
  }
}

/** The region that each dot shows: the one at its centre, unless a thin line or gap would be lost. */
export function sampleLabels(
  source: Int32Array,
  isForeground: Uint8Array,
  size: Size,
  target: Size,
): Int32Array {
  const across: Axis = { pixels: size.width, dots: target.width, pixelStep: 1, dotStep: 1 };
  const down: Axis = {
    pixels: size.height,
    dots: target.height,
    pixelStep: size.width,
    dotStep: target.width,
  };
  const labels = new Int32Array(target.width * target.height).map(
    (_, index) =>
      source[
        centreOf(Math.floor(index / target.width), down) * size.width + centreOf(index % target.width, across)
      ],
  );
  for (const [along, other] of [
    [across, down],
    [down, across],
  ]) {
    for (let line = 0; line < other.dots; line++) {
      keepThinRuns(source, isForeground, centreOf(line, other) * other.pixelStep, along, (dot, label) => {
        labels[line * other.dotStep + dot * along.dotStep] = label;
      });
    }
  }
  return labels;
}
