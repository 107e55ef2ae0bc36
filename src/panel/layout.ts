// Puts tiles on pages, and gives each its box.
import { LIMITS } from '../base/limits';
import { readInteger } from '../base/values';
import { boxOf, intersection, isEmpty, type Box, type Size } from '../graphics/box';
import { capacityOf, freeStrip, gridBoxes } from './grid';
import type { PageSpec, PanelOptions, TileSpec } from './options';
import type { Tile } from './tiles';

export interface PlacedTile {
  readonly tile: Tile;
  /** From the panel's top left. */
  readonly box: Box;
}

export interface Page {
  readonly name?: string;
  /** The number that `tiles` and `pages` know it by, if they do. */
  readonly number?: number;
  /** With 0, the page stays until a message changes it. */
  readonly seconds: number;
  readonly tiles: readonly PlacedTile[];
}

/** The columns at the right edge that show which page it is. */
export const PAGE_MARKER_WIDTH = 4;

interface Section extends PageSpec {
  readonly tiles: Tile[];
}

function hasBox({ left, top, width, height }: TileSpec): boolean {
  return (left ?? top ?? width ?? height) !== undefined;
}

function ownBox({ left = 0, top = 0, width, height }: TileSpec, size: Size): Box {
  return intersection({ left, top, width: width ?? size.width, height: height ?? size.height }, boxOf(size));
}

/** The tiles of each page that the options name or number, and those that belong to none. */
function sections(tiles: readonly Tile[], options: PanelOptions): { named: Section[]; loose: Tile[] } {
  const named: Section[] = (options.pages ?? []).map((page) => ({ ...page, tiles: [] }));
  const byName = new Map(named.map((section) => [section.name?.toLowerCase(), section] as const).reverse());
  const numberOf = (page: string): number | undefined => {
    const number = byName.has(page.toLowerCase()) ? undefined : readInteger(page);
    return number !== undefined && number >= 1 && number <= LIMITS.tiles ? number : undefined;
  };
  // From all listed tiles, so that a page keeps its number while its tiles are away.
  const wanted = (options.tiles ?? []).flatMap(({ page }) => page ?? []);
  const highest = Math.max(0, ...wanted.map((page) => numberOf(page) ?? 0));
  while (named.length < highest) named.push({ tiles: [] });
  for (const name of wanted) {
    if (numberOf(name) !== undefined || byName.has(name.toLowerCase())) continue;
    byName.set(name.toLowerCase(), named[named.push({ name, tiles: [] }) - 1]);
  }
  const loose: Tile[] = [];
  for (const tile of tiles) {
    const { page } = tile.spec;
    const section =
      page === undefined ? undefined : (byName.get(page.toLowerCase()) ?? named[(numberOf(page) ?? 0) - 1]);
    (section?.tiles ?? loose).push(tile);
  }
  return { named, loose };
}

function onGrid(tiles: readonly Tile[], area: Box): PlacedTile[] {
  return gridBoxes(area, tiles.length).map((box, index) => ({ tile: tiles[index], box }));
}

/** Tiles on as few screens as hold them, shared out evenly. Those with a box of their own are on the first. */
function screens(tiles: readonly Tile[], size: Size, area: Box, tilesPerPage?: number): PlacedTile[][] {
  const fixed = tiles
    .filter(({ spec }) => hasBox(spec))
    .map((tile) => ({ tile, box: ownBox(tile.spec, size) }));
  const placed = fixed.filter(({ box }) => !isEmpty(box));
  const flowing = tiles.filter(({ spec }) => !hasBox(spec));
  const result: PlacedTile[][] = [];
  if (placed.length > 0) {
    const strip = freeStrip(
      area,
      placed.map(({ box }) => box),
    );
    result.push(strip ? [...placed, ...onGrid(flowing.splice(0, capacityOf(strip)), strip)] : placed);
  }
  for (let left = Math.ceil(flowing.length / capacityOf(size, tilesPerPage)); left > 0; left--) {
    result.push(onGrid(flowing.splice(0, Math.ceil(flowing.length / left)), area));
  }
  return result;
}

function paginate(tiles: readonly Tile[], size: Size, area: Box, options: PanelOptions): Page[] {
  const { named, loose } = sections(tiles, options);
  const { pageSeconds, tilesPerPage } = options;
  const spare = screens(loose, size, area, tilesPerPage);
  const claimed = new Set((options.tiles ?? []).map(({ page }) => page?.toLowerCase()));
  const pages = named.flatMap(({ name, seconds = pageSeconds, tiles }, index) => {
    const isFree = !claimed.has(`${index + 1}`) && (name === undefined || !claimed.has(name.toLowerCase()));
    const own = isFree ? spare.splice(0, 1) : screens(tiles, size, area, tilesPerPage);
    return own.map((placed) => ({ name, number: index + 1, seconds, tiles: placed }));
  });
  return [...pages, ...spare.map((placed) => ({ seconds: pageSeconds, tiles: placed }))];
}

/** The pages that have tiles, in their order. */
export function layOut(tiles: readonly Tile[], size: Size, options: PanelOptions): Page[] {
  const besideMarks = paginate(
    tiles,
    size,
    { ...boxOf(size), width: Math.max(1, size.width - PAGE_MARKER_WIDTH) },
    options,
  );
  if (besideMarks.length !== 1) return besideMarks;
  return paginate(tiles, size, boxOf(size), options);
}
