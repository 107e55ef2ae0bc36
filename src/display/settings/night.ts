// The night hours of a display. The editor parses the options with this file too, so it imports no model.
import { InputError } from '../../base/errors';

export const TIME_OF_DAY_ACCEPTS = 'a time of day such as 22:30';
export const TIME_ZONE_ACCEPTS = 'a time zone such as Europe/Berlin';

const TIME_OF_DAY = /^(\d\d?)(?:[:.]([0-5]\d)(?::00)?)?\s*(am|pm)?$/i;

/** `22:30`, `22.30`, `22` or `10:30 pm`, as minutes since midnight. */
export function readTimeOfDay(value: unknown): number | undefined {
  const match =
    typeof value === 'string' || typeof value === 'number' ? TIME_OF_DAY.exec(`${value}`.trim()) : null;
  if (!match) return undefined;
  const [hour, minute, half] = [Number(match[1]), Number(match[2] ?? 0), match[3]?.toLowerCase()];
  if (half)
    return hour >= 1 && hour <= 12 ? ((hour % 12) + (half === 'pm' ? 12 : 0)) * 60 + minute : undefined;
  return hour * 60 + minute <= 1440 ? (hour % 24) * 60 + minute : undefined;
}

export function readTimeZone(value: unknown): string | undefined {
  try {
    return typeof value === 'string' ? clockIn(value.trim()).resolvedOptions().timeZone : undefined;
  } catch {
    return undefined;
  }
}

function clockIn(timeZone: string | undefined): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat('en-GB', { timeZone, hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });
}

/** Tells whether a time since 1970 falls in the night. */
export type IsNight = (epochMs: number) => boolean;

/** Undefined for a display with no night. Throws an InputError if the two times do not make a period. */
export function readNight(options: {
  nightFrom?: number;
  nightTo?: number;
  timeZone?: string;
}): IsNight | undefined {
  const { nightFrom: from, nightTo: to, timeZone } = options;
  if (from === undefined && to === undefined) return undefined;
  if (from === undefined) throw new InputError('nightFrom: got nothing; expected a time, as nightTo is set');
  if (to === undefined) throw new InputError('nightTo: got nothing; expected a time, as nightFrom is set');
  if (from === to) throw new InputError('nightTo: got the same time as nightFrom; expected another');
  const clock = clockIn(timeZone);
  let last = { minute: NaN, isNight: false };
  return (epochMs) => {
    const minute = Math.floor(epochMs / 60_000);
    if (minute !== last.minute) {
      const time = readTimeOfDay(clock.format(epochMs)) ?? 0;
      last = { minute, isNight: from < to ? time >= from && time < to : time >= from || time < to };
    }
    return last.isNight;
  };
}
