// Gives the tiles of a page one design: one label size, one place for icons, and a shared font and baseline for values.
// It tries each label size with each place for icons, and keeps the pair that shows the most.
import type { Box } from '../../graphics/box';
import type { Align } from '../../graphics/text/layout';
import { measureLine } from '../../graphics/text/line';
import { fittedWording, wholeWording } from '../labels/label-set';
import type { Fits } from '../labels/shorten';
import {
  digitHeight,
  isDense,
  LARGE_LABEL_FACE,
  MEDIUM_FACE,
  SMALL_FACE,
  type Face,
  type ValueFonts,
} from './faces';
import { faceFor } from './figure';
import {
  cutLeft,
  cutTop,
  iconSpan,
  MIN_HEADER_HEIGHT,
  MIN_STACKED_HEIGHT,
  MIN_TALL_HEIGHT,
  PADDING,
  type Frame,
} from './frame';
import type { Cell } from './headings';
import { STALE_MARK } from './small-icons';
import {
  closedUp,
  isOneValue,
  isStrip,
  partsOf,
  valueIconSize,
  type IconPlace,
  type Parts,
} from './tile-parts';

interface Style {
  readonly labelFace: Face;
  readonly icons: IconPlace;
}

/** Stands for a text, whose length is not known, when styles are compared. */
const TYPICAL_TEXT = { text: 'Monday' };
/** On a strip up to this wide, a lone label and its value stand at the two ends. */
const MAX_SPREAD_WIDTH = 160;

/** The space after the last letter may lie outside the box. */
function fitsIn(face: Face, { width }: Pick<Box, 'width'>): Fits {
  return (text) => measureLine(text, face) <= width + 1;
}

function showsWholeWords({ cell, labelBox }: Parts, face: Face): boolean {
  if (!labelBox) return true;
  const fits = fitsIn(face, labelBox);
  return cell.heading === undefined ? wholeWording(cell.label, fits) !== undefined : fits(cell.label.text);
}

/** A tile gives up its icon if the label would be cut for it, unless the user chose the icon. */
function partsInStyle(cell: Cell, { labelFace, icons }: Style, fonts: ValueFonts): Parts {
  const withIcons = (place: IconPlace): Parts => partsOf(cell, labelFace, place, fonts);
  const { iconIsChosen } = cell.content;
  const parts = withIcons(iconIsChosen && icons === 'none' ? 'label' : icons);
  if (iconIsChosen) return !parts.labelIcon && parts.icons === 'label' ? withIcons('value') : parts;
  return parts.labelIcon && !showsWholeWords(parts, labelFace) ? withIcons('none') : parts;
}

/** Tiles of one height share the largest font that suits two thirds of their numbers, or else of their states. */
function sharedFace(own: Parts, page: readonly Parts[]): Face {
  const peers = page.filter(({ body }) => body.top === own.body.top && body.height === own.body.height);
  const numbers = peers.filter(
    ({ cell: { content } }) => content.samples && content.kind !== 'state' && content.kind !== 'clock',
  );
  // A bar or a dial leaves its number less room, which should not make the others small.
  const choices = [
    numbers.filter(({ cell }) => cell.content.kind === 'value'),
    peers.filter(({ cell }) => cell.content.kind === 'state'),
    numbers,
  ];
  const sized = choices.find((some) => some.length > 0) ?? [];
  const faces = sized.map(({ faces }) => faces[0]).sort((a, b) => digitHeight(a) - digitHeight(b));
  return own.cell.content.kind === 'clock' || faces.length === 0
    ? own.faces[0]
    : faces[Math.floor((faces.length - 1) / 3)];
}

function valueScore(parts: Parts, shared: Face): number {
  const { cell, faces, body } = parts;
  const room = cutLeft(body, iconSpan(cell.content, valueIconSize(parts, shared)));
  const own = cell.content.kind === 'text' ? (faceFor(TYPICAL_TEXT, faces, room) ?? SMALL_FACE) : faces[0];
  const size = cell.content.samples || isOneValue(cell) ? Math.min(digitHeight(shared), digitHeight(own)) : 1;
  // Beyond 20 rows a value is large enough, and an icon beside it is worth more than the next size.
  return 8 * Math.log(Math.min(size, 20)) + 2 * Math.log(size) - (size < 10 ? 3 : 0);
}

/** Whole words count most, and then how much of the label shows. */
function labelScore(parts: Parts, face: Face): number {
  const {
    labelBox,
    cell: { label },
  } = parts;
  if (!labelBox) return 0;
  const fits = fitsIn(face, labelBox);
  const shown = showsWholeWords(parts, face) ? wholeWording({ ...label, fuller: [] }, fits) : undefined;
  const cutScore = (): number =>
    (9 * Math.max(0, labelBox.width)) / Math.max(1, measureLine(label.text, face)) - 4;
  const isIllegible = face === SMALL_FACE && isDense(label.text);
  return (
    (shown === undefined ? cutScore() : 3 + (5 * shown.length) / label.text.length) +
    face.height / 5 -
    (isIllegible ? 10 : 0)
  );
}

function iconScore(parts: Parts, shared: Face, { icons }: Style): number {
  const { cell, labelIcon } = parts;
  if (labelIcon) return isStrip(cell) ? 1.5 : 1;
  if (valueIconSize(parts, shared) !== undefined) return 2;
  // A page looks uneven where only some of its tiles have their icon.
  return icons !== 'none' && parts.icons === 'none' && cell.content.icon && !cell.head ? -2 : 0;
}

function stylesFor(cells: readonly Cell[]): Style[] {
  const lowest = Math.min(...cells.map(({ box }) => box.height));
  const hasLarge = lowest >= 96 || (lowest >= 60 && cells.length === 1 && isOneValue(cells[0]));
  const hasMedium = lowest >= 23 || (lowest >= 12 && lowest < MIN_STACKED_HEIGHT);
  const faces = [...(hasLarge ? [LARGE_LABEL_FACE] : []), ...(hasMedium ? [MEDIUM_FACE] : []), SMALL_FACE];
  // In the usual grid, icons always stand by the labels, so that one page looks like the next.
  const isUsualGrid =
    lowest >= MIN_HEADER_HEIGHT && lowest < MIN_TALL_HEIGHT && cells.some(({ box }) => box.width < 100);
  const hasLabelIcon = cells.some((cell) => !isOneValue(cell) && cell.label.text !== '' && cell.content.icon);
  const places: IconPlace[] =
    (isUsualGrid || hasLabelIcon) && lowest >= MIN_HEADER_HEIGHT
      ? ['label', 'none']
      : ['value', 'label', 'none'];
  return faces.flatMap((labelFace) => places.map((icons) => ({ labelFace, icons })));
}

function bestStyle(cells: readonly Cell[], fonts: ValueFonts): { labelFace: Face; page: Parts[] } {
  const tried = stylesFor(cells).map((style) => {
    const page = cells.map((cell) => partsInStyle(cell, style, fonts));
    const score = page.reduce((total, parts) => {
      const shared = sharedFace(parts, page);
      return (
        total +
        valueScore(parts, shared) +
        labelScore(parts, style.labelFace) +
        iconScore(parts, shared, style)
      );
    }, 0);
    return { labelFace: style.labelFace, page, score };
  });
  return tried.reduce((best, one) => (one.score > best.score + 1e-6 ? one : best));
}

/** A page's only value stands in the middle, as does a large clock. */
function alignOf({ cell, labelBox, widget }: Parts, count: number): Align {
  if (isStrip(cell) && !labelBox && !cell.head && !widget) return 'center';
  if (isStrip(cell)) return widget || (count === 1 && cell.box.width <= MAX_SPREAD_WIDTH) ? 'right' : 'left';
  const isLargeClock = cell.content.kind === 'clock' && cell.box.height >= MIN_TALL_HEIGHT;
  return isLargeClock || (count === 1 && isOneValue(cell)) ? 'center' : 'left';
}

/** Labels repeat what the units say only if all of them have the room. A stale value's hourglass takes some of it. */
function labelTexts(page: readonly Parts[], face: Face): Map<Cell, string> {
  const inFull = page.every(
    ({ cell: { label }, labelBox }) => !labelBox || fitsIn(face, labelBox)(label.fuller[0] ?? ''),
  );
  return new Map(
    page.map(({ cell, labelBox }) => {
      const width = (labelBox?.width ?? 0) - (cell.content.stale ? STALE_MARK.width + 2 : 0);
      return [cell, labelBox ? fittedWording(cell.label, fitsIn(face, { width }), inFull) : ''];
    }),
  );
}

/** At the end of the label's room. With no label, or under a heading that it would touch, in the body's corner. */
function staleMarkOf({ box }: Cell, labelBox: Box | undefined, body: Box, face: Face): Frame['staleMark'] {
  const left = (labelBox ? labelBox.left + labelBox.width : box.width - PADDING.right + 1) - STALE_MARK.width;
  return { left, top: labelBox ? labelBox.top + face.baseline - STALE_MARK.height : body.top + 1 };
}

export function framesOf(cells: readonly Cell[], fonts: ValueFonts): Frame[] {
  const { labelFace, page } = bestStyle(cells, fonts);
  const texts = labelTexts(page, labelFace);
  const placed = page.map((parts) => {
    const face = sharedFace(parts, page);
    const digits = digitHeight(face);
    const { top, height } = parts.body;
    // A value stands nearer to its own label than to the one below.
    const middle = (height - digits - +(top > 0 && height < 19)) >> 1;
    const close = top > 0 ? Math.min(middle, 3 + (digits >> 3)) : middle;
    return { parts, face, digits, middle, close, spare: top > 0 ? height - digits - close - 3 : Infinity };
  });
  // Where all tiles are one value in boxes of one height, the labels move down with their values to the boxes' middle.
  const centresBlocks = cells.every(
    (cell) =>
      isOneValue(cell) &&
      cell.box.height === cells[0].box.height &&
      (cell.content.samples ?? cells.length > 1),
  );
  const tallest = Math.max(...placed.map(({ digits }) => digits));
  const spare = Math.max(0, Math.min(...placed.map((one) => one.spare)));

  return placed.map(({ parts: spread, face, digits, middle, close }): Frame => {
    const align = alignOf(spread, cells.length);
    const text = texts.get(spread.cell) ?? '';
    const labelWidth = measureLine(text, labelFace) + (spread.cell.content.stale ? STALE_MARK.width + 2 : 0);
    const parts =
      isStrip(spread.cell) && align === 'left'
        ? closedUp(spread, labelWidth, face, cells.length === 1)
        : spread;
    const { cell, body, widget } = parts;
    const [gap, shift] =
      centresBlocks && body.top > 0 ? [close + ((tallest - digits) >> 1), spare >> 1] : [middle, 0];
    const [labelBox, labelIcon] = [parts.labelBox, parts.labelIcon].map(
      (box) => box && { ...box, top: box.top + shift },
    );
    const heading = cell.head ? (cell.head.heading ?? texts.get(cell.head)) : '';
    const faces = parts.faces.filter((one) => digitHeight(one) <= digits);
    return {
      label: labelBox && {
        box: labelBox,
        text,
        face: labelFace,
        align: align === 'center' && !labelIcon ? align : 'left',
      },
      fullLabel: `${heading} ${text}`.trim(),
      continues: cell.continues,
      labelIcon,
      valueIconSize: valueIconSize(parts, face),
      body: cutTop(body, shift),
      staleMark: staleMarkOf(cell, labelBox, body, labelFace),
      widget,
      faces: faces.length > 0 ? faces : parts.faces,
      baseline: body.top + shift + gap + digits,
      align,
    };
  });
}
