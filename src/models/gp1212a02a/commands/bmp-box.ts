import { bytes, integer } from '../../../options/fields';
import { defineCommand } from '../../kit/command-spec';
import * as encode from '../encode/bmp-box';
import { LAST_PICTURE_ADDRESS, LAST_TRANSFER_ADDRESS, ROWS, SCREEN } from '../facts';
import { boxSize, inFlash, inMemory, inWindow, style } from './fields';

export const bmpBoxCommands = {
  bmpBox: defineCommand({
    summary: 'Lays out one of three BMP boxes.',
    code: '1B 5C 42 box aL aH width rows',
    parameters: { box: integer(1, 3).default(1), ...inWindow, ...boxSize },
    encode: ({ box, ...place }) => encode.bmpBox(box, place),
  }),
  selectBmpBox: defineCommand({
    summary: 'Chooses the BMP box that later commands act on; 0 is none.',
    code: '1B 5C 48 box',
    parameters: { box: integer(0, 3) },
    encode: ({ box }) => encode.selectBmpBox(box),
  }),
  clearBmpBox: defineCommand({
    summary: 'Clears the selected BMP box.',
    code: '1B 5C 32 4A',
    parameters: {},
    encode: encode.clearBmpBox,
  }),
  bmpBoxStyle: defineCommand({
    summary: 'Reverses or blinks what is next put in the selected BMP box.',
    code: '1B 5C 4D style',
    parameters: { style },
    encode: (values) => encode.bmpBoxStyle(values.style),
  }),
  fillFromMemory: defineCommand({
    summary: 'Fills the selected BMP box from a place in data memory.',
    code: '1B 5C 44 aL aH',
    parameters: { ...inMemory, left: integer(0, LAST_TRANSFER_ADDRESS / ROWS).default(0) },
    encode: encode.fillFromMemory,
  }),
  fillFromFlash: defineCommand({
    summary: 'Fills the selected BMP box from a picture in FROM.',
    code: '1B 5C 46 sector aL aH storedRows',
    parameters: { ...inFlash, address: integer(0, LAST_PICTURE_ADDRESS).default(0) },
    encode: (values) => encode.fillFromFlash({ ...values, height: values.storedHeight }),
  }),
  writeBmpBox: defineCommand({
    summary: 'Fills the selected BMP box with bytes, column by column.',
    code: '1B 5C 5D nL nH data',
    parameters: { data: bytes(1, SCREEN.width * ROWS) },
    encode: ({ data }) => encode.writeBmpBox(data),
  }),
};
