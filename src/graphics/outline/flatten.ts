// Flattens an SVG path into straight edges.
import type SvgPath from 'svgpath';
import { loadDependency } from '../../base/package-files';

/** A straight piece of a closed outline. */
export type Edge = readonly [x1: number, y1: number, x2: number, y2: number];

/** A point of a Bézier curve of any degree, along one axis. */
function bezierAt(controls: readonly number[], t: number): number {
  const points = [...controls];
  for (let count = points.length - 1; count > 0; count--) {
    for (let index = 0; index < count; index++) points[index] += (points[index + 1] - points[index]) * t;
  }
  return points[0];
}

/** An SVG path as straight edges, with every part closed. */
export function flattenPath(path: string, piecesPerCurve = 12): Edge[] {
  const edges: Edge[] = [];
  let [x, y, startX, startY] = [0, 0, 0, 0];
  const lineTo = (toX: number, toY: number): void => {
    if (toX !== x || toY !== y) edges.push([x, y, toX, toY]);
    [x, y] = [toX, toY];
  };
  const { segments } = loadDependency<typeof SvgPath>('svgpath')(path).abs().unshort().unarc();
  for (const [command, ...values] of segments as [string, ...number[]][]) {
    if (command === 'H') lineTo(values[0], y);
    else if (command === 'V') lineTo(x, values[0]);
    else if (command === 'L') lineTo(values[0], values[1]);
    else if (command === 'C' || command === 'Q') {
      const xs = [x, ...values.filter((_, index) => index % 2 === 0)];
      const ys = [y, ...values.filter((_, index) => index % 2 === 1)];
      for (let piece = 1; piece <= piecesPerCurve; piece++) {
        lineTo(bezierAt(xs, piece / piecesPerCurve), bezierAt(ys, piece / piecesPerCurve));
      }
    } else {
      lineTo(startX, startY);
      if (command === 'M') [x, y] = [startX, startY] = values;
    }
  }
  lineTo(startX, startY);
  return edges;
}

/** The lowest and the highest coordinate along an axis (0 is x). Both are 0 for no edges. */
export function extentOf(edges: readonly Edge[], axis: 0 | 1): [min: number, max: number] {
  let [min, max] = [edges[0]?.[axis] ?? 0, edges[0]?.[axis] ?? 0];
  for (const edge of edges) [min, max] = [Math.min(min, edge[axis]), Math.max(max, edge[axis])];
  return [min, max];
}
