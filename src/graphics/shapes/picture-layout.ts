// Tells whether two payloads of vfd-draw cover the same dots, so that in a flood of pictures the older can be dropped.
import { isBlank, isRecord, readBoolean } from '../../base/values';
import { parsedPayload } from '../text/json';

const PICTURE_FIELDS = ['image', 'data', 'src'];

const fillsBox = ({ left, top, x, y, width, height }: Record<string, unknown>): boolean =>
  !left && !top && !x && !y && isBlank(width) && isBlank(height);

/**
 * The same text for two payloads of which each overwrites all that the other draws. Undefined for one with no picture,
 * which is quick to draw, and for one whose picture lets the background show. `clears` says that the node clears its box.
 */
export function pictureLayout(payload: unknown, clears: boolean): string | undefined {
  try {
    const shapes = [parsedPayload(payload, '')].flat().filter(isRecord);
    const pictures = shapes.filter(
      ({ type }) => typeof type === 'string' && type.trim().toLowerCase() === 'image',
    );
    const opaque = pictures.filter(({ transparent }) => !readBoolean(transparent));
    if (pictures.length === 0) return undefined;
    if (clears || opaque.some(fillsBox)) return 'the whole box';
    if (opaque.length < pictures.length) return undefined;
    return JSON.stringify(shapes.map((shape) => (pictures.includes(shape) ? withoutPicture(shape) : shape)));
  } catch {
    // Drawing it gives the error.
    return undefined;
  }
}

function withoutPicture(shape: Record<string, unknown>): unknown {
  return Object.entries(shape).filter(([name]) => !PICTURE_FIELDS.includes(name));
}
