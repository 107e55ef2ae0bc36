import type { Model } from '../contract/model';
import { COMMANDS } from './commands';
import { Gu126x32fDriver } from './driver';
import { Gu126x32fEmulator } from './emulator/emulator';
import { ROM_FONTS } from './fonts';
import { macroStore } from './macro-store';
import { HEIGHT, LEVELS, WIDTH } from './protocol';
import { SHORT_FILLER } from './recovery';
import { splitRaw } from './split-raw';

const FACTORY = 'No jumper: the factory setting';
const STORED = 'No jumper: send the command setComms, then switch the module off and on';

export const gu126x32f: Model = {
  name: 'GU126x32F-K612A4',
  maker: 'Noritake',
  width: WIDTH,
  height: HEIGHT,
  links: {
    serial: {
      jumpers: 'RS-232 on CON1; without handshaking, tie HB to MB',
      baudRates: [
        { value: 19200, jumpers: FACTORY },
        ...[4800, 9600, 38400].map((value) => ({ value, jumpers: STORED })),
      ],
      parities: [
        { value: 'none', jumpers: FACTORY },
        { value: 'even', jumpers: STORED },
      ],
      canRead: true,
    },
    spi: {
      variants: [{ name: 'spi', mode: 0, lsbFirst: false, jumpers: 'No jumper: use CON2' }],
      speedHz: 100_000,
      maxSpeedHz: 100_000,
    },
  },
  levels: LEVELS,
  romFonts: ROM_FONTS,
  macros: macroStore,
  commands: COMMANDS,
  fillerBytes: SHORT_FILLER,
  createDriver: (settings) => new Gu126x32fDriver(settings),
  createEmulator: () => new Gu126x32fEmulator(),
  splitRaw,
};
