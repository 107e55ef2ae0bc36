// The quantities that a number can measure, and how each is best shown.
import { endingFinder } from './words';

type Range = readonly [number, number];

export interface Measure {
  /** The nouns and Home Assistant device classes that name it, between commas. */
  readonly names: string;
  readonly icon?: string;
  /** Its usual unit. The decimals, digits and range hold for this unit only. */
  readonly unit?: string;
  /** Whether a bare number is likely to be in the usual unit. Without this, the unit is never guessed. */
  readonly likely?: (value: number) => boolean;
  readonly decimals?: number;
  /** How many digits before the point it usually has at most. */
  readonly digits?: number;
  /** The ends of a bar or gauge. */
  readonly range?: Range;
  /** A shorter word for a label. */
  readonly short?: string;
}

function measure(names: string, icon?: string, details: Partial<Measure> = {}): Measure {
  return { names, icon, ...details };
}

const between = (min: number, max: number) => (value: number) => value >= min && value <= max;
/** A share from 0 to 1 is not a percentage. */
const isPercentage = (value: number): boolean => value === 0 || (value > 1 && value <= 100);
/** Fractions, 3, 4 and 12 to 14 may be volts, and 0 and 1 are flags. */
const isCharge = (value: number): boolean =>
  Number.isInteger(value) && (value === 2 || between(5, 11)(value) || between(15, 100)(value));
/** 1 is as likely to mean "on", and 3.5 to be in kW. */
const isWatts = (value: number): boolean => value !== 1 && (Math.abs(value) >= 30 || Number.isInteger(value));
/** A whole number above a socket's 16 A is as likely to be in mA. */
const isAmperes = (value: number): boolean => Math.abs(value) <= (Number.isInteger(value) ? 16 : 99);

const DEGREES = { unit: '°C', likely: between(-60, 130), decimals: 1, digits: 2, range: [0, 40] } as const;
const PERCENT = { unit: '%', decimals: 0, digits: 3 };
const LIKELY_PERCENT = { ...PERCENT, likely: isPercentage };
const WHOLE = { decimals: 0, digits: 3 };
const UP_TO_1000 = { decimals: 0, range: [0, 1000] } as const;

export const BATTERY = measure('battery, batt, bat', 'battery', { ...PERCENT, likely: isCharge });
export const SETPOINT = measure('setpoint, set point, heating setpoint, cooling setpoint', 'thermostat', {
  ...DEGREES,
  likely: between(4, 35),
});
export const CURRENT = measure('current', 'current-ac', {
  unit: 'A',
  likely: isAmperes,
  range: [0, 16],
});
export const POWER = measure('power, active power, real power, realpower, leistung', 'flash', {
  unit: 'W',
  likely: isWatts,
  decimals: 0,
  range: [0, 3000],
});
export const ENERGY = measure('energy, energy storage, yield', 'lightning-bolt', {
  unit: 'kWh',
  // Larger counts are as often in Wh.
  likely: between(0, 200),
});

const MEASURES = [
  measure(
    'temperature, temp, tmp, temper, temperatur, température, temperatura, 気温, 温度, 室温',
    'thermometer',
    {
      ...DEGREES,
      short: 'temp',
    },
  ),
  measure('feels like, wind chill, windchill, heat index, heatindex', 'thermometer', DEGREES),
  measure('target temperature, target temp, set temperature', 'thermostat', DEGREES),
  SETPOINT,
  measure('dew point, dewpoint', 'water-thermometer', DEGREES),
  measure('humidity, relative humidity, hum, humi, humid, rh, feuchtigkeit, feuchte, 湿度', 'water-percent', {
    ...PERCENT,
    // Smaller numbers are shares of 1, or levels.
    likely: between(6, 100),
    digits: 2,
  }),
  measure('moisture, soil moisture', 'sprout', LIKELY_PERCENT),
  BATTERY,
  measure('soc, rsoc, state of charge, battery charge', 'battery', {
    ...PERCENT,
    likely: (value) => value === 1 || isPercentage(value),
  }),
  measure('brightness, dimmer', 'brightness-6', PERCENT),
  measure('position', 'window-shutter', PERCENT),
  measure('valve position, heating demand', 'valve', PERCENT),
  measure('cpu', 'chip', PERCENT),
  measure('progress', 'progress-check', PERCENT),
  measure(
    'pressure, press, barom, baromrel, baromabs, atmospheric pressure, barometer, baro, luftdruck',
    'gauge',
    {
      unit: 'hPa',
      likely: between(850, 1090),
      decimals: 0,
      range: [950, 1050],
    },
  ),
  POWER,
  ENERGY,
  measure('power factor', 'angle-acute', { decimals: 2, digits: 1, range: [0, 1] }),
  measure('voltage, volt, spannung', 'sine-wave', { unit: 'V', likely: between(0, 500), range: [0, 250] }),
  CURRENT,
  measure('frequency, freq', 'sine-wave', { unit: 'Hz', likely: between(45, 65) }),
  measure('illuminance', 'white-balance-sunny', { ...UP_TO_1000, unit: 'lx', likely: between(0, 150_000) }),
  measure('co2, eco2, carbon dioxide', 'molecule-co2', {
    unit: 'ppm',
    likely: between(380, 10_000),
    decimals: 0,
    range: [400, 2000],
  }),
  measure('voc, tvoc, volatile organic compounds', 'air-filter', { ...UP_TO_1000, unit: 'ppb' }),
  measure('voc index, tvoc index, nox index, aqi, iaq, air quality index', 'air-filter', {
    ...WHOLE,
    range: [0, 500],
  }),
  measure('pm1, pm01, pm25, pm02, pm10', 'blur', { ...WHOLE, unit: 'µg/m³', likely: between(0, 1000) }),
  measure('rssi, signal strength, wifi signal', 'wifi', {
    unit: 'dBm',
    likely: between(-130, -1),
    decimals: 0,
    range: [-100, -30],
  }),
  measure('rain, rainfall, rain rate, precipitation', 'weather-rainy'),
  measure('wind, wind speed, windspeed, gust, wind gust', 'weather-windy', { decimals: 1, digits: 2 }),
  measure('wind direction, wind bearing, wind dir, winddir, winddirection', 'compass-outline', {
    ...WHOLE,
    unit: '°',
    likely: between(16, 360),
    range: [0, 360],
  }),
  measure('clouds, cloud cover, cloudiness', 'weather-cloudy', LIKELY_PERCENT),
  measure('distance, depth', 'ruler'),
  measure('uv, uvi, uv index', 'sun-wireless', { digits: 2, range: [0, 11] }),
  measure('noise, sound pressure', 'volume-high', { ...WHOLE, unit: 'dB', likely: between(20, 130) }),
  measure('price, cost, monetary', 'cash', { decimals: 2, digits: 2 }),
  measure('speed', 'speedometer'),
  measure('weight', 'weight'),
  measure('radon', 'radioactive'),
  measure('duration, remaining', 'timer-outline'),
  measure('apparent power, reactive power', 'flash'),
  measure('absolute humidity, abs humidity, abs hum, abs humid, humidity abs', 'water'),
  measure('total, consumption, production, flow, radiation, solarradiation, irradiance'),
  measure('conductivity, ph, orp, tds, salinity, turbidity, gravity, hcho, formaldehyde, no2, ozone'),
];

/** These end in a known noun, and measure something else. */
const FALSE_FRIENDS =
  /(?:^| )(?:(?:colou?r|white) ?temp|(?:tx|rx|rf|signal|transmit|measured|fan|suction|min|max|set) power|(?:min|max) soc|(?:x|y|z|media|track|seek) position)/;
/** Words after the noun that do not change what is measured. */
const QUALIFIER =
  /^(?:\d+|l\d|[abc]|phase|avg|average|mean|min|max|now|curr|cur|actual|value|level|state|total|today|yesterday|in|out|inside|outside|indoor|outdoor|ac|dc|(?:sht|dht|bm[ep]|ds)\w*)$/;
/** Nouns that are also found at the end of a compound such as "flowtemp". */
const COMPOUND =
  /^\p{L}+?(temp|tmp|hum|co2|temperature?|humidity|feuchte|feuchtigkeit|voltage|spannung|leistung)$/u;

const findEnding = endingFinder(MEASURES);

export interface Noun {
  readonly measure: Measure;
  /** The index of its first word. */
  readonly start: number;
  /** The words after it. */
  readonly qualifiers: readonly string[];
}

/** The measure that the lower-case words of a name end in. */
export function findNoun(words: readonly string[]): Noun | undefined {
  if (FALSE_FRIENDS.test(words.join(' '))) return undefined;
  let weak: Noun | undefined;
  for (let end = words.length; end > 0; end--) {
    const last = words[end - 1];
    const found = findEnding(words.slice(0, end)) ?? findEnding([COMPOUND.exec(last)?.[1] ?? '']);
    const noun = found && { measure: found.row, start: end - found.length, qualifiers: words.slice(end) };
    // A "power setpoint" is a power, a "temperature current" a temperature and an "energy total" an energy.
    if (noun?.measure === BATTERY && weak) return weak;
    if (noun && !/^(?:setpoint|current|total)$/.test(last)) return noun;
    weak ??= noun;
    if (!noun && !QUALIFIER.test(last)) break;
  }
  return weak;
}

/** The last measure that is named anywhere in some words. It may choose an icon, but no unit. */
export function findMention(words: readonly string[]): Measure | undefined {
  if (FALSE_FRIENDS.test(words.join(' '))) return undefined;
  for (let end = words.length; end > 0; end--) {
    const found = findEnding(words.slice(Math.max(0, end - 3), end))?.row;
    // "Current" before another word is seldom amperes.
    if (found?.icon && found !== CURRENT) return found;
  }
  return undefined;
}

/** The measure that a unit implies. A percentage implies none. */
export function measureOfUnit(unit: string): Measure | undefined {
  const usual = unit
    .replace('°F', '°C')
    .replace(/^[kMm](?=[WVA]$)/, '')
    .replace(/^M?Wh$/, 'kWh');
  return /^(?:%|°|ppm|ppb)$/.test(unit) ? undefined : MEASURES.find((one) => one.unit === usual);
}
