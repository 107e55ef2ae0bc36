// The tab's content: a card for each display, kept up to date while the tab is visible.
import type { DisplayView, Subscription } from '../../node-red/admin/sidebar-view';
import { Card } from './card';
import { followFeed, type FeedReader } from './feed';
import { t } from './i18n';

/** What the tab shows before any display is deployed. */
function emptyState(): JQuery {
  const steps = ['drag', 'display', 'deploy'].map((step) => $('<li>').text(t(`empty.${step}`)));
  const examples = $('<button type="button" class="red-ui-button">')
    .text(t('empty.examples'))
    .on('click', () => RED.actions.invoke('core:show-examples-import-dialog'));
  return $('<div class="vfd-sidebar-empty">').append(
    $('<div class="vfd-bezel vfd-sidebar-welcome">').text(t('empty.title')),
    $('<p>').text(t('empty.lead')),
    $('<ol>').append(steps),
    examples,
  );
}

export class Sidebar implements FeedReader {
  readonly element = $('<div class="vfd-sidebar">');
  private readonly trouble = $('<p class="vfd-sidebar-trouble" role="status" hidden>').appendTo(this.element);
  private readonly empty = emptyState().prop('hidden', true).appendTo(this.element);
  private readonly list = $('<div class="vfd-sidebar-cards">').appendTo(this.element);
  private readonly cards = new Map<string, Card>();
  private readonly sizes = new ResizeObserver(() => requestAnimationFrame(this.check));
  private following: AbortController | undefined;

  constructor() {
    this.sizes.observe(this.element[0]);
    document.addEventListener('visibilitychange', this.check);
  }

  end(): void {
    this.sizes.disconnect();
    document.removeEventListener('visibilitychange', this.check);
    this.following?.abort();
  }

  subscriptions(): Record<string, Subscription> {
    return Object.fromEntries([...this.cards].map(([id, card]) => [id, card.subscription]));
  }

  show(displays: DisplayView[]): void {
    this.trouble.prop('hidden', true);
    this.empty.prop('hidden', displays.length > 0);
    this.list.removeClass('vfd-sidebar-stale');
    for (const [id, card] of this.cards) {
      if (displays.some((display) => display.id === id)) continue;
      card.element.remove();
      this.cards.delete(id);
    }
    // By name, so that a deploy does not shuffle them.
    const sorted = displays.toSorted(
      (a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }) || a.id.localeCompare(b.id),
    );
    sorted.forEach((display, index) => {
      const card = this.cards.get(display.id) ?? new Card(display.id);
      this.cards.set(display.id, card);
      const there = this.list[0].children.item(index);
      if (there !== card.element[0]) this.list[0].insertBefore(card.element[0], there);
      card.show(display);
    });
  }

  lost(reason: 'forbidden' | 'offline'): void {
    this.trouble.text(t(reason)).prop('hidden', false);
    this.empty.prop('hidden', true);
    this.list.addClass('vfd-sidebar-stale');
  }

  private readonly check = (): void => {
    const { clientWidth, clientHeight } = this.element[0];
    if (document.hidden || clientWidth === 0 || clientHeight === 0) {
      this.following?.abort();
      this.following = undefined;
    } else if (!this.following) {
      this.following = new AbortController();
      void followFeed(this, this.following.signal);
    }
    for (const card of this.cards.values()) card.fit();
  };
}
