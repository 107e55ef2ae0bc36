import type { Box } from '../../../graphics/box';
import type { Command } from '../../../transports/transport';
import { MAX_STORED_SCROLL, MEMORY_COLUMNS, SCREEN } from '../facts';
import {
  addressOf,
  boxBytes,
  command,
  describeBox,
  ESC,
  flashBytes,
  fontCode,
  oneOf,
  ranged,
  word,
  type FlashSource,
  type Position,
} from './parameters';
import { characters } from './text';

export const SCROLL_SOURCES = ['text', 'picture'] as const;
export const SCROLL_SPEEDS = ['fast', 'medium', 'slow'] as const;

export function scrollBox(box: Box): Command {
  return command(`scroll box is ${describeBox(box)}`, [ESC, 0x5d, 0x53, ...boxBytes(box)]);
}

export function scrollFont(size: number, lines: number): Command {
  const parameters = [fontCode(size), ranged('lines', lines, 1, Math.floor(SCREEN.height / size))];
  return command(`scroll ${lines} lines of size ${size}`, [ESC, 0x5d, 0x42, ...parameters]);
}

export function scrollText(line: number, codes: readonly number[]): Command {
  const { bytes } = characters(codes);
  const parameters = [ranged('line', line, 1, 8), ranged('text length in bytes', bytes.length, 1, 100)];
  return command(`text of scroll line ${line}`, [ESC, 0x5d, 0x43, ...parameters], bytes);
}

export function scrollFromMemory(source: Position, width: number): Command {
  const address = word(addressOf(source, 'memory'));
  const length = word(ranged('width', width, 0, MEMORY_COLUMNS - source.left));
  const label = `scroll ${width} columns from memory ${source.left},${source.top}`;
  return command(label, [ESC, 0x5d, 0x44, ...address, ...length]);
}

export function scrollFromFlash(source: FlashSource, width: number): Command {
  const parameters = [...flashBytes(source), ...word(ranged('width', width, 0, MAX_STORED_SCROLL))];
  return command(`scroll ${width} columns from sector ${source.sector}`, [ESC, 0x5d, 0x46, ...parameters]);
}

export interface ScrollRun {
  readonly source: (typeof SCROLL_SOURCES)[number];
  /** 0 is for ever. */
  readonly repeat: number;
  readonly speed: (typeof SCROLL_SPEEDS)[number];
  /** The pause between passes, in a unit that the datasheets do not give. */
  readonly blank: number;
}

export function startScroll({ source, repeat, speed, blank }: ScrollRun): Command {
  return command(`start a ${speed} scroll`, [
    ...[ESC, 0x5d, 0x3e, oneOf('source', source, SCROLL_SOURCES), ranged('repeat', repeat, 0, 0xff)],
    ...[oneOf('speed', speed, SCROLL_SPEEDS), ranged('blank', blank, 0, 0xff)],
  ]);
}

export function stopScroll(): Command {
  return command('stop the scroll', [ESC, 0x5d, 0x3d, 0x58]);
}
