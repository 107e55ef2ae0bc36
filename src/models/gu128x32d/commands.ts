// The commands as `vfd-command` offers them.
import { refusal } from '../../base/errors';
import { bytes, choice, flag, integer, number, text } from '../../options/fields';
import type { Command } from '../../transports/transport';
import { defineCommand, type CommandSpec } from '../kit/command-spec';
import { bestPage, CODE_PAGE_NAMES, codeIn, INTERNATIONAL_SETS, type CodePage } from './code-pages';
import * as encode from './encoders';
import {
  HEIGHT,
  LEVELS,
  MEMORY_WIDTH,
  ROW_DOTS,
  ROWS,
  USER_CHARACTERS,
  USER_WINDOWS,
  WAIT_UNIT_MS,
} from './facts';

const left = integer(0, MEMORY_WIDTH - 1).default(0);
const top = integer(0, HEIGHT - 1).default(0);
const rowTop = integer(0, HEIGHT - ROW_DOTS).default(0);
const width = integer(1, MEMORY_WIDTH);
const height = integer(1, HEIGHT);
const rowsHeight = integer(ROW_DOTS, HEIGHT);
const on = flag().default(true);
const code = integer(0x20, 0xff);
const page = choice(CODE_PAGE_NAMES);
const imageData = bytes(1, MEMORY_WIDTH * ROWS);

function plain(summary: string, hexCode: string, encoder: () => Command): CommandSpec {
  return defineCommand({ summary, code: hexCode, parameters: {}, encode: encoder });
}

/** A text as runs of codes, each after the command that selects its page. ASCII needs none. */
function spell(
  given: string,
  wanted: CodePage | undefined,
  write: (codes: number[], isFirst: boolean) => Command,
): Command[] {
  const commands: Command[] = [];
  for (let rest = [...given.normalize('NFC')]; rest.length > 0;) {
    const chosen = wanted ?? bestPage(rest) ?? 'cp437';
    const codes: number[] = [];
    for (const character of rest) {
      const found = codeIn(chosen, character);
      if (found === undefined) break;
      codes.push(found);
    }
    if (codes.length === 0)
      throw refusal('text', rest[0], `printable characters of ${wanted ?? 'the code pages'}`);
    const select = wanted || codes.some((one) => one >= 0x80) ? [encode.codePage(chosen)] : [];
    commands.push(...select, write(codes, commands.length === 0));
    rest = rest.slice(codes.length);
  }
  return commands;
}

const CHARACTER_COMMANDS = {
  text: defineCommand({
    summary: 'Writes text at the cursor, and selects code pages for what is not ASCII.',
    code: '20 to FF',
    parameters: { text: text(), page: page.optional() },
    encode: (values) => spell(values.text, values.page, encode.characters),
  }),
  character: defineCommand({
    summary: 'Writes the character with this code at the cursor.',
    code: '20 to FF',
    parameters: { code },
    encode: (values) => encode.characters([values.code]),
  }),
  textAt: defineCommand({
    summary: 'Writes unmagnified text at any dot; with no `left`, after the last such text.',
    code: '1F 28 64 30 left top 00 length text',
    parameters: {
      text: text(0xff),
      left: integer(0, MEMORY_WIDTH - 1).optional(),
      top,
      reverse: flag().optional(),
      page: page.optional(),
    },
    encode: (values) =>
      spell(values.text, values.page, (codes, isFirst) =>
        encode.charactersAt(isFirst ? values.left : undefined, values.top, codes, values.reverse),
      ),
  }),
  backspace: plain('Moves the cursor left by a character.', '08', encode.backspace),
  horizontalTab: plain('Moves the cursor right by a character.', '09', encode.tab),
  lineFeed: plain('Moves the cursor down by a line.', '0A', encode.lineFeed),
  home: plain('Moves the cursor to the top left of the window.', '0B', encode.home),
  carriageReturn: plain('Moves the cursor to the start of its line.', '0D', encode.carriageReturn),
  cursor: defineCommand({
    summary: 'Moves the cursor to the top left of the next character or image; `top` is a multiple of 8.',
    code: '1F 24 left top/8',
    parameters: { left, top: rowTop },
    encode: (values) => encode.cursor(values.left, values.top),
  }),
  showCursor: defineCommand({
    summary: 'Shows or hides the blinking cursor.',
    code: '1F 43 on',
    parameters: { on },
    encode: (values) => encode.showCursor(values.on),
  }),
  writeMode: defineCommand({
    summary: 'Sets what text does when the window is full.',
    code: '1F 01, 1F 02 or 1F 03',
    parameters: { mode: choice(encode.WRITE_MODES) },
    encode: (values) => encode.writeMode(values.mode),
  }),
  scrollSpeed: defineCommand({
    summary: 'Sets the pace of the horizontal scroll mode: 0 is instant, 1 fast and 31 slowest.',
    code: '1F 73 speed',
    parameters: { speed: integer(0, 0x1f) },
    encode: (values) => encode.scrollSpeed(values.speed),
  }),
};

const FONT_COMMANDS = {
  codePage: defineCommand({
    summary: 'Selects the characters for codes 80H to FFH.',
    code: '1B 74 page',
    parameters: { page },
    encode: (values) => encode.codePage(values.page),
  }),
  internationalSet: defineCommand({
    summary: 'Selects the national characters that replace some ASCII signs.',
    code: '1B 52 set',
    parameters: { set: choice(INTERNATIONAL_SETS) },
    encode: (values) => encode.internationalSet(values.set),
  }),
  fontWidth: defineCommand({
    summary: 'Selects fixed or proportional characters, with one or two dots between them.',
    code: '1F 28 67 03 width',
    parameters: { width: choice(encode.FONT_WIDTHS) },
    encode: (values) => encode.fontWidth(values.width),
  }),
  magnify: defineCommand({
    summary: 'Enlarges the characters that follow.',
    code: '1F 28 67 40 across down',
    parameters: { across: integer(1, 4).default(1), down: integer(1, 2).default(1) },
    encode: (values) => encode.magnify(values.across, values.down),
  }),
  userCharacters: defineCommand({
    summary: 'Makes defined characters take the place of the built-in ones.',
    code: '1B 25 on',
    parameters: { on },
    encode: (values) => encode.userCharacters(values.on),
  }),
  defineCharacters: defineCommand({
    summary: 'Defines characters from `code` on, 5×7 or 7×8, a byte a column. The module holds 16.',
    code: '1B 26 01 first last (width data)…',
    parameters: { code, width: choice([5, 7]).default(5), data: bytes(5, 7 * USER_CHARACTERS) },
    encode({ code: first, width: columns, data }) {
      if (data.length % columns !== 0) throw refusal('data', data, `${columns} bytes for each character`);
      const glyphAt = (index: number): Uint8Array => data.subarray(index * columns, (index + 1) * columns);
      const glyphs = Array.from({ length: data.length / columns }, (_, index) => glyphAt(index));
      return encode.defineCharacters(first, glyphs);
    },
  }),
  deleteCharacter: defineCommand({
    summary: 'Deletes a defined character.',
    code: '1B 3F 01 code',
    parameters: { code },
    encode: (values) => encode.deleteCharacter(values.code),
  }),
};

const PICTURE_COMMANDS = {
  clear: plain('Clears the window and moves the cursor home.', '0C', encode.clear),
  image: defineCommand({
    summary: 'Draws columns of bytes at the cursor, bit 7 on top; `height` is a multiple of 8.',
    code: '1F 28 66 11 width height/8 01 data',
    parameters: { width, height: rowsHeight, data: imageData },
    encode: (values) => encode.imageAtCursor(values.width, values.height, values.data),
  }),
  imageAt: defineCommand({
    summary: 'Draws columns of bytes at any dot, bit 7 on top.',
    code: '1F 28 64 21 left top width height 01 data',
    parameters: { left, top, width, height, data: imageData },
    encode: (values) => encode.imageAt(values, values.data),
  }),
  copy: defineCommand({
    summary: 'Copies a part of the display memory to a box that should not overlap it.',
    code: '1F 28 64 20 left top 02 00 00 00 00 00 fromLeft fromTop width height 01',
    parameters: { left, top, width, height, fromLeft: left, fromTop: top },
    encode: (values) => encode.copy(values, values.fromLeft, values.fromTop),
  }),
  reverse: defineCommand({
    summary: 'Inverts the characters and pictures that follow.',
    code: '1F 72 on',
    parameters: { on },
    encode: (values) => encode.reverse(values.on),
  }),
  mixture: defineCommand({
    summary: 'Sets how new dots combine with those that are there.',
    code: '1F 77 mode',
    parameters: { mode: choice(encode.MIXTURES) },
    encode: (values) => encode.mixture(values.mode),
  }),
};

const WINDOW_COMMANDS = {
  defineWindow: defineCommand({
    summary: 'Defines a window; `top` and `height` are multiples of 8.',
    code: '1F 28 77 02 window 01 left top/8 width height/8',
    parameters: { window: integer(1, USER_WINDOWS), left, top: rowTop, width, height: rowsHeight },
    encode: (values) => encode.defineWindow(values.window, values),
  }),
  cancelWindow: defineCommand({
    summary: 'Cancels a window and leaves its dots.',
    code: '1F 28 77 02 window 00',
    parameters: { window: integer(1, USER_WINDOWS) },
    encode: (values) => encode.cancelWindow(values.window),
  }),
  selectWindow: defineCommand({
    summary: 'Selects a window; 0 is the whole screen.',
    code: '1F 28 77 01 window',
    parameters: { window: integer(0, USER_WINDOWS) },
    encode: (values) => encode.selectWindow(values.window),
  }),
  windowShortcut: defineCommand({
    summary: 'Selects a window with one byte.',
    code: '10 to 14',
    parameters: { window: integer(0, USER_WINDOWS) },
    encode: (values) => encode.windowShortcut(values.window),
  }),
  screenMode: defineCommand({
    summary: "Confines window 0 to the cursor's half of the memory, or opens all of it.",
    code: '1F 28 77 10 mode',
    parameters: { mode: choice(encode.SCREEN_MODES) },
    encode: (values) => encode.screenMode(values.mode),
  }),
};

const DISPLAY_COMMANDS = {
  reset: plain('Initialises the module: every setting returns to its default.', '1B 40', encode.initialise),
  brightness: defineCommand({
    summary: 'Sets the brightness, in eighths.',
    code: '1F 58 level',
    parameters: { level: integer(1, LEVELS.length) },
    encode: (values) => encode.brightness(values.level),
  }),
  power: defineCommand({
    summary: "Switches the tube's power; the picture is kept.",
    code: '1F 28 61 40 on',
    parameters: { on },
    encode: (values) => encode.power(values.on),
  }),
  screenSaver: defineCommand({
    summary: 'Shows all dots dark, all lit, or the picture and its negative in turn, until the next byte.',
    code: '1F 28 61 40 mode',
    parameters: { mode: choice(encode.SCREEN_SAVERS) },
    encode: (values) => encode.screenSaver(values.mode),
  }),
  wait: defineCommand({
    summary: 'Stops the module for a time, to the nearest half second.',
    code: '1F 28 61 01 time',
    parameters: { seconds: number(0, (0xff * WAIT_UNIT_MS) / 1000) },
    encode: (values) => encode.wait(Math.round((values.seconds * 1000) / WAIT_UNIT_MS)),
  }),
  scroll: defineCommand({
    summary: 'Shifts the view `count` times by `shift` bytes (4 is one dot left), every `speed` × 14 ms.',
    code: '1F 28 61 10 shift count speed',
    parameters: {
      shift: integer(0, 0x3ff).default(ROWS),
      count: integer(1, 0xffff).default(1),
      speed: integer(0, 0xff).default(1),
    },
    encode: (values) => encode.scroll(values.shift, values.count, values.speed),
  }),
  blink: defineCommand({
    summary: 'Blinks the screen `count` times, or on and on if that is 0. Times are in units of 14 ms.',
    code: '1F 28 61 11 pattern onTime offTime count',
    parameters: {
      pattern: choice(encode.BLINK_PATTERNS).default('blank'),
      onTime: integer(1, 0xff).default(36),
      offTime: integer(1, 0xff).default(36),
      count: integer(0, 0xff).default(3),
    },
    encode: (values) => encode.blink(values.pattern, values.onTime, values.offTime, values.count),
  }),
};

export const COMMANDS: Readonly<Record<string, CommandSpec>> = {
  ...DISPLAY_COMMANDS,
  ...PICTURE_COMMANDS,
  ...CHARACTER_COMMANDS,
  ...FONT_COMMANDS,
  ...WINDOW_COMMANDS,
};
