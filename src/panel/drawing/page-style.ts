// Gives the tiles of a page one design: one label size, one place for icons, and a shared font and baseline for values.
import type { Box } from '../../graphics/box';
import type { Align } from '../../graphics/text/layout';
import { measureLine } from '../../graphics/text/line';
import { fittedWording, wholeWording } from '../labels/label-set';
import type { Fits } from '../labels/shorten';
import {
  inkOf,
  isDense,
  LARGE_LABEL_FACE,
  MEDIUM_FACE,
  SMALL_FACE,
  type Face,
  type ValueFonts,
} from './faces';
import { faceFor, figureWidth } from './figure';
import { cutLeft, cutTop, iconSpan, MIN_STACKED_HEIGHT, PADDING, type Frame } from './frame';
import { STALE_MARK } from './small-icons';
import type { Cell } from './headings';

type IconPlace = 'value' | 'label' | 'none';

interface Style {
  readonly labelFace: Face;
  readonly icons: IconPlace;
  /** On a strip: the tallest digits that values may have. */
  readonly maxDigitHeight?: number;
}

/** A cell's parts in one style, before the page's shared font is known. */
interface Draft {
  readonly cell: Cell;
  readonly icons: IconPlace;
  readonly labelBox?: Box;
  readonly labelIcon?: Box;
  readonly body: Box;
  readonly widget?: Box;
  /** The fonts in which its value fits, largest first. */
  readonly faces: readonly Face[];
}

const MIN_TALL_HEIGHT = 44;
const ICON_SIZES = [48, 32, 24, 16, 12];
const VALUE_KINDS = ['value', 'state', 'text', 'gauge', 'bar', 'chart', 'clock'];

const showsValue = ({ content }: Cell): boolean => VALUE_KINDS.includes(content.kind);
const isStrip = ({ box }: Cell): boolean => box.height < MIN_STACKED_HEIGHT;
const digitHeight = (face: Face): number => inkOf(face).above;
const fitsIn =
  (face: Face, { width }: Box): Fits =>
  // The space after the last letter may lie outside the box.
  (text) =>
    measureLine(text, face) <= width + 1;

/** The size of the icon beside a value in this font. A gauge always has its dial there. */
function valueIconSize(
  { cell: { content }, icons, body }: Omit<Draft, 'faces'>,
  face: Face,
): number | undefined {
  if (content.kind === 'gauge') return Math.min(body.height, Math.floor(body.width / 3.4));
  if (icons !== 'value' || content.icon === undefined) return undefined;
  return ICON_SIZES.find((size) => size <= Math.min(body.height + 1, Math.max(16, digitHeight(face) * 1.25)));
}

/** Splits a body between a value and its bar or chart: one over the other where there is height, else side by side. */
function besideWidget(
  { content }: Cell,
  body: Box,
  inner: Box,
): { body: Box; widget?: Box; labelWidth?: number } {
  if (content.kind !== 'bar' && content.kind !== 'chart') return { body };
  if (content.kind === 'chart' && inner.width >= 140 && inner.height >= MIN_STACKED_HEIGHT) {
    const width = Math.min(84, Math.floor(inner.width * 0.42));
    return {
      body: { ...body, width },
      widget: { ...cutLeft(inner, width + 4), top: 1, height: inner.height - 2 },
      labelWidth: width,
    };
  }
  if (body.height >= 28) {
    const height =
      content.kind === 'bar'
        ? body.height - Math.max(10, Math.floor(body.height / 3))
        : Math.max(17, Math.floor(body.height * 0.45));
    return {
      body: { ...body, height },
      widget: { ...cutTop(body, height), height: body.height - height - 2 },
    };
  }
  const width = Math.min(64, Math.floor(body.width * 0.56));
  return {
    body: { ...body, width },
    widget: { ...cutLeft(body, width + 3), top: body.top + 1, height: body.height - 3 },
  };
}

function stackedParts(cell: Cell, inner: Box, { labelFace }: Style, icons: IconPlace): Omit<Draft, 'faces'> {
  const fullHeight =
    labelFace === LARGE_LABEL_FACE ? 17 : cell.box.height >= 29 || isDense(cell.label.text) ? 12 : 10;
  const height = labelFace === SMALL_FACE && cell.box.height < 23 ? 8 : fullHeight;
  const ownsHeader = cell.label.text !== '' || cell.head !== undefined;
  const { labelWidth, ...parts } = besideWidget(cell, cutTop(inner, ownsHeader ? height : 0), inner);
  if (cell.label.text === '') return { cell, icons, ...parts };
  const size =
    icons === 'label' && cell.content.icon !== undefined && height >= 12 ? (height > 12 ? 16 : 12) : 0;
  // Labels in any font stand on the same baseline.
  const top = (height === 17 ? 14 : height === 8 ? 7 : height - 2) - labelFace.baseline;
  const line = {
    ...inner,
    top,
    height: labelFace.height,
    width: labelWidth ?? inner.width + cell.labelWidth - cell.box.width,
  };
  // An icon has a dark margin of its own.
  const labelIcon = size > 0 ? { left: inner.left - 1, top: 0, width: size, height: size } : undefined;
  return { cell, icons, labelIcon, labelBox: cutLeft(line, size > 0 ? size + 1 : 0), ...parts };
}

/** On a strip the icon, the label and the value stand in a line, with the value at the right. */
function stripParts(
  cell: Cell,
  inner: Box,
  style: Style,
  icons: IconPlace,
  faces: readonly Face[],
): Omit<Draft, 'faces'> {
  const { content, label, head } = cell;
  if (label.text === '')
    return {
      cell,
      icons: icons === 'label' && !head ? 'value' : 'none',
      ...besideWidget(cell, inner, inner),
    };
  const size =
    icons === 'label' && content.icon !== undefined && !head
      ? ICON_SIZES.find((one) => one <= inner.height)
      : undefined;
  const labelIcon = size
    ? { left: inner.left - 1, top: (inner.height - size) >> 1, width: size, height: size }
    : undefined;
  const rest = cutLeft(inner, size ? size + 2 : 0);
  const face = faceFor(content, faces, { ...rest, width: rest.width * 0.7 });
  const hasWidget = content.kind === 'bar' || content.kind === 'chart' || content.kind === 'gauge';
  const { labelFace } = style;
  const width =
    content.samples && face && !hasWidget
      ? rest.width - figureWidth(content, face) - 4
      : Math.min(
          measureLine(label.text.slice(0, 100), labelFace),
          Math.floor(rest.width * (hasWidget ? 0.36 : 0.45)),
        );
  const baseline = Math.min(inner.height - 1, (inner.height + digitHeight(face ?? labelFace)) >> 1);
  const top = Math.max(0, Math.min(baseline - labelFace.baseline, inner.height - labelFace.height));
  const labelBox = { ...rest, top, width, height: labelFace.height };
  return { cell, icons, labelIcon, labelBox, ...besideWidget(cell, cutLeft(rest, width + 4), inner) };
}

function draftOf(cell: Cell, style: Style, fonts: ValueFonts, icons = style.icons): Draft {
  const { box, content } = cell;
  const padded = box.width >= 24 && content.kind !== 'image' && content.kind !== 'shapes';
  const inner = {
    left: padded ? PADDING.left : 0,
    top: 0,
    width: box.width - (padded ? PADDING.left + PADDING.right : 0),
    height: box.height,
  };
  const all = (content.kind === 'clock' ? fonts.clocks : fonts.values).filter(
    (face) =>
      face.baseline / 2 <= box.height &&
      digitHeight(face) <= (isStrip(cell) ? (style.maxDigitHeight ?? Infinity) : Infinity),
  );
  // Lists and the like have no one value for an icon to stand by.
  const place =
    icons === 'value' && (!showsValue(cell) || content.kind === 'bar' || content.kind === 'chart')
      ? 'label'
      : icons;
  const parts = isStrip(cell)
    ? stripParts(cell, inner, style, content.kind === 'gauge' || icons === 'none' ? 'none' : 'label', all)
    : stackedParts(
        cell,
        inner,
        style,
        content.kind === 'gauge'
          ? 'none'
          : cell.label.text === '' && !cell.head && icons === 'label'
            ? 'value'
            : place,
      );
  const { body } = parts;
  const margin = isStrip(cell) || body.height < 12 ? 1 : body.height < 24 ? 2 : 6;
  const faces = all.filter((face) => {
    const room = { ...body, width: body.width - iconSpan(content, valueIconSize(parts, face)) };
    return digitHeight(face) <= body.height - margin && (!content.samples || faceFor(content, [face], room));
  });
  return { ...parts, faces: faces.length > 0 ? faces : [SMALL_FACE] };
}

const showsWholeLabel = ({ cell, labelBox }: Draft, face: Face): boolean =>
  !labelBox ||
  (cell.heading === undefined
    ? wholeWording(cell.label, fitsIn(face, labelBox)) !== undefined
    : fitsIn(face, labelBox)(cell.label.text));

/** A tile gives up its icon if the label would be cut for it, unless the user chose the icon. */
function draftsOf(cells: readonly Cell[], style: Style, fonts: ValueFonts): Draft[] {
  return cells.map((cell) => {
    const { iconIsChosen } = cell.content;
    const draft = draftOf(cell, style, fonts, iconIsChosen && style.icons === 'none' ? 'label' : style.icons);
    if (iconIsChosen && !draft.labelIcon && draft.icons === 'label')
      return draftOf(cell, style, fonts, 'value');
    return draft.labelIcon && !iconIsChosen && !showsWholeLabel(draft, style.labelFace)
      ? draftOf(cell, style, fonts, 'none')
      : draft;
  });
}

/** Tiles of one height share the largest font that suits two thirds of their numbers. */
function sharedFace(draft: Draft, drafts: readonly Draft[]): Face {
  const peers = drafts.filter(
    ({ cell, body }) =>
      cell.box.height === draft.cell.box.height &&
      body.top === draft.body.top &&
      body.height === draft.body.height,
  );
  const numbers = peers.filter(
    ({ cell: { content } }) => content.samples && content.kind !== 'state' && content.kind !== 'clock',
  );
  const sized =
    numbers.length > 0 ? numbers : peers.filter(({ cell: { content } }) => content.kind === 'state');
  const faces = sized.map(({ faces }) => faces[0]).sort((a, b) => digitHeight(a) - digitHeight(b));
  const isAlone = draft.cell.content.kind === 'clock' || faces.length === 0;
  return isAlone ? draft.faces[0] : faces[Math.floor((faces.length - 1) / 3)];
}

/** Large values count most, then whole labels, then icons, then the size of the labels. */
function scoreOf(drafts: readonly Draft[], style: Style): number {
  const scores = drafts.map((draft) => {
    const { cell, labelIcon, labelBox, faces } = draft;
    const face = sharedFace(draft, drafts);
    const size = cell.content.samples ? Math.min(digitHeight(face), digitHeight(faces[0])) : 1;
    const hasIcon = labelIcon !== undefined || valueIconSize(draft, face) !== undefined;
    const lostIcon =
      draft.icons === 'none' && style.icons !== 'none' && cell.content.kind !== 'gauge' && !cell.head;
    const isUncut = !labelBox || fitsIn(style.labelFace, labelBox)(cell.label.text);
    const isIllegible = style.labelFace === SMALL_FACE && isDense(cell.label.text);
    return (
      // Beyond 20 rows a value is large enough, and an icon beside it is worth more than the next size.
      8 * Math.log(Math.min(size, 20)) +
      2 * Math.log(size) +
      (showsWholeLabel(draft, style.labelFace) ? 5 : 0) +
      (isUncut ? 1.5 : 0) +
      (hasIcon ? (labelIcon && !isStrip(cell) ? 1 : 2) : 0) -
      (lostIcon ? 1.5 : 0) -
      (isIllegible ? 10 : 0) +
      (labelBox ? style.labelFace.height / 5 : 0)
    );
  });
  return scores.reduce((total, score) => total + score, 0);
}

function stylesFor(cells: readonly Cell[]): Style[] {
  const lowest = Math.min(...cells.map(({ box }) => box.height));
  const hasRoom = lowest >= 23 || (lowest >= 12 && lowest < MIN_STACKED_HEIGHT);
  const faces = [...(lowest >= 60 ? [LARGE_LABEL_FACE] : []), ...(hasRoom ? [MEDIUM_FACE] : []), SMALL_FACE];
  return faces.flatMap((labelFace) =>
    (cells.some(isStrip) ? [Infinity, 12] : [Infinity]).flatMap((maxDigitHeight) =>
      (['value', 'label', 'none'] as const).map((icons) => ({ labelFace, icons, maxDigitHeight })),
    ),
  );
}

/** A page's only value stands in the middle, as does a large clock. */
function alignOf({ cell, labelBox, widget }: Draft, count: number): Align {
  if (isStrip(cell)) return labelBox || cell.head || widget ? 'right' : 'center';
  const isCentred =
    cell.content.kind === 'clock'
      ? count === 1 || cell.box.height >= MIN_TALL_HEIGHT
      : count === 1 && showsValue(cell);
  return isCentred && !widget ? 'center' : 'left';
}

/** A stale value's hourglass stands at the end of its label's room, and may shorten the label. */
function labelText({ cell, labelBox }: Draft, face: Face, inFull: boolean): string {
  if (!labelBox) return '';
  const width = labelBox.width - (cell.content.stale ? STALE_MARK.width + 2 : 0);
  return fittedWording(cell.label, fitsIn(face, { ...labelBox, width }), inFull);
}

function staleMarkOf({ cell, labelBox, body }: Draft, face: Face): Frame['staleMark'] {
  const right = Math.min(
    labelBox ? labelBox.left + labelBox.width : Infinity,
    cell.box.width - PADDING.right,
  );
  if (labelBox)
    return { left: right - STALE_MARK.width, top: labelBox.top + face.baseline - STALE_MARK.height };
  // Under a heading, the corner above the value is not the tile's own.
  return { left: right - STALE_MARK.width + 1, top: body.top + 1 };
}

export function framesOf(cells: readonly Cell[], fonts: ValueFonts): Frame[] {
  const tried = stylesFor(cells).map((style) => {
    const drafts = draftsOf(cells, style, fonts);
    return { style, drafts, score: scoreOf(drafts, style) };
  });
  const { style, drafts } = tried.reduce((best, one) => (one.score > best.score + 1e-6 ? one : best));
  const { labelFace } = style;
  const inFull = drafts.every(
    ({ cell: { label }, labelBox }) =>
      !labelBox || !label.fuller[0] || fitsIn(labelFace, labelBox)(label.fuller[0]),
  );
  const texts = new Map(drafts.map((draft) => [draft.cell, labelText(draft, labelFace, inFull)]));
  // Where all tiles are one value in a tall box, each label moves down with its value to the box's middle.
  const centresBlocks = drafts.every(
    ({ cell, widget }) => cell.content.samples && !widget && cell.box.height === cells[0].box.height,
  );

  return drafts.map((draft): Frame => {
    const { cell, labelBox, labelIcon, body, widget } = draft;
    const face = sharedFace(draft, drafts);
    const digits = digitHeight(face);
    const align = alignOf(draft, cells.length);
    const gap = Math.min(
      (body.height - digits) >> 1,
      centresBlocks && labelBox ? 3 + (digits >> 3) : Infinity,
    );
    const shift = centresBlocks && body.top > 0 ? Math.max(0, (body.height - digits - gap - 3) >> 1) : 0;
    const lowered = (box: Box): Box => ({ ...box, top: box.top + shift });
    const [text = '', heading = ''] = [
      texts.get(cell),
      cell.head && (cell.head.heading ?? texts.get(cell.head)),
    ];
    const ownFaces = draft.faces.filter((one) => digitHeight(one) <= digits);
    return {
      label: labelBox && {
        box: lowered(labelBox),
        text,
        face: labelFace,
        align: align === 'center' && !labelIcon ? align : 'left',
      },
      fullLabel: `${heading} ${text}`.trim(),
      continues: cell.continues,
      labelIcon: labelIcon && lowered(labelIcon),
      valueIconSize: valueIconSize(draft, face),
      body: cutTop(body, shift),
      staleMark: staleMarkOf({ ...draft, labelBox: labelBox && lowered(labelBox) }, labelFace),
      widget,
      faces: ownFaces.length > 0 ? ownFaces : draft.faces,
      baseline:
        body.top + shift + (cell.head && centresBlocks ? Math.min(gap, 3 + (digits >> 3)) : gap) + digits,
      align,
    };
  });
}
