// Divides one tile's box between its label, icon, value and bar or chart, in a style that the page is trying.
import type { Box } from '../../graphics/box';
import { measureLine } from '../../graphics/text/line';
import { digitHeight, isDense, LARGE_LABEL_FACE, SMALL_FACE, type Face, type ValueFonts } from './faces';
import { faceFor, figureWidth } from './figure';
import { cutLeft, cutTop, iconSpan, MIN_STACKED_HEIGHT, PADDING } from './frame';
import type { Cell } from './headings';

/** What an icon stands beside. */
export type IconPlace = 'value' | 'label' | 'none';

interface Boxes {
  readonly cell: Cell;
  readonly icons: IconPlace;
  readonly labelBox?: Box;
  readonly labelIcon?: Box;
  readonly body: Box;
  readonly widget?: Box;
}

export interface Parts extends Boxes {
  /** The fonts in which its value fits, largest first. */
  readonly faces: readonly Face[];
}

const ICON_SIZES = [48, 32, 24, 16, 12];
/** Larger values would leave the labels of a strip no room. */
const MAX_STRIP_DIGITS = 12;
const STRIP_GAP = 5;

export const isStrip = ({ box }: Cell): boolean => box.height < MIN_STACKED_HEIGHT;
export const isOneValue = ({ content: { kind } }: Cell): boolean =>
  ['value', 'state', 'text', 'gauge', 'clock'].includes(kind);

/** The size of the icon beside a value in this font. A gauge always has its dial there. */
export function valueIconSize({ cell: { content }, icons, body }: Boxes, face: Face): number | undefined {
  if (content.kind === 'gauge') return Math.min(body.height, Math.floor(body.width / 3.4));
  if (icons !== 'value' || content.icon === undefined) return undefined;
  return ICON_SIZES.find((size) => size <= Math.min(body.height + 1, Math.max(16, digitHeight(face) * 1.25)));
}

/** Splits a body between a value and its bar or chart. A wide chart also takes the room beside the label. */
function withWidget(
  { content: { kind } }: Cell,
  body: Box,
  inner: Box,
): Pick<Boxes, 'body' | 'widget'> & { labelWidth?: number } {
  if (kind !== 'bar' && kind !== 'chart') return { body };
  if (kind === 'chart' && inner.width >= 140 && inner.height >= MIN_STACKED_HEIGHT && inner.height < 96) {
    const width = Math.min(84, Math.floor(inner.width * 0.42));
    return {
      body: { ...body, width },
      widget: { ...cutLeft(inner, width + 4), top: 1, height: inner.height - 2 },
      labelWidth: width,
    };
  }
  if (body.height >= 28) {
    const height =
      kind === 'bar'
        ? body.height - Math.max(10, Math.floor(body.height / 3))
        : Math.max(17, Math.min(36, Math.floor(body.height * 0.45)));
    return {
      body: { ...body, height },
      widget: { ...cutTop(body, height), height: body.height - height - 2 },
    };
  }
  const width = Math.min(60, Math.floor(body.width * (body.width < 70 ? 0.6 : 0.52)));
  return {
    body: { ...body, width },
    widget: { ...cutLeft(body, width + 3), top: body.top + 1, height: body.height - 3 },
  };
}

/** The height of the row of labels, and the baseline in it. Labels in the two smaller fonts have the same one. */
function headerOf({ box, label }: Cell, face: Face): { height: number; baseline: number } {
  if (face === LARGE_LABEL_FACE) return { height: 17, baseline: 14 };
  if (box.height < 23 && face === SMALL_FACE) return { height: 8, baseline: 7 };
  return box.height >= 29 || isDense(label.text) ? { height: 12, baseline: 10 } : { height: 10, baseline: 8 };
}

function stacked(cell: Cell, inner: Box, labelFace: Face, wanted: IconPlace): Boxes {
  const { content, label, head, box } = cell;
  const { height, baseline } = headerOf(cell, labelFace);
  const { labelWidth = inner.width + cell.labelWidth - box.width, ...boxes } = withWidget(
    cell,
    cutTop(inner, label.text !== '' || head ? height : 0),
    inner,
  );
  let icons = wanted;
  // A list or a chart has no one value for an icon to stand by. Under a heading, a number needs none.
  if (wanted === 'value' && !isOneValue(cell)) icons = 'label';
  else if (wanted === 'label' && label.text === '' && !head) icons = 'value';
  const iconSaysMore =
    content.iconIsChosen || content.kind !== 'value' || content.icon?.startsWith('battery');
  if (content.kind === 'gauge' || (icons === 'label' && head && !iconSaysMore)) icons = 'none';
  if (label.text === '') return { cell, icons, ...boxes };
  const size = icons === 'label' && content.icon !== undefined && height >= 12 ? (height > 12 ? 16 : 12) : 0;
  const line = { ...inner, top: baseline - labelFace.baseline, width: labelWidth, height: labelFace.height };
  // An icon has a dark margin of its own.
  const labelIcon = size > 0 ? { left: inner.left - 1, top: 0, width: size, height: size } : undefined;
  return { cell, icons, labelIcon, labelBox: cutLeft(line, size > 0 ? size + 2 : 0), ...boxes };
}

/** On a strip the icon, the label and the value stand in a line, with the value at the right. */
function inLine(cell: Cell, inner: Box, labelFace: Face, wanted: IconPlace, faces: readonly Face[]): Boxes {
  const { content, label, head } = cell;
  const hasIcon = wanted !== 'none' && content.icon !== undefined && content.kind !== 'gauge' && !head;
  if (label.text === '')
    return { cell, icons: hasIcon ? 'value' : 'none', ...withWidget(cell, inner, inner) };
  const size = hasIcon ? ICON_SIZES.find((one) => one <= inner.height) : undefined;
  const labelIcon = size
    ? { left: inner.left - 1, top: (inner.height - size) >> 1, width: size, height: size }
    : undefined;
  const rest = cutLeft(inner, size ? size + 2 : 0);
  const face = faceFor({ ...content, text: '0' }, faces, { ...rest, width: rest.width * 0.7 });
  const hasWidget = content.kind === 'bar' || content.kind === 'chart' || content.kind === 'gauge';
  const width =
    content.samples && face && !hasWidget
      ? rest.width - figureWidth(content, face) - STRIP_GAP
      : Math.min(measureLine(label.text.slice(0, 100), labelFace), Math.floor(rest.width * 0.45));
  const baseline = Math.min(inner.height - 1, (inner.height + digitHeight(face ?? labelFace)) >> 1);
  const top = Math.max(0, Math.min(baseline - labelFace.baseline, inner.height - labelFace.height));
  const labelBox = { ...rest, top, width, height: labelFace.height };
  return {
    cell,
    icons: hasIcon ? 'label' : 'none',
    labelIcon,
    labelBox,
    ...withWidget(cell, cutLeft(rest, width + STRIP_GAP), inner),
  };
}

/**
 * On a wide strip a value at the right of its tile would stand nearer to the next label than to its own.
 * This moves it up to its label, and both to the middle if they are alone.
 */
export function closedUp(parts: Parts, labelWidth: number, face: Face, isAlone: boolean): Parts {
  const { cell, labelBox, labelIcon, body } = parts;
  if (!labelBox) return parts;
  const freed = Math.max(0, labelBox.width - labelWidth);
  const spare =
    freed + body.width - figureWidth(cell.content, face) - iconSpan(cell.content, valueIconSize(parts, face));
  const shift = isAlone && cell.content.samples ? Math.max(0, spare >> 1) : 0;
  return {
    ...parts,
    labelIcon: labelIcon && { ...labelIcon, left: labelIcon.left + shift },
    labelBox: { ...labelBox, left: labelBox.left + shift, width: labelBox.width - freed },
    // A text may be in the label's font, and must not read as its next word.
    body: cutLeft(body, shift - freed + (cell.content.samples ? 0 : STRIP_GAP)),
  };
}

export function partsOf(cell: Cell, labelFace: Face, icons: IconPlace, fonts: ValueFonts): Parts {
  const { box, content, label, head } = cell;
  const isPadded = box.width >= 24 && content.kind !== 'image' && content.kind !== 'shapes';
  // One more column lets four digits and a unit have the large font on half of a small screen.
  const { left, right } = isPadded
    ? { ...PADDING, right: PADDING.right - +(box.width < 64) }
    : { left: 0, right: 0 };
  const inner = { left, top: 0, width: box.width - left - right, height: box.height };
  const isLimited =
    isStrip(cell) &&
    (content.kind !== 'clock' || box.width < 130) &&
    (label.text !== '' || head !== undefined);
  const all = (content.kind === 'clock' ? fonts.clocks : fonts.values).filter(
    (face) => face.baseline / 2 <= box.height && (!isLimited || digitHeight(face) <= MAX_STRIP_DIGITS),
  );
  const boxes = isStrip(cell)
    ? inLine(cell, inner, labelFace, icons, all)
    : stacked(cell, inner, labelFace, icons);
  const { body } = boxes;
  const margin = isStrip(cell) || body.height < 12 ? 1 : body.height < 24 ? 2 : 6;
  const faces = all.filter((face) => {
    const room = { ...body, width: body.width - iconSpan(content, valueIconSize(boxes, face)) };
    return digitHeight(face) <= body.height - margin && (!content.samples || faceFor(content, [face], room));
  });
  return { ...boxes, faces: faces.length > 0 ? faces : [SMALL_FACE] };
}
