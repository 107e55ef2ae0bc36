// Puts the GP1212A02A together from its commands, driver, emulator, fonts and flash stores.
import type { Family } from '../contract/model';
import type { PictureStore } from '../contract/stores';
import { packColumns } from '../kit/columns';
import { CHECK_STEPS } from './check-steps';
import { clockFace } from './clock-face';
import { COMMANDS, encode, splitRaw } from './commands';
import { Gp1212Driver } from './driver/driver';
import { FILLER_BYTES } from './driver/recovery';
import { Gp1212Emulator } from './emulator/emulator';
import { QUIRKS } from './emulator/quirks';
import { macros } from './macros';
import { romFonts } from './rom-font';
import {
  LAST_PICTURE_ADDRESS,
  LEVELS,
  MAX_STORED_SCROLL,
  SCREEN,
  SECTOR_BYTES,
  SECTORS,
  VARIANTS,
} from './variants';

const pictures: PictureStore = {
  sectors: SECTORS,
  sectorBytes: SECTOR_BYTES,
  lastStart: LAST_PICTURE_ADDRESS,
  maxWidth: MAX_STORED_SCROLL,
  maxHeight: SCREEN.height,
  pack: (picture) => packColumns(picture),
  write: (sector, data) => [
    encode.eraseSector({ sector }),
    ...(data.length > 0 ? [encode.writeSector({ sector, data })] : []),
  ],
};

export const gp1212a02aFamily: Family = {
  variants: VARIANTS,
  createModel: (variant) => ({
    ...variant,
    levels: LEVELS,
    romFonts,
    clock: clockFace,
    macros,
    pictures,
    commands: COMMANDS.specs,
    fillerBytes: FILLER_BYTES,
    createDriver: (settings) => new Gp1212Driver(settings),
    quirks: QUIRKS,
    checkSteps: CHECK_STEPS,
    createEmulator: ({ quirks }) => new Gp1212Emulator(quirks),
    splitRaw,
  }),
};
