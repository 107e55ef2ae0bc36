import { bytes, flag, number } from '../../../options/fields';
import { defineCommand } from '../../kit/command-spec';
import * as encode from '../encode/flash';
import { MAX_MACRO, SECTOR_BYTES } from '../facts';
import { checkMacroBody } from '../macros';
import { boxSize, inFlash, inMemory, sector } from './fields';

export const flashCommands = {
  writeSector: defineCommand({
    summary: 'Writes an erased FROM sector from its start.',
    code: '1B 6A 53 sector nL nH data',
    overwrites: 'pictures',
    keepsScreen: true,
    parameters: { sector, data: bytes(1, SECTOR_BYTES) },
    encode: (values) => encode.writeSector(values.sector, values.data),
  }),
  eraseSector: defineCommand({
    summary: 'Erases a FROM sector.',
    code: '1B 6A 41 sector',
    overwrites: 'pictures',
    keepsScreen: true,
    parameters: { sector },
    encode: (values) => encode.eraseSector(values.sector),
  }),
  copyFlashToMemory: defineCommand({
    summary: 'Copies a picture from FROM to a box in data memory.',
    code: '1B 6A 55 aL aH width rows sector bL bH storedRows',
    parameters: { ...inMemory, ...boxSize, ...inFlash },
    encode: (values) => encode.copyFlashToMemory({ ...values, height: values.storedHeight }, values),
  }),
  storeGlyphs: defineCommand({
    summary: 'Stores all user glyphs in flash.',
    code: '1B 6A 45 30',
    keepsScreen: true,
    parameters: {},
    encode: () => encode.storedGlyphs('store'),
  }),
  loadGlyphs: defineCommand({
    summary: 'Loads the user glyphs that flash holds.',
    code: '1B 6A 45 31',
    parameters: {},
    encode: () => encode.storedGlyphs('load'),
  }),
  deleteGlyphs: defineCommand({
    summary: 'Deletes all user glyphs, in flash too.',
    code: '1B 6A 45 32',
    parameters: {},
    encode: () => encode.storedGlyphs('delete'),
  }),
  // This and `deleteMacro` do not priority `keepsScreen`, so that a macro which the flow has started is stopped first.
  defineMacro: defineCommand({
    summary: 'Stores commands as the macro. With `atPowerUp` it starts by itself and loops.',
    code: '1B 6A 6D atPowerUp nL nH data',
    overwrites: 'macros',
    notInMacro: true,
    parameters: { atPowerUp: flag().default(false), data: bytes(0, MAX_MACRO) },
    encode: ({ atPowerUp, data }) => encode.defineMacro(checkMacroBody(data), atPowerUp),
  }),
  deleteMacro: defineCommand({
    summary: 'Deletes the macro.',
    code: '1B 6A 64 30',
    overwrites: 'macros',
    notInMacro: true,
    parameters: {},
    encode: encode.deleteMacro,
  }),
  runMacro: defineCommand({
    summary: 'Starts the macro. The next drawing or refresh stops it.',
    code: '1B 6A 64 31',
    notInMacro: true,
    parameters: {},
    encode: encode.runMacro,
  }),
  stopMacro: defineCommand({
    summary: 'Stops the macro.',
    code: '1B 6A 64 32',
    notInMacro: true,
    parameters: {},
    encode: encode.stopMacro,
  }),
  wait: defineCommand({
    summary: 'Pauses a macro, to a tenth of a second. It does nothing outside one.',
    code: '1B 6A 77 tenths',
    keepsScreen: true,
    parameters: { seconds: number(0, 25.5) },
    encode: ({ seconds }) => encode.macroWait(Math.round(seconds * 10)),
  }),
};
