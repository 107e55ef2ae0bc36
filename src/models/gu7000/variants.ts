// The modules of Noritake's GU-7000 series: each size, with a logic or an RS-232 input, plain or as a B version.
import type { Links, LookAlike, Setting, SpiVariant, Variant } from '../contract/variant';

export interface Gu7000Variant extends Variant {
  /** Columns of display memory: the screen, and a hidden area to its right (section 6.2). */
  readonly memoryWidth: number;
  /** The part number ends in B. Only these have the dot-unit commands. */
  readonly isB: boolean;
  /** The size of the receive buffer (5.2.2). */
  readonly bufferBytes: number;
  /** The time for which the module is busy with each byte. */
  readonly byteUs: number;
  /** How long it may ignore bytes after its power comes on (5.3). */
  readonly startMs: number;
  /** By how many percent a wait, scroll or blink may outlast its nominal time. */
  readonly actionTolerance: number;
}

/** Another size is another row. Where no source gives the memory, it is taken from the nearest size that has one. */
const SIZES = [
  { width: 128, height: 32, memoryWidth: 256 },
  { width: 112, height: 16, memoryWidth: 512 },
  { width: 140, height: 16, memoryWidth: 512 },
  { width: 144, height: 16, memoryWidth: 512 },
  { width: 280, height: 16, memoryWidth: 512 },
  { width: 140, height: 32, memoryWidth: 256 },
  { width: 160, height: 32, memoryWidth: 256 },
  { width: 128, height: 64, memoryWidth: 512 },
  { width: 256, height: 64, memoryWidth: 512 },
];

/** Percent of full brightness at levels 1 to 8 (7.1.22). */
export const LEVELS = [12.5, 25, 37.5, 50, 62.5, 75, 87.5, 100];
export const PLAIN_BUFFER_BYTES = 12;
const B_BUFFER_BYTES = 60;

/** J0 and J1 choose the baud rate or the I2C address (8.1). */
const RATE_JUMPERS = ['J0 open, J1 open', 'J0 short, J1 open', 'J0 open, J1 short', 'J0 short, J1 short'];
const byJumpers = (values: number[]): Setting<number>[] =>
  values.map((value, index) => ({ value, jumpers: RATE_JUMPERS[index] }));

const SERIAL = {
  baudRates: byJumpers([38400, 19200, 9600, 115200]),
  parities: [{ value: 'none', jumpers: 'fixed' }],
  canRead: false,
} as const;
const SPI = { signal: 'logic5v', speedHz: 500_000, maxSpeedHz: 2_000_000 } as const;
const synchronous = (jumpers: string): SpiVariant => ({
  name: 'synchronous',
  mode: 3,
  lsbFirst: true,
  jumpers,
  caution: 'synchronous',
});

const RS232_LINKS: Links = { serial: { ...SERIAL, signal: 'inverted5v' } };
const LOGIC_LINKS: Links = {
  serial: { ...SERIAL, signal: 'logic5v', jumpers: 'J2 open' },
  spi: { ...SPI, variants: [synchronous('J2 short')] },
};
const LOGIC_B_LINKS: Links = {
  serial: { ...SERIAL, signal: 'logic5v', jumpers: 'J2 open, J3 open' },
  i2c: {
    jumpers: 'J2 open, J3 short',
    signal: 'logic5v',
    addresses: byJumpers([0x50, 0x51, 0x70, 0x71]),
    // Only a B answers on I2C. With 12 bytes a transfer, a frame would seldom get through a noisy bus whole.
    bufferBytes: B_BUFFER_BYTES,
  },
  spi: {
    ...SPI,
    variants: [
      { name: 'spi', mode: 3, lsbFirst: false, jumpers: 'J2 short, J3 short' },
      synchronous('J2 short, J3 open'),
    ],
  },
};

/**
 * What follows the size in a part number. Only a 7x00 is known to stand RS-232 levels, so every other number counts as
 * a logic input: the wrong adapter then gives no picture, but does no harm.
 */
const VERSIONS = [
  { ending: '7003B', pattern: '7\\d(?!00)\\d\\dB', isB: true, links: LOGIC_B_LINKS },
  { ending: '7000B', pattern: '7\\d00B', isB: true, links: RS232_LINKS },
  { ending: '7003', pattern: '7\\d(?!00)\\d\\dA?', isB: false, links: LOGIC_LINKS },
  // No source at hand shows dot-unit commands on a 7000BX.
  { ending: '7000', pattern: '7\\d00(?:A|BX)?', isB: false, links: RS232_LINKS },
];

/** The two whose datasheets the code follows. Stored files use the first name, so it keeps the letter of its tube. */
const [B_MODEL, PLAIN_MODEL] = ['GU128X32D-7003B', 'GU140X16-7003'];

export const variantsOf = (size: (typeof SIZES)[number]): Gu7000Variant[] =>
  VERSIONS.map(({ ending, pattern, isB, links }) => {
    const stem = `GU${size.width}X${size.height}`;
    const name = `${stem}-${ending}`.replace('GU128X32-7003B', B_MODEL);
    const representative = isB ? B_MODEL : PLAIN_MODEL;
    return {
      ...size,
      name,
      maker: 'Noritake',
      summariesOf: 'GU-7000',
      partNumbers: `${stem}[A-Z]?${pattern}`,
      representedBy: name === representative ? undefined : representative,
      links,
      isB,
      bufferBytes: isB ? B_BUFFER_BYTES : PLAIN_BUFFER_BYTES,
      // Measured on a GU140X32F-7703A. No datasheet gives it.
      byteUs: 152,
      startMs: 100,
      actionTolerance: 5,
    };
  });

export const VARIANTS = SIZES.flatMap(variantsOf);

export const LOOK_ALIKES: readonly LookAlike[] = ['7806', '800', 'U100', '372', '311', 'D903S', 'D903M'].map(
  (series) => ({
    partNumbers: `GU\\d+X(?:8|16|32|64|128)[A-Z]?${series}[A-Z]{0,2}`,
    name: `GU-${series} series`,
  }),
);
