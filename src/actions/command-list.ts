// Validates and encodes the commands in a vfd-command message or a macro step.
import { InputError, refusal } from '../base/errors';
import { nearestNames } from '../base/nearest';
import { isRecord, readBuffer } from '../base/values';
import { byteCount } from '../display/link/non-volatile-write';
import type { Command } from '../display/link/open-link';
import type { CommandSpec } from '../models/kit/command-spec';
import type { Model } from '../models/contract/model';

/** One entry of a user's list, checked and encoded. */
export interface UserCommand {
  readonly name: string;
  /** Absent for raw bytes and for `refresh`. */
  readonly spec?: CommandSpec;
  readonly commands: readonly Command[];
}

export const REFRESH = 'refresh';
const MAX_COMMANDS = 1000;
/** Twice the size of the largest flash. */
export const MAX_BYTES = 512 * 1024;
const ACCEPTED = '{ command: "<name>", …parameters }, a list of those, or a Buffer';

function unknownCommand(model: Model, name: unknown, where: string): InputError {
  const names = [...Object.keys(model.commands), REFRESH];
  const nearest = typeof name === 'string' ? nearestNames(name, names) : [];
  const hint = nearest.length > 0 ? `, perhaps ${nearest.join(' or ')}` : '';
  return refusal(`${where}command`, name, `a command of the ${model.name}${hint}: ${names.join(', ')}`);
}

function readCommand(model: Model, entry: unknown, where: string): UserCommand {
  const raw = readBuffer(entry);
  if (raw && raw.length > MAX_BYTES) throw refusal(where, raw, `at most ${MAX_BYTES} bytes`);
  if (raw) return { name: 'raw bytes', commands: model.splitRaw(Uint8Array.from(raw)) };
  if (!isRecord(entry)) throw refusal(where, entry, ACCEPTED);
  const { command, ...parameters } = entry;
  const wanted = typeof command === 'string' ? command.trim().toLowerCase() : undefined;
  if (wanted === REFRESH) return { name: REFRESH, commands: [] };
  const name = Object.keys(model.commands).find((one) => one.toLowerCase() === wanted);
  if (name === undefined) throw unknownCommand(model, command, `${where}.`);
  const spec = model.commands[name];
  return { name, spec, commands: spec.encode(parameters, `${name}.`) };
}

/** Checks a whole list, so that nothing is sent if any of it is wrong. */
export function readCommands(model: Model, payload: unknown, where: string): UserCommand[] {
  if (!Array.isArray(payload)) return [readCommand(model, payload, where)];
  if (payload.length > MAX_COMMANDS) throw refusal(where, payload, `at most ${MAX_COMMANDS} commands`);
  let total = 0;
  return payload.map((entry, index) => {
    const encoded = readCommand(model, entry, `${where}[${index}]`);
    total += byteCount(encoded.commands);
    if (total > MAX_BYTES) throw refusal(where, payload, `commands of at most ${MAX_BYTES} bytes in all`);
    return encoded;
  });
}
