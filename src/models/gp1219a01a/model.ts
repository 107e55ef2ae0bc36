// Puts the GP1219A01A family together from its variants, commands, driver and emulator.
import type { Family } from '../contract/model';
import { COMMANDS } from './commands';
import { Gp1219a01aDriver, MAX_WRITE } from './driver/driver';
import { Gp1219a01aEmulator } from './emulator/emulator';
import { LEVELS, VARIANTS } from './variants';

export const gp1219a01aFamily: Family = {
  variants: VARIANTS,
  createModel: (variant) => ({
    ...variant,
    levels: LEVELS,
    hasBitOrder: true,
    romFonts: [],
    commands: COMMANDS.specs,
    fillerBytes: MAX_WRITE,
    createDriver: (settings) => new Gp1219a01aDriver(settings),
    createEmulator: ({ bitOrder }) => new Gp1219a01aEmulator(bitOrder),
    splitRaw: COMMANDS.splitRaw,
  }),
};
