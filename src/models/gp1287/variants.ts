// Futaba's tubes with the controller on the glass, as sold on a carrier board.
import type { LookAlike, Variant } from '../contract/variant';

/** Writes and the display position both wrap around its edges. */
export const MEMORY = { width: 256, height: 128 } as const;

/** The controller dims from 0 to 1023, and the carrier's sheet advises 300 at most, or the tube ages quickly. */
export const MAX_DIMMING = 300;
/**
 * The dimming value of each level. The two controllers take its bytes in opposite orders, and sellers mix them up.
 * Multiples of 4 keep such a mistake safe: read in the wrong order, they come out as 0 or 1.
 */
export const DIMMING = [
  0, 4, 8, 16, 28, 44, 60, 76, 88, 104, 120, 136, 148, 164, 180, 196, 208, 224, 240, 256, 268, 284, 300,
];

export const percentOf = (dimming: number): number => Math.ceil((100 * dimming) / MAX_DIMMING);

export interface TubeVariant extends Variant {
  readonly controller: 'GP1287' | 'GP1294';
  /** How many rows below the display position the screen starts. */
  readonly rowOffset: number;
}

const TUBE = {
  maker: 'Futaba',
  width: 256,
  rowOffset: 0,
  summariesOf: 'GP1287',
  caution: 'gp1287',
  links: {
    spi: {
      signal: 'logic3v3',
      variants: [
        {
          name: 'spi',
          mode: 3,
          lsbFirst: true,
          selectPerCommand: true,
          jumpers: 'No jumper: tie pins 1 and 5 high',
        },
      ],
      speedHz: 1_000_000,
      // A whole frame is one transfer, which takes 0.3 s at this rate.
      minSpeedHz: 50_000,
      maxSpeedHz: 4_167_000,
    },
  },
} as const;
const GP1287 = { ...TUBE, controller: 'GP1287', height: 50 } as const;
const GP1294 = { ...TUBE, controller: 'GP1294', height: 48 } as const;

export const VARIANTS: readonly TubeVariant[] = [
  { ...GP1287, name: 'GP1287BI', partNumbers: 'GP1287' },
  { ...GP1287, name: 'GP1287AI', representedBy: 'GP1287BI' },
  { ...GP1294, name: 'GP1294AI', partNumbers: 'GP1294|(EPC)?INBN0BV1294UD' },
  // u8g2 draws four rows lower than the sheet does. This row is for a tube on which u8g2 turns out to be right.
  { ...GP1294, name: 'GP1294AI-OFFSET', representedBy: 'GP1294AI', rowOffset: 4 },
];

export const LOOK_ALIKES: readonly LookAlike[] = [{ partNumbers: 'GP1247.*', name: 'GP1247 series' }];
