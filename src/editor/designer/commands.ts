// The user's commands on the current page and its tiles. Each edit is one undo step.
import { LIMITS } from '../../base/limits';
import type { Box } from '../../graphics/box';
import { textOf } from '../dialogs/kit';
import type { Spec } from './lists';
import type { DesignerState } from './state';
import { t } from './i18n';

export class Commands {
  /** `refocus` moves the focus to the preview, and `inspect` moves it to the inspector. */
  constructor(
    private readonly state: DesignerState,
    private readonly refocus: () => void,
    readonly inspect: () => void,
  ) {}

  get page(): number {
    return this.state.page;
  }

  get pageCount(): number {
    return this.state.layout?.pages.length ?? 0;
  }

  get mayAddTile(): boolean {
    const { pages = [] } = this.state.layout ?? {};
    return pages.reduce((count, { tiles }) => count + tiles.length, 0) < LIMITS.tiles;
  }

  titleOf(tile: Spec): string {
    const own = textOf(tile.label) === 'none' ? '' : textOf(tile.label);
    return own || this.state.seenTopic(tile)?.label || textOf(tile.topic) || t('preset.clock');
  }

  /** The words that mark a tile in the preview: it shows a sample, its unit is a guess, it has a condition. */
  badgesOf(tile: Spec): string[] {
    const { sample, unitGuessed } = this.state.layout?.drawnAs(tile) ?? {};
    const badges = { sample, guessed: unitGuessed && !sample, conditional: tile.showWhen };
    return Object.entries(badges).flatMap(([name, isSet]) => (isSet ? t(`badge.${name}`) : []));
  }

  select(tile: Spec): void {
    if (tile !== this.state.selected) this.state.show(this.page, tile);
  }

  showPage(page: number): void {
    this.state.show(page);
  }

  add(tile: Spec): void {
    const { page } = this;
    this.state.edit((layout) => {
      layout.add(tile, page);
      this.state.selected = tile;
    });
    if (this.page !== page) this.state.inform(t('guide.newPage'));
    this.refocus();
  }

  /** Calls with the same `gesture` are one undo step. */
  place(tiles: readonly Spec[], boxes: readonly Box[], gesture?: unknown): void {
    const present = this.state.layout?.pages[this.page].tiles.map(({ box }) => box);
    if (JSON.stringify(present) === JSON.stringify(boxes)) return;
    this.state.edit((layout) => layout.place(this.page, tiles, boxes), gesture);
  }

  remove(tile: Spec): void {
    this.state.edit((layout) => {
      layout.remove(tile);
      this.state.selected = undefined;
    });
    this.refocus();
  }

  /** A page number past the last one adds a page. */
  moveToPage(tile: Spec, page: number): void {
    if (page < 0) return;
    if (page < this.pageCount && !this.state.layout?.roomOn(page))
      return this.state.inform(t('guide.noRoom'));
    this.state.edit((layout) => {
      if (page === this.pageCount) layout.addPage(page);
      layout.moveToPage(tile, page);
    });
    this.refocus();
  }

  /** Undoes the moves of a drag that has ended on a page's tab. */
  cancel(gesture: unknown): void {
    this.state.undoGesture(gesture);
  }

  addPage(): void {
    this.state.edit((layout) => layout.addPage(this.pageCount));
    this.showPage(this.pageCount - 1);
  }

  movePage(to: number): void {
    if (to === this.page) return;
    this.state.edit((layout) => layout.movePage(this.page, to));
    this.showPage(to);
  }

  removePage(): void {
    if (this.pageCount < 2) return;
    this.state.edit((layout) => layout.removePage(this.page));
    this.showPage(this.page);
  }

  arrangePage(): void {
    this.state.edit((layout) => layout.arrange(this.page));
  }

  switchLayout(): void {
    this.state.edit((layout) => (layout.isManual ? layout.makeAutomatic() : layout.writeBoxes()));
  }
}
