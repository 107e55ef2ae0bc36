// A forecast tile's columns: the coming days or hours, each with its icon and temperatures.
import { DAY_MS, HOUR_MS } from '../../base/time';
import { formatNumber } from '../../graphics/text/number';
import { weatherIcon } from '../meaning/subjects';
import type { TileSpec } from '../options';
import { NO_VALUE, type ForecastColumn, type TimedContent } from './content';
import { readForecast, type Period } from './forecast-sources';
import { dateText, dayNumber, nextHour, timeFormat } from './time-text';
import { conversionOf } from './units';

const MAX_COLUMNS = 12;

export const isForecast = (payload: unknown): boolean => readForecast(payload) !== undefined;

function stepMs(periods: readonly Period[]): number {
  if (periods.length === 1) return periods[0].low === undefined && !periods[0].isWholeDay ? HOUR_MS : DAY_MS;
  return (periods[periods.length - 1].epochMs - periods[0].epochMs) / (periods.length - 1);
}

/** OpenWeatherMap's five days come in steps of three hours. */
function isBestAsDays(periods: readonly Period[]): boolean {
  const step = stepMs(periods);
  return step > 8 * HOUR_MS || (step > 2.5 * HOUR_MS && step * periods.length > 2 * DAY_MS);
}

/** What a day will be like: its rain or snow if that lasts for a third of the daytime, else its most frequent condition. */
function mainCondition(periods: readonly Period[]): string | undefined {
  const daytime = periods.some(({ isNight }) => !isNight)
    ? periods.filter(({ isNight }) => !isNight)
    : periods;
  const all = daytime.flatMap(({ condition }) => condition ?? []);
  const wet = all.filter((condition) => /rain|snow|pour|hail|lightning/.test(condition));
  const pool = wet.length * 3 >= all.length ? wet : all;
  const count = (condition: string): number => pool.filter((other) => other === condition).length;
  return pool.toSorted((a, b) => count(b) - count(a))[0];
}

function asDays(periods: readonly Period[], spec: TileSpec): (Period & { day: number })[] {
  const days = new Map<number, Period[]>();
  for (const period of periods) {
    const day = period.day ?? dayNumber(period, spec);
    if (!days.get(day)?.push(period)) days.set(day, [period]);
  }
  return Array.from(days, ([day, parts]) => {
    const condition = mainCondition(parts)?.replace('clear-night', 'sunny');
    const temperatures = parts.flatMap(({ high, low }) => [high ?? [], low ?? []].flat());
    const range = { high: Math.max(...temperatures), low: Math.min(...temperatures) };
    return {
      ...parts[0],
      ...(parts.length > 1 && temperatures.length > 1 && range),
      day,
      condition,
      isNight: false,
    };
  });
}

function iconOf({ condition = '', isNight }: Period): string | undefined {
  if (isNight && condition === 'partlycloudy') return 'weather-night-partly-cloudy';
  return weatherIcon(isNight && condition === 'sunny' ? 'clear-night' : condition);
}

/** `receivedAt` is when the forecast came. One that was all in the past by then is shown as it is. */
export function forecastContent(
  data: unknown,
  spec: TileSpec & { temperatureUnit?: string },
  receivedAt: number,
  now: number,
): TimedContent {
  const { series, unit: declared } = readForecast(data, spec, receivedAt) ?? {};
  if (!series) return { kind: 'forecast', text: NO_VALUE, forecast: [] };
  const periods = (spec.period === 'hours' && series.find((one) => stepMs(one) < DAY_MS / 2)) || series[0];
  const byDay =
    spec.period === 'hours' ? stepMs(periods) >= DAY_MS / 2 : spec.period === 'days' || isBestAsDays(periods);
  const all = byDay ? asDays(periods, spec) : periods;
  const comingAt = (at: number): readonly Period[] => {
    const today = dayNumber({ epochMs: at }, spec);
    return all.filter(({ day = 0, epochMs }) => (byDay ? day >= today : epochMs + stepMs(periods) > at));
  };
  const coming = comingAt(receivedAt).length > 0 ? comingAt(now) : all;

  const usual = `°${spec.temperatureUnit ?? 'C'}`;
  const unit = declared === 'K' ? declared : (spec.unit ?? declared ?? usual);
  const conversion =
    conversionOf(unit, spec.convertTo) ?? (unit === 'K' ? conversionOf(unit, usual) : undefined);
  const degrees = (value?: number): string | undefined =>
    value === undefined ? undefined : `${formatNumber(conversion?.convert(value) ?? value, 0)}°`;
  const forecast = coming.slice(0, spec.maxItems ?? MAX_COLUMNS).map((period): ForecastColumn => ({
    when: byDay
      ? dateText(period.day ?? 0, { weekday: 'short' }, spec)
      : timeFormat(/^en[-_]US/i.test(spec.locale ?? '') ? 'h A' : 'HH:mm', spec).text(period.epochMs),
    icon: iconOf(period),
    high: degrees(period.high) ?? NO_VALUE,
    low: degrees(period.low),
  }));
  return {
    kind: 'forecast',
    text: forecast.length > 0 ? '' : NO_VALUE,
    forecast,
    until: nextHour(now, spec),
  };
}
