// Aligns an icon's edges with the dot grid, as hinting does for a font.
import type { Edge } from '../outline/flatten';

/** The icons are drawn in a square of this many units, most with two to spare on each side. */
const UNITS = 24;
const CENTRE = UNITS / 2;
/** Scale factors to try. Most are above 1, since a small icon can use its margin. */
const ZOOMS = [1, 1.03, 1.06, 1.09, 1.125, 1.16, 1.2, 0.97, 0.94];
/** Half-dot shifts only, so that a symmetrical icon stays symmetrical. */
const SHIFTS = [0, -0.5, 0.5];
/** Above this size a stroke is wide enough to look even wherever it falls. */
const MAX_FITTED = 47;

interface AxisFit {
  origin: number;
  crispness: number;
}

/** Where to put the centre along one axis (0 is x), so that most edges across it fall between dots. */
function fitAxis(edges: readonly Edge[], axis: 0 | 1, scale: number, size: number): AxisFit {
  let best = { origin: size / 2, crispness: -Infinity };
  for (const shift of SHIFTS) {
    const origin = size / 2 + shift;
    let crispness = 0;
    for (const edge of edges) {
      const from = origin + (edge[axis] - CENTRE) * scale;
      const to = origin + (edge[axis + 2] - CENTRE) * scale;
      if (from < -0.25 || from > size + 0.25) crispness = -Infinity;
      const squareness = Math.max(0, 1 - Math.abs(to - from));
      const length = Math.abs(edge[3 - axis] - edge[1 - axis]);
      crispness += length * squareness * Math.cos(Math.PI * (from + to));
    }
    if (crispness > best.crispness + 1) best = { origin, crispness };
  }
  return best;
}

/** Scales an icon's edges to `size` dots, a little larger, smaller or off centre where that makes it crisper. */
export function fitToGrid(edges: readonly Edge[], size: number): Edge[] {
  let best = { scale: size / UNITS, left: size / 2, top: size / 2, crispness: -Infinity };
  for (const zoom of size === UNITS || size > MAX_FITTED ? [] : ZOOMS) {
    const scale = (zoom * size) / UNITS;
    const [across, down] = [fitAxis(edges, 0, scale, size), fitAxis(edges, 1, scale, size)];
    const crispness = across.crispness + down.crispness;
    if (crispness > best.crispness) best = { scale, left: across.origin, top: down.origin, crispness };
  }
  const x = (unit: number): number => best.left + (unit - CENTRE) * best.scale;
  const y = (unit: number): number => best.top + (unit - CENTRE) * best.scale;
  return edges.map(([x1, y1, x2, y2]) => [x(x1), y(y1), x(x2), y(y2)]);
}
