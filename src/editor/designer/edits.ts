import { LIMITS } from '../../base/limits';
import type { Box } from '../../graphics/box';
import { textOf } from '../dialogs/kit';
import type { BoardListener } from './board';
import type { Spec } from './lists';
import type { TabsListener } from './page-tabs';
import type { Session } from './session';
import { t } from './i18n';

/** What the user can do to the page that shows and to its tiles. */
export class Edits implements BoardListener, TabsListener {
  /** `refocus` gives the keyboard back to the preview, and `inspect` gives it to the fields below. */
  constructor(
    private readonly session: Session,
    private readonly refocus: () => void,
    readonly inspect: () => void,
  ) {}

  get page(): number {
    return this.session.page;
  }

  get pageCount(): number {
    return this.session.draft?.pages.length ?? 0;
  }

  get mayAddTile(): boolean {
    const { pages = [] } = this.session.draft ?? {};
    return pages.reduce((count, { tiles }) => count + tiles.length, 0) < LIMITS.tiles;
  }

  titleOf(tile: Spec): string {
    const own = textOf(tile.label) === 'none' ? '' : textOf(tile.label);
    return own || this.session.seen(tile)?.label || textOf(tile.topic) || t('choice.kind.clock');
  }

  select(tile: Spec): void {
    if (tile !== this.session.selected) this.session.show(this.page, tile);
  }

  showPage(page: number): void {
    this.session.show(page);
  }

  add(tile: Spec): void {
    this.session.edit((draft) => {
      draft.add(tile, this.page);
      this.session.selected = tile;
    });
    this.refocus();
  }

  place(tiles: readonly Spec[], boxes: readonly Box[], gesture?: unknown): void {
    const present = this.session.draft?.pages[this.page].tiles.map(({ box }) => box);
    if (JSON.stringify(present) === JSON.stringify(boxes)) return;
    this.session.edit((draft) => draft.place(this.page, tiles, boxes), gesture);
  }

  remove(tile: Spec): void {
    this.session.edit((draft) => {
      draft.remove(tile);
      this.session.selected = undefined;
    });
    this.refocus();
  }

  /** The page after the last is a new one. */
  moveToPage(tile: Spec, page: number, gesture?: unknown): void {
    if (page < 0) return;
    this.session.edit((draft) => {
      if (page === this.pageCount) draft.addPage(page);
      draft.moveToPage(tile, page);
    }, gesture);
    this.refocus();
  }

  addPage(): void {
    this.session.edit((draft) => draft.addPage(this.pageCount));
    this.showPage(this.pageCount - 1);
  }

  movePage(to: number): void {
    if (to === this.page) return;
    this.session.edit((draft) => draft.movePage(this.page, to));
    this.showPage(to);
  }

  removePage(): void {
    if (this.pageCount < 2) return;
    this.session.edit((draft) => draft.removePage(this.page));
    this.showPage(this.page);
  }

  arrangePage(): void {
    this.session.edit((draft) => draft.arrange(this.page));
  }

  switchLayout(): void {
    this.session.edit((draft) => (draft.isOwnLayout ? draft.makeAutomatic() : draft.fixPlaces()));
  }
}
