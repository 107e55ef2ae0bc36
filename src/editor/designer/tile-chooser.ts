// The card behind "Add tile": a choice of what to show, and then of its topic.
import type { SeenTopic } from '../../panel/designer';
import { button } from '../dialogs/kit';
import { onKey } from '../on-key';
import { t } from './i18n';
import type { Spec } from './lists';
import { hasWildcard } from './rules';

const MAX_ROWS = 50;

/** The options that each button gives a new tile. */
const PRESETS = {
  clock: { icon: 'clock-o', tile: { kind: 'clock' } },
  forecast: { icon: 'cloud', tile: { kind: 'forecast' } },
  list: { icon: 'list', tile: { kind: 'list' } },
  media: { icon: 'music', tile: { kind: 'media', showWhen: [{ is: 'playing' }] } },
  countdown: { icon: 'hourglass-half', tile: { format: 'countdown', showWhen: [{ above: 0 }] } },
  day: { icon: 'calendar', tile: { format: 'day' } },
  count: { icon: 'calculator', tile: { combine: 'count' } },
  chart: { icon: 'line-chart', tile: { kind: 'chart', historyMinutes: 1440 } },
  image: { icon: 'picture-o', tile: { kind: 'image' } },
  shapes: { icon: 'object-group', tile: { kind: 'shapes' } },
};
type Preset = keyof typeof PRESETS;

/** `done` is called with no tile on Escape. */
export function tileChooser(topics: readonly SeenTopic[], done: (tile?: Spec) => void): JQuery {
  let preset: Preset | undefined;
  const search = $('<input type="search" spellcheck="false">').attr('aria-label', t('chooser.search'));
  const list = $('<div class="vfd-topics">');
  const remark = $('<div class="vfd-remark" role="status">');
  const row = (onClick: () => void, ...texts: string[]): JQuery =>
    $('<button type="button" tabindex="-1">')
      .append(texts.map((text) => $('<span>').text(text)))
      .on('click', onClick);
  const add =
    (topic: string, chosen = preset) =>
    (): void =>
      done({ topic, ...(chosen && structuredClone(PRESETS[chosen].tile)) });
  const choose = (name: Preset): void => {
    if (name === 'clock') return done({ ...PRESETS.clock.tile });
    preset = name === preset ? undefined : name;
    fill();
    search[0].focus();
  };
  const names = Object.keys(PRESETS) as Preset[];
  const buttons = names.map((name) => button(t(`preset.${name}`), PRESETS[name].icon, () => choose(name)));

  function fill(): void {
    const typed = (search.val() as string).trim();
    const words = typed.toLowerCase().split(/\s+/);
    const matches = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
    // The topics that already have the chosen kind come first.
    const found = topics
      .filter(({ topic, label }) => matches(`${topic} ${label}`))
      .sort((a, b) => +(b.kind === preset) - +(a.kind === preset));
    const exact = found.find(({ topic }) => topic === typed);
    const shown = [...new Set([...(exact ? [exact] : []), ...found.slice(0, MAX_ROWS)])];
    const rows = shown.map(({ topic, label, text, unitGuessed }) =>
      row(add(topic), label, topic, unitGuessed ? t('guessed', { unit: text }) : text),
    );
    if (!preset && typed.toLowerCase() === t('preset.clock').toLowerCase())
      rows.unshift(row(() => choose('clock'), t('preset.clock')));
    if (hasWildcard(typed) && !exact) rows.push(row(add(typed, 'count'), t('preset.count'), typed));
    else if (typed && !exact) rows.push(row(add(typed), t('chooser.typed'), typed));
    list.empty().append(rows);

    for (const [index, name] of names.entries())
      if (name !== 'clock') buttons[index].attr('aria-pressed', `${name === preset}`);
    search.attr('placeholder', t(preset ? `chooser.${preset}` : 'chooser.search'));
    const more = found.length - shown.length;
    remark.text(more > 0 ? t('chooser.more', { number: more }) : topics.length > 0 ? '' : t('chooser.none'));
  }

  const element = $('<div class="vfd-chooser vfd-card-form">');
  element.append($('<div class="vfd-tools">').append(buttons), search.on('input', fill), list, remark);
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
