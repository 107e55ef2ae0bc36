// Gives a number its unit, precision and icon. A unit is guessed only where the number is likely in it.
import type { Evidence } from './evidence';
import {
  BATTERY,
  CURRENT,
  ENERGY,
  findMention,
  findNoun,
  measureOfUnit,
  POWER,
  SETPOINT,
  type Measure,
} from './measures';
import { subjectIcon } from './subjects';

export interface NumberMeaning extends Pick<Measure, 'decimals' | 'digits' | 'range'> {
  readonly type: 'number';
  readonly value: number | null;
  readonly unit?: string;
  readonly unitGuessed: boolean;
  readonly icon?: string;
}

/** Their small powers are as often in kW. */
const KILOWATT_SUBJECT = / (?:cars?|ev|vehicles?|charger|wallbox|heatpump|heat pump|compressor|burner) /;
/** Where it is never hotter than this, so that a larger number is in Fahrenheit. */
const AIR =
  / (?:\w*room|kitchen|hall|office|den|porch|patio|garden|garage|basement|(?:out|in)(?:side|doors?)|weather|ambient|thermostat|pool|feels|dew\w*) /;
const MAX_AIR_CELSIUS = 52;
const FAHRENHEIT_RANGE = [30, 110] as const;

function batteryIcon(value: number | null, unit: string | undefined): string {
  if (value === null || unit === undefined) return 'battery-unknown';
  const tenths = unit === '%' ? Math.round(value / 10) : 10;
  return tenths >= 10 ? 'battery' : tenths <= 0 ? 'battery-outline' : `battery-${tenths}0`;
}

/** The usual unit of the noun that the name ends in, if nothing speaks against it. */
function guessUnit({ reading, hints, own, context }: Evidence, value: number | null): string | undefined {
  const { measure, qualifiers = [], start = 0 } = findNoun(own) ?? {};
  if (!measure?.likely) return undefined;
  const above = findMention(context.slice(0, -own.length));
  // "price/current" is no current, and "pressure/setpoint" no temperature.
  const isElectrical =
    above === undefined || /^(?:W|kWh|V)$/.test(above.unit ?? '') || above.icon === BATTERY.icon;
  if (measure === CURRENT && start === 0 && !isElectrical) return undefined;
  if (measure === SETPOINT && above !== undefined && above.unit !== '°C') return undefined;
  // Meters call their energy counters "power total". An energy with more words to its name is as often in Wh.
  if (measure === POWER && qualifiers.some((word) => /^(?:total|today|yesterday|level|state)$/.test(word)))
    return undefined;
  if (
    measure === ENERGY &&
    (start > 0 || qualifiers.some((word) => !/^(?:total|today|yesterday)$/.test(word)))
  )
    return undefined;
  const subject = ` ${context.join(' ')} `;
  if (measure === POWER && KILOWATT_SUBJECT.test(subject) && Math.abs(value ?? 0) < 400 && value !== 0)
    return undefined;
  const isFahrenheit = measure.unit === '°C' && hints.temperatureUnit === 'F';
  const amount = isFahrenheit && value !== null ? (value - 32) / 1.8 : value;
  if (measure.unit === '°C' && AIR.test(subject) && (amount ?? 0) > MAX_AIR_CELSIUS) return undefined;
  const isLevel =
    measure === BATTERY && /level$/i.test(reading.topic) && amount !== null && amount > 15 && amount <= 100;
  if (amount !== null && !isLevel && !measure.likely(amount)) return undefined;
  return isFahrenheit ? '°F' : measure.unit;
}

export function numberMeaning(evidence: Evidence, value: number | null): NumberMeaning {
  const { reading, hints, own, deviceClass, context } = evidence;
  const known = hints.unit ?? (reading.unit || evidence.speltUnit);
  const mayGuess = known === undefined && reading.unit === undefined && hints.guessUnits !== false;
  const guessed = mayGuess ? (reading.usualUnit ?? guessUnit(evidence, value)) || undefined : undefined;
  const unit = known === 'none' ? undefined : (known ?? guessed);
  const measure =
    findNoun(deviceClass)?.measure ?? findNoun(own)?.measure ?? (unit ? measureOfUnit(unit) : undefined);
  // What is known of a measure holds in its usual unit only: 1.2 kW must not be rounded as watts are.
  const usual =
    measure?.unit === undefined || measure.unit === unit?.replace('°F', '°C') ? measure : undefined;
  const losesTooMuch = usual?.decimals === 0 && unit !== '%' && Math.abs(value ?? 0) < 10;
  const icon =
    measure?.icon ??
    findMention(own)?.icon ??
    subjectIcon([...context, ...deviceClass]) ??
    contextIcon(context);
  return {
    type: 'number',
    value,
    unit,
    unitGuessed: guessed !== undefined,
    decimals: reading.decimals ?? (losesTooMuch ? undefined : usual?.decimals),
    digits: usual?.digits ?? (unit === '%' ? 3 : undefined),
    range: unit === '°F' ? FAHRENHEIT_RANGE : usual?.range,
    icon: icon === BATTERY.icon ? batteryIcon(value, measure?.icon === icon ? unit : undefined) : icon,
  };
}

/** The icon of a measure further up the topic. A battery's would suggest a charge. */
function contextIcon(context: readonly string[]): string | undefined {
  const icon = findMention(context)?.icon;
  return icon === BATTERY.icon ? undefined : icon;
}
