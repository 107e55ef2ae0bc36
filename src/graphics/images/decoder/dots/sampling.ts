// Reduces a segmented drawing to the dot grid, with dropout control as in a font rasteriser.
import type { Size } from '../../../box';
import { distance } from './colour';
import { areAlike, thicknessOf, type Region } from './regions';

/** A drawing's pixels, each with the label of its region. */
export interface Parts extends Size {
  readonly labels: Int32Array;
  readonly regions: readonly Region[];
  /** For each region, 1 if it is the opposite of the background. */
  readonly isForeground: Uint8Array;
}

/** A row or a column of pixels, through the centres of some dots. */
interface ScanLine {
  readonly labels: Int32Array;
  readonly pixelsPerDot: number;
}

interface Run {
  readonly from: number;
  readonly to: number;
  readonly label: number;
}

/** A part that is this many dots thick can give one up. */
export const WIDE = 1.8;

const centreOf = (dot: number, pixelsPerDot: number): number => Math.floor((dot + 0.5) * pixelsPerDot);
const lengthOf = (run?: Run): number => (run ? run.to - run.from : 0);

/** The stretches over which `keyOf` stays the same, each with the label at its middle. */
function runsOf(labels: Int32Array, keyOf: (label: number) => number): Run[] {
  const runs: Run[] = [];
  for (let from = 0, to = 1; to <= labels.length; to++) {
    if (to < labels.length && keyOf(labels[to]) === keyOf(labels[from])) continue;
    runs.push({ from, to, label: labels[(from + to - 1) >> 1] });
    from = to;
  }
  return runs;
}

/** The runs that fall between two dots' centres, and may take a dot: from a thicker part, or from a wide stretch. */
function droppedRuns({ labels, pixelsPerDot }: ScanLine, { regions, isForeground }: Parts): Run[] {
  return runsOf(labels, (label) => isForeground[label]).filter((run, index, runs) => {
    const centre = centreOf(dotOf(run, pixelsPerDot), pixelsPerDot);
    if (centre >= run.from && centre < run.to) return false;
    const beside = Math.min(lengthOf(runs[index - 1]), lengthOf(runs[index + 1]));
    return (
      beside >= WIDE * pixelsPerDot || thicknessOf(regions[run.label]) < thicknessOf(regions[labels[centre]])
    );
  });
}

function dotOf({ from, to }: Run, pixelsPerDot: number): number {
  return Math.floor((((from + to - 1) >> 1) + 0.5) / pixelsPerDot);
}

/** The thin lines that cross a wide part and are lit or dark just as it is, so that they would not be seen. */
function hiddenRuns({ labels, pixelsPerDot }: ScanLine, { regions, isForeground }: Parts): Run[] {
  const runs = runsOf(labels, (label) => label);
  const wide = [...runs.keys()].filter((index) => lengthOf(runs[index]) >= WIDE * pixelsPerDot);
  return wide.slice(1).flatMap((next, index) => {
    const [before, after] = [runs[wide[index]], runs[next]];
    const between = runs.slice(wide[index] + 1, next);
    const isHidden = [after, ...between].every(
      ({ label }) => isForeground[label] === isForeground[before.label],
    );
    if (!isHidden || after.from - before.to > pixelsPerDot) return [];
    const [first, second] = [regions[before.label], regions[after.label]];
    // A fringe of anti-aliasing has a colour between those at its sides.
    const standsOut = ({ label }: Run): boolean =>
      [first, second].every(
        (side) =>
          !areAlike(side, regions[label]) &&
          distance(side.colour, regions[label].colour) > 0.8 * distance(first.colour, second.colour),
      );
    return between.filter(standsOut).slice(0, 1);
  });
}

/** For each dot, the region that it shows and whether it is foreground: as at its centre, unless a line would be lost. */
export function sampleParts(parts: Parts, target: Size): { labels: Int32Array; dots: Uint8Array } {
  const { width, height, isForeground } = parts;
  const [across, down] = [width / target.width, height / target.height];
  const labels = new Int32Array(target.width * target.height).map(
    (_, index) =>
      parts.labels[
        centreOf(Math.floor(index / target.width), down) * width + centreOf(index % target.width, across)
      ],
  );
  const dots = Uint8Array.from(labels, (label) => isForeground[label]);

  function keepThinRuns(line: ScanLine, indexOf: (dot: number) => number): void {
    const keep = (run: Run, value: number): void => {
      const index = indexOf(dotOf(run, line.pixelsPerDot));
      [labels[index], dots[index]] = [run.label, value];
    };
    for (const run of droppedRuns(line, parts)) keep(run, isForeground[run.label]);
    for (const run of hiddenRuns(line, parts)) keep(run, 1 - isForeground[run.label]);
  }

  for (let y = 0; y < target.height; y++) {
    const start = centreOf(y, down) * width;
    const row = parts.labels.subarray(start, start + width);
    keepThinRuns({ labels: row, pixelsPerDot: across }, (x) => y * target.width + x);
  }
  for (let x = 0; x < target.width; x++) {
    const start = centreOf(x, across);
    const column = new Int32Array(height).map((_, y) => parts.labels[y * width + start]);
    keepThinRuns({ labels: column, pixelsPerDot: down }, (y) => y * target.width + x);
  }
  return { labels, dots };
}
