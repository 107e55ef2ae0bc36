// The command table of one variant. Sections are those of the GU128X32D-7003B's specification.
import { commandTable, type CommandTable } from '../../kit/command-table';
import { paceOf } from '../timing';
import type { Gu7000Variant } from '../variants';
import { displayRows, windowRows } from './display';
import { pictureRows } from './pictures';
import { characterRows, fontRows, textCommands } from './text';

type Rows = ReturnType<typeof displayRows> &
  ReturnType<typeof pictureRows> &
  ReturnType<typeof characterRows> &
  ReturnType<typeof fontRows> &
  ReturnType<typeof windowRows>;

export type Encoders = CommandTable<Rows>['encode'];
export type Commands = Pick<CommandTable<Rows>, 'encode' | 'specs'>;

export const rowsOf = (variant: Gu7000Variant): Rows => ({
  ...displayRows(variant),
  ...pictureRows(variant),
  ...characterRows(variant),
  ...fontRows(),
  ...windowRows(variant),
});

export function commandsOf(variant: Gu7000Variant): Commands {
  const { encode, specs } = commandTable(rowsOf(variant), () => paceOf(variant));
  return { encode, specs: { ...specs, ...textCommands(variant, encode) } };
}
