// One function for each command of the datasheet. All expect hex mode to be off.
import { refusal } from '../../base/errors';
import type { Box } from '../../graphics/box';
import type { Command } from '../../transports/transport';
import {
  AREAS,
  CODE,
  ESCAPED,
  FONTS,
  HEIGHT,
  LAST_SLOT,
  MAX_DATA,
  MOVES,
  timed,
  TOP_LEVEL,
  UNKNOWN_MACRO_MS,
  WIDTH,
  type AreaAction,
  type FontName,
} from './protocol';

export const AXES = ['horizontal', 'vertical'] as const;
export const PENS = ['overwrite', 'and', 'or', 'xor'] as const;
export const CURSORS = ['off', 'steady', 'flashing'] as const;
export const BAUD_RATES = [4800, 9600, 19200, 38400] as const;

export interface WriteMode {
  /** How the eight dots of a graphic byte lie. */
  readonly orientation: (typeof AXES)[number];
  /** Which way the cursor goes after each graphic byte. */
  readonly movement: (typeof AXES)[number];
  readonly pen: (typeof PENS)[number];
  readonly backwards?: boolean;
  readonly cursor?: (typeof CURSORS)[number];
}

export interface Comms {
  readonly baudRate: (typeof BAUD_RATES)[number];
  readonly parity: 'none' | 'even';
  readonly autoSend: boolean;
}

function checked(name: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw refusal(name, value, `a whole number from ${min} to ${max}`);
}

function position(left: number, top: number): number[] {
  return [checked('left', left, 0, WIDTH - 1), checked('top', top, 0, HEIGHT - 1)];
}

function corners({ left, top, width, height }: Box): number[] {
  return [
    ...position(left, top),
    left + checked('width', width, 1, WIDTH - left) - 1,
    top + checked('height', height, 1, HEIGHT - top) - 1,
  ];
}

const inWords = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
const placeOf = (box: Box): string => `${box.width}×${box.height} at ${box.left},${box.top}`;

function escaped(label: string, ...bytes: number[]): Command {
  return timed(label, [CODE.escape, ...bytes]);
}

export function runMacro(slot: number, holdMs = UNKNOWN_MACRO_MS): Command {
  return { ...timed(`run macro ${slot}`, [checked('slot', slot, 1, LAST_SLOT)]), holdMs };
}

export function moveCursor(to: keyof typeof MOVES): Command {
  return timed(`cursor ${inWords(to)}`, [MOVES[to]]);
}

export function setCursor(left: number, top: number): Command {
  return timed(`cursor to ${left},${top}`, [CODE.cursor, ...position(left, top)]);
}

export function area(action: AreaAction, box: Box): Command {
  return timed(`${inWords(action)} ${placeOf(box)}`, [AREAS[action], ...corners(box)]);
}

export function pixel(on: boolean): Command {
  return on ? timed('set pixel', [CODE.setPixel]) : timed('clear pixel', [CODE.clearPixel]);
}

export function graphic(data: Uint8Array): Command {
  const length = checked('length of data', data.length, 1, MAX_DATA);
  return timed(`write ${length} graphic byte${length === 1 ? '' : 's'}`, [CODE.graphic, length], data);
}

/** How many bytes a graphic area write takes. */
export function graphicAreaLength(width: number, height: number, vertical: boolean): number {
  return vertical ? width * Math.ceil(height / 8) : height * Math.ceil(width / 8);
}

/** `orientation` must be that of the write mode, or the module waits for another number of bytes. */
export function graphicArea(box: Box, orientation: WriteMode['orientation'], data: Uint8Array): Command {
  const header = [CODE.graphicArea, ...corners(box)];
  const length = graphicAreaLength(box.width, box.height, orientation === 'vertical');
  if (data.length !== length) throw refusal('data', data, `${length} ${orientation} bytes for this area`);
  return timed(`write area ${placeOf(box)}`, header, data);
}

export function writeMode({ orientation, movement, pen, backwards, cursor = 'off' }: WriteMode): Command {
  const mode =
    (orientation === 'vertical' ? 0x80 : 0) |
    (movement === 'vertical' ? 0x40 : 0) |
    (backwards ? 0x20 : 0) |
    { off: 0, steady: 0x10, flashing: 0x18 }[cursor] |
    PENS.indexOf(pen);
  return timed(`write mode: ${orientation} bytes, ${movement} steps, ${pen}`, [CODE.writeMode, mode]);
}

export function characters(text: string): Command {
  if (!/^[ -\x7f]+$/.test(text)) throw refusal('text', text, 'ASCII characters with no control character');
  return timed(`text ${JSON.stringify(text.slice(0, 40))}`, [], Buffer.from(text, 'latin1'));
}

export function defineMacro(slot: number, body: Uint8Array): Command {
  const header = [checked('slot', slot, 0, LAST_SLOT), checked('length of data', body.length, 1, MAX_DATA)];
  return {
    ...timed(`store ${body.length} bytes as macro ${slot}`, [CODE.escape, ...header], body),
    nonVolatile: true,
  };
}

export function brightness(level: number): Command {
  return escaped(`brightness ${level}`, ESCAPED.firstLevel + checked('level', level, 0, TOP_LEVEL));
}

export function setComms({ baudRate, parity, autoSend }: Comms): Command {
  if (!BAUD_RATES.includes(baudRate)) throw refusal('baudRate', baudRate, BAUD_RATES.join(', '));
  const setting = (autoSend ? 0x80 : 0) | (parity === 'even' ? 0x04 : 0) | BAUD_RATES.indexOf(baudRate);
  return escaped(`store ${baudRate} baud, parity ${parity}`, ESCAPED.comms, setting);
}

export function enablePort(inputs: number): Command {
  return escaped('enable the I/O port', ESCAPED.enablePort, checked('inputs', inputs, 0, 0xff));
}

export function setPort(lines: number): Command {
  return escaped(`set the port to ${lines}`, ESCAPED.setPort, checked('lines', lines, 0, 0xff));
}

export function power(on: boolean): Command {
  return on ? escaped('power on', ESCAPED.powerOn) : escaped('power off', ESCAPED.powerOff);
}

export function hexMode(on: boolean): Command {
  return on ? escaped('hex mode on', ESCAPED.hexOn) : escaped('hex mode off', ESCAPED.hexOff);
}

export const font = (name: FontName): Command => timed(`font ${name}`, [FONTS[name]]);
export const clearToEnd = (): Command => timed('clear to end of line', [CODE.clearToEnd]);
export const selfTest = (): Command => timed('self-test', [CODE.selfTest]);
export const reset = (): Command => timed('reset', [CODE.reset]);
export const eraseMacros = (): Command => escaped('erase all macros', ESCAPED.eraseMacros);
export const lock = (): Command => escaped('lock the EEPROM', ESCAPED.lock);
export const unlock = (): Command => escaped('unlock the EEPROM', ESCAPED.unlock);
export const checksum = (): Command => escaped('read the checksum', ESCAPED.checksum);
export const readPort = (): Command => escaped('read the port', ESCAPED.readPort);
export const enableKeyScan = (): Command => escaped('enable key scanning', ESCAPED.keyScan);
