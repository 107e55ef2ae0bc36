// The modules of this family, and the figures that its commands, driver and emulator share.
import type { Variant } from '../contract/variant';

/** Percent of full brightness at levels 1 to 7. The datasheet gives no figures, so these are even steps. */
export const LEVELS = [14, 29, 43, 57, 71, 86, 100];
/** Macro 0 runs at power-up only, and all eight share this many bytes ("Set Macro"). */
export const MACROS = { powerUpSlot: 0, lastSlot: 7, memoryBytes: 480 };

const FACTORY = 'No jumper: the factory setting';
const STORED = 'No jumper: send the command setComms, then switch the module off and on';

export const VARIANTS: readonly Variant[] = [
  {
    name: 'GU126x32F-K612A4',
    maker: 'Noritake',
    width: 126,
    height: 32,
    links: {
      serial: {
        signal: 'rs232',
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
        signal: 'logic3v3',
        variants: [{ name: 'spi', mode: 0, lsbFirst: false, jumpers: 'No jumper: use CON2' }],
        // The datasheet allows more, but the GU-K61NA4 library's author got no more than this to work.
        speedHz: 100_000,
        maxSpeedHz: 100_000,
      },
    },
  },
];
