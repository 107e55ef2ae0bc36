// Formats numbers for display.
const TRUSTED_DIGITS = 12;
const SINGLE_PRECISION_DIGITS = 7;
const MAX_DECIMALS = 20;

/** Removes floating-point error: 0.30000000000000004 becomes 0.3. */
function withoutFloatError(value: number): number {
  if (Number.isInteger(value)) return value;
  const wholeDigits = Math.ceil(Math.log10(Math.abs(value)));
  const rounded = Number(value.toPrecision(Math.max(TRUSTED_DIGITS, wholeDigits + 3)));
  if (rounded === value) return value;
  // What is left of a difference that should be zero, such as 0.1 + 0.2 - 0.3.
  if (wholeDigits < -TRUSTED_DIGITS) return 0;
  // Sensors and Modbus send 32-bit floats, in which 21.3 is 21.299999237060547.
  const single = Number(value.toPrecision(SINGLE_PRECISION_DIGITS));
  return Math.fround(single) === value ? single : rounded;
}

/** Moves the decimal point in the digits as written, so that 1.005 rounds up as it does on paper. */
function shifted(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** Like `String`, but 0.0000001 rather than 1e-7. */
function withoutExponent(value: number): string {
  const [digits, exponent] = String(Math.abs(value)).split('e-');
  if (exponent === undefined || Number(exponent) > MAX_DECIMALS) return String(value);
  return `${value < 0 ? '-' : ''}0.${'0'.repeat(Number(exponent) - 1)}${digits.replace('.', '')}`;
}

/** A number as a person would write it: no floating-point tail, no "-0", and halves rounded away from zero. */
export function formatNumber(value: number, decimals?: number): string {
  if (!(Math.abs(value) < 1e21)) return String(value);
  const clean = withoutFloatError(value);
  if (decimals === undefined) return withoutExponent(clean);
  const rounded = Number.isInteger(clean)
    ? clean
    : Math.sign(clean) * shifted(Math.round(shifted(Math.abs(clean), decimals)), -decimals);
  const [whole, fraction = ''] = withoutExponent(rounded).split('.');
  return decimals > 0 ? `${whole}.${fraction.padEnd(decimals, '0')}` : whole;
}
