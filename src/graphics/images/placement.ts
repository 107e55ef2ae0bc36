// Where a picture goes in its box, for each value of `fit`.
import { boxOf, intersection, type Box, type Size } from '../box';
import type { Fit } from './protocol';

/** The `crop` of a picture is scaled to the `target` box of a frame that is `frame` large. */
export interface Placement {
  crop: Box;
  target: Box;
  frame: Size;
}

function scaled({ width, height }: Size, scale: number): Size {
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

function centred(inner: Size, outer: Size): Box {
  return boxOf(
    inner,
    Math.floor((outer.width - inner.width) / 2),
    Math.floor((outer.height - inner.height) / 2),
  );
}

export function place(picture: Size, frame: Size, fit: Fit): Placement {
  const scales = [frame.width / picture.width, frame.height / picture.height];
  const crop = boxOf(picture);
  switch (fit) {
    case 'contain':
      return { crop, target: centred(scaled(picture, Math.min(...scales)), frame), frame };
    case 'cover':
      return { crop: centred(scaled(frame, 1 / Math.max(...scales)), picture), target: boxOf(frame), frame };
    case 'stretch':
      return { crop, target: boxOf(frame), frame };
    case 'none': {
      const shown = intersection(crop, boxOf(frame));
      return { crop: shown, target: shown, frame };
    }
    case 'own-size': {
      const size = scaled(picture, Math.min(1, ...scales));
      return { crop, target: boxOf(size), frame: size };
    }
  }
}
