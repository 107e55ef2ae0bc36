// Draws one tile in its frame. The page draws the labels, as a heading reaches over several tiles.
import { Bitmap } from '../../graphics/bitmap';
import { isEmpty, type Size } from '../../graphics/box';
import type { Picture } from '../../graphics/images/picture';
import { measureLine } from '../../graphics/text/line';
import { AnimationLayer } from '../../scene/animation-layer';
import { NO_VALUE, type Content } from '../content/content';
import { MEDIUM_FACE, SMALL_FACE, type Face } from './faces';
import { drawForecast } from './forecast';
import { place, type Drawn, type Frame } from './frame';
import { drawList } from './list';
import { drawMedia } from './media';
import { STALE_MARK, tileIcon } from './small-icons';
import { drawValue } from './value';

export interface TilePicture {
  readonly dots: Bitmap;
  readonly drawn: Drawn;
}

export interface TileContext {
  /** How long each set of a list's rows shows. */
  readonly turnMs: number;
  readonly labelFace?: Face;
  /** What an image or shapes tile shows, once it is decoded. */
  readonly picture?: Picture;
}

function drawPicture(dots: Bitmap, { body }: Frame, picture: Picture | undefined): Drawn {
  const size = Math.min(24, body.width, body.height);
  if (!picture) place(dots, tileIcon('image-outline', size), body, 'center');
  else if (picture.frames.length === 1) dots.draw(picture.frames[0].dots, body.left, body.top);
  if (!picture || picture.frames.length === 1) return {};
  const layer = new AnimationLayer(body, picture);
  layer.view(0);
  const at = (elapsedMs: number): { dots: Bitmap; nextMs: number } => {
    const { dots: frame, nextChange = Infinity } = layer.view(elapsedMs);
    return { dots: frame, nextMs: nextChange };
  };
  return { motion: { key: `${picture.frames.length} frames`, left: body.left, top: body.top, at } };
}

/** A dotted line from the end of a list's label sets it off from the rows. */
function drawRule(dots: Bitmap, { box, text, face }: NonNullable<Frame['label']>): void {
  const start = box.left + measureLine(text, face) + 3;
  for (let x = start + (start % 2); x < box.left + box.width; x += 2)
    dots.set(x, box.top + face.baseline - 1);
}

function drawBody(
  dots: Bitmap,
  content: Content,
  frame: Frame,
  { turnMs, labelFace, picture }: TileContext,
): Drawn {
  const { kind, text } = content;
  const { body } = frame;
  if (text === NO_VALUE && !content.samples && kind !== 'media') {
    drawValue(dots, content, { ...frame, valueIconSize: kind === 'text' ? frame.valueIconSize : undefined });
    return kind === 'list' || kind === 'forecast' ? { rows: [] } : {};
  }
  if (kind === 'list' && frame.label) drawRule(dots, frame.label);
  if (kind === 'list') return drawList(dots, content, body, turnMs);
  if (kind === 'forecast')
    return drawForecast(dots, content, body, labelFace === SMALL_FACE ? labelFace : MEDIUM_FACE);
  if (kind === 'media') return drawMedia(dots, content, body, !frame.label);
  return kind === 'image' || kind === 'shapes'
    ? drawPicture(dots, frame, picture)
    : drawValue(dots, content, frame);
}

function highlight(dots: Bitmap): void {
  dots.invert();
  for (const x of [0, dots.width - 1]) for (const y of [0, dots.height - 1]) dots.set(x, y, 0);
}

export function drawTile(size: Size, content: Content, frame: Frame, context: TileContext): TilePicture {
  const dots = Bitmap.ofSize(size);
  const { labelIcon } = frame;
  const drawn = isEmpty(frame.body) ? {} : drawBody(dots, content, frame, context);
  if (labelIcon && content.icon)
    dots.draw(
      tileIcon(content.icon, labelIcon.width, content.iconIsChosen),
      labelIcon.left,
      labelIcon.top,
      'light',
    );
  if (content.stale) dots.draw(STALE_MARK, frame.staleMark.left, frame.staleMark.top);
  if (content.warning) highlight(dots);
  return { dots, drawn };
}
