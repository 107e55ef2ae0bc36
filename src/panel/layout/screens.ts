// Shares the tiles of one page's options among as few screens as hold them.
import { boxOf, intersection, isEmpty, type Box, type Size } from '../../graphics/box';
import type { TileSpec } from '../options';
import type { Tile } from '../tile';
import { isPlain, type Card } from './cards';
import { capacityOf, freeStrip, gridBoxes } from './grid';
import { arrange, fitOnOnePage, type PlacedTile } from './mixed';

export interface Room {
  /** The whole panel, and the part of it beside the page marker. */
  readonly size: Size;
  readonly area: Box;
  readonly tilesPerPage?: number;
  cardsOf(tiles: readonly Tile[], area: Box): Card[];
}

/** How many later automatic cards are tried for the room that is left on a screen. */
const LOOK_AHEAD = 6;

const tilesIn = (cards: readonly Card[]): Tile[] => cards.flat().map(({ tile }) => tile);

function hasBox({ left, top, width, height }: TileSpec): boolean {
  return (left ?? top ?? width ?? height) !== undefined;
}

function ownBox({ left = 0, top = 0, width, height }: TileSpec, size: Size): Box {
  return intersection({ left, top, width: width ?? size.width, height: height ?? size.height }, boxOf(size));
}

function onOneScreen(cards: readonly Card[], area: Box): PlacedTile[] {
  const tiles = tilesIn(cards);
  const mixed = cards.every(isPlain) ? undefined : arrange(cards, area);
  return mixed ?? gridBoxes(area, tiles.length).map((box, index) => ({ tile: tiles[index], box }));
}

/** Fills one screen after another. Listed tiles keep their order. */
function filled(cards: readonly Card[], area: Box): Card[][] {
  const waiting = [...cards];
  const screens: Card[][] = [];
  while (waiting.length > 0) {
    const screen = waiting.splice(0, 1);
    for (let next = 0; next < Math.min(waiting.length, LOOK_AHEAD);) {
      const [{ tile, deviceKey }] = waiting[next];
      const isPartOfMore =
        next > 0 &&
        deviceKey !== undefined &&
        [next - 1, next + 1].some((at) => waiting[at]?.[0].deviceKey === deviceKey);
      if (!isPartOfMore && fitOnOnePage([...screen, waiting[next]], area, 'minWidth'))
        screen.push(...waiting.splice(next, 1));
      else if (tile.index === undefined) next++;
      else break;
    }
    screens.push(screen);
  }
  // The last screen should not be much emptier than the one before.
  const [full = [], last = []] = screens.slice(-2);
  while (
    last.length > 0 &&
    tilesIn(full.slice(0, -1)).length > tilesIn(last).length &&
    fitOnOnePage([...full.slice(-1), ...last], area, 'minWidth')
  )
    last.unshift(...full.splice(-1));
  return screens;
}

function flowed(tiles: readonly Tile[], room: Room): PlacedTile[][] {
  const { size, area, tilesPerPage } = room;
  const cards = room.cardsOf(tiles, area);
  if (tilesPerPage === undefined && !cards.every(isPlain)) {
    // What the user has put together is worth some crowding.
    const staysTogether =
      tiles.every(({ index }) => index !== undefined) && fitOnOnePage(cards, area, 'tightWidth');
    return (staysTogether ? [cards] : filled(cards, area)).map((screen) => onOneScreen(screen, area));
  }
  const waiting = [...tiles];
  const screens: PlacedTile[][] = [];
  for (let left = Math.ceil(tiles.length / capacityOf(size, tilesPerPage)); left > 0; left--) {
    screens.push(onOneScreen(room.cardsOf(waiting.splice(0, Math.ceil(waiting.length / left)), area), area));
  }
  return screens;
}

/** Tiles with a box of their own are on the first screen, and those with `ownPage` come last. */
export function screensOf(tiles: readonly Tile[], room: Room): PlacedTile[][] {
  const alone = tiles.filter(({ settings }) => settings.ownPage);
  const sharing = tiles.filter(({ settings }) => !settings.ownPage);
  const placed = sharing
    .filter(({ spec }) => hasBox(spec))
    .map((tile) => ({ tile, box: ownBox(tile.spec, room.size) }))
    .filter(({ box }) => !isEmpty(box));
  const flowing = sharing.filter(({ spec }) => !hasBox(spec));
  const strip =
    placed.length > 0
      ? freeStrip(
          room.area,
          placed.map(({ box }) => box),
        )
      : undefined;
  const beside = strip ? onOneScreen(room.cardsOf(flowing.splice(0, capacityOf(strip)), strip), strip) : [];
  return [
    ...(placed.length > 0 ? [[...placed, ...beside]] : []),
    ...flowed(flowing, room),
    ...alone.map((tile) => [{ tile, box: room.area }]),
  ];
}
