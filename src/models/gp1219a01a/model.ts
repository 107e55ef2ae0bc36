import type { Model } from '../contract/model';
import { COMMANDS } from './commands';
import { Gp1219a01aDriver } from './driver';
import { Gp1219a01aEmulator } from './emulator/emulator';
import { MAX_WRITE } from './page';
import { splitRaw } from './parser';
import { LEVELS, SCREEN } from './protocol';

export const gp1219a01a: Model = {
  name: 'GP1219A01A',
  maker: 'Futaba',
  ...SCREEN,
  links: { hid: { vendorId: 0x1008, productIds: [0x100e, 0x100f] } },
  levels: LEVELS,
  hasBitOrder: true,
  romFonts: [],
  commands: COMMANDS,
  fillerBytes: MAX_WRITE,
  createDriver: (settings) => new Gp1219a01aDriver(settings),
  createEmulator: ({ bitOrder }) => new Gp1219a01aEmulator(bitOrder),
  splitRaw,
};
