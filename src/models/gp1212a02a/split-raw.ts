import type { Command } from '../../transports/transport';
import { ERASE_MS, PROGRAM_TRAITS } from './encode/flash';
import { RESET_TRAITS } from './encode/general';
import { POWER_INTERVAL_MS } from './facts';
import { readAll, type Instruction } from './parser';

export function traitsOf({
  name,
  values,
}: Instruction): Pick<Command, 'holdMs' | 'dropsUsb' | 'nonVolatile'> {
  if (name === 'reset') return RESET_TRAITS;
  if (name === 'power' && values[0] === 0) return { holdMs: POWER_INTERVAL_MS };
  if (name === 'writeSector' || name === 'defineMacro') return PROGRAM_TRAITS;
  const erases =
    name === 'eraseSector' || name === 'storedGlyphs' || (name === 'controlMacro' && values[0] === 0);
  return erases ? { holdMs: ERASE_MS } : {};
}

/** Each command stands alone, because it needs its own USB report. Characters and unreadable bytes stay together. */
export function splitRaw(bytes: Uint8Array): Command[] {
  const commands: Command[] = [];
  let taken = 0;
  const take = (end: number, label: string, traits = {}): void => {
    if (end > taken) commands.push({ bytes: bytes.subarray(taken, end), label, ...traits });
    taken = end;
  };
  let start = 0;
  for (const { parsed, end } of readAll(bytes)) {
    if (typeof parsed !== 'string' && parsed.name !== 'character' && parsed.name !== 'padding') {
      take(start, 'raw bytes');
      take(end, `raw ${parsed.name.replace(/[A-Z]/g, ' $&').toLowerCase()}`, traitsOf(parsed));
    }
    start = end;
  }
  take(bytes.length, 'raw bytes');
  return commands;
}
