// Opens a picture of any format, as something that can be scaled.
import type { Sharp, SharpOptions } from 'sharp';
import { InputError, toError } from '../../../base/errors';
import type { Box, Size } from '../../box';
import type { Format } from '../formats';
import { DEFAULT_FRAME_MS, type Job } from '../protocol';
import {
  BudgetExceeded,
  checkPixels,
  DEFAULT_BUDGET,
  RASTER_BUDGET,
  withinBudget,
  type Budget,
} from './budget';
import { composeFrames, readApng, type Apng } from './formats/apng';
import { readBmp } from './formats/bmp';
import { readCArray } from './formats/c-array';
import { checkGifIsWhole } from './formats/gif';
import { readIco } from './formats/ico';
import { readNetpbm } from './formats/netpbm';
import { prepareSvg } from './formats/svg';
import { loadSharp } from './load-sharp';
import { damaged, type Raster, type Rgba } from './raster';
import { resizePart, resizeStrip, resizeVector, toRgba } from './scale';
import type { PictureFile } from './unwrap';

export interface OpenPicture {
  readonly size: Size;
  /** One for each frame. */
  readonly durationsMs: number[];
  readonly loops: number;
  /** What the picture holds that cannot be shown. */
  readonly warnings: string[];
  /** A part of each frame, at another size. It can be called once. */
  scale(crop: Box, target: Size): Promise<Rgba[]>;
}

/** Cameras' JPEGs often earn a warning and are fine. Pixels are counted here, for a clearer refusal. */
const INPUT: SharpOptions = { failOn: 'error', limitInputPixels: false, autoOrient: true };
/** Browsers take a delay up to this long to mean none was set. */
const UNSET_DELAY_MS = 10;
const STILL = { durationsMs: [DEFAULT_FRAME_MS], loops: 1, warnings: [] };

/** The renderer's refusals of an SVG that is whole. */
const SVG_SIZE_FAULTS: [RegExp, string][] = [
  [
    /pixel limit/,
    'is too long and thin to scale; expected a side of at most 32767 pixels at the size it is drawn, so give it a viewBox nearer the shape of its box',
  ],
  [/bad dimensions/, 'has no size; expected a width and a height, or a viewBox'],
];

const frameDuration = (delayMs = 0): number => (delayMs > UNSET_DELAY_MS ? delayMs : DEFAULT_FRAME_MS);

async function run<T>(format: Format, work: Promise<T>, budget: Budget): Promise<T> {
  try {
    return await withinBudget(work, budget);
  } catch (thrown) {
    if (thrown instanceof BudgetExceeded || thrown instanceof InputError) throw thrown;
    const { message } = toError(thrown);
    const [, advice] = SVG_SIZE_FAULTS.find(([pattern]) => format === 'SVG' && pattern.test(message)) ?? [];
    if (advice) throw new InputError(`image: the SVG ${advice}`);
    throw damaged(format, message.split('\n')[0].slice(0, 200).trim());
  }
}

function openRaster(format: Format, { data, ...raw }: Raster): OpenPicture {
  const image = loadSharp()(data, { ...INPUT, raw });
  const scale: OpenPicture['scale'] = async (crop, target) => [
    await run(format, resizePart(image, raw, crop, target), RASTER_BUDGET),
  ];
  return { ...STILL, size: raw, scale };
}

function openApng(apng: Apng): OpenPicture {
  const sharp = loadSharp();
  async function scale(crop: Box, target: Size): Promise<Rgba[]> {
    const frames: Rgba[] = [];
    for await (const { data, ...size } of composeFrames(apng, (png) =>
      toRgba(sharp(png, { ...INPUT, autoOrient: false })),
    )) {
      frames.push(
        await resizePart(sharp(data, { ...INPUT, raw: { ...size, channels: 4 } }), size, crop, target),
      );
    }
    return frames;
  }
  return {
    size: apng,
    durationsMs: apng.frames.map(({ delayMs }) => frameDuration(delayMs)),
    loops: apng.loops,
    warnings: [],
    scale: (crop, target) => run('PNG', scale(crop, target), RASTER_BUDGET),
  };
}

let svgHasFonts: boolean | undefined;

/** With no font on the machine, the renderer draws nothing or the same box for every letter. */
async function canDrawText(): Promise<boolean> {
  const draw = (letter: string): Promise<Buffer> =>
    loadSharp()(
      Buffer.from(
        `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><text y="9">${letter}</text></svg>`,
      ),
    )
      .resize(3, 3)
      .raw()
      .toBuffer();
  const [stop, letter] = [await draw('.'), await draw('M')];
  const ink = (pixels: Buffer): number => pixels.reduce((sum, value) => sum + value, 0);
  return ink(letter) > 2 * ink(stop);
}

async function openSvg(bytes: Buffer, job: Job): Promise<OpenPicture> {
  const { svg, lost, hasText } = prepareSvg(bytes);
  const image = loadSharp()(svg, INPUT);
  // It is drawn at the size wanted, so the size that it states needs no limit.
  const size = await run('SVG', image.metadata(), DEFAULT_BUDGET);
  if (hasText && !(svgHasFonts ??= await canDrawText()))
    lost.push('its text, as the renderer finds no font on this machine (convert the text to paths)');
  return {
    ...STILL,
    size,
    warnings: lost.length > 0 ? [`image: the SVG is drawn without ${lost.join('; and without ')}`] : [],
    scale: async (crop, target) => [
      await run('SVG', resizeVector(image, size, crop, target, job.fit), DEFAULT_BUDGET),
    ],
  };
}

async function openWithSharp({ format, bytes }: PictureFile, { animated, fit }: Job): Promise<OpenPicture> {
  const header = await run(format, loadSharp()(bytes, INPUT).metadata(), DEFAULT_BUDGET);
  // The pages of a TIFF or an AVIF are separate pictures, not frames.
  const frames = animated && (format === 'GIF' || format === 'WebP') ? (header.pages ?? 1) : 1;
  checkPixels(header, frames);
  const image: Sharp = loadSharp()(bytes, { ...INPUT, pages: frames });
  const size = header.autoOrient;
  const scale = async (crop: Box, target: Size): Promise<Rgba[]> => {
    if (frames > 1) return resizeStrip(image, size, crop, target);
    // When sharp crops for itself, it reads less of a large picture.
    if (fit === 'cover' && target.width < crop.width)
      return [await toRgba(image.resize(target.width, target.height, { fit: 'cover' }))];
    return [await resizePart(image, size, crop, target)];
  };
  return {
    size,
    durationsMs: Array.from({ length: frames }, (_, frame) => frameDuration(header.delay?.[frame])),
    loops: frames > 1 ? (header.loop ?? 0) : 1,
    warnings: [],
    scale: (crop, target) => run(format, scale(crop, target), RASTER_BUDGET),
  };
}

export async function openPicture(file: PictureFile, job: Job): Promise<OpenPicture> {
  const { format, bytes } = file;
  if (format === 'SVG') return openSvg(bytes, job);
  if (format === 'BMP') return openRaster(format, readBmp(bytes));
  if (format === 'PBM') return openRaster(format, readNetpbm(bytes));
  if (format === 'C array') return openRaster(format, readCArray(bytes, job.arrayLayout, job.size));
  if (format === 'ICO') {
    const icon = readIco(bytes, job.size);
    return Buffer.isBuffer(icon) ? openWithSharp({ format, bytes: icon }, job) : openRaster(format, icon);
  }
  if (format === 'AVIF' && bytes.toString('latin1', 8, 12) === 'avis') {
    // sharp refuses the brand of an animated AVIF, but can read the still picture that it also holds.
    const still = Buffer.from(bytes).fill('avif', 8, 12);
    const warnings = ['image: the AVIF is drawn without its animation (use a GIF, WebP or APNG)'];
    return { ...(await openWithSharp({ format, bytes: still }, job)), warnings };
  }
  if (format === 'GIF') checkGifIsWhole(bytes);
  const apng = format === 'PNG' && job.animated ? readApng(bytes) : undefined;
  return apng ? openApng(apng) : openWithSharp(file, job);
}
