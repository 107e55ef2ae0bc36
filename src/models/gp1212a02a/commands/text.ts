import { bytes, choice, flag, integer, text } from '../../../options/fields';
import { defineCommand } from '../../kit/command-spec';
import * as encode from '../encode/text';
import { cellOf } from '../facts';
import { inEither, inWindow, size, style } from './fields';

export const textCommands = {
  textPosition: defineCommand({
    summary: 'Sets where the next character goes, in the window or in data memory.',
    code: '1B 4A 57 area aL aH',
    parameters: inEither,
    encode: ({ area, ...at }) => encode.textPosition(area, at),
  }),
  fontSize: defineCommand({
    summary: 'Chooses the ROM font by its height.',
    code: '1B 4A 46 size',
    parameters: { size },
    encode: (values) => encode.fontSize(values.size),
  }),
  text: defineCommand({
    summary: 'Writes characters of the ROM font at the text position, or in the selected text box.',
    code: 'Shift-JIS codes',
    parameters: { text: text() },
    encode: (values) => encode.characters(encode.romCodes(values.text)),
  }),
  textStyle: defineCommand({
    summary: 'Reverses or magnifies the characters that follow, outside boxes.',
    code: '1B 4A 6D reverse magnify',
    parameters: { reverse: flag().default(false), magnify: choice(encode.MAGNIFICATIONS).default('normal') },
    encode: ({ reverse, magnify }) => encode.textStyle(reverse, magnify),
  }),
  defineGlyph: defineCommand({
    summary: 'Gives a character code your own dots, column by column. A code above FFH is full width.',
    code: '1B 6A 47 cell cL (cH) data',
    parameters: { size, code: integer(0x20, 0xfcfc), data: bytes(6, 128) },
    encode: (values) => encode.defineGlyph(cellOf(values.size, values.code > 0xff), values.code, values.data),
  }),
  textBox: defineCommand({
    summary: 'Lays out one of three text boxes; `shift` moves it by half a row.',
    code: '1B 5B 54 box aL aH shift size columns lines',
    parameters: {
      box: integer(1, 3).default(1),
      ...inWindow,
      size,
      columns: integer(1, 42),
      lines: integer(1, 8).default(1),
      shift: choice(encode.TEXT_BOX_SHIFTS).default(0),
    },
    encode: ({ box, ...layout }) => encode.textBox(box, layout),
  }),
  selectTextBox: defineCommand({
    summary: 'Sends the text that isNextTo to a text box; 0 is none.',
    code: '1B 5B 48 box',
    parameters: { box: integer(0, 3) },
    encode: ({ box }) => encode.selectTextBox(box),
  }),
  textBoxStyle: defineCommand({
    summary: 'Reverses, blinks or widens the characters that follow in the selected text box.',
    code: '1B 5B 4D style wide',
    parameters: { style, wide: flag().default(false) },
    encode: (values) => encode.textBoxStyle(values.style, values.wide),
  }),
  clearTextBox: defineCommand({
    summary: 'Clears the selected text box; its cursor stays.',
    code: '1B 5B 32 4A',
    parameters: {},
    encode: encode.clearTextBox,
  }),
  backspace: defineCommand({
    summary: "Moves the text box's cursor one column left.",
    code: '08',
    parameters: {},
    encode: encode.backspace,
  }),
  lineFeed: defineCommand({
    summary: "Moves the text box's cursor one line down, or on the last line moves the text up.",
    code: '0A',
    parameters: {},
    encode: encode.lineFeed,
  }),
  carriageReturn: defineCommand({
    summary: "Moves the text box's cursor to the start of its line.",
    code: '0D',
    parameters: {},
    encode: encode.carriageReturn,
  }),
  clearToLineEnd: defineCommand({
    summary: "Clears from the text box's cursor to the end of its line.",
    code: '1B 5B 30 4B',
    parameters: {},
    encode: encode.clearToLineEnd,
  }),
  cursor: defineCommand({
    summary: "Moves the text box's cursor; lines and columns count from 1.",
    code: '1B 5B line 3B column 48',
    parameters: { line: integer(1, 8).default(1), column: integer(1, 42).default(1) },
    encode: ({ line, column }) => encode.cursor(line, column),
  }),
  home: defineCommand({
    summary: "Moves the text box's cursor to its top left corner.",
    code: '1B 5B 48 27',
    parameters: {},
    encode: encode.home,
  }),
};
