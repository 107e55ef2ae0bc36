// Reads the forecasts of Home Assistant, OpenWeatherMap and Open-Meteo into one form.
import { DAY_MS, SECOND_MS } from '../../base/time';
import { readNumber } from '../../base/values';
import { weatherIcon } from '../meaning/subjects';
import { readTime } from '../meaning/time';
import type { Json } from '../reading/reading';
import { asList, asRecord, findWithin } from './json';
import { asMeant, type Region } from './time-text';

/** The weather of an hour, a few hours or a day. */
export interface Period {
  readonly epochMs: number;
  /** Its date as days since 1970, if the source gives dates in the zone of the forecast's place. */
  readonly day?: number;
  /** One of Home Assistant's conditions, such as `partlycloudy`. */
  readonly condition?: string;
  readonly high?: number;
  readonly low?: number;
  readonly isNight?: boolean;
  /** Whether the source gives it a date with no time of day. */
  readonly isWholeDay?: boolean;
}

export interface Forecast {
  /** One list, or a list of days and a list of hours. None is empty. */
  readonly series: readonly (readonly Period[])[];
  /** Of the temperatures, if the source tells. */
  readonly unit?: string;
}

type CodeTable = readonly (readonly [highestCode: number, condition: string])[];

const MAX_PERIODS = 400;
/** No weather is this warm in °C or °F. OpenWeatherMap gives kelvins unless it is asked for other units. */
const MIN_KELVIN = 170;

/** The WMO weather codes that Open-Meteo uses. */
// prettier-ignore
const WMO_CODES: CodeTable = [
  [1, 'sunny'], [2, 'partlycloudy'], [3, 'cloudy'], [48, 'fog'], [64, 'rainy'], [65, 'pouring'], [67, 'snowy-rainy'],
  [77, 'snowy'], [81, 'rainy'], [82, 'pouring'], [86, 'snowy'], [99, 'lightning-rainy'],
];
/** OpenWeatherMap's condition ids. */
// prettier-ignore
const OPEN_WEATHER_IDS: CodeTable = [
  [202, 'lightning-rainy'], [221, 'lightning'], [299, 'lightning-rainy'], [501, 'rainy'], [504, 'pouring'],
  [511, 'snowy-rainy'], [521, 'rainy'], [522, 'pouring'], [599, 'rainy'], [602, 'snowy'], [616, 'snowy-rainy'],
  [699, 'snowy'], [762, 'fog'], [771, 'windy'], [799, 'exceptional'], [800, 'sunny'], [802, 'partlycloudy'],
  [804, 'cloudy'],
];
/** For a forecast that has only OpenWeatherMap's icon numbers, as in `10d`. */
// prettier-ignore
const OPEN_WEATHER_ICONS: CodeTable = [
  [1, 'sunny'], [3, 'partlycloudy'], [4, 'cloudy'], [10, 'rainy'], [11, 'lightning-rainy'], [13, 'snowy'], [50, 'fog'],
];

function conditionOf(table: CodeTable, given: unknown): string | undefined {
  const code = readNumber(given) ?? NaN;
  return table.find(([highest]) => code <= highest)?.[1];
}

/** An item with a condition and a temperature but no date is the day `index` days after `receivedAt`. */
function homeAssistantPeriod(
  item: Json,
  index: number,
  region: Region,
  receivedAt: number,
): Period | undefined {
  const { condition, temperature, templow, is_daytime } = item;
  const isUndated =
    typeof condition === 'string' && weatherIcon(condition) !== undefined && temperature !== undefined;
  const datetime =
    item.datetime ?? (isUndated ? new Date(receivedAt + index * DAY_MS).toISOString() : undefined);
  const time = typeof datetime === 'string' || typeof datetime === 'number' ? readTime(datetime) : undefined;
  if (!time || (condition ?? templow) === undefined) return undefined;
  const text = typeof datetime === 'string' ? datetime : '';
  return {
    epochMs: asMeant(time, datetime, region).epochMs,
    // Some integrations date a day by its midnight in UTC, which west of Greenwich is the evening before.
    day:
      time.dateOnly || (templow !== undefined && item.datetime !== undefined && /T00:00/.test(text))
        ? Date.parse(text.slice(0, 10)) / DAY_MS
        : undefined,
    condition: typeof condition === 'string' ? condition.toLowerCase() : undefined,
    high: readNumber(temperature),
    low: readNumber(templow),
    isNight: is_daytime === false,
    isWholeDay: time.dateOnly,
  };
}

function openWeatherPeriod({ dt, weather, main, temp }: Json, offsetSeconds?: number): Period | undefined {
  if (typeof dt !== 'number' || !readTime(dt) || !Array.isArray(weather)) return undefined;
  const { id, icon } = asRecord(weather[0]);
  const [, iconNumber, timeOfDay] = /^(\d\d)([dn])$/.exec(typeof icon === 'string' ? icon : '') ?? [];
  const { max, min, day } = asRecord(temp);
  return {
    epochMs: dt * SECOND_MS,
    day: offsetSeconds === undefined ? undefined : Math.floor(((dt + offsetSeconds) * SECOND_MS) / DAY_MS),
    condition: conditionOf(OPEN_WEATHER_IDS, id) ?? conditionOf(OPEN_WEATHER_ICONS, iconNumber),
    high: readNumber(max ?? day ?? temp ?? asRecord(main).temp),
    low: readNumber(min),
    isNight: timeOfDay === 'n',
  };
}

/** Open-Meteo has a list for each variable. Its times name no zone, and are `offsetSeconds` ahead of UTC. */
function openMeteoPeriods(lists: Json, offsetSeconds: number | undefined, region: Region): Period[] {
  const codes = asList(lists.weather_code ?? lists.weathercode);
  const highs = asList(lists.temperature_2m_max ?? lists.temperature_2m ?? lists.temperature_2m_mean);
  if (codes.length + highs.length === 0) return [];
  const offsetMs = (offsetSeconds ?? 0) * SECOND_MS;
  return asList(lists.time)
    .slice(0, MAX_PERIODS)
    .flatMap((given, index) => {
      const time = typeof given === 'string' || typeof given === 'number' ? readTime(given) : undefined;
      if (!time) return [];
      const local =
        typeof given === 'string' ? Date.parse(time.dateOnly ? given : `${given}Z`) : time.epochMs + offsetMs;
      if (Number.isNaN(local)) return [];
      return {
        isWholeDay: time.dateOnly,
        epochMs: offsetSeconds === undefined ? asMeant(time, given, region).epochMs : local - offsetMs,
        day: Math.floor(local / DAY_MS),
        condition: conditionOf(WMO_CODES, codes[index]),
        high: readNumber(highs[index]),
        low: readNumber(asList(lists.temperature_2m_min)[index]),
        isNight: asList(lists.is_day)[index] === 0,
      };
    });
}

function readOwn(given: unknown, region: Region, receivedAt: number): Forecast | undefined {
  const object = asRecord(given);
  const offset = readNumber(
    object.utc_offset_seconds ?? object.timezone_offset ?? asRecord(object.city).timezone,
  );
  const periodsIn = (part: unknown): Period[] =>
    Array.isArray(part)
      ? part
          .slice(0, MAX_PERIODS)
          .flatMap(
            (item, index) =>
              homeAssistantPeriod(asRecord(item), index, region, receivedAt) ??
              openWeatherPeriod(asRecord(item), offset) ??
              [],
          )
      : openMeteoPeriods(asRecord(part), offset, region);
  const series = [given, object.forecast, object.list, object.daily, object.hourly]
    .map((part) => periodsIn(part).sort((a, b) => a.epochMs - b.epochMs))
    .filter((periods) => periods.length > 0);
  if (series.length === 0) return undefined;
  const declared = [
    object.temperature_unit,
    asRecord(object.daily_units).temperature_2m_max,
    asRecord(object.hourly_units).temperature_2m,
  ].find((unit) => typeof unit === 'string');
  return { series, unit: series[0].some(({ high = 0 }) => high > MIN_KELVIN) ? 'K' : declared };
}

/** Also finds one in an entity's attributes, or under its entity id in the response of `weather.get_forecasts`. */
export function readForecast(
  payload: unknown,
  region: Region = {},
  receivedAt = Date.now(),
): Forecast | undefined {
  return findWithin(payload, 2, (part) => readOwn(part, region, receivedAt));
}
