// Reads and draws the payload of vfd-draw.
import { InputError, refusal } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { forEachTimeSliced } from '../../base/time-slices';
import { isRecord } from '../../base/values';
import { choice } from '../../options/fields';
import { OptionSet } from '../../options/option-set';
import type { Bitmap } from '../bitmap';
import type { Size } from '../box';
import { parsedPayload } from '../text/json';
import { bar, chart, gauge, icon, image, qr, text } from './boxed';
import { Canvas } from './canvas';
import { circle, line, pixel, rect } from './plain';
import type { Painter } from './shape-type';

const TYPES = { pixel, line, rect, circle, text, icon, image, bar, gauge, chart, qr };
const TYPE_OPTION = new OptionSet({ type: choice(Object.keys(TYPES) as (keyof typeof TYPES)[]) });

const ACCEPTED = 'a shape such as {"type": "rect"}, or a list of shapes';

function shapesIn(payload: unknown): readonly unknown[] {
  const shapes = parsedPayload(payload, ACCEPTED);
  if (isRecord(shapes)) return [shapes];
  if (!Array.isArray(shapes)) throw refusal('payload', payload, ACCEPTED);
  if (shapes.length > LIMITS.shapes) throw refusal('payload', shapes, `at most ${LIMITS.shapes} shapes`);
  return shapes;
}

function readShape(shape: unknown): Painter {
  if (!isRecord(shape)) throw refusal('shape', shape, 'an object with a type');
  const { type, ...fields } = shape;
  return TYPES[TYPE_OPTION.pick({ type }).type].read(fields);
}

/** Puts the shape's index in front of a refusal. */
function forEachShape<T>(shapes: readonly T[], visit: (shape: T) => unknown): Promise<void> {
  return forEachTimeSliced(shapes.entries(), async ([index, shape]) => {
    try {
      await visit(shape);
    } catch (thrown) {
      throw thrown instanceof InputError ? new InputError(`payload[${index}]: ${thrown.message}`) : thrown;
    }
  });
}

/** Draws one shape or a list, later ones on top. The mask is lit wherever a shape set a dot, lit or dark. */
export async function drawShapes(
  payload: unknown,
  size: Size,
  warn?: Canvas['warn'],
): Promise<{ dots: Bitmap; mask: Bitmap }> {
  const painters: Painter[] = [];
  await forEachShape(shapesIn(payload), (shape) => painters.push(readShape(shape)));
  const canvas = new Canvas(size, warn);
  await forEachShape(painters, (paint) => paint(canvas));
  return { dots: canvas.dots, mask: canvas.mask };
}
