// The modules of Noritake's GU-7000 series. Another size is another row.
import type { Links, Setting, Variant } from '../contract/variant';

export interface Gu7000Variant extends Variant {
  /** Columns of display memory: the screen, and a hidden area to its right (section 6.2). */
  readonly memoryWidth: number;
  /** The size of the receive buffer (5.2.2). */
  readonly bufferBytes: number;
}

/** Percent of full brightness at levels 1 to 8 (7.1.22). */
export const LEVELS = [12.5, 25, 37.5, 50, 62.5, 75, 87.5, 100];

/** J0 and J1 choose the baud rate or the I2C address (8.1). */
const RATE_JUMPERS = ['J0 open, J1 open', 'J0 short, J1 open', 'J0 open, J1 short', 'J0 short, J1 short'];
const byJumpers = (values: number[]): Setting<number>[] =>
  values.map((value, index) => ({ value, jumpers: RATE_JUMPERS[index] }));

const LINKS: Links = {
  serial: {
    jumpers: 'J2 open, J3 open',
    signal: 'logic5v',
    baudRates: byJumpers([38400, 19200, 9600, 115200]),
    parities: [{ value: 'none', jumpers: 'fixed' }],
    canRead: false,
  },
  i2c: { jumpers: 'J2 open, J3 short', signal: 'logic5v', addresses: byJumpers([0x50, 0x51, 0x70, 0x71]) },
  spi: {
    signal: 'logic5v',
    variants: [
      { name: 'spi', mode: 3, lsbFirst: false, jumpers: 'J2 short, J3 short' },
      { name: 'synchronous', mode: 3, lsbFirst: true, jumpers: 'J2 short, J3 open' },
    ],
    speedHz: 500_000,
    maxSpeedHz: 2_000_000,
  },
};

export const VARIANTS: readonly Gu7000Variant[] = [
  {
    name: 'GU128X32D-7003B',
    maker: 'Noritake',
    width: 128,
    height: 32,
    memoryWidth: 256,
    bufferBytes: 60,
    links: LINKS,
  },
];
