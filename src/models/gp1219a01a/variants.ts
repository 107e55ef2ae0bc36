// The modules of this family, and the figures that its commands, driver and emulator share.
import type { Variant } from '../contract/variant';

export const SCREEN = { width: 256, height: 64 } as const;
/** Writes and the display windows both wrap around its edges (4-3, 4-4). */
export const MEMORY = { width: 256, height: 128 } as const;
/** Percent of full brightness at levels 1 to 5 (4-2). */
export const LEVELS = [31.6, 45, 58.8, 79.4, 100] as const;

export interface Gp1219Variant extends Variant {
  /**
   * It has a datasheet, and with it screen modes, scrolls, descriptors and a window at any column. Otherwise only the
   * commands are known that a public driver (Slion/MiniDisplay) has run on it.
   */
  readonly isDocumented: boolean;
}

const futaba = (...productIds: number[]): Omit<Variant, 'name'> => ({
  maker: 'Futaba',
  ...SCREEN,
  links: { hid: { vendorId: 0x1008, productIds } },
});

export const VARIANTS: readonly Gp1219Variant[] = [
  { name: 'GP1219A01A', ...futaba(0x100e, 0x100f), isDocumented: true },
  { name: 'GP1212A01A', ...futaba(0x100c), isDocumented: false, summariesOf: 'GP1219A01A' },
];
