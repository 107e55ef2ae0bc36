// The commands that draw images, and the modes that they draw in.
/* eslint-disable @typescript-eslint/explicit-function-return-type -- the encoders' types are inferred from the rows */
import { refusal } from '../../../base/errors';
import type { Size } from '../../../graphics/box';
import { bytes, choice, flag } from '../../../options/fields';
import { bytesPerColumn } from '../../kit/columns';
import { row } from '../../kit/command-table';
import { clearMs, copyMs, DOT_UNIT_BYTE_US } from '../timing';
import type { Gu7000Variant } from '../variants';
import { geometryOf } from './geometry';

function checkData({ width, height, data }: Size & { data: Uint8Array }): { data: Uint8Array } {
  const length = width * bytesPerColumn(height);
  if (data.length !== length) throw refusal('data', data, `${length} bytes for that size`);
  return { data };
}

export const pictureRows = (variant: Gu7000Variant) => {
  const { left, top, width, height, rowsHeight } = geometryOf(variant);
  const data = bytes(1, (variant.memoryWidth * variant.height) / 8);
  return {
    clear: row({
      section: '7.1.8',
      summary: 'Clears the window and moves the cursor home.',
      code: '0C',
      timing: { holdMs: clearMs(variant) },
    }),
    image: row({
      section: '7.1.29',
      summary: 'Draws columns of bytes at the cursor, bit 7 on top; `height` is a multiple of 8.',
      code: '1F 28 66 11 width:16 height/8:16 01 data',
      parameters: { width, height: rowsHeight, data },
      fields: checkData,
    }),
    imageAt: row({
      section: '7.1.32',
      summary: 'Draws columns of bytes at any dot, bit 7 on top.',
      code: '1F 28 64 21 left:16 top:16 width:16 height:16 01 data',
      parameters: { left, top, width, height, data },
      fields: checkData,
      timing: { busyUs: DOT_UNIT_BYTE_US },
      supported: variant.isB,
    }),
    copy: row({
      section: '7.1.31',
      summary: 'Copies a part of the display memory to a box that should not overlap it.',
      code: '1F 28 64 20 left:16 top:16 02 00 00 00 00 00 fromLeft:16 fromTop:16 width:16 height:16 01',
      parameters: { left, top, width, height, fromLeft: left, fromTop: top },
      timing: (fields) => ({ holdMs: copyMs({ width: fields.width, height: fields.height }) }),
      supported: variant.isB,
    }),
    reverse: row({
      section: '7.1.20',
      summary: 'Inverts the characters and pictures that follow.',
      code: '1F 72 on',
      parameters: { on: flag().default(true) },
    }),
    mixture: row({
      section: '7.1.21',
      summary: 'Sets how new dots combine with those that are there.',
      code: '1F 77 mode',
      parameters: { mode: choice(['normal', 'or', 'and', 'xor']) },
    }),
  };
};
