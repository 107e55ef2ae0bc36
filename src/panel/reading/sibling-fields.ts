// Applies what the other fields of a payload say about a number: its unit, and what a comma in it means.
import { findMention, findNoun, measureOfUnit } from '../meaning/measures';
import { ownName } from '../meaning/names';
import { isTooHotForAir } from '../meaning/numbers';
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

const nounOf = (reading: Reading): string | undefined =>
  findNoun(splitSpeltUnit(ownName(reading)).words.map((word) => word.toLowerCase()))?.measure.unit;

export const siblingFields: Convention = (readings, { fields }) => {
  if (readings.length < 2 || readings.length > MAX_FIELDS) return readings;
  /** By path in plain keys, the fields that hold a unit. */
  const units = new Map<string, string>();
  const keyOf = (levels: readonly string[]): string => levels.map(plainKey).join('/');
  for (const { path = '', value } of readings) {
    const isUnit = typeof value === 'string' && value.length <= MAX_UNIT && /unit|uom|scale/i.test(path);
    if (isUnit)
      units.set(
        keyOf(path.split('/')),
        unitSymbol(value.replace(/^[cf]$/, (letter) => letter.toUpperCase())),
      );
  }
  const numbers = readings.filter(({ value }) => typeof value === 'number');
  const known = [
    ...units.values(),
    ...numbers.map((one) => one.unit ?? splitSpeltUnit(ownName(one)).unit ?? ''),
  ];
  const isFahrenheit = (one: Reading): boolean =>
    nounOf(one) === '°C' && isTooHotForAir(wordsOf(one.topic), Number(one.value));
  const isImperial =
    (known.some((unit) => IMPERIAL.test(unit)) || numbers.some(isFahrenheit)) && !known.includes('°C');
  const isElectric = [...known, ...numbers.map(nounOf)].some((unit) => /^[km]?(?:V|Wh?)$/.test(unit ?? ''));
  // A device that sends mains voltage in tenths sends its power and current in steps of its own too.
  const isInSteps = numbers.some((one) => nounOf(one) === 'V' && MAINS_IN_TENTHS.test(`${one.value}`));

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
    if (isInSteps && (usual === 'W' || usual === 'A')) return { ...reading, usualUnit: '' };
    return usual === 'W' && known.includes('kW') ? { ...reading, usualUnit: '' } : reading;
  });
};
