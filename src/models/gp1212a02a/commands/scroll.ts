import { choice, integer, text } from '../../../options/fields';
import { defineCommand } from '../../kit/command-spec';
import * as encode from '../encode/scroll';
import { romCodes } from '../encode/text';
import { MAX_STORED_SCROLL, MEMORY_COLUMNS } from '../facts';
import { boxSize, inFlash, inMemory, inWindow, size } from './fields';

export const scrollCommands = {
  scrollBox: defineCommand({
    summary: 'Lays out the scroll box.',
    code: '1B 5D 53 aL aH width rows',
    parameters: { ...inWindow, ...boxSize },
    encode: encode.scrollBox,
  }),
  scrollFont: defineCommand({
    summary: 'Sets the font and the number of lines of a text scroll.',
    code: '1B 5D 42 size lines',
    parameters: { size, lines: integer(1, 8).default(1) },
    encode: (values) => encode.scrollFont(values.size, values.lines),
  }),
  scrollText: defineCommand({
    summary: 'Sets one line of a text scroll: up to 100 bytes of Shift-JIS.',
    code: '1B 5D 43 line length text',
    parameters: { line: integer(1, 8).default(1), text: text(100) },
    encode: (values) => encode.scrollText(values.line, romCodes(values.text)),
  }),
  scrollFromMemory: defineCommand({
    summary: 'Takes the picture to scroll from data memory.',
    code: '1B 5D 44 aL aH wL wH',
    parameters: { ...inMemory, width: integer(0, MEMORY_COLUMNS) },
    encode: ({ width, ...source }) => encode.scrollFromMemory(source, width),
  }),
  scrollFromFlash: defineCommand({
    summary: 'Takes the picture to scroll from FROM.',
    code: '1B 5D 46 sector aL aH storedRows wL wH',
    parameters: { ...inFlash, width: integer(0, MAX_STORED_SCROLL) },
    encode: (values) => encode.scrollFromFlash({ ...values, height: values.storedHeight }, values.width),
  }),
  startScroll: defineCommand({
    summary:
      'Starts the scroll at 50, 25 or 17 dots a second; `repeat` 0 is for ever, and `blank` is a pause between passes.',
    code: '1B 5D 3E source repeat speed blank',
    parameters: {
      source: choice(encode.SCROLL_SOURCES),
      repeat: integer(0, 0xff).default(0),
      speed: choice(encode.SCROLL_SPEEDS).default('fast'),
      blank: integer(0, 0xff).default(0),
    },
    encode: encode.startScroll,
  }),
  stopScroll: defineCommand({
    summary: 'Stops the scroll.',
    code: '1B 5D 3D 58',
    parameters: {},
    encode: encode.stopScroll,
  }),
};
