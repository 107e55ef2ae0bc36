// Reads a picture that is a C array: an XBM, or a header for Adafruit GFX, u8g2, image2cpp or LCD Assistant. A set bit
// is lit, as in those libraries.
import { InputError, listOf } from '../../../../base/errors';
import type { Size } from '../../../box';
import { ARRAY_LAYOUTS, type ArrayLayout } from '../../protocol';
import { checkSize, type Raster } from '../raster';
import { findArray, type CArray } from './c-source';

type Layout = Exclude<ArrayLayout, 'auto'>;

const LAYOUTS = ARRAY_LAYOUTS.filter((layout) => layout !== 'auto');
/** Words in the source that tell which program or library it is for, and so the usual layout. */
const HINTS: [RegExp, Layout][] = [
  [/xbm|U8X8_PROGMEM|U8G_PROGMEM/i, 'rows-lsb'],
  [/horizontal/i, 'rows-msb'],
  [/LCD ?Assistant|vertical/i, 'pages'],
  [/epd_bitmap|image2cpp|Adafruit|\dpx|PROGMEM/i, 'rows-msb'],
];
/** A wrong layout tears a picture apart, which gives it more edges. It is certain below this share of them. */
const CLEARLY_SMOOTHER = 0.8;
/** LCD Assistant writes no size. These are the screens that it is used for. */
const USUAL_SIZES = [
  [128, 64],
  [128, 32],
  [84, 48],
  [256, 64],
  [192, 64],
  [122, 32],
  [96, 16],
].map(([width, height]) => ({ width, height }));

function valueCount({ width, height }: Size, layout: Layout, bits: number): number {
  return layout === 'pages' ? width * Math.ceil(height / bits) : height * Math.ceil(width / bits);
}

function unpack(values: readonly number[], { width, height }: Size, layout: Layout, bits: number): Raster {
  const stride = Math.ceil(width / bits);
  const data = new Uint8Array(width * height).map((_, index) => {
    const [x, y] = [index % width, Math.floor(index / width)];
    if (layout === 'pages') return ((values[Math.floor(y / bits) * width + x] >> (y % bits)) & 1) * 255;
    return (
      ((values[y * stride + Math.floor(x / bits)] >>
        (layout === 'rows-lsb' ? x % bits : bits - 1 - (x % bits))) &
        1) *
      255
    );
  });
  return { width, height, channels: 1, data };
}

function edgeCount({ width, data }: Raster): number {
  let count = 0;
  data.forEach((dot, index) => {
    count +=
      +(index % width > 0 && dot !== data[index - 1]) + +(index >= width && dot !== data[index - width]);
  });
  return count;
}

function guessLayout(source: string, readings: ReadonlyMap<Layout, Raster>): Raster {
  const ranked = Array.from(readings, ([layout, raster]) => ({
    layout,
    raster,
    edges: edgeCount(raster),
  })).sort((a, b) => a.edges - b.edges);
  const [best] = ranked;
  const plausible = ranked.filter(({ edges }) => best.edges >= CLEARLY_SMOOTHER * edges);
  if (plausible.every(({ raster }) => Buffer.compare(raster.data, best.raster.data) === 0))
    return best.raster;
  const hint = HINTS.find(([words]) => words.test(source))?.[1];
  const hinted = plausible.find(({ layout }) => layout === hint);
  if (hinted) return hinted.raster;
  throw new InputError(
    `arrayLayout: the C array does not tell how its bits are arranged; set it to ${listOf(plausible.map(({ layout }) => layout))}`,
  );
}

/** One value a pixel: grey, or RGB565 as Adafruit GFX's drawRGBBitmap takes it. */
function readColours(values: readonly number[], size: Size, bits: number): Raster {
  if (bits === 8) return { ...size, channels: 1, data: Uint8Array.from(values) };
  const data = Uint8Array.from(
    values.flatMap((value) => [
      ((value >> 11) * 255) / 31,
      (((value >> 5) & 63) * 255) / 63,
      ((value & 31) * 255) / 31,
    ]),
  );
  return { ...size, channels: 3, data };
}

function noSize({ values, sizes }: CArray): InputError {
  const stated =
    sizes.length > 0 ? `its size of ${sizes[0].width}×${sizes[0].height}` : 'any size that is known';
  return new InputError(
    `image: the C array is damaged or incomplete, or arrayLayout is wrong: its ${values.length} values do not fit ${stated}; ` +
      'expected a comment such as "// 32x16" before it, or a box of its size',
  );
}

export function readCArray(bytes: Buffer, asked: ArrayLayout = 'auto', box?: Size): Raster {
  const source = bytes.toString('latin1');
  const array = findArray(source);
  const { declaration, values, sizes } = array;
  const bits =
    /\b(?:short|u?int16_t)\s/.test(declaration) && !/\b(?:char|uint8_t)\s/.test(declaration) ? 16 : 8;
  const isXbm = /_bits\s*\[/.test(declaration);
  const layouts = asked !== 'auto' ? [asked] : isXbm ? (['rows-lsb'] as const) : LAYOUTS;
  if (sizes.length > 0) checkSize('C array', sizes[0]);

  // LCD Assistant can put the width and the height before the picture.
  const inFront = { size: { width: values[0], height: values[1] }, data: values.slice(2) };
  const unstated = sizes.length > 0 ? [] : [box ?? [], USUAL_SIZES].flat();
  const candidates = [
    ...sizes.map((size) => ({ size, data: values })),
    inFront,
    ...unstated.map((size) => ({ size, data: values })),
  ];
  for (const { size, data } of candidates.filter((one) => one.size.width > 0 && one.size.height > 0)) {
    // A stated layout may leave values over, such as further frames.
    const mayExceed = layouts.length === 1 && size === sizes[0];
    const fitting = layouts.filter((layout) =>
      mayExceed
        ? data.length >= valueCount(size, layout, bits)
        : data.length === valueCount(size, layout, bits),
    );
    const readings = new Map(fitting.map((layout) => [layout, unpack(data, size, layout, bits)]));
    if (readings.size > 0) return guessLayout(source.slice(0, 8192), readings);
    if (asked === 'auto' && data.length === size.width * size.height) return readColours(data, size, bits);
  }
  throw noSize(array);
}
