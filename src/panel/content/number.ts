// A number as a tile shows it: converted, rounded, and with the language's decimal sign.
import { boundedCache } from '../../base/bounded-cache';
import { formatNumber } from '../../graphics/text/number';
import type { NumberMeaning } from '../meaning/meaning';
import type { TileSpec } from '../options';
import { NO_VALUE, type Content } from './content';
import { languageTag } from './time-text';
import { conversionOf, prefixFor } from './units';

const USUAL_DIGITS = 4;
const CACHED_LOCALES = 16;
const FAHRENHEIT_RANGE = [30, 110] as const;

const decimalSign = boundedCache(CACHED_LOCALES, (locale: string) => {
  const parts = new Intl.NumberFormat(languageTag(locale), { numberingSystem: 'latn' }).formatToParts(1.5);
  return parts.find(({ type }) => type === 'decimal')?.value ?? '.';
});

/** About three significant digits, with no zeros at the end of a fraction. */
function rounded(value: number): string {
  const size = Math.abs(value);
  if (size < 0.1) return formatNumber(Number(value.toPrecision(2)));
  return formatNumber(Number(formatNumber(value, size < 10 ? 2 : size < 100 ? 1 : 0)));
}

export function withDecimalSign(text: string, locale: string | undefined): string {
  return locale === undefined ? text : text.replace('.', decimalSign(locale));
}

export function numberText(value: number, decimals: number | undefined, locale: string | undefined): string {
  return withDecimalSign(decimals === undefined ? rounded(value) : formatNumber(value, decimals), locale);
}

/** The number in the unit that `convertTo` names for its quantity. */
export function converted<T extends NumberMeaning>(meaning: T, convertTo: string | undefined): T {
  const conversion = conversionOf(meaning.unit, convertTo);
  if (!conversion) return meaning;
  const { unit, convert } = conversion;
  const { value, range, decimals } = meaning;
  const isTemperature = /^(?:°|K$)/.test(unit);
  return {
    ...meaning,
    unit,
    value: value === null ? null : convert(value),
    range: unit === '°F' ? FAHRENHEIT_RANGE : range && [convert(range[0]), convert(range[1])],
    // Other conversions change the number's size, and with it the digits that matter.
    decimals: isTemperature ? (decimals ?? 1) : unit === 'inHg' ? 2 : undefined,
    digits: isTemperature || unit === 'inHg' ? 2 : undefined,
  };
}

export function numberContent(meaning: NumberMeaning, spec: TileSpec): Content {
  const { value, unitGuessed, range = [0, 100] } = meaning;
  const prefix = prefixFor(value ?? 0, meaning.unit, spec.convertTo);
  const shown = value !== null && prefix ? prefix.convert(value) : value;
  const unit = prefix?.unit ?? meaning.unit;
  let decimals = unit === meaning.unit ? meaning.decimals : undefined;
  if (prefix && !prefix.isSmallest) decimals = Math.abs(shown ?? 0) < 99.95 ? 1 : 0;
  decimals = spec.decimals ?? decimals;
  const digits = meaning.digits ?? Math.max(1, USUAL_DIGITS - (decimals ?? 0));
  const sample = '0'.repeat(digits) + (decimals ? `.${'0'.repeat(decimals)}` : '');
  return {
    kind: 'value',
    text: shown === null ? NO_VALUE : numberText(shown, decimals, spec.locale),
    samples: [prefix ? '00.0' : sample],
    unit,
    sampleUnit: prefix?.widestUnit,
    unitGuessed,
    level: { value: value ?? undefined, min: range[0], max: range[1] },
  };
}
