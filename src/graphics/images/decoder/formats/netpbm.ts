// Reads PBM, PGM and PPM, as text or binary.
import { checkSize, CUT_SHORT, damaged, type Raster } from '../raster';

const [HASH, ZERO, SPACE, LINE_FEED, RETURN] = Buffer.from('#0 \n\r');

class Scanner {
  at = 2;

  constructor(private readonly bytes: Buffer) {}

  /** The next decimal number, past white space and comments. */
  number(maxDigits = 10): number {
    const { bytes } = this;
    while (bytes[this.at] <= SPACE || bytes[this.at] === HASH) {
      this.skipComment();
      this.at++;
    }
    const start = this.at;
    let value = 0;
    while (this.at - start < maxDigits && bytes[this.at] >= ZERO && bytes[this.at] <= ZERO + 9) {
      value = value * 10 + bytes[this.at++] - ZERO;
    }
    if (this.at === start)
      throw damaged('PBM', start < bytes.length ? `no number at byte ${start}` : CUT_SHORT);
    return value;
  }

  /** The binary data, which follows one character of white space. */
  rest(length: number): Buffer {
    this.skipComment();
    const { bytes, at } = this;
    const windowsLineEnd =
      bytes[at] === RETURN && bytes[at + 1] === LINE_FEED && bytes.length === at + 2 + length;
    const data = bytes.subarray(at + (windowsLineEnd ? 2 : 1));
    if (data.length < length) throw damaged('PBM', CUT_SHORT);
    return data;
  }

  private skipComment(): void {
    const { bytes } = this;
    if (bytes[this.at] !== HASH) return;
    while (this.at < bytes.length && bytes[this.at] !== LINE_FEED && bytes[this.at] !== RETURN) this.at++;
  }
}

/** Gives each sample in order. In a PBM, 1 is black. */
function pixelReader(
  kind: number,
  scanner: Scanner,
  width: number,
  height: number,
): (x: number, y: number) => number {
  if (kind === 1) return () => (scanner.number(1) ? 0 : 255);
  if (kind === 4) {
    const stride = Math.ceil(width / 8);
    const bits = scanner.rest(stride * height);
    return (x, y) => (bits[y * stride + (x >> 3)] & (0x80 >> (x & 7)) ? 0 : 255);
  }
  const white = scanner.number();
  if (white < 1 || white > 0xffff) throw damaged('PBM', `its white is ${white}`);
  const samples = kind % 3 === 0 ? 3 : 1;
  const sampleBytes = white > 0xff ? 2 : 1;
  const data = kind > 4 ? scanner.rest(width * height * samples * sampleBytes) : undefined;
  let index = 0;
  return () => {
    const value = data ? data.readUIntBE(sampleBytes * index++, sampleBytes) : scanner.number();
    return Math.round(255 * Math.min(1, value / white));
  };
}

export function readNetpbm(bytes: Buffer): Raster {
  const scanner = new Scanner(bytes);
  const size = { width: scanner.number(), height: scanner.number() };
  checkSize('PBM', size);
  const { width, height } = size;
  const readPixel = pixelReader(bytes[1] - ZERO, scanner, width, height);
  const channels = (bytes[1] - ZERO) % 3 === 0 ? 3 : 1;
  const data = new Uint8Array(width * height * channels);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width * channels; x++) data[to++] = readPixel(x, y);
  }
  return { width, height, channels, data };
}
