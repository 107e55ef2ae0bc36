// What keeps a stream that is out of step from doing permanent harm.
import type { Box } from '../../graphics/box';
import type { Command } from '../../transports/transport';
import { safeRuns } from '../kit/planning/safe-runs';
import * as encode from './encoders';
import { CODE, ESCAPED, MAX_DATA, touchesEeprom } from './protocol';

const DIGIT_ONE = 0x31;

/**
 * Whether two bytes, read as the start of a command, could reach the EEPROM or the port's lines. In hex mode, 60H can
 * spell the byte after 1BH, and 60H 31H can spell 1BH itself.
 */
export function isHazard(first: number, second: number): boolean {
  if (first === CODE.hexPrefix) return second === DIGIT_ONE;
  if (first !== CODE.escape) return false;
  return touchesEeprom(second) || second === ESCAPED.setPort || second === CODE.hexPrefix;
}

/** The box, less an edge wherever its corners would spell a hazard. It may be empty. */
export function safeArea(box: Box): Box {
  const { left, top, width, height } = box;
  const right = left + width - 1;
  if (width < 1) return box;
  if (isHazard(left, top)) return safeArea({ ...box, left: left + 1, width: width - 1 });
  const endsBadly = isHazard(top, right) || isHazard(right, top + height - 1);
  return endsBadly ? safeArea({ ...box, width: width - 1 }) : box;
}

/** Graphic writes for the data, cut inside each hazard. The cursor's advance joins them up again. */
export function safeGraphics(data: Uint8Array): Command[] {
  const runs = safeRuns(data, {
    maxLength: MAX_DATA,
    isForbidden: isHazard,
    headerEnd: (length) => length,
  });
  return runs.map(({ start, end }) => encode.graphic(data.subarray(start, end)));
}

/** Hex mode returns with the power, unnoticed, and a 60H would then throw the stream out of step. */
export function withHexOff(commands: Command[]): Command[] {
  const needed = commands.some((command) => command.bytes.includes(CODE.hexPrefix));
  return needed ? [encode.hexMode(false), ...commands] : commands;
}

/** The EEPROM is open only for as long as it is written. */
export function whileUnlocked(...writes: Command[]): Command[] {
  return withHexOff([encode.unlock(), ...writes, encode.lock()]);
}
