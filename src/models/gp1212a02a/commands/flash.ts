// Commands for what the module keeps in flash (FROM): pictures, user glyphs and the macro.
import { InputError } from '../../../base/errors';
import { bytes, flag, number } from '../../../options/fields';
import { row } from '../../kit/command-table';
import { isForbiddenInMacro, readAll } from '../parser';
import { MAX_MACRO, SECTOR_BYTES } from '../variants';
import { boxFields, boxSize, flashFields, inFlash, inMemory, sector, pauseAfter } from './parameters';

// The datasheets give no times. Flash chips with 64 KiB sectors take about 1 s to erase one, and up to 3 s.
export const ERASE_MS = 3000;
export const PROGRAM_MS = 500;

export function checkMacroBody(body: Uint8Array): Uint8Array {
  if (!Array.from(readAll(body)).some(isForbiddenInMacro)) return body;
  throw new InputError(
    'a macro cannot hold a reset, or a command that defines, runs, stops or deletes a macro',
  );
}

export const flashRows = {
  writeSector: row({
    section: '4-5-1',
    summary: 'Writes an erased FROM sector from its start.',
    code: '1B 6A 53 30+sector length:16 data',
    overwrites: 'pictures',
    keepsScreen: true,
    parameters: { sector, data: bytes(1, SECTOR_BYTES) },
    dataLength: ({ length }) => length || SECTOR_BYTES,
    label: (values) => `write ${values.data.length} bytes to sector ${values.sector}`,
    timing: { holdMs: PROGRAM_MS, nonVolatile: true },
  }),
  eraseSector: row({
    section: '4-5-2',
    summary: 'Erases a FROM sector.',
    code: '1B 6A 41 30+sector',
    overwrites: 'pictures',
    keepsScreen: true,
    parameters: { sector },
    label: (values) => `erase sector ${values.sector}`,
    timing: { holdMs: ERASE_MS },
  }),
  copyFlashToMemory: row({
    section: '4-5-3',
    summary: 'Copies a picture from FROM to a box in data memory.',
    code: '1B 6A 55 position:16 width height/8 30+sector address:16 storedRows',
    timing: pauseAfter,
    parameters: { ...inMemory, ...boxSize, ...inFlash },
    fields: (values) => ({ ...boxFields(values, 'memory'), ...flashFields(values) }),
  }),
  storeGlyphs: row({
    section: '4-5-5',
    summary: 'Stores all user glyphs in flash.',
    code: '1B 6A 45 30',
    keepsScreen: true,
    timing: { holdMs: ERASE_MS },
  }),
  loadGlyphs: row({
    section: '4-5-5',
    summary: 'Loads the user glyphs that flash holds.',
    code: '1B 6A 45 31',
    timing: { holdMs: PROGRAM_MS },
  }),
  deleteGlyphs: row({
    section: '4-5-5',
    summary: 'Deletes all user glyphs, in flash too.',
    code: '1B 6A 45 32',
    timing: { holdMs: ERASE_MS },
  }),
  // This and `deleteMacro` do not set `keepsScreen`, so that a macro which the flow has started is stopped first.
  defineMacro: row({
    section: '4-5-6',
    summary: 'Stores commands as the macro. With `atPowerUp` it starts by itself and loops.',
    code: '1B 6A 6D 30+atPowerUp length:16 data',
    overwrites: 'macros',
    notInMacro: true,
    parameters: { atPowerUp: flag().default(false), data: bytes(0, MAX_MACRO) },
    fields: ({ data }) => ({ data: checkMacroBody(data) }),
    timing: { holdMs: PROGRAM_MS, nonVolatile: true },
  }),
  deleteMacro: row({
    section: '4-5-7',
    summary: 'Deletes the macro.',
    code: '1B 6A 64 30',
    overwrites: 'macros',
    notInMacro: true,
    timing: { holdMs: ERASE_MS },
  }),
  runMacro: row({
    section: '4-5-7',
    summary: 'Starts the macro. The next drawing or refresh stops it.',
    code: '1B 6A 64 31',
    notInMacro: true,
  }),
  stopMacro: row({ section: '4-5-7', summary: 'Stops the macro.', code: '1B 6A 64 32', notInMacro: true }),
  wait: row({
    section: '4-5-8',
    summary: 'Pauses a macro, to a tenth of a second. It does nothing outside one.',
    code: '1B 6A 77 tenths',
    keepsScreen: true,
    parameters: { seconds: number(0, 25.5) },
    fields: ({ seconds }) => ({ tenths: Math.round(seconds * 10) }),
  }),
};
