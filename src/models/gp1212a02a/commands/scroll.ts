// Commands for the scroll box.
import { choice, integer, text } from '../../../options/fields';
import { row } from '../../kit/command-table';
import { checkRange } from '../../kit/ranges';
import { toShiftJis } from '../shift-jis';
import { MAX_STORED_SCROLL, MEMORY_COLUMNS, SCREEN, SCROLL_SPEEDS } from '../variants';
import {
  addressOf,
  boxFields,
  boxSize,
  flashFields,
  fontOf,
  inFlash,
  inMemory,
  inWindow,
  size,
} from './parameters';

export const scrollRows = {
  scrollBox: row({
    section: '4-4-1',
    summary: 'Lays out the scroll box.',
    code: '1B 5D 53 position:16 width height/8',
    parameters: { ...inWindow, ...boxSize },
    fields: (values) => boxFields(values),
  }),
  scrollFont: row({
    section: '4-4-2',
    summary: 'Sets the font and the number of lines of a text scroll.',
    code: '1B 5D 42 30+font lines',
    parameters: { size, lines: integer(1, 8).default(1) },
    fields: ({ size: height, lines }) => ({
      font: fontOf(height),
      lines: checkRange('lines', lines, 1, Math.floor(SCREEN.height / height)),
    }),
  }),
  scrollText: row({
    section: '4-4-3',
    summary: 'Sets one line of a text scroll: up to 100 bytes of Shift-JIS.',
    code: '1B 5D 43 line length data',
    parameters: { line: integer(1, 8).default(1), text: text(100) },
    fields(values) {
      const data = toShiftJis(values.text);
      return { data, length: checkRange('text length in bytes', data.length, 1, 100) };
    },
  }),
  scrollFromMemory: row({
    section: '4-4-4',
    summary: 'Takes the picture to scroll from data memory.',
    code: '1B 5D 44 position:16 width:16',
    parameters: { ...inMemory, width: integer(0, MEMORY_COLUMNS) },
    fields: (values) => ({
      position: addressOf(values, 'memory'),
      width: checkRange('width', values.width, 0, MEMORY_COLUMNS - values.left),
    }),
  }),
  scrollFromFlash: row({
    section: '4-4-5',
    summary: 'Takes the picture to scroll from FROM.',
    code: '1B 5D 46 30+sector address:16 storedRows width:16',
    parameters: { ...inFlash, width: integer(0, MAX_STORED_SCROLL) },
    fields: flashFields,
  }),
  startScroll: row({
    section: '4-4-6',
    summary:
      'Starts the scroll at 50, 25 or 17 dots a second; `repeat` 0 is for ever, and `blank` is a pause between passes.',
    code: '1B 5D 3E 30+source repeat 30+speed blank',
    parameters: {
      source: choice(['text', 'picture']),
      repeat: integer(0, 0xff).default(0),
      speed: choice(SCROLL_SPEEDS).default('fast'),
      blank: integer(0, 0xff).default(0),
    },
  }),
  stopScroll: row({ section: '4-4-7', summary: 'Stops the scroll.', code: '1B 5D 3D 58' }),
};
