// The text that the module's clock shows (AN 4-1-11).
import type { ClockFace } from '../contract/model';

const WEEKDAYS = ['Sun.', 'Mon.', 'Tue.', 'Wed.', 'Thu.', 'Fri.', 'Sat.'];

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** The 12-hour formats count from 00 to 11. */
export const clockFace: ClockFace = {
  text({ weekday, hour, minute }, style) {
    const day = style.weekday ? `${WEEKDAYS[weekday]} ` : '';
    const half = style.hour12 ? `${hour < 12 ? 'AM' : 'PM'} ` : '';
    return `${day}${half}${twoDigits(style.hour12 ? hour % 12 : hour)}:${twoDigits(minute)}`;
  },
};
