import { refusal } from '../../../base/errors';
import type { Box } from '../../../graphics/box';
import type { Command } from '../../../transports/transport';
import { LAST_PICTURE_ADDRESS, LAST_TRANSFER_ADDRESS, ROWS, SCREEN } from '../facts';
import {
  addressOf,
  BOX_STYLES,
  boxBytes,
  command,
  describeBox,
  digit,
  ESC,
  flashBytes,
  oneOf,
  ranged,
  word,
  type BoxStyle,
  type FlashSource,
  type Position,
} from './parameters';

export function bmpBox(box: number, place: Box): Command {
  const parameters = [digit(ranged('box', box, 1, 3)), ...boxBytes(place)];
  return command(`BMP box ${box} is ${describeBox(place)}`, [ESC, 0x5c, 0x42, ...parameters]);
}

/** Box 0 is none. */
export function selectBmpBox(box: number): Command {
  const label = box ? `select BMP box ${box}` : 'select no BMP box';
  return command(label, [ESC, 0x5c, 0x48, digit(ranged('box', box, 0, 3))]);
}

export function clearBmpBox(): Command {
  return command('clear the BMP box', [ESC, 0x5c, 0x32, 0x4a]);
}

export function bmpBoxStyle(style: BoxStyle): Command {
  return command(`BMP box style ${style}`, [ESC, 0x5c, 0x4d, oneOf('style', style, BOX_STYLES)]);
}

export function fillFromMemory(source: Position): Command {
  const address = addressOf(source, 'memory');
  if (address > LAST_TRANSFER_ADDRESS) {
    throw refusal(
      'left',
      source.left,
      `at most ${Math.floor((LAST_TRANSFER_ADDRESS - source.top / 8) / ROWS)}`,
    );
  }
  const label = `fill the BMP box from memory ${source.left},${source.top}`;
  return command(label, [ESC, 0x5c, 0x44, ...word(address)]);
}

export function fillFromFlash(source: FlashSource): Command {
  const parameters = flashBytes(source, LAST_PICTURE_ADDRESS);
  return command(`fill the BMP box from sector ${source.sector}`, [ESC, 0x5c, 0x46, ...parameters]);
}

export function writeBmpBox(data: Uint8Array): Command {
  const length = ranged('data length', data.length, 1, SCREEN.width * ROWS);
  return command(`write ${length} bytes in the BMP box`, [ESC, 0x5c, 0x5d, ...word(length)], data);
}
