// Cuts a user's raw bytes into commands, one for each period of chip select, and refuses what could harm the tube.
import { InputError } from '../../base/errors';
import type { Command } from '../../transports/transport';
import type { Instruction } from '../kit/command-table';
import { hex } from '../kit/fault-log';
import { MAX_COMMAND_BYTES, type TubeCommands } from './commands';
import { MAX_DIMMING } from './variants';

/** The command that these bytes start with, if it is known and whole. */
function firstCommand({ read }: TubeCommands, bytes: Uint8Array): Instruction | undefined {
  const parser = read();
  let step = parser.next(0);
  let length = 0;
  while (!step.done && length < bytes.length) step = parser.next(bytes[length++]);
  return step.done && step.value?.length === length ? step.value : undefined;
}

export function splitRaw(commands: TubeCommands, bytes: Uint8Array): Command[] {
  const result: Command[] = [];
  for (let rest = bytes; rest.length > 0;) {
    const command = firstCommand(commands, rest);
    if (!command) {
      throw new InputError(
        `payload: ${hex(...rest.subarray(0, 8))} does not start with a whole command of this tube. ` +
          'Unknown commands and other scan settings are refused, because they could damage it',
      );
    }
    const { name, fields, timing } = command;
    if (name === 'brightness' && fields.dimming > MAX_DIMMING)
      throw new InputError(
        `payload: a brightness of ${fields.dimming} is above the safe limit of ${MAX_DIMMING}`,
      );
    const length = name === 'writeData' ? rest.length : command.length;
    if (length > MAX_COMMAND_BYTES)
      throw new InputError(`payload: a write of ${length} bytes is longer than SPI's ${MAX_COMMAND_BYTES}`);
    result.push({ bytes: rest.subarray(0, length), label: `raw ${hex(rest[0])}`, ...timing });
    rest = rest.subarray(length);
  }
  return result;
}
