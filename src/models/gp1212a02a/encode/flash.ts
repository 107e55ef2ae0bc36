import type { Box } from '../../../graphics/box';
import type { Command } from '../../../transports/transport';
import { MAX_MACRO, SECTOR_BYTES } from '../facts';
import {
  boxBytes,
  command,
  describeBox,
  digit,
  ESC,
  flashBytes,
  oneOf,
  ranged,
  sectorCode,
  word,
  type FlashSource,
} from './parameters';

// The datasheets give no times. Flash chips with 64 KiB sectors take about 1 s to erase one, and up to 3 s.
export const ERASE_MS = 3000;
const PROGRAM_MS = 500;
export const PROGRAM_TRAITS = { holdMs: PROGRAM_MS, nonVolatile: true } as const;

export function writeSector(sector: number, data: Uint8Array): Command {
  const length = ranged('data length', data.length, 1, SECTOR_BYTES);
  const head = [ESC, 0x6a, 0x53, sectorCode(sector), ...word(length)];
  return { ...command(`write ${length} bytes to sector ${sector}`, head, data), ...PROGRAM_TRAITS };
}

export function eraseSector(sector: number): Command {
  return { ...command(`erase sector ${sector}`, [ESC, 0x6a, 0x41, sectorCode(sector)]), holdMs: ERASE_MS };
}

export function copyFlashToMemory(source: FlashSource, box: Box): Command {
  const label = `copy ${describeBox(box)} in memory from sector ${source.sector}`;
  return command(label, [ESC, 0x6a, 0x55, ...boxBytes(box, 'memory'), ...flashBytes(source)]);
}

const GLYPH_ACTIONS = ['store', 'load', 'delete'] as const;

export function storedGlyphs(action: (typeof GLYPH_ACTIONS)[number]): Command {
  const head = [ESC, 0x6a, 0x45, oneOf('action', action, GLYPH_ACTIONS)];
  return { ...command(`${action} the user glyphs`, head), holdMs: action === 'load' ? PROGRAM_MS : ERASE_MS };
}

export function defineMacro(body: Uint8Array, atPowerUp: boolean): Command {
  const length = ranged('data length', body.length, 0, MAX_MACRO);
  const head = [ESC, 0x6a, 0x6d, digit(atPowerUp), ...word(length)];
  return { ...command(`store a macro of ${length} bytes`, head, body), ...PROGRAM_TRAITS };
}

export function deleteMacro(): Command {
  return { ...command('delete the macro', [ESC, 0x6a, 0x64, 0x30]), holdMs: ERASE_MS };
}

export function runMacro(): Command {
  return command('run the macro', [ESC, 0x6a, 0x64, 0x31]);
}

export function stopMacro(): Command {
  return command('stop the macro', [ESC, 0x6a, 0x64, 0x32]);
}

export function macroWait(tenths: number): Command {
  return command(`wait ${tenths / 10} s`, [ESC, 0x6a, 0x77, ranged('tenths of a second', tenths, 0, 0xff)]);
}
