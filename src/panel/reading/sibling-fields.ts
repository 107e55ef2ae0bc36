// Applies what the other fields of a payload say about a number: its unit, and what a comma in it means.
import { boundedCache } from '../../base/bounded-cache';
import { findMention, findNoun, measureOfUnit } from '../meaning/measures';
import { ownName } from '../meaning/names';
import { isTooHotForAir, mayBeKilowatts } from '../meaning/numbers';
import { isUnitSymbol, splitSpeltUnit, unitSymbol } from '../meaning/units';
import { wordsOf } from '../meaning/words';
import { plainKey } from './identity';
import { valueAt } from './payload';
import { MAX_UNIT, type Convention, type Reading } from './reading';

const UNIT_KEYS = ['unit', 'units', 'uom', 'unitofmeasurement'];
const TEMPERATURE_KEYS = [
  'tempunit',
  'temperatureunit',
  'tempunits',
  'temperatureunits',
  'temperaturescale',
  'scale',
  'unit',
  'units',
];
const IMPERIAL = /^(?:°F|mph|inHg|in|imperial|us)$/i;
const MAINS_IN_TENTHS = /^(?:1[0-2]|2[0-5])\d\d$/;
const MAX_FIELDS = 300;
const CACHED_NAMES = 4000;
const MAX_CELSIUS = 130;
const MAINS_VOLTS = { min: 100, max: 500 };
const MAX_AMPERES = 99;

const measureOfName = boundedCache(CACHED_NAMES, (name: string) => ({
  unit: findNoun(splitSpeltUnit(name).words.map((word) => word.toLowerCase()))?.measure.unit,
}));
const nounOf = (reading: Reading): string | undefined => measureOfName(ownName(reading)).unit;

/** Whether a lone power and current are in W and A, going by the voltage. Undefined if that does not tell. */
function fitsVoltage(
  numbers: readonly Reading[],
  nouns: readonly (string | undefined)[],
): boolean | undefined {
  const [watts, volts, amperes] = ['W', 'V', 'A'].map((unit) => {
    const found = numbers.filter((_, index) => nouns[index] === unit);
    const isPlain = found.length === 1 && !found[0].unit && !splitSpeltUnit(ownName(found[0])).unit;
    return isPlain ? Math.abs(Number(found[0].value)) : 0;
  });
  if (watts * volts * amperes === 0 || volts > MAINS_VOLTS.max) return undefined;
  const powerFactor = watts / (volts * amperes);
  // Boards that run on a few volts draw milliamperes.
  if (powerFactor < 0.01 || amperes > (volts < 10 ? 3 : MAX_AMPERES)) return false;
  // Off the mains, mW and mA would fit as well. Three phases give three times the power.
  return (volts >= MAINS_VOLTS.min && powerFactor > 0.2 && powerFactor < 3.5) || undefined;
}

export const siblingFields: Convention = (readings, { fields }) => {
  if (readings.length < 2 || readings.length > MAX_FIELDS) return readings;
  /** By path in plain keys, the fields that hold a unit. */
  const units = new Map<string, string>();
  const keyOf = (levels: readonly string[]): string => levels.map(plainKey).join('/');
  for (const { path = '', value } of readings) {
    const isUnit = typeof value === 'string' && value.length <= MAX_UNIT && /unit|uom|scale/i.test(path);
    if (isUnit) units.set(keyOf(path.split('/')), unitSymbol(value));
  }
  const numbers = readings.filter(({ value }) => typeof value === 'number');
  const nouns = numbers.map(nounOf);
  const known = [
    ...units.values(),
    ...numbers.map((one) => one.unit ?? splitSpeltUnit(ownName(one)).unit ?? ''),
  ];
  const isFahrenheit = (one: Reading): boolean =>
    nounOf(one) === '°C' && isTooHotForAir(wordsOf(one.topic), Number(one.value));
  const isImperial =
    (known.some((unit) => IMPERIAL.test(unit)) || numbers.some(isFahrenheit)) && !known.includes('°C');
  const isElectric = [...known, ...nouns].some((unit) => /^[km]?(?:V|Wh?)$/.test(unit ?? ''));
  // A device that sends mains voltage in tenths sends its power and current in steps of its own too.
  const isInSteps = numbers.some(
    (one, index) => nouns[index] === 'V' && MAINS_IN_TENTHS.test(`${one.value}`),
  );
  const fits = isInSteps ? false : fitsVoltage(numbers, nouns);
  const temperatures = numbers.filter((_, index) => nouns[index] === '°C').map(({ value }) => Number(value));
  const isInTenths = temperatures.every(Number.isInteger) && Math.max(...temperatures) > MAX_CELSIUS;
  let allWords: string[] | undefined;

  // Where other numbers have a decimal point, a comma separates thousands.
  const textOf = ({ path = '' }: Reading): string => {
    const given = valueAt(fields, path);
    return typeof given === 'string' ? given : '';
  };
  const hasPoint = numbers.some((one) => textOf(one).includes('.'));
  const withThousands = (reading: Reading): Reading =>
    hasPoint && /^-?[1-9]\d{0,2},\d{3}$/.test(textOf(reading))
      ? { ...reading, value: +textOf(reading).replace(',', '') }
      : reading;

  return readings.map(withThousands).map((reading) => {
    if (typeof reading.value !== 'number' || reading.unit !== undefined || reading.path === undefined)
      return reading;
    if (splitSpeltUnit(ownName(reading)).unit) return reading;
    const parents = reading.path.split('/');
    const name = parents.pop() ?? '';
    const beside = (key: string): string | undefined => units.get(keyOf([...parents, key]));
    const usual = nounOf(reading);
    const degrees =
      usual === '°C'
        ? TEMPERATURE_KEYS.flatMap((key) =>
            [...parents, ''].map((_, depth) => units.get(keyOf([...parents.slice(0, depth), key]))),
          )
        : [];
    const isAlone =
      usual !== '°C' &&
      numbers.filter((one) => !/time|^ts$|id$/i.test(one.path ?? '')).every((one) => one === reading);
    // In `energy: {day: 3, week: 20, units: "kWh"}`, the unit is that of all the numbers.
    const isOfObject = (unit: string): boolean =>
      typeof valueAt(fields, reading.path ?? '') === 'number' &&
      usual === undefined &&
      (findMention(wordsOf(parents.join('/'))) ?? false) === measureOfUnit(unit);
    const unit =
      beside(`${name}unit`) ??
      beside(`${name}units`) ??
      // Tasmota has one `PressureUnit` for all its sensors.
      parents
        .map((_, depth) => units.get(keyOf([...parents.slice(0, depth), `${name}unit`])))
        .find(Boolean) ??
      // Open-Meteo has `current_units` beside `current`.
      units.get(keyOf([`${parents.join('')}units`, name])) ??
      degrees.find((one) => one === '°C' || one === '°F') ??
      UNIT_KEYS.map(beside).find((one) => one && isUnitSymbol(one) && (isAlone || isOfObject(one)));
    if (unit !== undefined) return { ...reading, unit };
    // Beside values in Fahrenheit or kilowatts, the usual guess would be wrong.
    if (usual === '°C' && isImperial) return { ...reading, usualUnit: known.includes('°F') ? '°F' : '' };
    // In `{current: 21.5, target: 22}`, the word means "present".
    if (plainKey(name) === 'current' && !isElectric) return { ...reading, usualUnit: '' };
    if (usual === '°C' && isInTenths) return { ...reading, usualUnit: '' };
    if (fits !== undefined && (usual === 'W' || usual === 'A'))
      return { ...reading, usualUnit: fits ? usual : '' };
    if (usual !== 'W') return reading;
    allWords ??= wordsOf(numbers.map(({ path }) => path).join('/'));
    return known.includes('kW') || mayBeKilowatts(allWords, reading.value)
      ? { ...reading, usualUnit: '' }
      : reading;
  });
};
