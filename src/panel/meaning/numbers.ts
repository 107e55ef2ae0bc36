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
  type Noun,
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
const KILOWATT_SUBJECT =
  / (?:cars?|ev|vehicles?|odometer|charger|wallbox|heatpump|heat pump|compressor|burner|stove|heating) /;
const MAX_KILOWATTS = 400;
/** A power of one digit is as often in kW here, even if it is a whole number. */
const SUPPLY = / (?:grid|meter|mains|solar|pv|inverter|site|p1|dsmr) /;
/** What a metering plug feeds. Plugs send W however small the power, and amperes with a fraction. */
const APPLIANCE =
  / (?:plug\w*|socket|outlet|\w*washer|washing|dryer|fridge|freezer|kettle|coffee|microwave|tv|lamp|desk|pc|computer|printer|router|nas|\w*humidifier|aquarium) /;
/** After other words, as in `phases_current`, "current" may mean "present". */
const BEFORE_AMPERES =
  /^(?:[ad]c|rms|pv|l?\d+|[abc]|bat\w*|\w*charg\w+|grid|load|(?:in|out)(?:put)?|phase|line|mains|bus|solar|inverter|motor|total|actual|average|avg)$/;
const COUNTER = /^(?:cumulative|accumulated|lifetime|daily|today|yesterday|monthly|yearly)$/;
/** Where it is never hotter than this, so that a larger number is in Fahrenheit. */
const AIR =
  / (?:\w*room|kitchen|hall|office|den|porch|patio|garden|garage|basement|(?:out|in)(?:side|doors?)|air|weather|ambient|thermostat|pool|feels|dew\w*) /;
/** What is often hotter. Of anything else, a plain temperature up to 110 is as likely to be in Fahrenheit. */
const HOT =
  / (?:\w*boiler|\w*water|tank|cylinder|dhw|buffer|flow|return|heat\w*|furnace|stove|oven|grill|\w*bbq|smoker|kettle|\w*washer|dryer|sauna|solar|collector|inverter|engine|motor|oil|coolant|[cg]pu|core|pi|rpi|raspberry\w*|server|nas|disk|ssd|printer|bed|nozzle|hotend|mash|still|compost|kessel|\w*wasser) /;
const MAX_AIR_CELSIUS = 52;
const MAX_DEW_CELSIUS = 35;
/** Beside these, a 0, 1 or 2 is a flag or a code, as in `Alarms/LowVoltage`. */
const FLAG = / (?:alarms?|alerts?|warnings?|errors?|faults?|low|high|over|under|show|has|enable) /;
const FAHRENHEIT_RANGE = [30, 110] as const;

function batteryIcon(value: number | null, unit: string | undefined): string {
  if (value === null || unit === undefined) return 'battery-unknown';
  const tenths = unit === '%' ? Math.round(value / 10) : 10;
  return tenths >= 10 ? 'battery' : tenths <= 0 ? 'battery-outline' : `battery-${tenths}0`;
}

export const isTooHotForAir = (context: readonly string[], celsius: number): boolean =>
  celsius > (/ dew/.test(` ${context.join(' ')}`) ? MAX_DEW_CELSIUS : MAX_AIR_CELSIUS) &&
  AIR.test(` ${context.join(' ')} `);

export const mayBeKilowatts = (context: readonly string[], power: number): boolean =>
  power !== 0 && Math.abs(power) < MAX_KILOWATTS && KILOWATT_SUBJECT.test(` ${context.join(' ')} `);

/** Whether the words around a noun suggest that the number is something else, or is in another unit. */
function isInDoubt(
  { reading, hints, own, context }: Evidence,
  { measure, qualifiers, start }: Noun,
  amount: number,
): boolean {
  const subject = ` ${context.join(' ')} `;
  const above = findMention(context.slice(0, -own.length));
  const hasQualifier = (words: RegExp): boolean => qualifiers.some((word) => words.test(word));
  if ([0, 1, 2].includes(amount) && (FLAG.test(subject) || /[^/]state$/i.test(reading.topic))) return true;
  // A plug sends amperes with a fraction, so a whole number may be in mA.
  if (measure === CURRENT && amount !== 0 && Number.isInteger(amount) && APPLIANCE.test(subject)) return true;
  // "price/current" is no current, and "pressure/setpoint" no temperature.
  if (measure === CURRENT && start > 0) return !BEFORE_AMPERES.test(own[start - 1]);
  if (measure === CURRENT)
    return above !== undefined && !/^(?:W|kWh|V)$/.test(above.unit ?? '') && above !== BATTERY;
  if (measure === SETPOINT && above !== undefined && above.unit !== '°C') return true;
  // Meters call their energy counters "power total".
  if (measure === POWER)
    return (
      hasQualifier(/^(?:total|level)$/) ||
      context.at(-2) === 'soc' ||
      own.some((word) => COUNTER.test(word)) ||
      (hasQualifier(/^current$/) && hasQualifier(/^l\d$/)) ||
      (amount !== 0 && Math.abs(amount) < 10 && SUPPLY.test(subject) && !APPLIANCE.test(subject)) ||
      mayBeKilowatts(context, amount)
    );
  // A level may be one of up to ten steps.
  if (measure === BATTERY) return amount < 10 && context.at(-1) === 'level';
  // An energy with more words to its name is as often in Wh.
  if (measure === ENERGY)
    return (
      start > 0 ||
      / (?:prices?|tariffs?|costs?) /.test(subject) ||
      hasQualifier(/^(?!total$|today$|yesterday$)/)
    );
  const namesOtherScale = hints.temperatureUnit !== 'F' && / (?:fahrenheit|imperial|kelvin) /.test(subject);
  const isPlain = start === 0 || /^(?:current|actual|local|sensor)$/.test(own[start - 1]);
  const mayBeAir = isPlain && amount > MAX_AIR_CELSIUS && amount <= FAHRENHEIT_RANGE[1] && !HOT.test(subject);
  return measure.unit === '°C' && (namesOtherScale || mayBeAir || isTooHotForAir(context, amount));
}

/** The usual unit of the noun that the name ends in, if nothing speaks against it. */
function guessUnit(evidence: Evidence, value: number | null): string | undefined {
  const noun = findNoun(evidence.own);
  const { unit, likely } = noun?.measure ?? {};
  if (!noun || !likely) return undefined;
  const isFahrenheit = unit === '°C' && evidence.hints.temperatureUnit === 'F';
  const amount = value === null ? NaN : isFahrenheit ? (value - 32) / 1.8 : value;
  // A "battery level" may have a fraction, where it is too high for a battery's volts.
  const isLevel =
    noun.measure === BATTERY &&
    /level$/i.test(evidence.reading.topic) &&
    amount <= 100 &&
    (amount > 15 || (amount >= 12 && Number.isInteger(amount)));
  const isOfAppliance = noun.measure === POWER && APPLIANCE.test(` ${evidence.context.join(' ')} `);
  const isLikely = value === null || isLevel || (isOfAppliance && amount !== 1) || likely(amount);
  if (!isLikely || isInDoubt(evidence, noun, amount)) return undefined;
  return isFahrenheit ? '°F' : unit;
}

export function numberMeaning(evidence: Evidence, value: number | null): NumberMeaning {
  const { reading, hints, own, deviceClass, context } = evidence;
  const known = hints.unit ?? (reading.unit || evidence.speltUnit);
  const mayGuess = known === undefined && reading.unit === undefined && hints.guessUnits !== false;
  // A doubt about °C does not count against the user's own choice of °F.
  const isChosen = hints.temperatureUnit === 'F' && findNoun(own)?.measure.unit === '°C';
  const usualUnit = isChosen ? reading.usualUnit || undefined : reading.usualUnit;
  const guessed = mayGuess ? (usualUnit ?? guessUnit(evidence, value)) || undefined : undefined;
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
