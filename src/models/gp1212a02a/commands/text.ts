// Commands for characters of the ROM fonts, user glyphs and text boxes.
import { refusal } from '../../../base/errors';
import { bytes, choice, flag, integer, text } from '../../../options/fields';
import { row } from '../../kit/command-table';
import { checkRange } from '../../kit/ranges';
import { bytesOfCode, isCharacterCode, toShiftJis } from '../shift-jis';
import { cellOf, GLYPH_CELLS, glyphDataBytes, SCREEN } from '../variants';
import { addressOf, fontOf, inEither, inWindow, size, style, pauseAfter } from './parameters';

const TEXT_BOX_SHIFTS = [0, 4, -4];

export const textRows = {
  textPosition: row({
    section: '4-1-6',
    summary: 'Sets where the next character goes, in the window or in data memory.',
    code: '1B 4A 57 30+area position:16',
    parameters: inEither,
    fields: (values) => ({ position: addressOf(values, values.area) }),
  }),
  fontSize: row({
    section: '4-1-7',
    summary: 'Chooses the ROM font by its height.',
    code: '1B 4A 46 30+font',
    parameters: { size },
    fields: (values) => ({ font: fontOf(values.size) }),
  }),
  text: row({
    section: '4-1-8',
    summary: 'Writes characters of the ROM font at the text position, or in the selected text box.',
    code: 'data',
    parameters: { text: text() },
    fields: (values) => ({ data: toShiftJis(values.text) }),
  }),
  textStyle: row({
    section: '4-1-9',
    summary: 'Reverses or magnifies the characters that follow, outside boxes.',
    code: '1B 4A 6D 30+reverse 30+magnify',
    parameters: {
      reverse: flag().default(false),
      magnify: choice(['normal', 'wide', 'double']).default('normal'),
    },
  }),
  defineGlyph: row({
    section: '4-5-4',
    summary: 'Gives a character code your own dots, column by column. A code above FFH is full width.',
    code: '1B 6A 47 30+cell data',
    parameters: { size, code: integer(0x20, 0xfcfc), data: bytes(6, 128) },
    fields({ size: height, code, data }) {
      const { width } = cellOf(height, code > 0xff);
      const cell = GLYPH_CELLS.findIndex((one) => one.width === width && one.height === height);
      if (cell < 0) throw refusal('size', height, '16, 24 or 32 for a two-byte code');
      if (data.length !== (width * height) / 8) throw refusal('data', data, `${(width * height) / 8} bytes`);
      if (!isCharacterCode(code)) throw refusal('code', code, 'a character code of Shift-JIS');
      return { cell, data: [...bytesOfCode(code).reverse(), ...data] };
    },
    dataLength: ({ cell }) => glyphDataBytes(cell),
  }),
  textBox: row({
    section: '4-2-1',
    summary: 'Lays out one of three text boxes; `shift` moves it by half a row.',
    code: '1B 5B 54 30+box position:16 30+shift 30+font columns lines',
    parameters: {
      box: integer(1, 3).default(1),
      ...inWindow,
      size,
      columns: integer(1, 42),
      lines: integer(1, 8).default(1),
      shift: choice(TEXT_BOX_SHIFTS).default(0),
    },
    fields({ left, top, size: height, columns, lines, shift }) {
      const { width } = cellOf(height);
      checkRange('left', left, 0, SCREEN.width - width);
      checkRange('top', top, 0, SCREEN.height - height, 8);
      checkRange('columns', columns, 1, Math.floor((SCREEN.width - left) / width));
      checkRange('lines', lines, 1, Math.floor((SCREEN.height - top) / height));
      return {
        position: addressOf({ left, top }),
        shift: TEXT_BOX_SHIFTS.indexOf(shift),
        font: fontOf(height),
      };
    },
  }),
  selectTextBox: row({
    section: '4-2-2',
    summary: 'Sends the text that follows to a text box; 0 is none.',
    code: '1B 5B 48 30+box',
    parameters: { box: integer(0, 3) },
  }),
  textBoxStyle: row({
    section: '4-2-3',
    summary: 'Reverses, blinks or widens the characters that follow in the selected text box.',
    code: '1B 5B 4D 30+style 30+wide',
    parameters: { style, wide: flag().default(false) },
  }),
  clearTextBox: row({
    section: '4-2-4',
    summary: 'Clears the selected text box; its cursor stays.',
    code: '1B 5B 32 4A',
    timing: pauseAfter,
  }),
  backspace: row({ section: '4-2-5', summary: "Moves the text box's cursor one column left.", code: '08' }),
  lineFeed: row({
    section: '4-2-6',
    summary: "Moves the text box's cursor one line down, or on the last line moves the text up.",
    code: '0A',
  }),
  carriageReturn: row({
    section: '4-2-7',
    summary: "Moves the text box's cursor to the start of its line.",
    code: '0D',
  }),
  clearToLineEnd: row({
    section: '4-2-8',
    summary: "Clears from the text box's cursor to the end of its line.",
    code: '1B 5B 30 4B',
  }),
  cursor: row({
    section: '4-2-9',
    summary:
      "Moves the text box's cursor; lines and columns count from 1. The data is the column in decimal, and 48H.",
    code: '1B 5B 30+line 3B data',
    parameters: { line: integer(1, 8).default(1), column: integer(1, 42).default(1) },
    fields: ({ column }) => ({ data: Buffer.from(`${column}H`) }),
    dataLength: () => 2,
  }),
  home: row({
    section: '4-2-9',
    summary: "Moves the text box's cursor to its top left corner.",
    code: '1B 5B 48 27',
  }),
};
