// A tab for each page. Tabs can be reordered by dragging, and tiles can be dropped on them.
import { textOf } from '../dialogs/kit';
import { followDrag } from '../drag';
import { onKey } from '../on-key';
import type { Commands } from './commands';
import type { LayoutPage } from './layout-model';
import { droppingOnPage } from './page-drop';
import { t } from './i18n';

export const pageTitle = ({ spec }: LayoutPage, page: number): string =>
  textOf(spec.name) || t('pageNumber', { number: page + 1 });

export class PageTabs {
  readonly element = $('<div class="vfd-pages" role="tablist">').attr('aria-label', t('label.pages'));
  private readonly tabs: HTMLElement[] = [];
  private page = -1;

  constructor(private readonly commands: Commands) {
    onKey(this.element[0], (event) => this.onKey(event));
  }

  show(pages: readonly LayoutPage[], page: number): void {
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
      this.commands.showPage(page);
      const drop = (to: number): void => this.commands.movePage(to);
      followDrag(tab, event, droppingOnPage(drop));
    });
    return tab;
  }

  private onKey({ key, shiftKey }: KeyboardEvent): boolean {
    const { page, commands } = this;
    const last = this.tabs.length - 1;
    const steps = { ArrowLeft: Math.max(0, page - 1), ArrowRight: Math.min(last, page + 1) };
    const to = { ...steps, Home: 0, End: last, Enter: page, ' ': page }[key];
    if (key === 'Delete' || key === 'Backspace') commands.removePage();
    else if (to === undefined) return false;
    else if (shiftKey) commands.movePage(to);
    else commands.showPage(to);
    return true;
  }
}
