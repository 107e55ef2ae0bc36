// From a stored value and a tile's settings to what the tile shows.
import { MINUTE_MS, SECOND_MS } from '../../base/time';
import { hasIcon } from '../../graphics/icons/icons';
import { renderTemplate } from '../../graphics/text/template';
import { meaningOf, type Meaning } from '../meaning/meaning';
import { readTime, toSeconds } from '../meaning/time';
import { DATA_KINDS, NONE, type PanelOptions, type TileSpec } from '../options';
import type { Entry } from '../values';
import { NO_VALUE, type Content, type Kind, type TimedContent } from './content';
import { forecastContent, isForecast } from './forecast';
import { asRecord, fieldAt } from './json';
import { listContent } from './list';
import { mediaContent } from './media';
import { converted, numberContent } from './number';
import {
  asMeant,
  countdownText,
  dayNumber,
  dayText,
  durationText,
  isEastAsian,
  isTimeKeyword,
  readDuration,
  stopwatchText,
  timeFormat,
  timeText,
} from './time-text';
import { conversionOf } from './units';
import { wordFor } from './vocabulary';

/** A tile's options, with those of the node under them and those of its last message over them. */
export type Settings = TileSpec & Partial<Pick<PanelOptions, 'guessUnits' | 'temperatureUnit'>>;

const keywordOf = ({ format }: Settings): string | undefined =>
  isTimeKeyword(format) ? format?.trim().toLowerCase() : undefined;

const changesPrefix = (scale: number): boolean => [1e-6, 1e-3, 1e3, 1e6].includes(Math.abs(scale));
const hasUnit = (meaning: Meaning): boolean => 'unit' in meaning && meaning.unit !== undefined;

/** What a value is, once the tile's `scale`, `format` and `convertTo` have been applied. */
export function shownMeaning(entry: Entry, settings: Settings): Meaning {
  const { scale = 1, format, decimals, convertTo } = settings;
  const keyword = keywordOf(settings);
  const length = keyword === 'duration' || keyword === 'countdown' ? readDuration(entry.value) : undefined;
  if (length !== undefined)
    return shownMeaning({ ...entry, value: length }, { ...settings, scale: 1, unit: 's' });
  const value = typeof entry.value === 'number' ? entry.value * scale : entry.value;
  const time = format === undefined ? undefined : readTime(value);
  if (time && !(keyword === 'duration' && typeof value === 'number'))
    return { type: 'time', ...asMeant(time, value, settings), icon: keywordIcon(keyword, entry, settings) };

  // A scaled number is no longer rounded as its source says.
  const scaled = scale === 1 ? entry : { ...entry, value, decimals: undefined };
  let meaning = meaningOf(scaled, settings);
  // Watts times 0.001 are no longer watts.
  if (changesPrefix(scale) && settings.unit === undefined && hasUnit(meaningOf(entry, settings)))
    meaning = meaningOf(scaled, { ...settings, unit: NONE });
  if (meaning.type === 'duration' && (decimals !== undefined || conversionOf(meaning.unit, convertTo)))
    meaning = meaningOf({ ...entry, value }, { ...settings, kind: 'value' });
  if (typeof value === 'number' && (keyword === 'duration' || keyword === 'countdown')) {
    const { unit = 's' } = meaning.type === 'number' || meaning.type === 'duration' ? meaning : {};
    const seconds = toSeconds(value, unit) ?? value;
    const icon = keywordIcon(keyword, entry, settings);
    return keyword === 'duration'
      ? { type: 'duration', seconds, value, unit, icon }
      : { type: 'timer', seconds, endsAt: entry.at + seconds * SECOND_MS, icon };
  }
  if (meaning.type === 'time') return { ...meaning, ...asMeant(meaning, value, settings) };
  if (meaning.type === 'event')
    return { ...meaning, ...asMeant(meaning, fieldAt(entry.data, 'attributes/start_time'), settings) };
  return meaning.type === 'number' ? converted(meaning, convertTo) : meaning;
}

/** The icon of what the topic is about, such as a washing machine, or else one that suits the format. */
function keywordIcon(keyword: string | undefined, entry: Entry, settings: Settings): string {
  const own = meaningOf({ ...entry, value: '-' }, { ...settings, kind: 'text' }).icon;
  return (
    own ??
    (keyword === 'day' ? 'calendar' : keyword === 'relative' || !keyword ? 'clock-outline' : 'timer-outline')
  );
}

function countdown({ text, until }: { text: string; until?: number }): TimedContent {
  return { kind: 'value', text, until, samples: [text.length > 5 ? '00:00:00' : '00:00'] };
}

function eventContent(
  event: Meaning & { type: 'event' },
  entry: Entry,
  settings: Settings,
  now: number,
): TimedContent {
  // An event of several days that is under way is today's.
  const goesOn =
    entry.value === 'on' &&
    !settings.format &&
    dayNumber(event, settings) < dayNumber({ epochMs: now }, settings);
  if (goesOn) {
    const { text, until } = dayText({ epochMs: now }, now, settings);
    return { kind: 'text', text: `${event.text}, ${text}`, until, isWide: true };
  }
  const day = dayText(event, now, settings);
  const isToday = dayNumber(event, settings) === dayNumber({ epochMs: now }, settings);
  const hour = event.dateOnly ? '' : timeText(event, 'HH:mm', now, settings).text;
  const usual = { ...day, text: isToday && hour ? hour : `${day.text} ${hour}`.trim() };
  const when = settings.format ? timeText(event, settings.format, now, settings) : usual;
  return { kind: 'text', text: `${event.text}, ${when.text}`, until: when.until, isWide: true };
}

function valueContent(meaning: Meaning, entry: Entry, settings: Settings, now: number): TimedContent {
  const { locale, format } = settings;
  switch (meaning.type) {
    case 'number':
      // Until a time comes, its tile must not look like a number's.
      if (meaning.value === null && format !== undefined) return { kind: 'text', text: NO_VALUE };
      return numberContent(meaning, settings);
    case 'state': {
      const [off, on] = meaning.states.map((key) => wordFor(key, locale) ?? key);
      const samples = [settings.offText ?? off, settings.onText ?? on];
      const value = meaning.on === null ? undefined : +meaning.on;
      return {
        kind: 'state',
        text: value === undefined ? NO_VALUE : samples[value],
        samples,
        level: { value, min: 0, max: 1 },
      };
    }
    case 'weather':
      return { kind: 'text', text: wordFor(meaning.condition, locale) ?? meaning.condition };
    case 'time': {
      const usual = meaning.dateOnly ? 'day' : isEastAsian(settings) ? 'M/D HH:mm' : 'D MMM HH:mm';
      const shown = timeText(meaning, format ?? usual, now, settings);
      return keywordOf(settings) === 'countdown' ? countdown(shown) : { kind: 'text', ...shown };
    }
    case 'duration':
      return { kind: 'value', text: durationText(meaning.seconds), level: { value: meaning.value } };
    case 'timer': {
      const { endsAt, seconds } = meaning;
      // A bar or a dial shows the share of the time that is left.
      const level = {
        value: endsAt === undefined ? seconds : Math.max(0, Math.ceil((endsAt - now) / SECOND_MS)),
        min: 0,
        max: readDuration(fieldAt(entry.data, 'attributes/duration')) ?? seconds,
      };
      if (endsAt === undefined)
        return { ...countdown({ text: stopwatchText(seconds) }), level, icon: 'pause' };
      return format === undefined || keywordOf(settings) === 'countdown'
        ? { ...countdown(countdownText(endsAt, now)), level }
        : { kind: 'text', ...timeText({ epochMs: endsAt }, format, now, settings) };
    }
    case 'event':
      return eventContent(meaning, entry, settings, now);
    default: {
      const key = meaning.type === 'text' ? (meaning.key ?? `${entry.value}`.toLowerCase()) : '';
      // In English, a text stays as it was written.
      const translates = locale !== undefined && !/^en\b/i.test(locale) && settings.kind !== 'text';
      return { kind: 'text', text: (translates ? wordFor(key, locale) : undefined) ?? meaning.text };
    }
  }
}

function dataContent(kind: Kind, entry: Entry, settings: Settings, now: number): TimedContent {
  const data = entry.value === null ? undefined : entry.data;
  if (kind === 'list') return listContent(data, settings, now);
  if (kind === 'forecast') return forecastContent(data, settings, entry.at, now);
  if (kind === 'media') return mediaContent(data, settings.locale, entry.at, now);
  return { kind, text: data === undefined ? NO_VALUE : '' };
}

/** The kind that a tile is drawn as. */
function kindOf(meaning: Meaning, entry: Entry, { kind = 'auto' }: Settings): Kind | undefined {
  // Until its forecast comes, a weather entity shows the present weather.
  if (kind === 'forecast' && meaning.type === 'weather' && !isForecast(entry.data)) return undefined;
  if (kind !== 'auto' && kind !== 'value' && kind !== 'state') return kind;
  if (entry.history?.whole) return 'chart';
  // A radio has a channel in place of a title.
  if (
    kind === 'auto' &&
    entry.deviceClass === 'media_player' &&
    /^(?:playing|paused|buffering)$/.test(`${entry.value}`)
  )
    return 'media';
  return kind === 'auto' ? DATA_KINDS.find((one) => one === meaning.type) : undefined;
}

function isWarning(
  { warnAbove = Infinity, warnBelow = -Infinity, warnWhen }: Settings,
  entry: Entry,
  shown: Content,
): boolean {
  const amount = typeof entry.value === 'number' && shown.kind !== 'state' ? shown.level?.value : undefined;
  if (amount !== undefined && (amount > warnAbove || amount < warnBelow)) return true;
  if (warnWhen === undefined || entry.value === null) return false;
  const wanted = warnWhen.trim().toLowerCase();
  if (shown.kind === 'state' && /^(?:on|off)$/.test(wanted))
    return (wanted === 'on') === (shown.level?.value === 1);
  return [`${entry.value}`, shown.text].some((text) => text.toLowerCase() === wanted);
}

/** A template's text. One that fails was refused with its message, unless the options have changed since. */
function filled(template: string, entry: Entry, { decimals }: Settings, value: string): string {
  if (!template.includes('{{')) return template;
  try {
    return renderTemplate(
      template,
      { value, ...asRecord(entry.message ?? { topic: entry.topic, payload: entry.value }) },
      decimals,
    ).trim();
  } catch {
    return NO_VALUE;
  }
}

function chosenIcon(
  settings: Settings,
  automatic: string | undefined,
  isOff = false,
): Pick<Content, 'icon' | 'iconIsChosen'> {
  const chosen = (isOff ? settings.offIconName : undefined) ?? settings.iconName;
  return { icon: chosen === NONE ? undefined : (chosen ?? automatic), iconIsChosen: chosen !== undefined };
}

/** A chart's past values are stored as they came, unless they are combined. */
function chartOf(entry: Entry, meaning: Meaning, settings: Settings): Partial<Content> {
  const { history } = entry;
  if (settings.combine) return { history, style: settings.style };
  const own =
    meaning.type === 'number' && settings.convertTo
      ? shownMeaning(entry, { ...settings, convertTo: undefined })
      : undefined;
  const conversion = own?.type === 'number' ? conversionOf(own.unit, settings.convertTo) : undefined;
  const shown = (value: number): number => (conversion?.convert ?? Number)(value * (settings.scale ?? 1));
  return {
    history: history && {
      ...history,
      values: history.values.map((value) => (value === null ? null : shown(value))),
    },
    style: settings.style,
  };
}

export function tileContent(entry: Entry, meaning: Meaning, settings: Settings, now: number): TimedContent {
  const { label, template, min, max } = settings;
  const kind = kindOf(meaning, entry, settings);
  const isData = DATA_KINDS.some((one) => one === kind);
  const own =
    kind && isData ? dataContent(kind, entry, settings, now) : valueContent(meaning, entry, settings, now);
  // "warnWhen: open" holds in any language.
  const english =
    settings.warnWhen !== undefined && !isData
      ? valueContent(meaning, entry, { ...settings, locale: undefined }, now)
      : own;
  const declaredIcon = entry.icon !== undefined && hasIcon(entry.icon) ? entry.icon : undefined;
  const scale = kind === 'chart' ? undefined : own.level;
  const content: TimedContent = {
    ...own,
    ...chosenIcon(
      settings,
      own.icon ?? declaredIcon ?? meaning.icon,
      meaning.type === 'state' && meaning.on === false,
    ),
    ...(kind === 'chart' && chartOf(entry, meaning, settings)),
    kind: kind ?? own.kind,
    label: label === undefined ? undefined : label === NONE ? '' : filled(label, entry, settings, own.text),
    level: { value: own.level?.value, min: min ?? scale?.min, max: max ?? scale?.max },
    warning: isWarning(settings, entry, own) || isWarning(settings, entry, english),
  };
  if (template === undefined || isData) return content;
  // By the template and not by its text, so that the page keeps its layout.
  const isWide = /\S\s+\S/.test(template.replace(/\{\{.*?\}\}/g, '-'));
  if (entry.value === null && entry.message === undefined)
    return { ...content, kind: kind ?? 'text', isWide };
  const unit = settings.unit === NONE ? undefined : settings.unit;
  const text = filled(template, entry, settings, own.text) || NO_VALUE;
  return {
    ...content,
    kind: kind ?? 'text',
    text,
    unit,
    unitGuessed: false,
    samples: undefined,
    sampleUnit: undefined,
    isWide,
  };
}

/** A clock's label is the date, unless it has one of its own. */
export function clockContent(settings: Settings, now: number): TimedContent {
  const time = timeFormat(settings.format ?? 'HH:mm', settings);
  const text = time.text(now);
  const date = time.parts.has('day')
    ? ''
    : timeFormat(isEastAsian(settings) ? 'M/D (ddd)' : 'ddd D MMM', settings).text(now);
  const stepMs = time.parts.has('second') ? SECOND_MS : MINUTE_MS;
  return {
    kind: 'clock',
    text,
    samples: [text.replace(/\b\d\b/g, '00').replace(/\d/g, '0')],
    label: settings.label === NONE ? '' : (settings.label ?? date),
    ...chosenIcon(settings, undefined),
    until: now + stepMs - (now % stepMs),
  };
}
