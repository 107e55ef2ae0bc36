// Puts tiles on pages, and gives each its box.
import { LIMITS } from '../base/limits';
import { boxOf, type Size } from '../graphics/box';
import type { LabelSet } from './labels/label-set';
import { cardsOf } from './layout/cards';
import { PAGE_MARKER_WIDTH } from './layout/grid';
import type { PlacedTile } from './layout/mixed';
import { screensOf, type Room } from './layout/screens';
import type { PageSpec, PanelOptions } from './options';
import type { Tile } from './tile';
import type { Selection } from './tiles';

export interface Page extends PageSpec {
  /** The number that `tiles` and `pages` know it by, if they do. */
  readonly number?: number;
  /** With 0, the page stays until a message changes it. */
  readonly seconds: number;
  readonly tiles: readonly PlacedTile[];
}

/** A page that the options name or number, with its tiles. */
interface Section {
  readonly spec: PageSpec;
  readonly tiles: Tile[];
  /** Whether a listed tile names it. If none does, it takes tiles that name no page. */
  isClaimed?: boolean;
}

/** The number in a page's name, if it is only digits: "24h" is a name. */
export function pageNumberIn(page: string): number | undefined {
  return /^\s*\d+\s*$/.test(page) ? Number(page) : undefined;
}

function sectionsOf(tiles: readonly Tile[], options: PanelOptions): { sections: Section[]; loose: Tile[] } {
  const sections: Section[] = (options.pages ?? []).map((spec) => ({ spec, tiles: [] }));
  const byName = new Map(
    sections.map((section) => [section.spec.name?.toLowerCase(), section] as const).reverse(),
  );
  const numberOf = (page: string): number | undefined => {
    const number = byName.has(page.toLowerCase()) ? undefined : pageNumberIn(page);
    return number !== undefined && number >= 1 && number <= LIMITS.tiles ? number : undefined;
  };
  const find = (page: string): Section | undefined =>
    byName.get(page.toLowerCase()) ?? sections[(numberOf(page) ?? 0) - 1];
  // From all listed tiles, so that a page keeps its number while its tiles are hidden.
  const wanted = (options.tiles ?? []).flatMap(({ page }) => page ?? []);
  const highest = Math.max(0, ...wanted.map((page) => numberOf(page) ?? 0));
  while (sections.length < highest) sections.push({ spec: {}, tiles: [] });
  for (const name of wanted) {
    const section = find(name) ?? sections[sections.push({ spec: { name }, tiles: [] }) - 1];
    if (numberOf(name) === undefined) byName.set(name.toLowerCase(), section);
    section.isClaimed = true;
  }
  const loose: Tile[] = [];
  for (const tile of tiles)
    ((tile.spec.page === undefined ? undefined : find(tile.spec.page))?.tiles ?? loose).push(tile);
  return { sections, loose };
}

/** The pages that show, in their order. `now` is in milliseconds since 1970. */
export function layOut(
  { tiles, hiddenPages }: Selection,
  labels: LabelSet,
  size: Size,
  options: PanelOptions,
  now: number,
): Page[] {
  const { sections, loose } = sectionsOf(tiles, options);
  const { pageSeconds, tilesPerPage } = options;
  const paginate = (width: number): Page[] => {
    const area = { ...boxOf(size), width: Math.max(1, width) };
    const room: Room = { size, area, tilesPerPage, cardsOf: (some, box) => cardsOf(some, labels, box, now) };
    const spare = screensOf(loose, room);
    const pages = sections.flatMap(({ spec, tiles, isClaimed }, index) => {
      const own = isClaimed ? screensOf(tiles, room) : spare.splice(0, 1);
      const shown = hiddenPages.includes(spec) ? [] : own;
      return shown.map((placed) => ({ seconds: pageSeconds, ...spec, number: index + 1, tiles: placed }));
    });
    return [...pages, ...spare.map((placed) => ({ seconds: pageSeconds, tiles: placed }))];
  };
  const besideMarker = paginate(size.width - PAGE_MARKER_WIDTH);
  // The marker keeps its room while other pages are hidden, so that nothing moves when one of them comes.
  const mayHaveMore = sections.filter(({ isClaimed }) => isClaimed).length + +(loose.length > 0) > 1;
  return besideMarker.length === 1 && !mayHaveMore ? paginate(size.width) : besideMarker;
}
