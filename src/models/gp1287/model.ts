// Puts the family of GP1287 and GP1294 tubes together from its variants, commands, driver and emulator.
import type { Family } from '../contract/model';
import { checkSteps } from './check-steps';
import { createCommands } from './commands';
import { TubeDriver } from './driver/driver';
import { QUIRKS } from './emulator/controller';
import { TubeEmulator } from './emulator/emulator';
import { splitRaw } from './raw-bytes';
import { DIMMING, LOOK_ALIKES, percentOf, VARIANTS, type TubeVariant } from './variants';

export const gp1287Family: Family<TubeVariant> = {
  variants: VARIANTS,
  lookAlikes: LOOK_ALIKES,
  createModel(variant) {
    const commands = createCommands(variant);
    return {
      ...variant,
      levels: DIMMING.slice(1).map(percentOf),
      romFonts: [],
      commands: commands.specs,
      // Chip select completes a command of any length.
      fillerBytes: Infinity,
      checkSteps: checkSteps(variant, commands),
      quirks: QUIRKS,
      createDriver: () => new TubeDriver(variant, commands),
      createEmulator: (settings) => new TubeEmulator(variant, settings),
      splitRaw: (bytes) => splitRaw(commands, bytes),
    };
  },
};
