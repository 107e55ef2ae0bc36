// Draws a QR code.
import type * as LeanQr from 'lean-qr';
import { InputError } from '../../base/errors';
import { loadDependency } from '../../base/package-files';
import { Bitmap } from '../bitmap';

const MIN_MARGIN = 1;
const LAST_VERSION = 40;

const modulesOf = (version: number): number => 17 + 4 * version;

/** The smallest code that holds the text, if there is one up to `maxVersion`. */
function encode(text: string, maxVersion: number, mask: LeanQr.Mask | null): LeanQr.Bitmap2D | undefined {
  // Even a digit takes more than three modules.
  if (text.length > modulesOf(maxVersion) ** 2 / 3) return undefined;
  const { generate, mode } = loadDependency<typeof LeanQr>('lean-qr');
  // Not every phone reads the other modes.
  const modes = [mode.numeric, mode.alphaNumeric, mode.ascii, mode.utf8];
  try {
    return generate(text, { maxVersion, modes, mask });
  } catch {
    return undefined;
  }
}

function capacityInBytes(version: number): number {
  let [fits, tooMany] = [0, Math.ceil(modulesOf(version) ** 2 / 8)];
  while (tooMany - fits > 1) {
    const tried = (fits + tooMany) >> 1;
    if (encode('a'.repeat(tried), version, 0)) fits = tried;
    else tooMany = tried;
  }
  return fits;
}

/** A QR code with the largest modules that fit, dark on a lit square of `side` dots. */
export function renderQr(text: string, side: number): Bitmap {
  const room = side - 2 * MIN_MARGIN;
  const version = Math.min(Math.floor((room - modulesOf(0)) / 4), LAST_VERSION);
  if (version < 1) {
    const minSide = modulesOf(1) + 2 * MIN_MARGIN;
    throw new InputError(
      `width and height: room for ${side} dots; a QR code needs at least ${minSide} each way`,
    );
  }
  const code = encode(text, version, null);
  if (!code) {
    const bytes = Buffer.byteLength(text);
    // The ECI header that marks UTF-8 costs one byte.
    const limit = capacityInBytes(version) - +(bytes > text.length);
    throw new InputError(
      `text: too long at ${bytes} bytes; the limit for a QR code in ${side} dots is ${limit} bytes`,
    );
  }
  const dots = Uint8Array.from({ length: code.size ** 2 }, (_, index) =>
    Number(code.get(index % code.size, Math.floor(index / code.size))),
  );
  const modules = new Bitmap(code.size, code.size, dots).magnified(Math.floor(room / code.size));
  const margin = (side - modules.width) >> 1;
  return new Bitmap(side, side).fill(1).draw(modules, margin, margin, 'darken');
}
