// Finds the unit that a name spells out, as in temperature_F, windspeedmph or "Power (kW)".
import { boundedCache } from '../../base/bounded-cache';
import { splitWords } from './words';

type Spellings = Readonly<Record<string, string>>;

/** These are units after any word. The longer of two that end alike comes first. */
const ANYWHERE: Spellings = {
  '°C': 'celsius|deg ?c|°c',
  '°F': 'fahrenheit|deg ?f|°f',
  '%': 'percent|percentage|pct|perc|prcnt|%',
  kWh: 'k ?wh|kilo ?watt ?hours?',
  Wh: 'wh|watt ?hours?',
  mAh: 'mah',
  Ah: 'ah|amp ?hours?',
  kW: 'kw|kilo ?watts?',
  W: 'watts?',
  mV: 'mv|millivolts?',
  V: 'volts',
  A: 'amps|amperes?',
  Hz: 'hz',
  hPa: 'hpa',
  kPa: 'kpa',
  mbar: 'mbar',
  inHg: 'in ?hg',
  psi: 'psi',
  ppm: 'ppm',
  ppb: 'ppb',
  'µg/m³': 'ug ?m3',
  'm³': 'm3|cubic ?met(?:re|er)s?',
  lx: 'lux|lx',
  dBm: 'dbm',
  rpm: 'rpm',
  'km/h': 'km ?h|kph',
  mph: 'mph|mi h',
  km: 'km',
  cm: 'cm',
  kg: 'kg',
  L: 'lit(?:re|er)s?',
  s: 'seconds|secs',
  min: 'minutes|mins',
  h: 'hours',
};

/** These count only after their measure: "phase_a" is not in amperes, nor "check_in" in inches. */
const AFTER_MEASURE: Readonly<Record<string, Spellings>> = {
  'temp|temperature|dew ?point|setpoint|feels ?like|chill|heat ?index': { '°C': 'c', '°F': 'f', K: 'kelvin' },
  power: { W: 'w', VA: 'va' },
  'consumption|production|feed ?in|load|grid|solar|pv': { W: 'w' },
  'batt?|battery|voltage': { V: 'v' },
  current: { mA: 'ma' },
  // Without the phase's number, an "a" may be the phase.
  'current l\\d': { A: 'a' },
  'barom\\w*': { inHg: 'in' },
  'pressure|baro\\w*': { Pa: 'pa', bar: 'bar', mbar: 'mb' },
  'wind|gust|speed': { 'm/s': 'm ?s|mps', 'km/h': 'km ?h|kph', mph: 'mph', kn: 'kn|kts?|knots' },
  'dir|direction|bearing|angle': { '°': 'deg|degrees?' },
  'rain ?rate': { 'mm/h': 'mm(?: ?h)?', 'in/h': 'in(?: ?h)?' },
  'rain|precip\\w*|snow': { 'mm/h': 'mm h', 'in/h': 'in h', mm: 'mm', in: 'in' },
  'distance|level|depth|height|altitude': { mm: 'mm', m: 'm' },
  'duration|time|remaining|latency|ping': { ms: 'ms', s: 's|sec' },
};
const QUALIFIERS = '(?: ?(?:avg|min|max|low|high|total|today|in|out|l?\\d))*';
/** What may follow the unit of an energy counter, as in `kwh_today`. It stays in the name. */
const COUNTER = '(?=(?: (?:today|yesterday|total|lifetime|day|week|month|year|high|low|in|out|t?\\d))*$)';
/** A price per kWh is not in kWh, nor a rate in km, nor the rain of the last 24 hours in hours. */
const NO_UNIT = /(?:^| )(?:per|price|cost|tariff|co2 g|rate(?= km$)|\d+(?= (?:sec|min|hour)\w*$))(?: |$)/;
const BRACKETED = /^(.+?)\s*[([]([^()[\]\s]{1,8})[)\]]$/;
const SYMBOL =
  /^(?:°[CF]?|%|[kMm]?(?:Wh?|V|Ah?)|[hk]?Pa|m?bar|Hz|lx|pp[mb]|dBm?|[mck]?m|m³|km\/h|m\/s|kg|s|min)$/;
const MAX_NAME = 80;
const CACHED_NAMES = 4000;

export const isUnitSymbol = (text: string): boolean => SYMBOL.test(text);

const ENDINGS = [
  ...Object.entries(AFTER_MEASURE).flatMap(([nouns, units]) =>
    Object.entries(units).map(([unit, spelt]) => [unit, `(?<=(?:${nouns})${QUALIFIERS}) ?(?:${spelt})$`]),
  ),
  ...Object.entries(ANYWHERE).map(([unit, spelt]) => [
    unit,
    `(?:^| |(?<=[a-z]{4})(?=amphours|percent))(?:${spelt})${unit.endsWith('Wh') ? COUNTER : '$'}`,
  ]),
].map(([unit, pattern]) => ({ unit, pattern: new RegExp(pattern, 'i') }));

/** The unit that a name ends in, if any, and the name's words without it. */
export const splitSpeltUnit = boundedCache(
  CACHED_NAMES,
  (name: string): { words: string[]; unit?: string } => {
    const [, before, symbol = ''] = BRACKETED.exec(name.slice(-MAX_NAME)) ?? [];
    if (SYMBOL.test(symbol)) return { words: splitWords(before), unit: symbol };
    const words = splitWords(name);
    const text = words.join(' ');
    const mayHaveUnit = text.length <= MAX_NAME && !NO_UNIT.test(text.toLowerCase());
    const ending = mayHaveUnit ? ENDINGS.find(({ pattern }) => pattern.test(text)) : undefined;
    if (!ending) return { words };
    const bare = text.replace(ending.pattern, '').trim();
    return { words: bare === '' ? words : bare.split(' '), unit: ending.unit };
  },
);

const SYMBOLS: Spellings = {
  '℃': '°C',
  '℉': '°F',
  C: '°C',
  F: '°F',
  c: '°C',
  f: '°F',
  pct: '%',
  Cel: '°C',
  'º C': '°C',
  ºC: '°C',
  '%RH': '%',
};

/** A unit as a source declares it, in its usual symbol: "celsius" is °C. */
export function unitSymbol(given: string): string {
  // Some devices send the unit as their web page has it.
  const unit = given.replace(/&(?:deg|#176);/, '°').replace('&#037;', '%');
  if (Object.hasOwn(SYMBOLS, unit)) return SYMBOLS[unit];
  // The case of a short symbol matters: mV is not MV.
  const { words, unit: spelt } = /^\p{L}{4,}$/u.test(unit) ? splitSpeltUnit(unit) : { words: [], unit };
  return words.join('') === unit ? (spelt ?? unit) : unit;
}
