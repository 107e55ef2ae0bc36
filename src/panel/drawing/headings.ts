// Finds the tiles of a page that share a heading: values of one device in boxes that touch.
// It goes by the boxes alone, so tiles that the user has placed get headings too.
import type { Box } from '../../graphics/box';
import { measureLine } from '../../graphics/text/line';
import type { Content } from '../content/content';
import type { Label, LabelSet } from '../labels/label-set';
import type { PlacedTile } from '../layout/mixed';
import { SMALL_FACE } from './faces';
import { canShareHeading, MIN_HEADER_HEIGHT, MIN_STACKED_HEIGHT, MIN_TALL_HEIGHT, PADDING } from './frame';

export interface Cell {
  readonly box: Box;
  readonly content: Content;
  /** What stands over or before its value. The text is empty if nothing does. */
  label: Label;
  /** How far the label may reach, from the box's left. */
  labelWidth: number;
  /** The cell whose heading it stands under. */
  head?: Cell;
  /** The device's name, if it is the first under a heading that also has the value's own name. */
  heading?: string;
  /** Whether the cell at its left has the same heading. */
  continues: boolean;
}

const NO_LABEL: Label = { text: '', fuller: [], fullerIsOptional: true, others: () => [] };

/** The kinds that fill their tile give room to a label only where there is some to spare. */
function hasRoomForLabel({ kind, label }: Content, { tile, box: { height } }: PlacedTile): boolean {
  if (kind === 'list') return height >= (label ? MIN_HEADER_HEIGHT : MIN_TALL_HEIGHT);
  // A player's name is worth a line, but not the words of its topic.
  if (kind === 'media')
    return label ? height >= MIN_TALL_HEIGHT : height >= 56 && tile.entry?.name !== undefined;
  if (kind === 'forecast') return Boolean(label) && height >= MIN_TALL_HEIGHT;
  if (kind === 'image' || kind === 'shapes') return Boolean(label) && height >= MIN_HEADER_HEIGHT;
  return true;
}

export function cellsOf(
  placed: readonly PlacedTile[],
  contents: readonly Content[],
  labels: LabelSet,
): Cell[] {
  const cells = placed.map(({ tile, box }, index): Cell => {
    const content = contents[index];
    const label = hasRoomForLabel(content, placed[index]) ? labels.labelOf(tile, content.label) : NO_LABEL;
    return { box, content, label, labelWidth: box.width, continues: false };
  });
  const namings = new Map(
    cells.map((cell, index) => [
      cell,
      canShareHeading(cell.content) ? labels.namingOf(placed[index].tile) : undefined,
    ]),
  );
  const inReadingOrder = cells.toSorted((a, b) => a.box.top - b.box.top || a.box.left - b.box.left);
  const labelOwners = new Map<Cell, Cell>();
  for (const cell of inReadingOrder) {
    const naming = namings.get(cell);
    if (naming?.deviceKey === undefined) continue;
    const { box } = cell;
    const siblings = cells.filter((other) => namings.get(other)?.deviceKey === naming.deviceKey);
    const atLeft = siblings.find(
      ({ box: { left, top, width, height } }) =>
        top === box.top && height === box.height && left + width + 1 === box.left,
    );
    const above = siblings.find(
      ({ box: { left, top, height } }) => left === box.left && top + height + 1 === box.top,
    );
    // A second row goes on under the heading only if the first row is all this device's.
    const goesOn = above && siblings.some((other) => other.continues && other.head === (above.head ?? above));
    const before = atLeft ?? (goesOn ? above : undefined);
    if (!before) continue;
    const head = before.head ?? before;
    const first = namings.get(head);
    // A value with no caption would seem to belong to the name before it.
    const caption = labels.captionOf(
      naming,
      head.box.top !== box.top || (before === head ? first?.needsName === true : before.label.text !== ''),
    );
    const owner =
      atLeft && caption.text === '' && box.height >= MIN_STACKED_HEIGHT
        ? (labelOwners.get(atLeft) ?? atLeft)
        : cell;
    if (first?.needsName) {
      // The heading then has two parts, and must show whole.
      const room = head.labelWidth + (owner === head ? box.width + 1 : 0) - PADDING.left - PADDING.right;
      if (measureLine(head.label.text, SMALL_FACE) > room + 1) continue;
      head.heading = first.device;
    }
    head.label = { ...head.label, fuller: [] };
    Object.assign(cell, { head, label: caption, continues: atLeft !== undefined });
    labelOwners.set(cell, owner);
    if (owner !== cell) owner.labelWidth += box.width + 1;
  }
  return cells;
}
