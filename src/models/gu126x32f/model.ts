// Puts the K612A4 family together from its variants, commands, driver, macros and emulator.
import type { Family } from '../contract/model';
import { CHECK_STEPS } from './check-steps';
import { commandSpecs } from './commands';
import { Gu126x32fDriver } from './driver/driver';
import { shortFillerBytes } from './driver/recovery';
import { Gu126x32fEmulator } from './emulator/emulator';
import { QUIRKS } from './emulator/quirks';
import { ROM_FONTS } from './fonts';
import { createMacroStore } from './macros/store';
import { splitRaw } from './parser';
import { LEVELS, VARIANTS } from './variants';

export const gu126x32fFamily: Family = {
  variants: VARIANTS,
  createModel: (variant) => ({
    ...variant,
    levels: LEVELS,
    romFonts: ROM_FONTS,
    macros: createMacroStore(variant),
    commands: commandSpecs(variant),
    fillerBytes: shortFillerBytes(variant),
    quirks: QUIRKS,
    checkSteps: CHECK_STEPS,
    createDriver: (settings) => new Gu126x32fDriver(variant, settings),
    createEmulator: ({ quirks = [] }) => new Gu126x32fEmulator(variant, quirks),
    splitRaw,
  }),
};
