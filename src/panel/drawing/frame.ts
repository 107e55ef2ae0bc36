// Where a tile's icon, label and body go. It depends on the tile's size and kind, never on its value.
import type { Box, Size } from '../../graphics/box';
import type { Look } from '../meaning/look';

export interface Frame {
  /** For the icon, or for the dial of a gauge. */
  readonly iconBox?: Box;
  readonly label?: Box;
  readonly body: Box;
  /** Where the label and a text sit in their boxes. */
  readonly align: 'left' | 'center' | 'right';
}

const MIN_HEIGHT_WITH_TWO_LINES = 19;
const MIN_HEIGHT_WITH_HEADER = 29;
const MIN_HEIGHT_TALL = 44;
/** Wider than this, an icon and its value would drift apart. */
const MAX_BANNER_WIDTH = 130;
const ICON_SIZES = [48, 32, 24, 16, 12];

export function cutLeft(box: Box, width: number): Box {
  return { ...box, left: box.left + width, width: box.width - width };
}

export function cutTop(box: Box, height: number): Box {
  return { ...box, top: box.top + height, height: box.height - height };
}

function iconIn(box: Box, largest = box.height): Box | undefined {
  const size = ICON_SIZES.find((one) => one <= largest);
  return size === undefined
    ? undefined
    : { left: box.left, top: box.top + ((box.height - size) >> 1), width: size, height: size };
}

/** Icon, label and value side by side. A narrow tile has room for only one of the first two. */
function oneLine(inner: Box, look: Look): Frame {
  const labelled = look.labels.length > 0;
  const iconBox = look.icon && (!labelled || inner.width >= 100) ? iconIn(inner) : undefined;
  const rest = cutLeft(inner, iconBox ? iconBox.width + 2 : 0);
  const label = labelled
    ? { ...rest, width: Math.floor(rest.width * 0.45), height: 8, top: (inner.height - 8) >> 1 }
    : undefined;
  const body = cutLeft(rest, label ? label.width + 2 : 0);
  return { iconBox, label, body: { ...body, height: body.height - +(body.height > 8) }, align: 'left' };
}

function labelAbove(box: Box, look: Look, align: Frame['align'], height: number, gap: number): Frame {
  if (look.labels.length === 0) return { body: box, align };
  return { label: { ...box, height }, body: cutTop(box, height + gap), align };
}

function iconBeside(box: Box, look: Look): { iconBox?: Box; rest: Box } {
  const dial = { ...box, width: Math.min(Math.round(box.height * 1.15), Math.floor(box.width / 3)) };
  const icon = look.icon === undefined ? undefined : iconIn(box, Math.min(box.height, box.width / 3.3));
  const iconBox = look.kind === 'gauge' ? dial : icon;
  return { iconBox, rest: cutLeft(box, iconBox ? iconBox.width + Math.max(2, iconBox.width >> 3) : 0) };
}

/** A wide tile: the icon at full height, and the label over the value beside it. */
function banner(size: Size, inner: Box, look: Look): Frame {
  const isText = look.kind === 'text';
  const spare =
    isText || (!look.icon && look.kind !== 'gauge')
      ? 0
      : Math.max(0, inner.width - Math.max(MAX_BANNER_WIDTH, 3.3 * size.height));
  const { iconBox, rest } = iconBeside(
    { ...cutLeft(inner, Math.floor(spare / 2)), width: inner.width - Math.floor(spare) },
    look,
  );
  const align = isText ? 'left' : iconBox ? 'right' : 'center';
  if (look.labels.length === 0) return { iconBox, body: rest, align };
  if (size.height >= MIN_HEIGHT_TALL) return { iconBox, ...labelAbove(rest, look, align, 12, 3) };
  // Alone on 32 rows, the value takes all that it can. In a grid it leaves air between the rows.
  if (size.height >= 32)
    return { iconBox, ...labelAbove({ ...rest, top: 0, height: size.height - 1 }, look, align, 8, 2) };
  return {
    iconBox,
    ...labelAbove(
      { ...rest, top: 0, height: size.height - 1 },
      look,
      align,
      size.height >= MIN_HEIGHT_WITH_HEADER ? 12 : 8,
      1,
    ),
  };
}

/** A label, with a small icon if asked, over the whole width. Labels of tiles side by side share a line. */
function card(size: Size, inner: Box, look: Look, withIcon: boolean): Frame {
  const align = look.kind === 'clock' && !withIcon ? 'center' : 'left';
  if (look.labels.length === 0 || size.height < MIN_HEIGHT_WITH_HEADER)
    return labelAbove(inner, look, align, 8, 0);
  const tall = size.height >= MIN_HEIGHT_TALL;
  // An icon has a dark margin of its own.
  const header = { ...cutLeft(inner, withIcon ? -1 : 0), top: tall ? 3 : 0, height: tall ? 16 : 12 };
  const iconBox = withIcon ? iconIn(header) : undefined;
  const label = cutLeft(
    { ...header, top: header.top + 2, height: header.height - 4 },
    iconBox ? iconBox.width + 2 : 0,
  );
  const top = tall ? header.top + header.height + 3 : header.height;
  return { iconBox, label, body: cutTop(inner, top - inner.top), align };
}

/** With `wholeHeader`, the label has the tile's width to itself: a state's icon moves down, and any other goes. */
export function frameOf(size: Size, look: Look, wholeHeader = false): Frame {
  const tall = size.height >= MIN_HEIGHT_TALL;
  const across = size.width < 24 ? 0 : size.width < 70 ? 2 : tall ? 5 : 4;
  const down = tall ? 3 : size.height >= MIN_HEIGHT_WITH_HEADER ? 1 : 0;
  const inner = { left: across, top: down, width: size.width - 2 * across, height: size.height - 2 * down };
  if (size.height < MIN_HEIGHT_WITH_TWO_LINES) return oneLine(inner, look);

  const hasIcon = look.icon !== undefined;
  if (look.kind === 'bar' || look.kind === 'chart')
    return card(size, inner, look, hasIcon && size.width >= 70 && !wholeHeader);
  const wide = size.width >= Math.max(100, 3.5 * size.height);
  if (wide || look.labels.length === 0) return banner(size, inner, look);
  if (!hasIcon && look.kind !== 'gauge') return card(size, inner, look, false);
  const iconBelow = look.kind === 'gauge' || (look.kind === 'state' && (wholeHeader || size.width >= 70));
  if (!iconBelow) return card(size, inner, look, !wholeHeader);
  const frame = card(size, inner, look, false);
  const { iconBox, rest } = iconBeside(frame.body, look);
  return { ...frame, iconBox, body: rest };
}
