// The emulator's reading of the byte stream: it finds each opcode in the emulator's own tables, and runs it.
import type { Parse } from '../kit/byte-parser';
import { hex } from '../kit/fault-log';
import { DISPLAY_COMMANDS } from './emulator/display-commands';
import { DOT_UNIT_COMMANDS, IMAGE_COMMANDS } from './emulator/image-commands';
import { Cancelled } from './emulator/parameters';
import type { CommandTable, Controller } from './emulator/state';
import { TEXT_COMMANDS } from './emulator/text-commands';

const COMMANDS: CommandTable = {
  ...DISPLAY_COMMANDS,
  ...TEXT_COMMANDS,
  ...IMAGE_COMMANDS,
  ...DOT_UNIT_COMMANDS,
};

export function* runCommand(controller: Controller): Parse {
  const first = yield;
  controller.state.view.stopSaver();
  if (first >= 0x20) return controller.block(controller.state.text.print(first));
  try {
    let opcode = hex(first);
    while (!(opcode in COMMANDS)) {
      if (Object.keys(COMMANDS).some((known) => known.startsWith(opcode))) opcode += ` ${hex(yield)}`;
      // A control code that the datasheet does not list does nothing.
      else if (opcode === hex(first)) return;
      else throw new Cancelled(`${opcode} is not a command`);
    }
    yield* COMMANDS[opcode](controller) ?? [];
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    controller.report(`command cancelled: ${error.message}`);
  }
}
