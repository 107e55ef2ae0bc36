// The steps of "Check my module" for what the Noritake datasheets leave open, and for whether a module is a B version.
import { Bitmap } from '../../graphics/bitmap';
import type { Command } from '../../transports/transport';
import type { CheckStep } from '../contract/check';
import type { Encoders } from './commands';
import type { Gu7000Variant } from './variants';

const ascii = (text: string): { data: Uint8Array } => ({ data: Buffer.from(text, 'ascii') });
const solid = (bytes: number): Uint8Array => new Uint8Array(bytes).fill(0xff);

/** A bar four dots tall whose unused bits are lit, then a block at the cursor, which should still be at the left edge. */
export function dotUnitStep({ name }: Gu7000Variant, encode: Encoders): CheckStep {
  return {
    name: 'noritakeDotUnit',
    cure: { model: name.replace(/B$/, '') },
    commands: () => [
      encode.imageAt({ left: 32, top: 2, width: 64, height: 4, data: solid(64) }),
      encode.image({ width: 8, height: 8, data: solid(8) }),
    ],
  };
}

/** A dark square in a lit frame is copied in reverse. */
function copyStep(encode: Encoders): CheckStep {
  const square = { top: 0, width: 16, height: 16 };
  return {
    name: 'noritakeCopy',
    picture: (screen) =>
      Bitmap.ofSize(screen)
        .fill(1, { ...square, left: 0 })
        .fill(0, { left: 4, top: 4, width: 8, height: 8 }),
    commands: () => [
      encode.reverse({ on: true }),
      encode.copy({ ...square, left: 32, fromLeft: 0, fromTop: 0 }),
    ],
  };
}

/** Text at the full pace, and a user character that is defined before such characters are enabled. */
function romTextStep(encode: Encoders): CheckStep {
  const commands = (): Command[] => [
    encode.defineCharacters({ code: 0x7e, width: 5, data: solid(5) }),
    encode.userCharacters({ on: true }),
    encode.characters(ascii('0123456789ABCDE')),
    encode.cursor({ left: 0, top: 8 }),
    encode.characters(ascii('~ ~ ~')),
  ];
  return { name: 'noritakeRomText', commands };
}

export function checkStepsOf(variant: Gu7000Variant, encode: Encoders): CheckStep[] {
  return [romTextStep(encode), ...(variant.isB ? [dotUnitStep(variant, encode), copyStep(encode)] : [])];
}
