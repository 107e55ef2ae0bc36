// Puts the GU-3900 family together. It draws as a GU-7000 does, so it shares that driver and most of that emulator.
import type { CheckStep } from '../contract/check';
import type { Family } from '../contract/model';
import { dotUnitStep } from '../gu7000/check-steps';
import { sharedQuirks } from '../gu7000/emulator/quirks';
import { modelOf } from '../gu7000/model';
import type { Gu7000Variant } from '../gu7000/variants';
import { commandsOf } from './commands';
import { firmwareOf, OWN_QUIRKS } from './emulator/firmware';
import { VARIANTS } from './variants';

export const gu3900Family: Family<Gu7000Variant> = {
  variants: VARIANTS,
  createModel(variant) {
    const commands = commandsOf(variant);
    const { shape } = commands.specs;
    const shapesStep: CheckStep = {
      name: 'noritakeShapes',
      commands: ({ width, height }) =>
        ['box', 'line'].flatMap((kind) => shape.encode({ kind, right: width - 1, bottom: height - 1 })),
    };
    const checkSteps = [shapesStep, ...(variant.isB ? [dotUnitStep(variant, commands.encode)] : [])];
    // The host draws all text: no source at hand gives the spacing of the module's own fonts.
    const traits = { romFonts: [], quirks: [...sharedQuirks(variant), ...OWN_QUIRKS], checkSteps };
    return modelOf({ ...variant, ...traits }, commands, (quirks) => firmwareOf(variant, quirks));
  },
};
