// The commands for the cursor and the font. The numbers are sections of the GU128X32D-7003B's specification.
import { readBytes, readLittleEndian, type Parse } from '../../kit/byte-parser';
import { hex } from '../../kit/fault-log';
import { contains } from '../../../graphics/box';
import { CODE_PAGE_NAMES, CODE_PAGES, INTERNATIONAL_SETS } from '../code-pages';
import { Cancelled, checked, readByte, readFlag, readWord } from './parameters';
import type { CommandTable, Controller } from './state';

const MAX_USER_CHARACTERS = 16;

/** The rest of a definition, after its type. The columns of a character have `rows` bytes, and only those of one are kept. */
export function* defineCharacters(controller: Controller, widths: readonly number[], rows = 1): Parse {
  const { defined, usesDefined } = controller.state.font;
  const first = yield* readByte('first character', 0x20, 0xff);
  const last = yield* readByte('last character', first, 0xff);
  for (let code = first; code <= last; code++) {
    const width = yield;
    if (!widths.includes(width))
      throw new Cancelled(`character width is ${width}, not ${widths.join(' or ')}`);
    const columns = yield* readBytes(width * rows);
    if (rows > 1 || (!usesDefined && controller.firmware.has('enableBeforeDefine'))) continue;
    if (defined.has(code) || defined.size < MAX_USER_CHARACTERS) defined.set(code, columns);
    else controller.report(`no room for character ${hex(code)}: ${MAX_USER_CHARACTERS} are defined`);
  }
}

export const CURSOR_DISPLAY: CommandTable = {
  // 7.1.9
  *'1F 43'({ state }): Parse {
    state.memory.window.showsCursor = yield* readFlag('cursor display');
  },
};

export const TEXT_COMMANDS: CommandTable = {
  // 7.1.2 to 7.1.6
  '08': ({ state }) => state.text.backspace(),
  '09': (controller) => controller.block(controller.state.text.tab()),
  '0A': ({ state }) => state.text.lineFeed(),
  '0B': ({ state }) => state.text.home(),
  '0D': ({ state }) => state.text.carriageReturn(),
  // 7.1.7. Unlike the others, this command is read to its end before it is judged.
  *'1F 24'({ state: { memory, text }, variant }): Parse {
    const left = yield* readLittleEndian();
    const top = (yield* readWord('cursor row', 0, memory.rows - 1)) * 8;
    checked('cursor x', left, 0, variant.memoryWidth - 1);
    const { box } = memory.window;
    if (!box || contains(box, { left, top, width: 1, height: 8 })) text.moveTo(left, top);
  },
  // 7.1.11 to 7.1.13
  *'1B 25'({ state }): Parse {
    state.font.usesDefined = yield* readFlag('user characters');
  },
  *'1B 26'(controller): Parse {
    yield* readByte('character type', 1, 1);
    yield* defineCharacters(controller, [5, 7]);
  },
  *'1B 3F'({ state, firmware }): Parse {
    yield* readByte('character type', 1, 1);
    const code = yield* readByte('character', 0x20, 0xff);
    if (state.font.usesDefined || !firmware.has('enableBeforeDefine')) state.font.defined.delete(code);
  },
  // 7.1.14 and 7.1.15
  *'1B 52'({ state }): Parse {
    state.font.set = INTERNATIONAL_SETS[yield* readByte('international set', 0, 0x0d)];
  },
  *'1B 74'({ state }): Parse {
    const number = yield;
    const page = CODE_PAGE_NAMES.find((name) => CODE_PAGES[name] === number);
    if (!page) throw new Cancelled(`there is no code page ${hex(number)}`);
    state.font.page = page;
  },
  // 7.1.16 to 7.1.19
  '1F 01': ({ state }) => void (state.memory.window.writeMode = 1),
  '1F 02': ({ state }) => void (state.memory.window.writeMode = 2),
  '1F 03': ({ state }) => void (state.memory.window.writeMode = 3),
  *'1F 73'({ state }): Parse {
    state.text.scrollSpeed = yield* readByte('scroll speed', 0, 0x1f);
  },
  // 7.1.35 and 7.1.36
  *'1F 28 67 03'({ state }): Parse {
    state.font.widthMode = yield* readByte('font width', 0, 3);
  },
  *'1F 28 67 40'({ state }): Parse {
    const across = yield* readByte('magnification across', 1, 4);
    state.font.magnification = { across, down: yield* readByte('magnification down', 1, 2) };
  },
};
