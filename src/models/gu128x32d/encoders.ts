// One function for each command of the datasheet. Each refuses what the module would cancel.
import { refusal } from '../../base/errors';
import type { Box } from '../../graphics/box';
import type { Command } from '../../transports/transport';
import { bytesPerColumn } from '../kit/columns';
import { CODE_PAGES, INTERNATIONAL_SETS, type CodePage, type InternationalSet } from './code-pages';
import {
  actionHoldMs,
  copyMs,
  HEIGHT,
  INITIALISE_MS,
  LEVELS,
  MEMORY_WIDTH,
  PACE,
  ROW_DOTS,
  SETTLE_MS,
  shiftMs,
  TICK_MS,
  USER_CHARACTERS,
  USER_WINDOWS,
  WAIT_UNIT_MS,
} from './facts';

// Each list is in the order of its codes.
export const WRITE_MODES = ['overwrite', 'verticalScroll', 'horizontalScroll'] as const;
export const MIXTURES = ['normal', 'or', 'and', 'xor'] as const;
export const FONT_WIDTHS = ['fixed1', 'fixed2', 'proportional1', 'proportional2'] as const;
export const BLINK_PATTERNS = ['normal', 'blank', 'reverse'] as const;
export const SCREEN_SAVERS = ['dark', 'lit', 'alternate'] as const;
export const SCREEN_MODES = ['display', 'all'] as const;
export type NameIn<List extends readonly string[]> = List[number];

const ESC = 0x1b;
const US = 0x1f;
const ACTION = [US, 0x28, 0x61];
const DOT_UNIT = [US, 0x28, 0x64];
const FONT = [US, 0x28, 0x67];
const WINDOW = [US, 0x28, 0x77];

function command(label: string, bytes: ArrayLike<number>, holdMs?: number): Command {
  return { label, bytes: Uint8Array.from(bytes), ...PACE, ...(holdMs ? { holdMs } : {}) };
}

function within(name: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw refusal(name, value, `a whole number from ${min} to ${max}`);
}

function word(name: string, value: number, min: number, max: number): number[] {
  return [within(name, value, min, max) & 0xff, value >> 8];
}

/** Dots as the rows that the module counts in. */
function rowWord(name: string, dots: number, min: number, max: number): number[] {
  if (dots % ROW_DOTS === 0 && dots >= min && dots <= max) return [dots / ROW_DOTS, 0];
  throw refusal(name, dots, `a multiple of ${ROW_DOTS} from ${min} to ${max}`);
}

function rowPosition(left: number, top: number): number[] {
  return [...word('left', left, 0, MEMORY_WIDTH - 1), ...rowWord('top', top, 0, HEIGHT - ROW_DOTS)];
}

function dotPosition(left: number, top: number): number[] {
  return [...word('left', left, 0, MEMORY_WIDTH - 1), ...word('top', top, 0, HEIGHT - 1)];
}

function dotSize({ width, height }: Box): number[] {
  return [...word('width', width, 1, MEMORY_WIDTH), ...word('height', height, 1, HEIGHT)];
}

function image(label: string, header: number[], data: Uint8Array, length: number): Command {
  if (data.length !== length) throw refusal('data', data, `${length} bytes for that size`);
  const bytes = new Uint8Array(header.length + length);
  bytes.set(header);
  bytes.set(data, header.length);
  return { label, bytes, ...PACE };
}

const printable = (codes: readonly number[]): number[] =>
  codes.map((code) => within('code', code, 0x20, 0xff));
const onOff = (on: boolean): string => (on ? 'on' : 'off');

export const backspace = (): Command => command('cursor left', [0x08]);
export const tab = (): Command => command('cursor right', [0x09]);
export const lineFeed = (): Command => command('cursor down', [0x0a]);
export const home = (): Command => command('cursor home', [0x0b]);
export const clear = (): Command => command('clear', [0x0c], SETTLE_MS);
export const carriageReturn = (): Command => command('cursor to line start', [0x0d]);
export const initialise = (): Command => command('initialise', [ESC, 0x40], INITIALISE_MS);

export function characters(codes: readonly number[]): Command {
  return command(`write ${codes.length} characters`, printable(codes));
}

export function cursor(left: number, top: number): Command {
  return command(`cursor to ${left},${top}`, [US, 0x24, ...rowPosition(left, top)]);
}

export function showCursor(on: boolean): Command {
  return command(`cursor ${onOff(on)}`, [US, 0x43, +on]);
}

export function userCharacters(on: boolean): Command {
  return command(`user characters ${onOff(on)}`, [ESC, 0x25, +on]);
}

/** Each glyph is five columns (5×7) or seven (7×8). */
export function defineCharacters(first: number, glyphs: readonly Uint8Array[]): Command {
  const count = within('characters', glyphs.length, 1, USER_CHARACTERS);
  const last = within('code', first, 0x20, 0x100 - count) + count - 1;
  const definitions = glyphs.flatMap((columns) => {
    if (columns.length !== 5 && columns.length !== 7)
      throw refusal('data', columns, '5 or 7 bytes a character');
    return [columns.length, ...columns];
  });
  return command(`define ${count} characters from ${first}`, [ESC, 0x26, 1, first, last, ...definitions]);
}

export function deleteCharacter(code: number): Command {
  return command(`delete character ${code}`, [ESC, 0x3f, 1, ...printable([code])]);
}

export function internationalSet(set: InternationalSet): Command {
  return command(`international set ${set}`, [ESC, 0x52, INTERNATIONAL_SETS.indexOf(set)]);
}

export function codePage(page: CodePage): Command {
  return command(`code page ${page}`, [ESC, 0x74, CODE_PAGES[page]]);
}

export function writeMode(mode: NameIn<typeof WRITE_MODES>): Command {
  return command(`write mode ${mode}`, [US, WRITE_MODES.indexOf(mode) + 1]);
}

export function scrollSpeed(speed: number): Command {
  return command(`text scroll speed ${speed}`, [US, 0x73, within('speed', speed, 0, 0x1f)]);
}

export function reverse(on: boolean): Command {
  return command(`reverse ${onOff(on)}`, [US, 0x72, +on]);
}

export function mixture(mode: NameIn<typeof MIXTURES>): Command {
  return command(`mixture ${mode}`, [US, 0x77, MIXTURES.indexOf(mode)]);
}

/** Level 0 is within the datasheet's range, but has no meaning there. */
export function brightness(level: number): Command {
  return command(`brightness ${level} of 8`, [US, 0x58, within('level', level, 1, LEVELS.length)], SETTLE_MS);
}

export function wait(halfSeconds: number): Command {
  const ms = within('time', halfSeconds, 0, 0xff) * WAIT_UNIT_MS;
  return command(`wait ${ms / 1000} s`, [...ACTION, 0x01, halfSeconds], actionHoldMs(ms));
}

/** `shift` is in bytes of memory: four move the picture left by a dot. */
export function scroll(shift: number, count: number, speed: number): Command {
  const steps = [...word('shift', shift, 0, 0x3ff), ...word('count', count, 1, 0xffff)];
  const bytes = [...ACTION, 0x10, ...steps, within('speed', speed, 0, 0xff)];
  return command(`scroll ${count} times by ${shift} bytes`, bytes, actionHoldMs(count * shiftMs(speed)));
}

/** A `count` of 0 blinks on while other commands run. */
export function blink(
  pattern: NameIn<typeof BLINK_PATTERNS>,
  onTicks: number,
  offTicks: number,
  count: number,
): Command {
  const times = [within('onTime', onTicks, 1, 0xff), within('offTime', offTicks, 1, 0xff)];
  const bytes = [...ACTION, 0x11, BLINK_PATTERNS.indexOf(pattern), ...times, within('count', count, 0, 0xff)];
  return command(`blink ${pattern}`, bytes, actionHoldMs(count * (onTicks + offTicks) * TICK_MS));
}

export function power(on: boolean): Command {
  return command(`power ${onOff(on)}`, [...ACTION, 0x40, +on], SETTLE_MS);
}

export function screenSaver(mode: NameIn<typeof SCREEN_SAVERS>): Command {
  return command(`screen saver ${mode}`, [...ACTION, 0x40, SCREEN_SAVERS.indexOf(mode) + 2]);
}

export function imageAtCursor(width: number, height: number, data: Uint8Array): Command {
  const size = [...word('width', width, 1, MEMORY_WIDTH), ...rowWord('height', height, ROW_DOTS, HEIGHT)];
  return image(
    `write ${data.length} bytes at the cursor`,
    [US, 0x28, 0x66, 0x11, ...size, 1],
    data,
    width * bytesPerColumn(height),
  );
}

export function imageAt(box: Box, data: Uint8Array): Command {
  const header = [...DOT_UNIT, 0x21, ...dotPosition(box.left, box.top), ...dotSize(box), 1];
  const label = `write ${data.length} bytes at ${box.left},${box.top}`;
  return image(label, header, data, box.width * bytesPerColumn(box.height));
}

/** Fills a box from another place in the display memory. */
export function copy(to: Box, fromLeft: number, fromTop: number): Command {
  const from = [
    ...word('fromLeft', fromLeft, 0, MEMORY_WIDTH - 1),
    ...word('fromTop', fromTop, 0, HEIGHT - 1),
  ];
  const source = [0x02, 0, 0, 0, 0, 0, ...from];
  const bytes = [...DOT_UNIT, 0x20, ...dotPosition(to.left, to.top), ...source, ...dotSize(to), 1];
  const label = `copy ${to.width}×${to.height} from ${fromLeft},${fromTop} to ${to.left},${to.top}`;
  return command(label, bytes, copyMs(to.width, to.height));
}

/** With no `left`, it goes on where the last such command ended. `reversed` overrides the reverse setting. */
export function charactersAt(
  left: number | undefined,
  top: number,
  codes: readonly number[],
  reversed?: boolean,
): Command {
  const place =
    left === undefined ? [0xff, 0xff, ...word('top', top, 0, HEIGHT - 1)] : dotPosition(left, top);
  const data = [...(reversed === undefined ? [] : [0x10 + +reversed]), ...printable(codes)];
  const bytes = [...DOT_UNIT, 0x30, ...place, 0, within('text length', data.length, 0, 0xff), ...data];
  return command(`write ${codes.length} characters at ${left ?? 'the last end'},${top}`, bytes);
}

export function fontWidth(width: NameIn<typeof FONT_WIDTHS>): Command {
  return command(`font width ${width}`, [...FONT, 0x03, FONT_WIDTHS.indexOf(width)]);
}

export function magnify(across: number, down: number): Command {
  const factors = [within('across', across, 1, 4), within('down', down, 1, 2)];
  return command(`magnify ${across}×${down}`, [...FONT, 0x40, ...factors]);
}

export function selectWindow(window: number): Command {
  return command(`select window ${window}`, [...WINDOW, 0x01, within('window', window, 0, USER_WINDOWS)]);
}

export function windowShortcut(window: number): Command {
  return command(`select window ${window}`, [0x10 + within('window', window, 0, USER_WINDOWS)]);
}

export function defineWindow(window: number, { left, top, width, height }: Box): Command {
  const place = rowPosition(left, top);
  const size = [
    ...word('width', width, 1, MEMORY_WIDTH - left),
    ...rowWord('height', height, ROW_DOTS, HEIGHT - top),
  ];
  const bytes = [...WINDOW, 0x02, within('window', window, 1, USER_WINDOWS), 1, ...place, ...size];
  return command(`define window ${window}`, bytes);
}

export function cancelWindow(window: number): Command {
  return command(`cancel window ${window}`, [...WINDOW, 0x02, within('window', window, 1, USER_WINDOWS), 0]);
}

export function screenMode(mode: NameIn<typeof SCREEN_MODES>): Command {
  return command(`screen mode ${mode}`, [...WINDOW, 0x10, SCREEN_MODES.indexOf(mode)]);
}
