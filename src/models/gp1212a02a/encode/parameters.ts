// Range-checked parameter bytes.
import { listOf, refusal } from '../../../base/errors';
import type { Box } from '../../../graphics/box';
import type { Command } from '../../../transports/transport';
import { FONT_HEIGHTS, MEMORY_COLUMNS, ROWS, SCREEN, SECTORS } from '../facts';

export const ESC = 0x1b;

export const AREAS = ['window', 'memory'] as const;
export type Area = (typeof AREAS)[number];

export const BOX_STYLES = ['normal', 'reverse', 'blink'] as const;
export type BoxStyle = (typeof BOX_STYLES)[number];

/** In dots; `top` is a multiple of 8. */
export interface Position {
  readonly left: number;
  readonly top: number;
}

export function command(label: string, head: readonly number[], data: ArrayLike<number> = []): Command {
  const bytes = new Uint8Array(head.length + data.length);
  bytes.set(head);
  bytes.set(data, head.length);
  return { bytes, label };
}

export function ranged(name: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw refusal(name, value, `a whole number from ${min} to ${max}`);
}

/** Low byte first. */
export function word(value: number): number[] {
  return [value & 0xff, (value >> 8) & 0xff];
}

/** Most parameters count from 30H. */
export function digit(value: number | boolean): number {
  return 0x30 + Number(value);
}

export function oneOf<T extends string | number>(name: string, value: T, choices: readonly T[]): number {
  if (!choices.includes(value)) throw refusal(name, value, listOf(choices));
  return digit(choices.indexOf(value));
}

export function fontCode(size: number): number {
  return oneOf<number>('size', size, FONT_HEIGHTS);
}

export function sectorCode(sector: number): number {
  return digit(ranged('sector', sector, 1, SECTORS));
}

/** Dots as the 8-dot rows that the module counts in. */
export function rowsIn(name: string, dots: number, min: number, max: number): number {
  if (dots % 8 === 0 && dots >= min && dots <= max) return dots / 8;
  throw refusal(name, dots, `a multiple of 8 from ${min} to ${max}`);
}

export function columnsOf(area: Area): number {
  return area === 'window' ? SCREEN.width : MEMORY_COLUMNS;
}

export function addressOf({ left, top }: Position, area: Area = 'window'): number {
  return ranged('left', left, 0, columnsOf(area) - 1) * ROWS + rowsIn('top', top, 0, SCREEN.height - 8);
}

/** Address, width and height of a box that lies wholly in its area. A width of 256 is sent as 00H. */
export function boxBytes(box: Box, area: Area = 'window'): number[] {
  const address = word(addressOf(box, area));
  const width = ranged('width', box.width, 1, Math.min(SCREEN.width, columnsOf(area) - box.left));
  return [...address, width & 0xff, rowsIn('height', box.height, 8, SCREEN.height - box.top)];
}

/** A picture in FROM; `height` is that of the whole stored picture. */
export interface FlashSource {
  readonly sector: number;
  readonly address: number;
  readonly height: number;
}

export function flashBytes({ sector, address, height }: FlashSource, lastAddress = 0xffff): number[] {
  const rows = Math.ceil(ranged('storedHeight', height, 1, SCREEN.height) / 8);
  return [sectorCode(sector), ...word(ranged('address', address, 0, lastAddress)), rows];
}

export function describeBox({ left, top, width, height }: Box): string {
  return `${width}×${height} at ${left},${top}`;
}
