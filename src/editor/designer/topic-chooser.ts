// The list behind "Add tile": the topics that the deployed panel has received, a typed topic, and a clock.
import type { SeenTopic } from '../../panel/designer';
import { onKey } from '../on-key';
import type { Spec } from './lists';
import { hasWildcard } from './rules';
import { t } from './i18n';

const MAX_ROWS = 50;

/** `done` is called with no tile on Escape. */
export function topicChooser(topics: readonly SeenTopic[], done: (tile?: Spec) => void): JQuery {
  const search = $('<input type="search" spellcheck="false">').attr({
    placeholder: t('chooser.search'),
    'aria-label': t('chooser.search'),
  });
  const list = $('<div class="vfd-topics">');
  const remark = $('<div class="vfd-remark" role="status">');
  const row = (tile: Spec, ...texts: string[]): JQuery =>
    $('<button type="button" tabindex="-1">')
      .append(texts.map((text) => $('<span>').text(text)))
      .on('click', () => done(tile));

  const fill = (): void => {
    const typed = (search.val() as string).trim();
    const words = typed.toLowerCase().split(/\s+/);
    const matches = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
    const found = topics.filter(({ topic, label }) => matches(`${topic} ${label}`));
    const exact = found.find(({ topic }) => topic === typed);
    const shown = [...new Set([...(exact ? [exact] : []), ...found.slice(0, MAX_ROWS)])];
    const rows = shown.map(({ topic, label, text }) => row({ topic }, label, topic, text));
    if (matches(t('choice.kind.clock'))) rows.push(row({ kind: 'clock' }, t('choice.kind.clock')));
    if (typed && !exact && !hasWildcard(typed)) rows.push(row({ topic: typed }, t('chooser.typed'), typed));
    list.empty().append(rows);

    const more = found.length - shown.length;
    if (hasWildcard(typed)) remark.text(t('problem.wildcard'));
    else if (more > 0) remark.text(t('chooser.more', { number: more }));
    else remark.text(topics.length > 0 ? '' : t('chooser.none'));
  };

  const element = $('<div class="vfd-chooser">').append(search.on('input', fill), list, remark);
  onKey(element[0], ({ key, target }) => {
    const stops = [search[0], ...list.children()];
    const at = stops.indexOf(target as HTMLElement);
    if (key === 'Escape') done();
    else if (key === 'Enter' && at === 0) stops.at(1)?.click();
    else if (key === 'ArrowDown') stops[(at + 1) % stops.length].focus();
    else if (key === 'ArrowUp') stops.at(at - 1)?.focus();
    else return false;
    return true;
  });
  fill();
  return element;
}
