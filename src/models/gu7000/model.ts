// Puts the GU-7000 family together from its variants, commands, driver and emulator.
import type { Family } from '../contract/model';
import { commandsOf } from './commands';
import { Gu7000Driver } from './driver/driver';
import { DryRun } from './driver/dry-run';
import { MAX_WRITE } from './driver/image-writer';
import { Gu7000Emulator } from './emulator/emulator';
import { ROM_FONTS } from './rom-font';
import { LEVELS, VARIANTS, type Gu7000Variant } from './variants';

export const gu7000Family: Family<Gu7000Variant> = {
  variants: VARIANTS,
  createModel(variant) {
    const { encode, specs } = commandsOf(variant);
    return {
      ...variant,
      levels: LEVELS,
      romFonts: ROM_FONTS,
      commands: specs,
      fillerBytes: MAX_WRITE,
      createDriver: () => new Gu7000Driver(variant, encode),
      createEmulator: () => new Gu7000Emulator(variant),
      splitRaw: (bytes) => new DryRun(variant).split(bytes),
    };
  },
};
