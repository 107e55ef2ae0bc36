// The command table, in the groups of the application note (AN 4).
import type { Command } from '../../../transports/transport';
import { commandTable } from '../../kit/command-table';
import { splitStream } from '../../kit/raw-stream';
import { readCommand } from '../parser';
import { bmpBoxRows } from './bmp-box';
import { flashRows } from './flash';
import { generalRows } from './general';
import { scrollRows } from './scroll';
import { textRows } from './text';

/** Bitmap writes and BMP box commands. AN 3-1-1 says to send a command again after a NACK. */
const isRepeatable = ([first, group, kind]: Uint8Array): boolean =>
  first === 0x1b && (group === 0x5c || (group === 0x4a && (kind === 0x30 || kind === 0x31)));

export const COMMANDS = commandTable(
  { ...generalRows, ...textRows, ...bmpBoxRows, ...scrollRows, ...flashRows },
  (bytes) => (isRepeatable(bytes) ? { repeatable: true } : {}),
);
export const { encode } = COMMANDS;

/** The parser finds where each command ends, because a parameter out of range ends one early. The table adds the timing. */
export function splitRaw(bytes: Uint8Array): Command[] {
  return splitStream(bytes, readCommand, () => ({ label: 'raw command' })).map((part) => {
    const known = part.label === 'raw command' ? COMMANDS.splitRaw(part.bytes) : [];
    return known.length === 1 ? known[0] : part;
  });
}
