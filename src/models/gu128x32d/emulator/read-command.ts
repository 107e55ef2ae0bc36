import { readBytes, readLittleEndian, type Parse } from '../../kit/byte-parser';
import { hex } from '../../kit/fault-log';
import { CODE_PAGE_NAMES, CODE_PAGES, INTERNATIONAL_SETS } from '../code-pages';
import { INITIALISE_MS, LEVELS, MEMORY_WIDTH, ROWS, SETTLE_MS, USER_CHARACTERS } from '../facts';
import { Cancelled, checked, readByte, readFlag, readWord } from './parameters';
import { readGroupCommand } from './read-groups';
import { State, type Machine } from './state';

function* defineCharacters(machine: Machine): Parse {
  const { defined } = machine.state.font;
  yield* readByte('character type', 1, 1);
  const first = yield* readByte('first character', 0x20, 0xff);
  const last = yield* readByte('last character', first, 0xff);
  for (let code = first; code <= last; code++) {
    const width = yield;
    if (width !== 5 && width !== 7) throw new Cancelled(`character width is ${width}, not 5 or 7`);
    const columns = yield* readBytes(width);
    if (defined.has(code) || defined.size < USER_CHARACTERS) defined.set(code, columns);
    else machine.report(`no room for character ${hex(code)}: ${USER_CHARACTERS} are defined`);
  }
}

function* readCodePage({ font }: State): Parse {
  const number = yield;
  const page = CODE_PAGE_NAMES.find((name) => CODE_PAGES[name] === number);
  if (!page) throw new Cancelled(`there is no code page ${hex(number)}`);
  font.page = page;
}

function* readEscape(machine: Machine): Parse {
  const { font } = machine.state;
  const code = yield;
  switch (code) {
    case 0x25:
      font.usesDefined = yield* readFlag('user characters');
      return;
    case 0x26:
      return yield* defineCharacters(machine);
    case 0x3f:
      yield* readByte('character type', 1, 1);
      font.defined.delete(yield* readByte('character', 0x20, 0xff));
      return;
    case 0x40:
      machine.state = new State();
      return machine.work(INITIALISE_MS);
    case 0x52:
      font.set = INTERNATIONAL_SETS[yield* readByte('international set', 0, INTERNATIONAL_SETS.length - 1)];
      return;
    case 0x74:
      return yield* readCodePage(machine.state);
    default:
      throw new Cancelled(`1B ${hex(code)} is not a command`);
  }
}

/** Unlike the others, this command is read to its end before it is judged. */
function* setCursor({ memory, typewriter }: State): Parse {
  const x = yield* readLittleEndian();
  const y = (yield* readWord('cursor row', 0, ROWS - 1)) * 8;
  checked('cursor x', x, 0, MEMORY_WIDTH - 1);
  const { box } = memory.window;
  if (box && (x < box.left || x >= box.left + box.width || y < box.top || y >= box.top + box.height)) return;
  typewriter.moveTo(x, y);
}

function* readUnitSeparator(machine: Machine): Parse {
  const { state } = machine;
  const code = yield;
  switch (code) {
    case 0x01:
    case 0x02:
    case 0x03:
      state.memory.window.writeMode = code;
      return;
    case 0x24:
      return yield* setCursor(state);
    case 0x28:
      return yield* readGroupCommand(machine);
    case 0x43:
      state.memory.window.showsCursor = yield* readFlag('cursor display');
      return;
    case 0x58:
      state.level = yield* readByte('brightness', 0, LEVELS.length);
      return machine.work(SETTLE_MS);
    case 0x72:
      state.memory.reverse = yield* readFlag('reverse');
      return;
    case 0x73:
      state.typewriter.scrollSpeed = yield* readByte('scroll speed', 0, 0x1f);
      return;
    case 0x77:
      state.memory.mixture = yield* readByte('mixture', 0, 3);
      return;
    default:
      throw new Cancelled(`1F ${hex(code)} is not a command`);
  }
}

/** A control code that the datasheet does not list does nothing. */
function runSingleByte(machine: Machine, code: number): void {
  const { memory, typewriter } = machine.state;
  if (code >= 0x20) machine.block(typewriter.type(code));
  else if (code >= 0x10 && code <= 0x14) memory.select(code - 0x10);
  else if (code === 0x08) typewriter.backspace();
  else if (code === 0x09) machine.block(typewriter.tab());
  else if (code === 0x0a) typewriter.lineFeed();
  else if (code === 0x0b) typewriter.home();
  else if (code === 0x0d) typewriter.carriageReturn();
  else if (code === 0x0c) {
    memory.clear();
    typewriter.home();
    machine.work(SETTLE_MS);
  }
}

export function* readCommand(machine: Machine): Parse {
  const code = yield;
  machine.state.view.stopSaver();
  try {
    if (code === 0x1b) yield* readEscape(machine);
    else if (code === 0x1f) yield* readUnitSeparator(machine);
    else runSingleByte(machine, code);
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    machine.report(`command cancelled: ${error.message}`);
  }
}
