// Draws one tile: its icon, label and value.
import { Bitmap } from '../../graphics/bitmap';
import { isEmpty, type Box, type Size } from '../../graphics/box';
import { renderIcon } from '../../graphics/icons/icons';
import { renderLine } from '../../graphics/text/line';
import type { Look } from '../meaning/look';
import { drawBody, drawDial, place, type Strip } from './body';
import { MEDIUM_FACE, SMALL_FACE } from './faces';
import { frameOf, type Frame } from './frame';
import { shortened, wordingThatFits } from './label';

export interface TilePicture {
  readonly dots: Bitmap;
  /** A text too long to stand still, which the page scrolls through its box. */
  readonly strip?: Strip;
}

/** An hourglass. No icon is this small. */
const STALE_MARK = new Bitmap(
  5,
  7,
  Uint8Array.from('11111' + '10001' + '01010' + '00100' + '01010' + '11111' + '11111', Number),
);

function drawLabel(dots: Bitmap, box: Box, wordings: readonly string[], align: Frame['align']): void {
  // The last letter's gap may lie outside the box.
  const room = { ...box, width: box.width + 1 };
  for (const face of [MEDIUM_FACE, SMALL_FACE].filter(({ height }) => height <= box.height)) {
    const fitting = wordingThatFits(wordings, face, room.width);
    const text = fitting ?? (face === SMALL_FACE ? shortened(wordings, face, room.width) : undefined);
    if (text !== undefined) return place(dots, renderLine(text, face), room, align);
  }
}

/** Puts the mark at the free end of a box, and gives what is left of it. */
function markStale(dots: Bitmap, box: Box, atLeft: boolean): Box {
  const taken = STALE_MARK.width + 2;
  place(dots, STALE_MARK, box, atLeft ? 'left' : 'right');
  return { ...box, left: box.left + (atLeft ? taken : 0), width: box.width - taken };
}

function highlight(dots: Bitmap): void {
  dots.invert();
  for (const x of [0, dots.width - 1]) for (const y of [0, dots.height - 1]) dots.set(x, y, 0);
}

function wordingsIn({ iconBox }: Frame, { labels, labelBesideIcon, kind }: Look): readonly string[] {
  return iconBox && kind !== 'gauge' && labelBesideIcon ? [...labels, labelBesideIcon] : labels;
}

/** A whole label is worth more than a small icon, unless the user chose the icon or it tells neighbours apart. */
function roomiestFrame(size: Size, look: Look): Frame {
  const frame = frameOf(size, look);
  const fits =
    !frame.label || wordingThatFits(wordingsIn(frame, look), SMALL_FACE, frame.label.width + 1) !== undefined;
  const needsIcon = look.kind !== 'state' && (look.iconIsChosen || look.labelBesideIcon !== undefined);
  return fits || needsIcon ? frame : frameOf(size, look, true);
}

export function drawTile(size: Size, look: Look): TilePicture {
  const dots = Bitmap.ofSize(size);
  const frame = roomiestFrame(size, look);
  const { iconBox, align } = frame;
  let { label, body } = frame;
  if (look.stale && label) label = markStale(dots, label, align === 'right');
  else if (look.stale) body = markStale(dots, body, true);

  if (iconBox && look.kind === 'gauge') drawDial(dots, iconBox, look);
  else if (iconBox && look.icon) dots.draw(renderIcon(look.icon, iconBox.width), iconBox.left, iconBox.top);
  if (label && !isEmpty(label)) drawLabel(dots, label, wordingsIn(frame, look), align);
  const strip = isEmpty(body) ? undefined : drawBody(dots, body, look, align);
  if (look.warning) highlight(dots);
  return { dots, strip };
}
