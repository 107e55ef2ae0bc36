// Automatic hinting for 1-bit output: moves an outline's stems onto the dot grid, so that they are sharp and even.
import type { Edge } from '../../outline/flatten';

type Axis = 0 | 1;

/** A run of the outline that lies across an axis: one side of a stem, or the far point of a curve. */
interface Side {
  position: number;
  /** Its extent along the other axis. */
  from: number;
  to: number;
  /** Whether the ink lies towards higher coordinates. */
  readonly opens: boolean;
}

interface Stem {
  readonly low: Side;
  readonly high: Side;
}

interface Anchor {
  readonly side: Side;
  readonly target: number;
}

/** A height that letters share, such as the x-height, and the row edge that it goes to. */
export interface Zone {
  readonly position: number;
  readonly target: number;
  readonly isTop: boolean;
}

/** In dots, with y up. */
export interface HintingMetrics {
  readonly em: number;
  /** The font's usual stem thickness along x and along y. */
  readonly stems: readonly [number, number];
  readonly zones: readonly Zone[];
}

const MAX_SLOPE = 0.2;
const MAX_STEM_EMS = 0.3;
/** Round letters overshoot a zone by about this much. */
const ZONE_EMS = 0.03;
/** Pairing takes quadratic time, so an ornament with more sides than this goes unhinted. */
const MAX_SIDES = 120;

const overlap = (a: Side, b: Side): number => Math.min(a.to, b.to) - Math.max(a.from, b.from);

function sidesOf(edges: readonly Edge[], axis: Axis): Side[] {
  // TrueType and PostScript outlines run in opposite directions.
  const area = edges.reduce((sum, [x1, y1, x2, y2]) => sum + x1 * y2 - x2 * y1, 0);
  const sides: Side[] = [];
  let previous: Edge | undefined;
  for (const edge of edges) {
    const [start, end] = [edge[1 - axis], edge[3 - axis]];
    if (Math.abs(edge[axis + 2] - edge[axis]) > MAX_SLOPE * Math.abs(end - start)) continue;
    const opens = (end > start !== area > 0) === (axis === 0);
    const outermost = opens ? Math.min : Math.max;
    const position = outermost(edge[axis], edge[axis + 2]);
    const last = sides.at(-1);
    if (last?.opens === opens && previous?.[2] === edge[0] && previous[3] === edge[1]) {
      Object.assign(last, {
        position: outermost(last.position, position),
        from: Math.min(last.from, end),
        to: Math.max(last.to, end),
      });
    } else sides.push({ position, from: Math.min(start, end), to: Math.max(start, end), opens });
    previous = edge;
  }
  return sides.length > MAX_SIDES ? [] : sides.sort((a, b) => b.to - b.from - (a.to - a.from));
}

/** Each side with the nearest one that faces it across ink, longest first. */
function stemsOf(sides: readonly Side[], em: number): Stem[] {
  const stems: Stem[] = [];
  for (const low of sides.filter(({ opens }) => opens)) {
    const facing = sides.filter(
      (side) => !side.opens && side.position > low.position && overlap(low, side) > 0,
    );
    const [high] = facing.sort((a, b) => a.position - b.position);
    if (high && high.position - low.position <= MAX_STEM_EMS * em) stems.push({ low, high });
  }
  return stems.sort((a, b) => overlap(b.low, b.high) - overlap(a.low, a.high));
}

/** The thickness of an outline's longest stem along an axis, for an outline in ems. */
export function mainStem(edges: readonly Edge[], axis: Axis): number | undefined {
  const [stem] = stemsOf(sidesOf(edges, axis), 1);
  return stem && stem.high.position - stem.low.position;
}

/** Anchors must keep their order, and a stem or a gap between two of them must keep at least one dot. */
function agree(a: Anchor, b: Anchor): boolean {
  const distance = b.side.position - a.side.position;
  const moved = (b.target - a.target) * Math.sign(distance);
  if (Math.abs(distance) < 0.1) return a.target === b.target;
  const facing = a.side.opens !== b.side.opens && overlap(a.side, b.side) > 0 && Math.abs(distance) > 0.25;
  return moved >= (facing ? 1 : 0) && Math.abs(moved - Math.abs(distance)) < 1.6;
}

function anchorsOf(edges: readonly Edge[], axis: Axis, { em, stems, zones }: HintingMetrics): Anchor[] {
  const sides = sidesOf(edges, axis);
  const anchors: Anchor[] = [];
  const tryAdd = (...more: Anchor[]): boolean =>
    more.every((one) => anchors.every((other) => agree(one, other))) && anchors.push(...more) > 0;
  const nearest = (value: number): number[] => {
    const rounded = Math.round(value);
    return value > rounded ? [rounded, rounded + 1, rounded - 1] : [rounded, rounded - 1, rounded + 1];
  };

  for (const side of axis === 1 ? sides : []) {
    const zone = zones.find(
      ({ position, isTop }) => isTop !== side.opens && Math.abs(position - side.position) < ZONE_EMS * em,
    );
    if (zone) tryAdd({ side, target: zone.target });
  }
  const isAnchored = ({ low, high }: Stem): number =>
    +anchors.some(({ side }) => side === low || side === high);
  for (const { low, high } of stemsOf(sides, em).sort((a, b) => isAnchored(b) - isAnchored(a))) {
    const own = high.position - low.position;
    // Stems that are nearly alike must not round to different widths.
    const width = Math.max(
      1,
      Math.round(Math.abs(own - stems[axis]) < 0.25 * stems[axis] ? stems[axis] : own),
    );
    const starts = nearest((low.position + high.position - width) / 2);
    starts.some((target) => tryAdd({ side: low, target }, { side: high, target: target + width }));
  }
  for (const side of sides) {
    if (!anchors.some((anchor) => anchor.side === side)) tryAdd({ side, target: Math.round(side.position) });
  }
  return anchors.sort((a, b) => a.side.position - b.side.position);
}

/** Interpolates between the anchors, and shifts what lies beyond them. */
function interpolate(anchors: readonly Anchor[], value: number): number {
  const above = anchors.find(({ side }) => side.position > value);
  const below = anchors.findLast(({ side }) => side.position <= value);
  if (!above || !below) {
    const only = above ?? below;
    return only ? value + only.target - only.side.position : value;
  }
  const share = (value - below.side.position) / (above.side.position - below.side.position);
  return below.target + share * (above.target - below.target);
}

/** An outline in dots, moved onto the grid. */
export function hintOutline(edges: readonly Edge[], metrics: HintingMetrics): Edge[] {
  const [xs, ys] = [anchorsOf(edges, 0, metrics), anchorsOf(edges, 1, metrics)];
  return edges.map(([x1, y1, x2, y2]) => [
    interpolate(xs, x1),
    interpolate(ys, y1),
    interpolate(xs, x2),
    interpolate(ys, y2),
  ]);
}
