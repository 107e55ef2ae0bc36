// Parses a brightness value. The editor uses this file too, so it imports no model.
import { readBoolean, readNumber } from '../../base/values';

/** A percentage, or `true` for the last one that was lit. */
export type Brightness = number | true;

export const BRIGHTNESS_ACCEPTS = 'a percentage from 0 to 100, "on" or "off"';

export function readBrightness(value: unknown): Brightness | undefined {
  const percent = readNumber(typeof value === 'string' ? value.replace('%', '') : value);
  if (percent !== undefined) return percent >= 0 && percent <= 100 ? percent : undefined;
  const on = readBoolean(value);
  return on === false ? 0 : on;
}
