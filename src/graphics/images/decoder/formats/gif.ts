// Checks that a GIF is whole.
import { CUT_SHORT, damaged } from '../raster';

const [EXTENSION, FRAME] = Buffer.from('!,');

const paletteBytes = (flags: number): number => (flags & 0x80 ? 6 << (flags & 7) : 0);

/** sharp would play the frames that came before the cut, as if they were all. */
export function checkGifIsWhole(bytes: Buffer): void {
  let at = 13 + paletteBytes(bytes[10]);
  while (bytes[at] === EXTENSION || bytes[at] === FRAME) {
    at += bytes[at] === FRAME ? 11 + paletteBytes(bytes[at + 9]) : 2;
    while (bytes[at] > 0) at += bytes[at] + 1;
    if (at++ >= bytes.length) throw damaged('GIF', CUT_SHORT);
  }
}
