import { refusal } from '../../../base/errors';
import type { Command } from '../../../transports/transport';
import { LEVELS, POWER_INTERVAL_MS, ROWS } from '../facts';
import {
  addressOf,
  AREAS,
  columnsOf,
  command,
  digit,
  ESC,
  fontCode,
  oneOf,
  ranged,
  word,
  type Area,
  type Position,
} from './parameters';

export const RESET_TRAITS = { holdMs: 2000, dropsUsb: true } as const;
export const DIRECTIONS = ['down', 'across'] as const;
export type Direction = (typeof DIRECTIONS)[number];
export const BLINK_SECONDS = [0.5, 1, 1.5] as const;

export function clear(): Command {
  return command('clear', [ESC, 0x4a, 0x43, 0x44]);
}

export function dimming(level: number): Command {
  const code = digit(ranged('level', level, 0, LEVELS.length));
  return command(`brightness level ${level}`, [ESC, 0x4a, 0x44, code]);
}

export function reset(): Command {
  return { ...command('reset', [ESC, 0x4a, 0x52, 0x53]), ...RESET_TRAITS };
}

/** Off holds the link, so that nothing can switch the supply on again too soon. */
export function power(on: boolean): Command {
  const switched = command(`power ${on ? 'on' : 'off'}`, [ESC, 0x4a, 0x42, digit(on)]);
  return on ? switched : { ...switched, holdMs: POWER_INTERVAL_MS };
}

export function writeBitmap(area: Area, at: Position, direction: Direction, data: Uint8Array): Command {
  const address = addressOf(at, area);
  const room = direction === 'down' ? columnsOf(area) * ROWS - address : columnsOf(area) - at.left;
  if (data.length < 1 || data.length > room) throw refusal('data', data, `1 to ${room} bytes from there`);
  const where = `${area === 'memory' ? 'memory ' : ''}${at.left},${at.top}`;
  const head = [oneOf('area', area, AREAS), ...word(address), oneOf('direction', direction, DIRECTIONS)];
  return command(
    `write ${data.length} bytes ${direction} at ${where}`,
    [ESC, 0x4a, ...head, ...word(data.length)],
    data,
  );
}

export interface ClockTime {
  readonly weekday: number;
  readonly hour: number;
  readonly minute: number;
}

export function setClock({ weekday, hour, minute }: ClockTime): Command {
  const time = [
    ranged('weekday', weekday, 0, 6),
    ranged('hour', hour, 0, 23),
    ranged('minute', minute, 0, 59),
  ];
  return command(`set the clock to ${hour}:${String(minute).padStart(2, '0')}`, [ESC, 0x6b, 0x53, ...time]);
}

export function showClock(at: Position, style: { size: number; hour12: boolean; weekday: boolean }): Command {
  const format = (style.hour12 ? 0x10 : 0) + Number(style.weekday);
  const parameters = [format, ...word(addressOf(at)), fontCode(style.size)];
  return command(`show the clock at ${at.left},${at.top}`, [ESC, 0x6b, 0x55, ...parameters]);
}

export function hideClock(): Command {
  return command('hide the clock', [ESC, 0x6b, 0x3d, 0x58]);
}

export function version(): Command {
  return command('ask for the version', [ESC, 0x6a, 0x49, 0x44]);
}

export function blinkPeriod(seconds: (typeof BLINK_SECONDS)[number]): Command {
  return command(`blink every ${seconds} s`, [ESC, 0x6a, 0x42, oneOf('seconds', seconds, BLINK_SECONDS)]);
}
