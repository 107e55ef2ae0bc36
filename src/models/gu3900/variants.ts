// The modules of Noritake's GU-3900 series, over RS-232 in the normal command mode.
import type { Links } from '../contract/variant';
import { PLAIN_BUFFER_BYTES, type Gu7000Variant } from '../gu7000/variants';

/** The memory of the 256×128 is as ryomuk/gu3000 has it. That of the 256×64 is taken to be as wide. */
const SIZES = [
  { width: 256, height: 64, memoryWidth: 512 },
  { width: 256, height: 128, memoryWidth: 512 },
];

const LINKS: Links = {
  serial: {
    signal: 'rs232',
    jumpers: 'DIP switches 6, 7 and 8 off',
    baudRates: [
      { value: 38400, jumpers: 'DIP switch 5 off, the factory setting' },
      ...[9600, 19200, 57600, 115200].map((value) => ({
        value,
        jumpers: 'Only if the module was set to this rate',
      })),
    ],
    parities: [{ value: 'none', jumpers: 'No jumper: the factory setting' }],
    canRead: false,
  },
};

/** `byteUs` is the fastest pace at which a public driver has streamed whole frames: 38400 baud, and 115200 on a B. */
const VERSIONS = [
  { ending: '3900', pattern: '3900A?', isB: false, byteUs: 260, representative: 'GU256X64-3900' },
  { ending: '3900B', pattern: '3900B', isB: true, byteUs: 86, representative: 'GU256X128-3900B' },
];

export const VARIANTS: readonly Gu7000Variant[] = SIZES.flatMap((size) =>
  VERSIONS.map(({ ending, pattern, representative, ...version }) => {
    const stem = `GU${size.width}X${size.height}`;
    const name = `${stem}-${ending}`;
    return {
      ...size,
      ...version,
      name,
      maker: 'Noritake',
      summariesOf: 'GU-7000',
      partNumbers: `${stem}[A-Z]?${pattern}`,
      representedBy: name === representative ? undefined : representative,
      links: LINKS,
      // No source gives these three, so each is a cautious guess.
      bufferBytes: PLAIN_BUFFER_BYTES,
      startMs: 500,
      actionTolerance: 50,
    };
  }),
);
