import type { Model } from '../contract/model';
import { COMMANDS } from './commands';
import { Gu128x32dDriver } from './driver';
import { Gu128x32dEmulator } from './emulator/emulator';
import { HEIGHT, LEVELS, WIDTH } from './facts';
import { MAX_WRITE } from './picture-writer';
import { Rehearsal } from './rehearsal';
import { ROM_FONTS } from './rom-font';

/** J0 and J1 choose the baud rate or the I2C address. */
const RATE_JUMPERS = ['J0 open, J1 open', 'J0 short, J1 open', 'J0 open, J1 short', 'J0 short, J1 short'];

export const gu128x32d: Model = {
  name: 'GU128X32D-7003B',
  maker: 'Noritake',
  width: WIDTH,
  height: HEIGHT,
  links: {
    serial: {
      jumpers: 'J2 open, J3 open',
      baudRates: [38400, 19200, 9600, 115200].map((value, index) => ({
        value,
        jumpers: RATE_JUMPERS[index],
      })),
      parities: [{ value: 'none', jumpers: 'fixed' }],
      canRead: false,
    },
    i2c: {
      jumpers: 'J2 open, J3 short',
      addresses: [0x50, 0x51, 0x70, 0x71].map((value, index) => ({ value, jumpers: RATE_JUMPERS[index] })),
    },
    spi: {
      variants: [
        { name: 'spi', mode: 3, lsbFirst: false, jumpers: 'J2 short, J3 short' },
        { name: 'synchronous', mode: 3, lsbFirst: true, jumpers: 'J2 short, J3 open' },
      ],
      speedHz: 500_000,
      maxSpeedHz: 2_000_000,
    },
  },
  levels: LEVELS,
  romFonts: ROM_FONTS,
  commands: COMMANDS,
  fillerBytes: MAX_WRITE,
  createDriver: (settings) => new Gu128x32dDriver(settings),
  createEmulator: () => new Gu128x32dEmulator(),
  splitRaw: (bytes) => new Rehearsal().split(bytes),
};
