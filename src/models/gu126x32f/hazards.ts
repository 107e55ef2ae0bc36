// Pairs of bytes that drawing must never contain. A module that has lost a byte reads picture data and coordinates as
// commands, and these pairs would then change its EEPROM or its port lines (datasheet, "EEPROM protection").
import type { Box } from '../../graphics/box';
import { MACROS } from './variants';

export const ESCAPE = 0x1b;
/** In hex mode, which is on after power-up, this byte and two hex digits stand for one byte ("Hex Prefix"). */
export const HEX_PREFIX = 0x60;
const DIGIT_ONE = 0x31;
const SET_PORT = 0x4f;

/** Whether 1BH followed by this byte writes, erases, locks or unlocks the EEPROM. */
export function touchesEeprom(byte: number): boolean {
  return byte <= MACROS.lastSlot || [0x44, 0x49, 0x4b, 0x4c, 0x4d, 0x55].includes(byte);
}

/** In hex mode, 60H can spell the byte after 1BH, and 60H 31H can begin to spell 1BH itself. */
export function isHazard(first: number, second: number): boolean {
  if (first === HEX_PREFIX) return second === DIGIT_ONE;
  return first === ESCAPE && (touchesEeprom(second) || second === SET_PORT || second === HEX_PREFIX);
}

/** Narrows a box until its corner coordinates contain no hazard. The result may be empty. */
export function safeArea(box: Box): Box {
  const { left, top, width, height } = box;
  const right = left + width - 1;
  if (width < 1) return box;
  if (isHazard(left, top)) return safeArea({ ...box, left: left + 1, width: width - 1 });
  const endsInHazard = isHazard(top, right) || isHazard(right, top + height - 1);
  return endsInHazard ? safeArea({ ...box, width: width - 1 }) : box;
}
