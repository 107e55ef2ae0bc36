// How a value is written: its words or rounding, its unit and its icon.
import { boundedCache } from '../../base/bounded-cache';
import { formatNumber } from '../../graphics/text/number';
import { TimeFormat } from '../../graphics/time-format';
import { NONE, type PanelOptions, type TileSpec } from '../options';
import { SWITCH, type Value } from '../reading/reading';
import type { Entry } from '../values';
import {
  findQuantity,
  findSwitched,
  findThing,
  quantityOfState,
  quantityOfUnit,
  type Quantity,
} from './quantities';
import { readState } from './states';
import { capitalised, wordsOf } from './words';

export interface Shown {
  readonly kind: Exclude<TileSpec['kind'], 'auto' | undefined>;
  readonly icon?: string;
  readonly text: string;
  /** Other texts that it is likely to show. The size suits them all, so that it stays when the value changes. */
  readonly others: readonly string[];
  readonly unit?: string;
  readonly amount?: number;
  readonly min?: number;
  readonly max?: number;
}

const NO_VALUE = '--';
const USUAL_DIGITS = 4;
const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?$/;
const CACHED_TIME_FORMATS = 16;

const timeFormat = boundedCache(CACHED_TIME_FORMATS, (key: string) => {
  const { format = 'D MMM HH:mm', ...place } = JSON.parse(key) as TileSpec;
  return new TimeFormat(format, place);
});

/** An ISO 8601 time as a clock would show it; undefined for other text. */
function timeText(text: string, { format, timeZone, locale }: TileSpec): string | undefined {
  const at = ISO_TIME.test(text) ? Date.parse(text) : NaN;
  return Number.isNaN(at) ? undefined : timeFormat(JSON.stringify({ format, timeZone, locale })).text(at);
}

function subjectWords({ topic, field = '', name }: Pick<Entry, 'topic' | 'field' | 'name'>): string[] {
  const words = wordsOf(name ?? `${topic.split('/').slice(-3).join('/')}/${field}`);
  // "Current" before another word is seldom amperes.
  return words.filter(
    (word, index) => word !== 'current' || /^(?:l?\d|[abc]|phase)?$/.test(words[index + 1] ?? ''),
  );
}

function quantityOf(entry: Entry, words: string[], unit: string | undefined): Quantity | undefined {
  const { value, deviceClass = '' } = entry;
  if (deviceClass === SWITCH && (value === null || value === 0 || value === 1 || readState(value)))
    return findSwitched(words);
  return (
    findQuantity(wordsOf(deviceClass), value) ??
    // A contact is on a door unless the topic says otherwise.
    findQuantity(
      words.filter((word) => word !== 'contact'),
      value,
    ) ??
    findQuantity(words, value) ??
    quantityOfUnit(unit) ??
    findThing([...words, ...wordsOf(deviceClass)])
  );
}

function guessUnit(quantity: Quantity | undefined, value: Value, options: PanelOptions): string | undefined {
  const [lowest, highest] = quantity?.plausible ?? [-Infinity, Infinity];
  if (typeof value === 'number' && (value < lowest || value > highest)) return undefined;
  return quantity?.unit === '°C' ? `°${options.temperatureUnit}` : quantity?.unit;
}

/** About three digits that matter, and no zeros after them. */
function rounded(value: number): string {
  const size = Math.abs(value);
  if (size < 0.1) return formatNumber(Number(value.toPrecision(2)));
  return formatNumber(Number(formatNumber(value, size < 10 ? 2 : size < 100 ? 1 : 0)));
}

function batteryIcon(percent: number): string {
  const tenths = Math.round(percent / 10);
  return tenths >= 10 ? 'battery' : tenths <= 0 ? 'battery-outline' : `battery-${tenths}0`;
}

function numberLook(
  value: number | null,
  spec: TileSpec,
  quantity: Quantity | undefined,
  unit?: string,
): Shown {
  // What is known of a quantity holds in its usual unit only: 1.2 kW must not be rounded as watts are.
  const usual =
    quantity?.unit === undefined || quantity.unit === unit?.replace('°F', '°C') ? quantity : undefined;
  const losesTooMuch = usual?.decimals === 0 && unit !== '%' && Math.abs(value ?? 0) < 10;
  const decimals = spec.decimals ?? (losesTooMuch ? undefined : usual?.decimals);
  const text =
    value === null ? NO_VALUE : decimals === undefined ? rounded(value) : formatNumber(value, decimals);
  const digits = usual?.digits ?? (unit === '%' ? 3 : Math.max(1, USUAL_DIGITS - (decimals ?? 0)));
  const [min, max] = unit === '°F' ? [30, 110] : (usual?.range ?? [0, 100]);
  const icon =
    quantity?.icon === 'battery' && unit === '%' && value !== null ? batteryIcon(value) : quantity?.icon;
  const others = ['0'.repeat(digits) + (decimals ? `.${'0'.repeat(decimals)}` : '')];
  return { kind: 'value', text, others, unit, icon, amount: value ?? undefined, min, max };
}

function stateLook(
  entry: Entry,
  spec: TileSpec,
  known: Quantity | undefined,
  words: string[],
): Shown | undefined {
  const { value } = entry;
  if (value === null && known?.state) {
    return {
      kind: 'state',
      text: NO_VALUE,
      others: [known.state.off, known.state.on],
      icon: known.state.offIcon,
    };
  }
  const isSwitch = known?.state !== undefined && entry.unit === undefined && (spec.kind ?? 'auto') === 'auto';
  const numeric = typeof value === 'number' && (isSwitch || spec.kind === 'state');
  const state = numeric ? { on: value !== 0 } : readState(value);
  if (!state) return undefined;
  // Zigbee2MQTT's contact is true when it is closed.
  const on = typeof value === 'boolean' && words.at(-1) === 'contact' ? !value : state.on;
  const quantity = quantityOfState(state.words?.on, known);
  const names = state.words ?? quantity.state;
  const others = [spec.offText ?? names.off, spec.onText ?? names.on];
  const icons = [quantity.state.offIcon, quantity.icon];
  return { kind: 'state', text: others[+on], others, icon: icons[+on], amount: +on, min: 0, max: 1 };
}

export function valueLook(entry: Entry, spec: TileSpec, options: PanelOptions): Shown {
  const { value } = entry;
  const words = subjectWords(entry);
  const given = spec.unit ?? entry.unit;
  const quantity = quantityOf(entry, words, given);
  const state = spec.kind === 'text' ? undefined : stateLook(entry, spec, quantity, words);
  if (state) return state;
  const unit = given === NONE ? undefined : (given ?? guessUnit(quantity, value, options)) || undefined;
  if (value === null || typeof value === 'number')
    return numberLook(value, spec, quantity?.state ? undefined : quantity, unit);
  const time = spec.kind === 'text' ? undefined : timeText(`${value}`, spec);
  if (time) return { kind: 'text', text: time, others: [], icon: quantity?.icon ?? 'clock-outline' };
  // Devices' states are identifiers such as heat_cool.
  const text =
    (entry.name ?? entry.deviceClass) && /^[a-z_]+$/.test(`${value}`)
      ? capitalised(`${value}`.replaceAll('_', ' '))
      : `${value}`;
  return { kind: 'text', text, others: [], icon: quantity?.icon };
}
