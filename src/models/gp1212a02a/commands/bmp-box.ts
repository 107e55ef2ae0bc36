// Commands for BMP boxes: rectangles of the window that are cleared or filled in one step.
import { bytes, integer } from '../../../options/fields';
import { row } from '../../kit/command-table';
import { checkRange } from '../../kit/ranges';
import { LAST_PICTURE_ADDRESS, LAST_TRANSFER_ADDRESS, ROWS, SCREEN } from '../variants';
import {
  addressOf,
  boxFields,
  boxSize,
  flashFields,
  inFlash,
  inMemory,
  inWindow,
  style,
  pauseAfter,
} from './parameters';

export const bmpBoxRows = {
  bmpBox: row({
    section: '4-3-1',
    summary: 'Lays out one of three BMP boxes.',
    code: '1B 5C 42 30+box position:16 width height/8',
    parameters: { box: integer(1, 3).default(1), ...inWindow, ...boxSize },
    fields: (values) => boxFields(values),
  }),
  selectBmpBox: row({
    section: '4-3-2',
    summary: 'Chooses the BMP box that later commands act on; 0 is none.',
    code: '1B 5C 48 30+box',
    parameters: { box: integer(0, 3) },
  }),
  clearBmpBox: row({
    section: '4-3-3',
    summary: 'Clears the selected BMP box.',
    code: '1B 5C 32 4A',
    timing: pauseAfter,
  }),
  bmpBoxStyle: row({
    section: '4-3-4',
    summary: 'Reverses or blinks what is next put in the selected BMP box.',
    code: '1B 5C 4D 30+style',
    parameters: { style },
  }),
  fillFromMemory: row({
    section: '4-3-5',
    summary: 'Fills the selected BMP box from a place in data memory.',
    code: '1B 5C 44 position:16',
    timing: pauseAfter,
    parameters: { ...inMemory, left: integer(0, LAST_TRANSFER_ADDRESS / ROWS).default(0) },
    fields({ left, top }) {
      checkRange('left', left, 0, Math.floor((LAST_TRANSFER_ADDRESS - top / 8) / ROWS));
      return { position: addressOf({ left, top }, 'memory') };
    },
  }),
  fillFromFlash: row({
    section: '4-3-6',
    summary: 'Fills the selected BMP box from a picture in FROM.',
    code: '1B 5C 46 30+sector address:16 storedRows',
    timing: pauseAfter,
    parameters: { ...inFlash, address: integer(0, LAST_PICTURE_ADDRESS).default(0) },
    fields: flashFields,
  }),
  writeBmpBox: row({
    section: '4-3-7',
    summary: 'Fills the selected BMP box with bytes, column by column.',
    code: '1B 5C 5D length:16 data',
    parameters: { data: bytes(1, SCREEN.width * ROWS) },
  }),
};
