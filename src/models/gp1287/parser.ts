// The emulator's own reading of the bytes in one period of chip select, from the carrier sheet's command list (page 6)
// and, for the GP1287, from the public drivers. It is kept apart from commands.ts, so that each checks the other.
import { hex } from '../kit/fault-log';
import type { TubeVariant } from './variants';

type Controller = TubeVariant['controller'];

/** The number of bytes after each command's code. `F0` has its data after those. */
const SHARED = { 0xaa: 0, 0xa0: 2, 0xf0: 3, 0xc0: 2, 0x80: 1, 0x08: 1, 0x78: 1, 0x6d: 0, 0x61: 0 };
const PARAMETER_COUNTS: Record<Controller, Partial<Record<number, number>>> = {
  GP1294: { ...SHARED, 0xcc: 7 },
  GP1287: { ...SHARED, 0xcc: 2, 0xe0: 7, 0xb1: 4, 0x55: 0, 0xd0: 2, 0x90: 1 },
};

/** The settings that the scan needs. Any other value is a fault. */
export const SCAN_SETTINGS: Record<Controller, readonly string[]> = {
  GP1294: ['CC 01 1F 00 FF 2F 00 20'],
  GP1287: ['CC 02 00', 'E0 FF 31 00 20 00 00 80', 'B1 20 3F 00 01'],
};

/** Why these bytes are not one command, or undefined if they are. */
export function findFault(controller: Controller, bytes: readonly number[]): string | undefined {
  const [code] = bytes;
  const count = PARAMETER_COUNTS[controller][code];
  if (count === undefined) return `${hex(code)} is not a command of the ${controller}`;
  if (bytes.length <= count) return `chip select rose in the middle of ${hex(code)}`;
  if (code === 0xf0) {
    const height = (bytes[3] & 0x7f) + 1;
    return height % 8 === 0 ? undefined : `a write is ${height} dots tall, not a multiple of 8`;
  }
  if (bytes.length > count + 1) return `chip select did not rise after ${hex(code)}`;
  const isFixed = [0xcc, 0xe0, 0xb1, 0x78].includes(code);
  const text = hex(...bytes);
  return isFixed && ![...SCAN_SETTINGS[controller], '78 08'].includes(text)
    ? `${text} is not a documented scan setting`
    : undefined;
}
