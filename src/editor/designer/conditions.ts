// Edits `showWhen`: a list of conditions on a value or on the time of day.
import { isRecord } from '../../base/values';
import { button, jsonOrText, listControl, suggestingControl, textOf, controlFor } from '../dialogs/kit';
import type { Control, Rule, Schema, Translate } from '../dialogs/kit';
import { t } from './i18n';

const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
const VALUE_NAMES = ['topic', 'field', 'is', 'isNot', 'above', 'below'];
const A_MONDAY = Date.UTC(2024, 0, 1);
const DAY_MS = 86_400_000;
const TIME_NAMES = ['from', 'to', 'days'];

/** Which of the seven days a text such as `mon-wed, sat` names. */
function readDays(given: unknown): boolean[] {
  const text = (Array.isArray(given) ? given.join() : textOf(given)) || 'mon-sun';
  const days = DAYS.map(() => false);
  for (const range of text.toLowerCase().split(',')) {
    const [first, last = first] = range
      .split(/[-–]/)
      .map((name) => DAYS.findIndex((day) => day.slice(0, 2) === name.trim().slice(0, 2)));
    if (first < 0 || last < 0) continue;
    for (let step = 0; step <= (last - first + 7) % 7; step++) days[(first + step) % 7] = true;
  }
  return days;
}

function writeDays(days: readonly boolean[]): string {
  const runs = [...days.map(Number).join('').matchAll(/1+/g)];
  return runs
    .map(({ index, 0: run }) => [...new Set([DAYS[index], DAYS[index + run.length - 1]])].join('-'))
    .join(',');
}

const daysControl: Control = (form, name) => {
  const format = new Intl.DateTimeFormat(RED.i18n.lang(), { weekday: 'short', timeZone: 'UTC' });
  const buttons = DAYS.map((_, index) =>
    button(format.format(A_MONDAY + index * DAY_MS), '', () => {
      const days = readDays(form.values[name]);
      // One day stays on, since no days would mean all of them.
      form.set({ [name]: writeDays(days.with(index, !days[index])) || form.values[name] });
    }),
  );
  form.watch(() =>
    readDays(form.values[name]).forEach((isOn, day) => buttons[day].attr('aria-pressed', `${isOn}`)),
  );
  return $('<div class="vfd-tools vfd-days">').attr('id', form.idOf(name)).append(buttons);
};

const timeRule =
  (name: string): Rule =>
  (condition) =>
    condition.has(name) &&
    !/^([01]?\d|2[0-4])([:.][0-5]\d(:00)?)?$/.test(textOf(condition.values[name]).trim()) &&
    t('problem.time');

const SCHEMA: Schema = {
  options: () =>
    ['above', 'below'].map((name) => ({
      name,
      kind: 'number',
      accepts: '',
      required: false,
      min: -1e15,
      max: 1e15,
    })),
  rules: { from: timeRule('from'), to: timeRule('to') },
};

/** `topics` are offered for a condition's topic. A page's condition has no topic of its own to fall back on. */
export function conditionsControl(subject: 'tile' | 'page', topics: () => { value: string }[]): Control {
  const translate: Translate = (key, values) =>
    t(`condition.${subject}.${key}`) ||
    t(`condition.${key}`) ||
    (/^(list|problem)\./.test(key) ? t(key, values) : '');
  const inputs: Record<string, Control | undefined> = { topic: suggestingControl(topics), days: daysControl };
  const control: Control = (form, name) => (inputs[name] ?? controlFor(form.describe(name)))(form, name);
  return listControl({
    schema: SCHEMA,
    t: translate,
    toList(value) {
      const given = typeof value === 'string' ? jsonOrText(value) : value;
      return isRecord(given) ? [given] : given;
    },
    build(condition) {
      const [isTime, isValue] = [TIME_NAMES, VALUE_NAMES].map((names) =>
        names.some((name) => condition.has(name)),
      );
      if (isValue || !isTime) condition.group('value', VALUE_NAMES, { control }).addClass('vfd-condition');
      if (isTime) condition.group('time', TIME_NAMES, { control }).addClass('vfd-condition');
    },
    adders: { addValue: {}, addTime: { from: '06:30', to: '09:00' } },
  });
}
