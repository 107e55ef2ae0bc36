// Shapes that set only their stroke or fill. Each visits only the rows or columns of the canvas.
import { flag } from '../../options/fields';
import type { Box } from '../box';
import type { Canvas } from './canvas';
import { boxIn, coordinate, extent, inkOf, shapeType } from './shape-type';

type Point = readonly [number, number];

function drawLine(canvas: Canvas, a: Point, b: Point, ink: number): void {
  const steep = Math.abs(b[1] - a[1]) > Math.abs(b[0] - a[0]);
  const [along, across] = steep ? [1, 0] : [0, 1];
  const [from, to] = a[along] <= b[along] ? [a, b] : [b, a];
  const slope = (to[across] - from[across]) / (to[along] - from[along] || 1);
  const last = Math.min(to[along], (steep ? canvas.box.height : canvas.box.width) - 1);
  for (let step = Math.max(0, from[along]); step <= last; step++) {
    const aside = Math.round(from[across] + (step - from[along]) * slope);
    if (steep) canvas.set(aside, step, ink);
    else canvas.set(step, aside, ink);
  }
}

/** A box whose corners are quarters of an ellipse with these two radii. */
function drawRounded(canvas: Canvas, box: Box, [across, down]: Point, fill: boolean, ink: number): void {
  const { left, top, width, height } = box;
  const insetAt = (y: number): number => {
    const fromEdge = Math.min(y - top, top + height - 1 - y) + 0.5;
    if (fromEdge < 0) return width;
    if (fromEdge >= down) return 0;
    const inset = Math.round(across * (1 - Math.sqrt(1 - (1 - fromEdge / down) ** 2)));
    return Math.min(inset, Math.floor((width - 1) / 2));
  };
  for (let y = Math.max(0, top); width > 0 && y < Math.min(top + height, canvas.box.height); y++) {
    const inset = insetAt(y);
    const span = width - 2 * inset;
    // The stroke is widened to join the rows above and below, so that a curve has no gaps.
    const stroke = fill ? span : Math.min(span, Math.max(1, insetAt(y - 1) - inset, insetAt(y + 1) - inset));
    canvas.fill({ left: left + inset, top: y, width: stroke, height: 1 }, ink);
    canvas.fill({ left: left + width - inset - stroke, top: y, width: stroke, height: 1 }, ink);
  }
}

export const pixel = shapeType({}, {}, (canvas, shape) => {
  canvas.fill(boxIn(canvas.box, { width: 1, height: 1, ...shape }), inkOf(shape));
});

export const line = shapeType(
  { x2: coordinate().optional(), y2: coordinate().optional() },
  { x1: 'left', y1: 'top' },
  (canvas, shape) => {
    const { left, top, width, height } = boxIn(canvas.box, shape);
    const byEnds = shape.x2 !== undefined || shape.y2 !== undefined;
    const end: Point = byEnds
      ? [shape.x2 ?? left, shape.y2 ?? top]
      : [left + Math.max(0, width - 1), top + Math.max(0, height - 1)];
    drawLine(canvas, [left, top], end, inkOf(shape));
  },
);

export const rect = shapeType(
  { fill: flag().default(false), radius: extent().default(0) },
  { filled: 'fill' },
  (canvas, shape) => {
    const box = boxIn(canvas.box, shape);
    const radius = Math.min(shape.radius, box.width / 2, box.height / 2);
    drawRounded(canvas, box, [radius, radius], shape.fill, inkOf(shape));
  },
);

export const circle = shapeType(
  {
    fill: flag().default(false),
    cx: coordinate().optional(),
    cy: coordinate().optional(),
    radius: extent().optional(),
  },
  { filled: 'fill', r: 'radius', x: 'cx', y: 'cy' },
  (canvas, shape) => {
    const { cx, cy, radius } = shape;
    const diameter = radius === undefined ? {} : { width: 2 * radius + 1, height: 2 * radius + 1 };
    const { left, top, width, height } = boxIn(canvas.box, { ...shape, ...diameter });
    const box = {
      left: cx === undefined ? left : cx - Math.floor(width / 2),
      top: cy === undefined ? top : cy - Math.floor(height / 2),
      width,
      height,
    };
    drawRounded(canvas, box, [width / 2, height / 2], shape.fill, inkOf(shape));
  },
);
