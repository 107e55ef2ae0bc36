import { refusal } from '../../../base/errors';
import type { Size } from '../../../graphics/box';
import type { Command } from '../../../transports/transport';
import { cellOf, GLYPH_CELLS, SCREEN } from '../facts';
import { bytesOfCode, codeOf, isLeadByte, isOneByteCharacter } from '../shift-jis';
import {
  addressOf,
  AREAS,
  BOX_STYLES,
  command,
  digit,
  ESC,
  fontCode,
  oneOf,
  ranged,
  word,
  type Area,
  type BoxStyle,
  type Position,
} from './parameters';

export const MAGNIFICATIONS = ['normal', 'wide', 'double'] as const;
export const TEXT_BOX_SHIFTS = [0, 4, -4] as const;

export function textPosition(area: Area, at: Position): Command {
  const parameters = [oneOf('area', area, AREAS), ...word(addressOf(at, area))];
  return command(`text goes to ${area} ${at.left},${at.top}`, [ESC, 0x4a, 0x57, ...parameters]);
}

export function fontSize(size: number): Command {
  return command(`font size ${size}`, [ESC, 0x4a, 0x46, fontCode(size)]);
}

export function textStyle(reverse: boolean, magnify: (typeof MAGNIFICATIONS)[number]): Command {
  const parameters = [digit(reverse), oneOf('magnify', magnify, MAGNIFICATIONS)];
  return command(`text style ${magnify}${reverse ? ', reversed' : ''}`, [ESC, 0x4a, 0x6d, ...parameters]);
}

/** The ROM's codes for a text. Refuses control characters and whatever else the ROM lacks. */
export function romCodes(text: string): number[] {
  return Array.from(text.normalize('NFC'), (character) => {
    const code = codeOf(character);
    if (code === undefined) throw refusal('text', character, 'printable characters of Shift-JIS');
    return code;
  });
}

function checkedCode(code: number, wide: boolean): number {
  const trail = code & 0xff;
  const isTwoBytes = isLeadByte(code >> 8) && trail >= 0x40 && trail <= 0xfc && trail !== 0x7f;
  if (wide ? isTwoBytes : isOneByteCharacter(code)) return code;
  throw refusal('code', code, wide ? 'a two-byte Shift-JIS code' : 'a code from 20H to 7EH or A1H to DFH');
}

export function characters(codes: readonly number[]): Command {
  const bytes = codes.flatMap((code) => bytesOfCode(checkedCode(code, code > 0xff)));
  return command(`write ${codes.length} characters`, bytes);
}

/** `data` is the glyph column by column. */
export function defineGlyph(cell: Size, code: number, data: Uint8Array): Command {
  const names = GLYPH_CELLS.map(({ width, height }) => `${width}x${height}`);
  const cellCode = oneOf('cell', `${cell.width}x${cell.height}`, names);
  const length = (cell.width * cell.height) / 8;
  if (data.length !== length) throw refusal('data', data, `${length} bytes`);
  const wide = cell.width === cell.height;
  const codeBytes = word(checkedCode(code, wide)).slice(0, wide ? 2 : 1);
  return command(`define a glyph of size ${cell.height}`, [ESC, 0x6a, 0x47, cellCode, ...codeBytes], data);
}

export interface TextBoxLayout extends Position {
  readonly size: number;
  /** In one-byte characters. */
  readonly columns: number;
  readonly lines: number;
  readonly shift: (typeof TEXT_BOX_SHIFTS)[number];
}

export function textBox(box: number, layout: TextBoxLayout): Command {
  const { left, top, size } = layout;
  const font = fontCode(size);
  const cell = cellOf(size);
  ranged('left', left, 0, SCREEN.width - cell.width);
  ranged('top', top, 0, SCREEN.height - cell.height);
  return command(`text box ${box} at ${left},${top}`, [
    ...[ESC, 0x5b, 0x54, digit(ranged('box', box, 1, 3)), ...word(addressOf(layout))],
    ...[oneOf('shift', layout.shift, TEXT_BOX_SHIFTS), font],
    ranged('columns', layout.columns, 1, Math.floor((SCREEN.width - left) / cell.width)),
    ranged('lines', layout.lines, 1, Math.floor((SCREEN.height - top) / cell.height)),
  ]);
}

/** Box 0 is none. */
export function selectTextBox(box: number): Command {
  const label = box ? `select text box ${box}` : 'select no text box';
  return command(label, [ESC, 0x5b, 0x48, digit(ranged('box', box, 0, 3))]);
}

export function textBoxStyle(style: BoxStyle, wide: boolean): Command {
  return command(`text box style ${style}`, [
    ESC,
    0x5b,
    0x4d,
    oneOf('style', style, BOX_STYLES),
    digit(wide),
  ]);
}

export function clearTextBox(): Command {
  return command('clear the text box', [ESC, 0x5b, 0x32, 0x4a]);
}

export function backspace(): Command {
  return command('backspace', [0x08]);
}

export function lineFeed(): Command {
  return command('line feed', [0x0a]);
}

export function carriageReturn(): Command {
  return command('carriage return', [0x0d]);
}

export function clearToLineEnd(): Command {
  return command('clear to the end of the line', [ESC, 0x5b, 0x30, 0x4b]);
}

/** Both count from 1. */
export function cursor(line: number, column: number): Command {
  const place = `${ranged('line', line, 1, 8)};${ranged('column', column, 1, 42)}`;
  return command(`cursor to line ${line}, column ${column}`, [ESC, 0x5b, ...Buffer.from(place), 0x48]);
}

export function home(): Command {
  return command('cursor home', [ESC, 0x5b, 0x48, 0x27]);
}
