// Puts the GP1219A01A family together from its variants, commands, driver and emulator.
import type { Family } from '../contract/model';
import { checkSteps } from './check-steps';
import { COMMANDS, commandsOf } from './commands';
import { FILLER_BYTES, Gp1219a01aDriver } from './driver/driver';
import { Gp1219a01aEmulator, QUIRKS } from './emulator/emulator';
import { LEVELS, VARIANTS, type Gp1219Variant } from './variants';

export const gp1219a01aFamily: Family<Gp1219Variant> = {
  variants: VARIANTS,
  createModel: (variant) => ({
    ...variant,
    levels: LEVELS,
    hasBitOrder: true,
    romFonts: [],
    commands: commandsOf(variant),
    fillerBytes: FILLER_BYTES,
    checkSteps: checkSteps(variant),
    quirks: QUIRKS,
    createDriver: (settings) => new Gp1219a01aDriver(variant, settings),
    createEmulator: (settings) => new Gp1219a01aEmulator(variant, settings),
    splitRaw: COMMANDS.splitRaw,
  }),
};
