// The commands for text, the cursor and the font.
/* eslint-disable @typescript-eslint/explicit-function-return-type -- the encoders' types are inferred from the rows */
import { refusal } from '../../../base/errors';
import { bytes, choice, flag, integer, text } from '../../../options/fields';
import type { Command } from '../../../transports/transport';
import { defineCommand, type CommandSpec } from '../../kit/command-spec';
import { row } from '../../kit/command-table';
import { checkRange } from '../../kit/ranges';
import {
  bestPage,
  CODE_PAGE_NAMES,
  CODE_PAGES,
  codeIn,
  INTERNATIONAL_SETS,
  type CodePage,
} from '../code-pages';
import { CHARACTER_US } from '../timing';
import type { Gu7000Variant } from '../variants';
import type { Encoders } from '.';
import { geometryOf } from './geometry';

export const MAX_USER_CHARACTERS = 16;
/** As the column of dot-unit text: where the last such text ended. */
const CONTINUE = 0xffff;

const on = flag().default(true);
const code = integer(0x20, 0xff);
const page = choice(CODE_PAGE_NAMES);

export const characterRows = (variant: Gu7000Variant) => {
  const { left, top, rowTop } = geometryOf(variant);
  return {
    characters: row({
      section: '7.1.1',
      summary: 'Writes the characters with these codes at the cursor.',
      code: 'data',
      parameters: { data: bytes(1, Infinity) },
      timing: { busyUs: CHARACTER_US },
      internal: true,
    }),
    charactersAt: row({
      section: '7.1.33',
      summary: 'Writes the characters with these codes at any dot.',
      code: '1F 28 64 30 left:16 top:16 00 length data',
      parameters: { left: integer(0, CONTINUE), top, data: bytes(1, 0xff) },
      fields: ({ data }) => ({ length: checkRange('text length', data.length, 0, 0xff) }),
      timing: { busyUs: CHARACTER_US },
      internal: true,
    }),
    character: row({
      section: '7.1.1',
      summary: 'Writes the character with this code at the cursor.',
      code: 'code',
      parameters: { code },
      timing: { busyUs: CHARACTER_US },
    }),
    backspace: row({ section: '7.1.2', summary: 'Moves the cursor left by a character.', code: '08' }),
    horizontalTab: row({ section: '7.1.3', summary: 'Moves the cursor right by a character.', code: '09' }),
    lineFeed: row({ section: '7.1.4', summary: 'Moves the cursor down by a line.', code: '0A' }),
    home: row({ section: '7.1.5', summary: 'Moves the cursor to the top left of the window.', code: '0B' }),
    carriageReturn: row({
      section: '7.1.6',
      summary: 'Moves the cursor to the start of its line.',
      code: '0D',
    }),
    cursor: row({
      section: '7.1.7',
      summary: 'Moves the cursor to the top left of the next character or image; `top` is a multiple of 8.',
      code: '1F 24 left:16 top/8:16',
      parameters: { left, top: rowTop },
    }),
    showCursor: row({
      section: '7.1.9',
      summary: 'Shows or hides the blinking cursor.',
      code: '1F 43 on',
      parameters: { on },
    }),
    writeMode: row({
      section: '7.1.16 to 7.1.18',
      summary: 'Sets what text does when the window is full.',
      code: '1F 01+mode',
      parameters: { mode: choice(['overwrite', 'verticalScroll', 'horizontalScroll']) },
    }),
    scrollSpeed: row({
      section: '7.1.19',
      summary: 'Sets the pace of the horizontal scroll mode: 0 is instant, 1 fast and 31 slowest.',
      code: '1F 73 speed',
      parameters: { speed: integer(0, 0x1f) },
    }),
  };
};

export function definitionFields({
  code: first,
  width,
  data,
}: {
  code: number;
  width: number;
  data: Uint8Array;
}) {
  if (data.length % width !== 0) throw refusal('data', data, `${width} bytes for each character`);
  const count = checkRange('characters', data.length / width, 1, MAX_USER_CHARACTERS);
  return {
    last: checkRange('code', first, 0x20, 0x100 - count) + count - 1,
    // Each character's columns follow its width.
    data: [...data].flatMap((column, index) => (index % width === 0 ? [width, column] : column)),
  };
}

export const fontRows = () => ({
  codePage: row({
    section: '7.1.15',
    summary: 'Selects the characters for codes 80H to FFH.',
    code: '1B 74 page',
    parameters: { page },
    fields: (values) => ({ page: CODE_PAGES[values.page] }),
  }),
  internationalSet: row({
    section: '7.1.14',
    summary: 'Selects the national characters that replace some ASCII signs.',
    code: '1B 52 set',
    parameters: { set: choice(INTERNATIONAL_SETS) },
  }),
  fontWidth: row({
    section: '7.1.35',
    summary: 'Selects fixed or proportional characters, with one or two dots between them.',
    code: '1F 28 67 03 width',
    parameters: { width: choice(['fixed1', 'fixed2', 'proportional1', 'proportional2']) },
  }),
  magnify: row({
    section: '7.1.36',
    summary: 'Enlarges the characters that follow.',
    code: '1F 28 67 40 across down',
    parameters: { across: integer(1, 4).default(1), down: integer(1, 2).default(1) },
  }),
  userCharacters: row({
    section: '7.1.11',
    summary: 'Makes defined characters take the place of the built-in ones.',
    code: '1B 25 on',
    parameters: { on },
  }),
  defineCharacters: row({
    section: '7.1.12',
    summary: 'Defines characters from `code` on, 5×7 or 7×8, a byte a column. The module holds 16.',
    code: '1B 26 01 code last data',
    parameters: { code, width: choice<number>([5, 7]).default(5), data: bytes(5, 7 * MAX_USER_CHARACTERS) },
    fields: definitionFields,
  }),
  deleteCharacter: row({
    section: '7.1.13',
    summary: 'Deletes a defined character.',
    code: '1B 3F 01 code',
    parameters: { code },
  }),
});

/** The entries that take text, and select code pages for it. `maxRun` limits the characters in one command. */
export function textCommands(
  variant: Gu7000Variant,
  encode: Encoders,
  maxRun = Infinity,
): Record<string, CommandSpec> {
  /** A text as runs of codes, each after the command that selects its page. ASCII needs none. */
  function encodeText(
    values: { text: string; page?: CodePage },
    write: (codes: number[], isFirst: boolean) => Command,
  ): Command[] {
    const commands: Command[] = [];
    for (let rest = [...values.text.normalize('NFC')]; rest.length > 0;) {
      const chosen = values.page ?? bestPage(rest) ?? 'cp437';
      const codes: number[] = [];
      for (const character of rest.slice(0, maxRun)) {
        const found = codeIn(chosen, character);
        if (found === undefined) break;
        codes.push(found);
      }
      if (codes.length === 0)
        throw refusal('text', rest[0], `printable characters of ${values.page ?? 'the code pages'}`);
      const select =
        values.page || codes.some((one) => one >= 0x80) ? [encode.codePage({ page: chosen })] : [];
      commands.push(...select, write(codes, commands.length === 0));
      rest = rest.slice(codes.length);
    }
    return commands;
  }

  const { textAt, ...commands } = {
    text: defineCommand({
      section: '7.1.1',
      summary: 'Writes text at the cursor, and selects code pages for what is not ASCII.',
      code: '20 to FF',
      parameters: { text: text(), page: page.optional() },
      encode: (values) => encodeText(values, (codes) => encode.characters({ data: Uint8Array.from(codes) })),
    }),
    textAt: defineCommand({
      section: '7.1.33',
      summary: 'Writes unmagnified text at any dot; with no `left`, after the last such text.',
      code: '1F 28 64 30 left:16 top:16 00 length text',
      parameters: {
        text: text(0xff),
        left: integer(0, variant.memoryWidth - 1).optional(),
        top: geometryOf(variant).top,
        reverse: flag().optional(),
        page: page.optional(),
      },
      encode: ({ left = CONTINUE, top, reverse, ...values }) =>
        encodeText(values, (codes, isFirst) => {
          // Inside the text, 10H ends reverse and 11H starts it.
          const data = Uint8Array.from(reverse === undefined ? codes : [0x10 + +reverse, ...codes]);
          return encode.charactersAt({ left: isFirst ? left : CONTINUE, top, data });
        }),
    }),
  };
  return variant.isB ? { ...commands, textAt } : commands;
}
