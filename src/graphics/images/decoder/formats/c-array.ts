// Reads a picture that is a C array: an XBM, or a header for Adafruit GFX, u8g2, image2cpp or LCD Assistant. A set bit
// is lit, as in those libraries.
import { InputError, listOf } from '../../../../base/errors';
import type { Size } from '../../../box';
import { ARRAY_LAYOUTS, type ArrayLayout } from '../../protocol';
import { checkSize, type Raster } from '../raster';
import { findArray, type CArray } from './c-source';
import { disorderOf } from './disorder';

type Layout = Exclude<ArrayLayout, 'auto'>;

/** One way to read the values. */
interface Reading {
  readonly layout: Layout;
  readonly raster: Raster;
  readonly disorder: number;
}

const LAYOUTS = ARRAY_LAYOUTS.filter((layout) => layout !== 'auto');
/**
 * Words in the source that tell which function draws it or which program wrote it, and so the layout. Those of
 * image2cpp do not, as it writes the same words around every layout.
 */
const HINTS: [RegExp, Layout][] = [
  [/xbm|U8X8_PROGMEM|U8G_PROGMEM/i, 'rows-lsb'],
  [/horizontal/i, 'rows-msb'],
  [/LCD ?Assistant|vertical/i, 'pages'],
  [/Adafruit|drawBitmap|_bmp\s?\[/i, 'rows-msb'],
];
/** Readings whose `disorderOf` differs by less than this many bits, plus this share, cannot be told apart. */
const DOUBT_BITS = 10;
const DOUBT_SHARE = 0.01;
/** A picture of two letters makes as much sense in every layout, which only turns or mirrors them. */
const MAX_TINY_DOTS = 128;
/** Larger arrays are not searched for a size that they do not state. */
const MAX_SEARCHED_VALUES = 16_384;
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
  return layout.startsWith('pages') ? width * Math.ceil(height / bits) : height * Math.ceil(width / bits);
}

function unpack(values: readonly number[], { width, height }: Size, layout: Layout, bits: number): Raster {
  const stride = Math.ceil(width / bits);
  const inPages = layout.startsWith('pages');
  const bitAt = (x: number, y: number): number => {
    const value = values[inPages ? Math.floor(y / bits) * width + x : y * stride + Math.floor(x / bits)];
    const place = (inPages ? y : x) % bits;
    return value >> (layout.endsWith('msb') ? bits - 1 - place : place);
  };
  const data = new Uint8Array(width * height).map(
    (_, at) => (bitAt(at % width, Math.floor(at / width)) & 1) * 255,
  );
  return { width, height, channels: 1, data };
}

/** The bits that fill up a row or a page are all alike, so a reading that finds part of the picture there is wrong. */
function hasPlainPadding(values: readonly number[], size: Size, layout: Layout, bits: number): boolean {
  const side = layout.startsWith('pages') ? 'height' : 'width';
  if (size[side] % bits === 0) return true;
  const { width, data } = unpack(
    values,
    { ...size, [side]: bits * Math.ceil(size[side] / bits) },
    layout,
    bits,
  );
  return new Set(data.filter((_, at) => at % width >= size.width || at >= width * size.height)).size === 1;
}

/** The readings that are not clearly worse than the best, which is first. */
function plausibleOf(readings: readonly Reading[]): Reading[] {
  const ranked = readings.toSorted((a, b) => a.disorder - b.disorder);
  return ranked.filter(({ disorder }) => disorder <= ranked[0].disorder * (1 + DOUBT_SHARE) + DOUBT_BITS);
}

function chooseLayout(source: string, readings: readonly Reading[]): Raster {
  const isTiny = readings[0].raster.data.length <= MAX_TINY_DOTS;
  const plausible = isTiny ? readings : plausibleOf(readings);
  const [best] = plausible;
  if (plausible.every(({ raster }) => Buffer.compare(raster.data, best.raster.data) === 0))
    return best.raster;
  const hint = HINTS.find(([words]) => words.test(source))?.[1];
  const hinted = plausible.find(({ layout }) => layout === hint);
  if (hinted) return hinted.raster;
  throw new InputError(
    `arrayLayout: the C array does not tell how its bits are arranged; set it to ${listOf(plausible.map(({ layout }) => layout))}`,
  );
}

/** For an array that states no size: the readings at the best of the usual ones, unless an odd size is clearly better. */
function atLikeliestSize(read: (size: Size) => Reading[], dotCount: number, box?: Size): Reading[] {
  const side = Math.round(Math.sqrt(dotCount));
  const usual = [...(box ? [box] : []), ...USUAL_SIZES, { width: side, height: side }].flatMap((size) =>
    read(size),
  );
  if (usual.length === 0) return [];
  const odd = Array.from({ length: 32 }, (_, index) => 8 * (index + 1))
    .filter((width) => dotCount % width === 0)
    .flatMap((width) => read({ width, height: dotCount / width }));
  const best = plausibleOf([...usual, ...odd]).find((reading) => usual.includes(reading));
  return usual.filter(({ raster }) => raster.width === best?.raster.width);
}

/** One value a pixel: grey, RGB565 as Adafruit GFX's drawRGBBitmap takes it, or RGB888. */
function readColours(values: readonly number[], size: Size, bits: number): Raster {
  if (bits === 8) return { ...size, channels: 1, data: Uint8Array.from(values) };
  const channels = (value: number): number[] =>
    bits === 32
      ? [value >> 16, value >> 8, value]
      : [((value >> 11) * 255) / 31, (((value >> 5) & 63) * 255) / 63, ((value & 31) * 255) / 31];
  return { ...size, channels: 3, data: Uint8Array.from(values.flatMap(channels)) };
}

function bitsOf(declaration: string): number {
  if (/\b(?:char|uint8_t)\s/.test(declaration)) return 8;
  if (/\b(?:long|u?int32_t)\s/.test(declaration)) return 32;
  return /\b(?:short|u?int16_t)\s/.test(declaration) ? 16 : 8;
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
  const bits = bitsOf(declaration);
  const isXbm = /_bits\s*\[/.test(declaration);
  const layouts = asked !== 'auto' ? [asked] : isXbm ? (['rows-lsb'] as const) : LAYOUTS;
  if (sizes.length > 0) checkSize('C array', sizes[0]);

  const fits = (size: Size, layout: Layout, data: readonly number[]): boolean =>
    size.width * size.height > 0 && data.length === valueCount(size, layout, bits);
  function read(size: Size, data = values): Reading[] {
    const fitting = layouts.filter((layout) => fits(size, layout, data));
    const padded = fitting.filter((layout) => hasPlainPadding(data, size, layout, bits));
    return (padded.length > 0 ? padded : fitting).map((layout) => {
      const raster = unpack(data, size, layout, bits);
      return { layout, raster, disorder: disorderOf(raster) };
    });
  }

  // LCD Assistant can put the width and the height before the picture.
  const inFront = { size: { width: values[0], height: values[1] }, data: values.slice(2) };
  for (const { size, data } of [...sizes.map((size) => ({ size, data: values })), inFront]) {
    const readings = read(size, data);
    if (readings.length > 0) return chooseLayout(source, readings);
    const hasColours =
      asked === 'auto' && !isXbm && data.length > 0 && data.length === size.width * size.height;
    if (hasColours) return readColours(data, size, bits);
  }
  if (sizes.length > 0) {
    // A known layout may leave values over, such as further frames.
    if (layouts.length > 1 || values.length < valueCount(sizes[0], layouts[0], bits)) throw noSize(array);
    return unpack(values, sizes[0], layouts[0], bits);
  }
  if (bits > 8 && box && values.length === box.width * box.height) return readColours(values, box, bits);
  const readings =
    values.length > MAX_SEARCHED_VALUES ? [] : atLikeliestSize(read, values.length * bits, box);
  if (readings.length === 0) throw noSize(array);
  return chooseLayout(source, readings);
}
