// Domoticz numbers a device's values (nvalue, svalue1, svalue2 and so on). Its type says what each one is.
import { SWITCH, type Convention, type Json, type Reading } from '../reading';

/** A value's name, its unit, and what divides it to give that unit. */
type Column = readonly [name: string, unit?: string, divisor?: number] | undefined;

const TEMPERATURE: Column = ['temperature', '°C'];
const HUMIDITY: Column = ['humidity', '%'];
const PRESSURE: Column = ['pressure', 'hPa'];
const POWER: Column = ['power', 'W'];
const ENERGY: Column = ['energy', 'kWh', 1000];
const UNUSED = undefined;

/** By "dtype/stype", the columns from nvalue on. */
const TYPES: readonly [RegExp, readonly Column[]][] = [
  [/^Temp \+ Humidity/, [UNUSED, TEMPERATURE, HUMIDITY, UNUSED, PRESSURE]],
  [/^Temp \+ Baro/, [UNUSED, TEMPERATURE, PRESSURE]],
  [/^Temp\//, [UNUSED, TEMPERATURE]],
  [/^Humidity\//, [HUMIDITY]],
  [/^Air Quality\//, [['', 'ppm']]],
  [/^Usage\//, [UNUSED, POWER]],
  [/\/kWh$/, [UNUSED, POWER, ENERGY]],
  [/^P1 Smart Meter\/Energy/, [UNUSED, UNUSED, UNUSED, UNUSED, UNUSED, POWER, ['returned power', 'W']]],
  [/\/Percentage$/, [UNUSED, ['', '%']]],
  [/\/Voltage$/, [UNUSED, ['voltage', 'V']]],
  [/\/Barometer$/, [UNUSED, PRESSURE]],
  [/^Lux\//, [UNUSED, ['illuminance', 'lx']]],
  [/^Wind\//, [UNUSED, ['wind direction', '°'], UNUSED, ['wind', 'm/s', 10], ['gust', 'm/s', 10]]],
  [/^/, [UNUSED, ['', '']]],
];
const SWITCH_CLASSES: Readonly<Record<string, string>> = {
  Contact: 'opening',
  'Door Contact': 'door',
  'Motion Sensor': 'motion',
  'Smoke Detector': 'smoke',
};

function meaningOf({ path, value }: Reading, fields: Json): Partial<Reading> | undefined {
  const { dtype, stype, switchType } = fields as Record<string, string | undefined>;
  const isSwitch = switchType !== undefined || /^(?:Light|Color Switch)/.test(`${dtype}`);
  // What 0 and 1 mean for blinds and locks depends on the device's settings, so they stay numbers.
  if (isSwitch && /Selector|Blind|Lock/.test(`${switchType}`))
    return path === 'svalue1' ? { name: '', unit: '' } : undefined;
  if (isSwitch) {
    const deviceClass = Object.entries(SWITCH_CLASSES).find(([type]) => type === switchType)?.[1] ?? SWITCH;
    return path === 'nvalue' ? { name: '', deviceClass, on: value !== 0 } : undefined;
  }
  const index = path === 'nvalue' ? 0 : Number(/^svalue(\d)$/.exec(path ?? '')?.[1]);
  const [name, usualUnit, divisor = 1] =
    TYPES.find(([type]) => type.test(`${dtype}/${stype}`))?.[1][index] ?? [];
  if (name === undefined) return undefined;
  return { name, usualUnit, value: typeof value === 'number' ? value / divisor : value };
}

export const domoticz: Convention = (readings, { fields }) => {
  const isText = (key: string): boolean => typeof (fields[key] ?? '') === 'string';
  if (!('idx' in fields && 'dtype' in fields && ['dtype', 'stype', 'switchType'].every(isText)))
    return readings;
  return readings.flatMap((reading): Reading[] => {
    const meaning = meaningOf(reading, fields);
    if (!meaning) return [{ ...reading, rank: 'hidden' }];
    const own: Reading = { ...reading, field: undefined, rank: 'known', ...meaning };
    // A tile that is listed for the field itself keeps the number that was sent.
    return own.value === reading.value ? [own] : [{ ...own, alias: undefined }];
  });
};
