// Conversion between the units of one quantity, for the option `convertTo`.
import { boundedCache } from '../../base/bounded-cache';
import { refusal } from '../../base/errors';

interface Unit {
  readonly name: string;
  readonly quantity: string;
  /** A value in this unit, times `factor` plus `offset`, is in the quantity's base unit. */
  readonly factor: number;
  readonly offset: number;
}

export interface Conversion {
  readonly unit: string;
  readonly convert: (value: number) => number;
}

const AUTO = 'auto';
const CACHED_OPTIONS = 64;

/** Each quantity's units, with their size in its base unit. */
const FACTORS: Record<string, Record<string, number>> = {
  temperature: { '°C': 1, '°F': 5 / 9, K: 1 },
  power: { mW: 1e-3, W: 1, kW: 1e3, MW: 1e6, GW: 1e9, 'BTU/h': 0.29307107 },
  apparentPower: { VA: 1, kVA: 1e3 },
  energy: { Wh: 1, kWh: 1e3, MWh: 1e6, GWh: 1e9, J: 1 / 3600, kJ: 1 / 3.6, MJ: 1e3 / 3.6, GJ: 1e6 / 3.6 },
  voltage: { mV: 1e-3, V: 1, kV: 1e3 },
  current: { mA: 1e-3, A: 1 },
  charge: { mAh: 1e-3, Ah: 1 },
  frequency: { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9 },
  pressure: { Pa: 1, hPa: 100, kPa: 1e3, mbar: 100, bar: 1e5, psi: 6894.757, inHg: 3386.389, mmHg: 133.3224 },
  speed: { 'm/s': 1, 'km/h': 1 / 3.6, mph: 0.44704, kn: 1852 / 3600, 'ft/s': 0.3048 },
  rainRate: { 'mm/h': 1, 'in/h': 25.4 },
  length: { mm: 1e-3, cm: 0.01, m: 1, km: 1e3, in: 0.0254, ft: 0.3048, yd: 0.9144, mi: 1609.344 },
  volume: { mL: 1e-3, L: 1, 'm³': 1e3, gal: 3.785411784, 'ft³': 28.316846592 },
  flow: { 'L/min': 1, 'L/h': 1 / 60, 'm³/h': 1e3 / 60, 'gal/min': 3.785411784 },
  mass: { mg: 1e-3, g: 1, kg: 1e3, oz: 28.349523125, lb: 453.59237 },
  time: { ms: 1e-3, s: 1, min: 60, h: 3600, d: 86_400 },
  data: { B: 1, kB: 1e3, MB: 1e6, GB: 1e9, TB: 1e12, KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30, TiB: 2 ** 40 },
  dataRate: { 'bit/s': 1, 'kbit/s': 1e3, 'Mbit/s': 1e6, 'Gbit/s': 1e9, 'B/s': 8, 'kB/s': 8e3, 'MB/s': 8e6 },
};
const OFFSETS: Record<string, number> = { '°F': -160 / 9, K: -273.15 };
const SPELLINGS = new Map(
  'c=°C,℃=°C,celsius=°C,f=°F,℉=°F,fahrenheit=°F,kmh=km/h,kph=km/h,mi/h=mph,kt=kn,knots=kn,m3=m³,m3/h=m³/h,lbs=lb,sec=s,kbps=kbit/s,mbps=Mbit/s'
    .split(',')
    .map((pair) => pair.split('=') as [string, string]),
);
/** The units between which `auto` chooses, smallest first. */
const PREFIXED = [
  'W kW MW GW',
  'VA kVA',
  'Wh kWh MWh GWh',
  'J kJ MJ GJ',
  'mV V kV',
  'mA A',
  'Hz kHz MHz GHz',
  'm km',
  'g kg',
  'B kB MB GB TB',
  'KiB MiB GiB TiB',
  'bit/s kbit/s Mbit/s Gbit/s',
  'B/s kB/s MB/s',
].map((names) => names.split(' '));

const UNITS: readonly Unit[] = Object.entries(FACTORS).flatMap(([quantity, factors]) =>
  Object.entries(factors).map(([name, factor]) => ({ name, quantity, factor, offset: OFFSETS[name] ?? 0 })),
);

/** Letter case counts only where it tells two units apart, as with mW and MW. */
function findUnit(given: string): Unit | undefined {
  const name = SPELLINGS.get(given.toLowerCase()) ?? given;
  const alike = UNITS.filter((unit) => unit.name.toLowerCase() === name.toLowerCase());
  return alike.length === 1 ? alike[0] : alike.find((unit) => unit.name === name);
}

/** The units that `convertTo` names. Throws an InputError for one that is unknown. */
export const readTargetUnits = boundedCache(CACHED_OPTIONS, (option: string) => {
  const names = option.split(',').flatMap((name) => name.trim() || []);
  const units = names
    .filter((name) => name.toLowerCase() !== AUTO)
    .map((name) => {
      const unit = findUnit(name);
      if (!unit) throw refusal('convertTo', name, 'auto, or units such as °F, mph, kW, kWh, inHg, in or gal');
      return unit;
    });
  return { units, auto: units.length < names.length };
});

function between(from: Unit, to: Unit): Conversion {
  return { unit: to.name, convert: (value) => (value * from.factor + from.offset - to.offset) / to.factor };
}

/** The conversion of a unit to the one of its quantity that `convertTo` names, or to the nearest in size of several. */
export function conversionOf(
  unit: string | undefined,
  convertTo: string | undefined,
): Conversion | undefined {
  const from = unit === undefined || convertTo === undefined ? undefined : findUnit(unit);
  if (!from) return undefined;
  const targets = readTargetUnits(convertTo ?? '').units.filter(({ quantity }) => quantity === from.quantity);
  const distance = ({ factor }: Unit): number => Math.abs(Math.log(factor / from.factor));
  targets.sort((a, b) => distance(a) - distance(b));
  return targets.length === 0 || targets.includes(from) ? undefined : between(from, targets[0]);
}

/** With `auto`: the conversion to the prefix that suits a value, and whether that is the smallest of its units. */
export function prefixFor(
  value: number,
  unit: string | undefined,
  convertTo: string | undefined,
): (Conversion & { readonly isSmallest: boolean; readonly widestUnit: string }) | undefined {
  const { auto, units } = readTargetUnits(convertTo ?? '');
  const from = auto && unit !== undefined ? findUnit(unit) : undefined;
  const names = PREFIXED.find((list) => list.includes(from?.name ?? ''));
  if (!from || !names || units.some(({ quantity }) => quantity === from.quantity)) return undefined;
  const choices = names.map((name) => between(from, findUnit(name) as Unit));
  // 999.6 W would be rounded to 1000 W.
  const largest = choices.findLastIndex(({ convert }) => Math.abs(convert(value)) >= 0.9995);
  const index = value === 0 ? names.indexOf(from.name) : Math.max(0, largest);
  const widestUnit = names.reduce((widest, name) => (name.length > widest.length ? name : widest));
  return { ...choices[index], isSmallest: index === 0, widestUnit };
}

export const isKnownUnit = (name = ''): boolean => findUnit(name) !== undefined;
