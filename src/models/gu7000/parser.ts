// The emulator's reading of the byte stream: it finds each opcode in the emulator's own tables, and runs it.
import type { Parse } from '../kit/byte-parser';
import { hex } from '../kit/fault-log';
import { Cancelled } from './emulator/parameters';
import type { Controller } from './emulator/state';
import { CHARACTER_US } from './timing';

function printCharacter(controller: Controller, code: number): void {
  const { text, font } = controller.state;
  if (controller.firmware.has('slowText')) controller.slowByte(CHARACTER_US * font.across * font.down);
  controller.block(text.print(code));
}

export function* runCommand(controller: Controller): Parse {
  const first = yield;
  controller.state.view.stopSaver();
  if (first >= 0x20) return printCharacter(controller, first);
  const { commands } = controller.firmware;
  try {
    let opcode = hex(first);
    while (!(opcode in commands)) {
      if (Object.keys(commands).some((known) => known.startsWith(opcode))) opcode += ` ${hex(yield)}`;
      // A control code that the datasheet does not list does nothing.
      else if (opcode === hex(first)) return;
      else throw new Cancelled(`${opcode} is not a command`);
    }
    yield* commands[opcode](controller) ?? [];
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    controller.report(`command cancelled: ${error.message}`);
  }
}
