import { textOf } from '../dialogs/kit';
import { followDrag } from '../drag';
import { onKey } from '../on-key';
import type { DraftPage } from './draft';
import { droppingOnPage } from './page-drop';
import { t } from './i18n';

export interface TabsListener {
  showPage(page: number): void;
  /** These two act on the page that shows. */
  movePage(to: number): void;
  removePage(): void;
}

export const pageTitle = ({ spec }: DraftPage, page: number): string =>
  textOf(spec.name) || t('pageNumber', { number: page + 1 });

/** A tab for each page. Tabs are dragged into another order, and tiles are dropped on them. */
export class PageTabs {
  readonly element = $('<div class="vfd-pages" role="tablist">').attr('aria-label', t('label.pages'));
  private readonly tabs: HTMLElement[] = [];
  private page = -1;

  constructor(private readonly listener: TabsListener) {
    onKey(this.element[0], (event) => this.press(event));
  }

  show(pages: readonly DraftPage[], page: number): void {
    const hadFocus = this.element[0].contains(document.activeElement);
    for (const tab of this.tabs.splice(pages.length)) tab.remove();
    pages.forEach((one, index) => {
      const tab = (this.tabs[index] ??= this.addTab(index));
      const title = pageTitle(one, index);
      if (tab.textContent !== title) tab.textContent = title;
      tab.setAttribute('aria-selected', `${index === page}`);
      tab.tabIndex = index === page ? 0 : -1;
    });
    if (page !== this.page) this.tabs[page].scrollIntoView({ block: 'nearest', inline: 'nearest' });
    if (hadFocus) this.tabs[page].focus({ preventScroll: true });
    this.page = page;
  }

  focus(): void {
    this.tabs[this.page].focus();
  }

  private addTab(page: number): HTMLElement {
    const tab = $('<div role="tab">').attr('data-vfd-page', page).appendTo(this.element)[0];
    tab.addEventListener('pointerdown', (event) => {
      this.listener.showPage(page);
      followDrag(
        tab,
        event,
        droppingOnPage((to) => this.listener.movePage(to)),
      );
    });
    return tab;
  }

  private press({ key, shiftKey }: KeyboardEvent): boolean {
    const { page, listener } = this;
    const last = this.tabs.length - 1;
    const steps = { ArrowLeft: Math.max(0, page - 1), ArrowRight: Math.min(last, page + 1) };
    const to = { ...steps, Home: 0, End: last, Enter: page, ' ': page }[key];
    if (key === 'Delete' || key === 'Backspace') listener.removePage();
    else if (to === undefined) return false;
    else if (shiftKey) listener.movePage(to);
    else listener.showPage(to);
    return true;
  }
}
