// What the layout needs to know of tiles: which of them must stand side by side, and how much room each needs.
import type { Size } from '../../graphics/box';
import { measureLine } from '../../graphics/text/line';
import type { Content, Kind } from '../content/content';
import { LARGE_VALUE_FACE, MEDIUM_FACE, SMALL_FACE, VALUE_FACE } from '../drawing/faces';
import { figureWidth } from '../drawing/figure';
import { canShareHeading, MIN_STACKED_HEIGHT, MIN_TALL_HEIGHT, PADDING } from '../drawing/frame';
import { fittedWording, wholeWording, type LabelSet } from '../labels/label-set';
import type { Tile } from '../tile';
import { comfortableWidth } from './grid';

/** The room for one tile. Widths include the dot between two tiles. */
export interface Slot {
  readonly tile: Tile;
  /** Absent under a shared heading. */
  readonly kind?: Kind;
  /** The least that is comfortable, and the least that works. */
  readonly minWidth: number;
  readonly tightWidth: number;
  readonly best: Size;
  readonly minHeight: number;
  /** If it needs more to make use of a tall box. */
  readonly minTallWidth?: number;
  /** The same for the tiles of one device. */
  readonly deviceKey?: string;
}

/** One tile, or the values of a device that share a heading. */
export type Card = readonly Slot[];

const PLAIN = { width: 84, height: 31 };
const WIDE_TEXT = { min: 84, width: 126, height: 31 };
const MIN_TIGHT_WIDTH = 52;
const SMALL_ICON_SPAN = 15;
/** The space that the values under one heading should have between them, beyond the least. */
const GROUP_GAP = 20;
const MAX_CAPTION_WIDTH = 70;
const TEXT_WIDTH = { min: 32, max: 104 };
const MIN_LARGE_CLOCK_WIDTH = 82;
const MAX_COMFORTABLE_WIDTH = 126;
/** Shortening every label among all the others takes a time that grows with the square of their number. */
const MAX_MEASURED_LABELS = 80;
const SIZES: Partial<Record<Kind, Size & { min: number }>> = {
  clock: { min: 60, width: 104, height: 64 },
  chart: { min: 100, width: 190, height: 56 },
  forecast: { min: 108, width: 140, height: 36 },
  list: { min: 120, width: 220, height: 64 },
  media: { min: 120, width: 220, height: 48 },
  image: { min: 40, width: 64, height: 64 },
  shapes: { min: 60, width: 104, height: 64 },
};

/** On a screen with this many rows, these kinds have larger fonts and icons to fill more room with. */
const HIGH_SCREEN = 96;
const HIGH_SIZES: Partial<Record<Kind, Size>> = {
  clock: { width: 170, height: 64 },
  forecast: { width: 170, height: 60 },
};

const sizeOf = ({ kind, isWide }: Content): (Size & { min: number }) | undefined =>
  SIZES[kind] ?? (isWide ? WIDE_TEXT : undefined);

/** A page is laid out again when this changes for one of its tiles, and not for each new value. */
export function sizeClassOf(tile: Tile, now: number): string {
  const { label, ownPage = false } = tile.settings;
  const content = tile.content(now);
  return JSON.stringify([sizeOf(content), canShareHeading(content), ownPage, label]);
}

export const isPlain = (card: Card): boolean => card.length === 1 && card[0].best === PLAIN;

export const widthOf = (card: Card, which: 'minWidth' | 'tightWidth'): number =>
  card.reduce((total, slot) => total + slot[which], 0);

/** The width of a value in the font that it should have on a screen of this size, with the space around it. */
function valueWidth(content: Content, area: Size): number {
  const [face, textFace] =
    area.width >= 200 && area.height >= 60 ? [LARGE_VALUE_FACE, VALUE_FACE] : [VALUE_FACE, MEDIUM_FACE];
  const text = (): number =>
    Math.min(Math.max(measureLine(content.text.slice(0, 30), textFace), TEXT_WIDTH.min), TEXT_WIDTH.max);
  // In two rows on 48 or 50 dots, the icon stands by the value.
  const icon = content.icon && area.height >= MIN_TALL_HEIGHT && area.height < 60 ? SMALL_ICON_SPAN : 0;
  return 1 + PADDING.left + PADDING.right + icon + (content.samples ? figureWidth(content, face) : text());
}

/** Whether the usual box would cut an automatic label in the middle, or leave out its device. */
function hasLongLabel(tile: Tile, labels: LabelSet, area: Size): boolean {
  if (tile.index !== undefined || labels.size > MAX_MEASURED_LABELS || !labels.namingOf(tile)) return false;
  const room = comfortableWidth(area.height) - PADDING.left - PADDING.right;
  const fits = (text: string): boolean => measureLine(text, SMALL_FACE) <= room;
  const label = labels.labelOf(tile, undefined);
  if (wholeWording(label, fits) !== undefined) return false;
  return label.device !== undefined || /…./.test(fittedWording(label, fits));
}

function singleSlot(tile: Tile, labels: LabelSet, area: Size, now: number): Slot {
  const content = tile.content(now);
  const isStrip = area.height < MIN_STACKED_HEIGHT;
  const size = sizeOf(content) ?? (!isStrip && hasLongLabel(tile, labels, area) ? WIDE_TEXT : undefined);
  const comfortable = comfortableWidth(area.height);
  const needed = Math.max(MIN_TIGHT_WIDTH, valueWidth(content, { width: 0, height: 0 }));
  // A strip shows a list or a forecast on one line, which takes all its width.
  const onStrip = size && content.kind !== 'clock' ? 2 * size.min : comfortable;
  const least = isStrip ? onStrip : (size?.min ?? Math.min(comfortable, needed));
  return {
    tile,
    minWidth: Math.min(
      area.width + 1,
      Math.max(least, comfortable, (size?.width ?? 0) >= MAX_COMFORTABLE_WIDTH ? MAX_COMFORTABLE_WIDTH : 0),
    ),
    tightWidth: Math.min(area.width + 1, least),
    best: (area.height >= HIGH_SCREEN ? HIGH_SIZES[content.kind] : undefined) ?? size ?? PLAIN,
    minHeight: content.kind === 'list' ? Math.min(area.height, MIN_TALL_HEIGHT) : 0,
    kind: content.kind,
    minTallWidth: content.kind === 'clock' ? MIN_LARGE_CLOCK_WIDTH : undefined,
  };
}

/** Some values of one device side by side, each as wide as its value and the words over it need. */
function groupCard(tiles: readonly Tile[], labels: LabelSet, area: Size, now: number): Card {
  const texts = [labels.labelOf(tiles[0], undefined).text];
  for (const naming of tiles.slice(1).map((tile) => labels.namingOf(tile)))
    texts.push(
      naming
        ? labels.captionOf(
            naming,
            texts.length > 1 ? texts.at(-1) !== '' : labels.namingOf(tiles[0])?.needsName === true,
          ).text
        : '',
    );
  const isStrip = area.height < MIN_STACKED_HEIGHT;
  return tiles.map((tile, index) => {
    const value = valueWidth(tile.content(now), area);
    const words =
      texts[index] === '' ? 0 : measureLine(texts[index], SMALL_FACE) + PADDING.left + PADDING.right + 1;
    // The heading goes on over values that have no caption.
    const own = index > 0 ? Math.min(words, MAX_CAPTION_WIDTH) : isStrip || texts[1] !== '' ? words : 0;
    const width = isStrip ? value + Math.max(0, own - PADDING.right) : Math.max(value, own);
    return {
      tile,
      minWidth: width,
      tightWidth: width,
      best: { ...PLAIN, width: isStrip ? width : width + GROUP_GAP },
      minHeight: 0,
    };
  });
}

/** A device's values in as few cards as fit in the area's width, shared out evenly. */
function deviceCards(tiles: readonly Tile[], labels: LabelSet, area: Size, now: number): Card[] {
  const deviceKey = labels.namingOf(tiles[0])?.deviceKey;
  const cardOf = (some: readonly Tile[]): Card =>
    (some.length > 1 ? groupCard(some, labels, area, now) : [singleSlot(some[0], labels, area, now)]).map(
      (slot) => ({
        ...slot,
        deviceKey,
      }),
    );
  const split = (longest: number): Card[] => {
    const cards: Card[] = [];
    for (let start = 0; start < tiles.length; start += cards[cards.length - 1].length) {
      let count = Math.min(longest, tiles.length - start);
      while (count > 1 && widthOf(cardOf(tiles.slice(start, start + count)), 'minWidth') > area.width + 1)
        count--;
      cards.push(cardOf(tiles.slice(start, start + count)));
    }
    return cards;
  };
  const fewest = split(4);
  const even = tiles.length > 2 ? split(Math.ceil(tiles.length / fewest.length)) : fewest;
  return even.length === fewest.length ? even : fewest;
}

export function cardsOf(tiles: readonly Tile[], labels: LabelSet, area: Size, now: number): Card[] {
  const runs: Tile[][] = [];
  let previous: string | undefined;
  for (const tile of tiles) {
    const key =
      canShareHeading(tile.content(now)) && !tile.settings.ownPage
        ? labels.namingOf(tile)?.deviceKey
        : undefined;
    if (key !== undefined && key === previous) runs[runs.length - 1].push(tile);
    else runs.push([tile]);
    previous = key;
  }
  return runs.flatMap((run) => deviceCards(run, labels, area, now));
}
