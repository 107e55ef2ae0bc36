// Puts the GU-7000 family together from its variants, commands, driver and emulator.
import type { Family, Model } from '../contract/model';
import { checkStepsOf } from './check-steps';
import { commandsOf, type Commands } from './commands';
import { Gu7000Driver } from './driver/driver';
import { DryRun } from './driver/dry-run';
import { MAX_WRITE } from './driver/image-writer';
import { Gu7000Emulator } from './emulator/emulator';
import { firmwareOf } from './emulator/firmware';
import { quirksOf } from './emulator/quirks';
import type { Firmware } from './emulator/state';
import { ROM_FONTS } from './rom-font';
import { LEVELS, LOOK_ALIKES, VARIANTS, type Gu7000Variant } from './variants';

/** The quirks that a dry run assumes, so that it allows for the longest times and for a cursor that shows. */
const CAUTIOUS = ['slowText', 'slowCopies', 'slowDotData', 'slowSettings', 'startsWithCursor'];

/** A model from its commands and its firmware. The GU-3900 family brings its own of both. */
export function modelOf(
  variant: Gu7000Variant & Pick<Model, 'romFonts' | 'quirks' | 'checkSteps'>,
  { encode, specs }: Commands,
  firmwareWith: (quirks?: readonly string[]) => Firmware,
  drawsByDotUnit = false,
): Model {
  return {
    ...variant,
    levels: LEVELS,
    commands: specs,
    fillerBytes: MAX_WRITE,
    createDriver: ({ optimize }) =>
      new Gu7000Driver(firmwareWith(CAUTIOUS), encode, {
        romText: variant.romFonts.length > 0,
        dotUnit: drawsByDotUnit && optimize,
      }),
    createEmulator: ({ quirks }) => new Gu7000Emulator(firmwareWith(quirks)),
    splitRaw: (bytes) => new DryRun(firmwareWith(CAUTIOUS)).split(bytes),
  };
}

export const gu7000Family: Family<Gu7000Variant> = {
  variants: VARIANTS,
  lookAlikes: LOOK_ALIKES,
  createModel(variant) {
    const commands = commandsOf(variant);
    const checkSteps = checkStepsOf(variant, commands.encode);
    return modelOf(
      { ...variant, romFonts: ROM_FONTS, quirks: quirksOf(variant), checkSteps },
      commands,
      (quirks) => firmwareOf(variant, quirks),
      variant.isB,
    );
  },
};
