// Which page shows when: the timed change of pages, pinning, and going to a page by name or number.
import { listOf, refusal } from '../base/errors';

import { pageNumberIn, type Page } from './layout';

const MAX_NAMES_IN_ERROR = 8;

/** The index of the page that `next`, `previous`, a name or a number stands for. */
export function findPage(pages: readonly Page[], wanted: string, current: number): number {
  const word = wanted.trim().toLowerCase();
  const number = pageNumberIn(word);
  const candidates = [
    pages.findIndex(({ name }) => name?.toLowerCase() === word),
    word === 'next' ? (current + 1) % pages.length : -1,
    word === 'previous' || word === 'prev' ? (current + pages.length - 1) % pages.length : -1,
    number === undefined ? -1 : pages.findIndex((page) => page.number === number),
    number !== undefined && number <= pages.length ? number - 1 : -1,
  ];
  const found = candidates.find((index) => index >= 0);
  if (found !== undefined) return found;
  // A page key that is pressed before the first value arrives is not an error.
  if (pages.length === 0 && /^(?:next|prev|previous|1)$/.test(word)) return 0;
  const names = [...new Set(pages.flatMap(({ name }) => name ?? []))].slice(0, MAX_NAMES_IN_ERROR);
  const numbers = pages.length > 1 ? `a number from 1 to ${pages.length}` : '1';
  throw refusal('page', number ?? wanted, listOf(['next', 'previous', ...names, numbers]));
}

export class Pager {
  pages: readonly Page[] = [];
  index = 0;
  pinned = false;
  private since = 0;
  private pausedAt?: number;

  get page(): Page | undefined {
    return this.pages.at(this.index);
  }

  /** When the next page is due. */
  get nextPageAt(): number | undefined {
    const { seconds } = this.pages[this.index] ?? { seconds: 0 };
    return this.pinned || this.pages.length < 2 || seconds === 0 ? undefined : this.since + seconds * 1000;
  }

  /** Stops the page's time until the next `advance`. */
  pause(now: number): void {
    this.pausedAt ??= now;
  }

  /** Advances by one page at most, so that none is skipped on a slow link or after a long pause. */
  advance(now: number): void {
    if (this.pausedAt !== undefined) this.since += now - Math.max(this.pausedAt, this.since);
    this.pausedAt = undefined;
    const due = this.nextPageAt;
    if (due === undefined || due > now) return;
    const index = (this.index + 1) % this.pages.length;
    const onTime = now - due < (this.pages[index].seconds * 1000) / 4;
    this.goTo(index, onTime ? due : now);
  }

  goTo(index: number, now: number): void {
    this.index = index;
    this.since = now;
  }

  pin(pinned: boolean, now: number): void {
    if (this.pinned && !pinned) this.since = now;
    this.pinned = pinned;
  }

  /** Takes a new layout, and goes to the page that now has the current tiles. If they are all gone, the next page starts. */
  replace(pages: readonly Page[], now: number): void {
    const places = new Map(
      pages.flatMap((page, index) => page.tiles.map(({ tile }) => [tile.id, index] as const)),
    );
    const fromCurrent = [...this.pages.slice(this.index), ...this.pages.slice(0, this.index)];
    const kept = fromCurrent.map((page) => page.tiles.find(({ tile }) => places.has(tile.id)));
    const firstKept = kept.find((one) => one !== undefined);
    if (!kept[0]) this.pinned &&= this.pages.length === 0;
    if (!kept[0] || this.nextPageAt === undefined) this.since = now;
    this.index = (firstKept && places.get(firstKept.tile.id)) ?? 0;
    this.pages = pages;
  }
}
