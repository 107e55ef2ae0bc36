import { packColumns } from '../kit/columns';
import type { Model } from '../contract/model';
import { clockFace } from './clock-face';
import { bmpBoxCommands } from './commands/bmp-box';
import { flashCommands } from './commands/flash';
import { generalCommands } from './commands/general';
import { scrollCommands } from './commands/scroll';
import { textCommands } from './commands/text';
import { Gp1212Driver } from './driver/driver';
import { Gp1212Emulator } from './emulator/emulator';
import { eraseSector, writeSector } from './encode/flash';
import { LAST_PICTURE_ADDRESS, LEVELS, MAX_STORED_SCROLL, SCREEN, SECTOR_BYTES, SECTORS } from './facts';
import { macros } from './macros';
import { romFonts } from './rom-font';
import { FILLER_BYTES } from './driver/recovery';
import { splitRaw } from './split-raw';

export const gp1212a02a: Model = {
  name: 'GP1212A02A',
  maker: 'Futaba',
  ...SCREEN,
  links: {
    hid: { vendorId: 0x1008, productIds: [0x1015, 0x1013] },
    serial: {
      baudRates: [
        { value: 9600, jumpers: 'J1 open, J2 open' },
        { value: 19200, jumpers: 'J1 short, J2 open' },
        { value: 38400, jumpers: 'J1 open, J2 short' },
      ],
      parities: [
        { value: 'none', jumpers: 'J3 open, J4 open' },
        { value: 'even', jumpers: 'J3 short, J4 open' },
        { value: 'odd', jumpers: 'J3 short, J4 short' },
      ],
      canRead: true,
    },
    i2c: { addresses: [{ value: 0x70, jumpers: 'fixed' }] },
  },
  levels: LEVELS,
  romFonts,
  clock: clockFace,
  macros,
  pictures: {
    sectors: SECTORS,
    sectorBytes: SECTOR_BYTES,
    lastStart: LAST_PICTURE_ADDRESS,
    maxWidth: MAX_STORED_SCROLL,
    maxHeight: SCREEN.height,
    pack: (picture) => packColumns(picture),
    write: (sector, content) => [
      eraseSector(sector),
      ...(content.length > 0 ? [writeSector(sector, content)] : []),
    ],
  },
  commands: { ...generalCommands, ...textCommands, ...bmpBoxCommands, ...scrollCommands, ...flashCommands },
  fillerBytes: FILLER_BYTES,
  createDriver: (settings) => new Gp1212Driver(settings),
  createEmulator: () => new Gp1212Emulator(),
  splitRaw,
};
