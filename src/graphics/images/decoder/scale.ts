import type { Sharp, SharpOptions } from 'sharp';
import { InputError, toError } from '../../../base/errors';
import { boxOf, sameBox, type Box, type Size } from '../../box';
import type { Format } from '../formats';
import { place, type Placement } from '../placement';
import { DEFAULT_FRAME_MS, type Job } from '../protocol';
import { readBmp } from './bmp';
import {
  checkPixels,
  RASTER_BUDGET,
  BudgetExceeded,
  DEFAULT_BUDGET,
  withinBudget,
  type Budget,
} from './budget';
import { checkGifIsWhole } from './gif';
import { loadSharp } from './load-sharp';
import { readNetpbm } from './netpbm';
import { damaged, type Raster } from './raster';
import { selfContainedSvg } from './svg';
import type { PictureFile } from './unwrap';
import { readXbm } from './xbm';

export interface ScaledPicture {
  /** RGBA, frame after frame, each the size of the placement's target. */
  pixels: Buffer;
  placement: Placement;
  durationsMs: number[];
  loops: number;
}

interface OpenPicture extends Pick<ScaledPicture, 'durationsMs' | 'loops'> {
  image: Sharp;
  size: Size;
}

const OWN_READERS: Partial<Record<Format, (bytes: Buffer) => Raster>> = {
  BMP: readBmp,
  PBM: readNetpbm,
  XBM: readXbm,
};
/** Cameras' JPEGs often earn a warning and are fine. Pixels are counted here, for a clearer refusal. */
const INPUT: SharpOptions = { failOn: 'error', limitInputPixels: false, autoOrient: true };
/** Browsers take a delay up to this long to mean none was set. */
const UNSET_DELAY_MS = 10;

/** The renderer's refusals of an SVG that is whole. */
const SVG_SIZE_FAULTS: [RegExp, string][] = [
  [
    /pixel limit/,
    'is too long and thin to scale; expected a side of at most 32767 pixels at the size it is drawn, so give it a viewBox nearer the shape of its box',
  ],
  [/bad dimensions/, 'has no size; expected a width and a height, or a viewBox'],
];

async function run<T>(format: Format, work: Promise<T>, budget: Budget): Promise<T> {
  try {
    return await withinBudget(work, budget);
  } catch (thrown) {
    if (thrown instanceof BudgetExceeded) throw thrown;
    const { message } = toError(thrown);
    const [, advice] = SVG_SIZE_FAULTS.find(([pattern]) => format === 'SVG' && pattern.test(message)) ?? [];
    if (advice) throw new InputError(`image: the SVG ${advice}`);
    throw damaged(format, message.split('\n')[0].slice(0, 200).trim());
  }
}

async function open({ format, bytes }: PictureFile, animated: boolean): Promise<OpenPicture> {
  const raster = OWN_READERS[format]?.(bytes);
  const sharp = loadSharp();
  if (raster) {
    const { data, ...raw } = raster;
    return { image: sharp(data, { ...INPUT, raw }), size: raw, durationsMs: [DEFAULT_FRAME_MS], loops: 1 };
  }
  if (format === 'GIF') checkGifIsWhole(bytes);
  const input = format === 'SVG' ? selfContainedSvg(bytes) : bytes;
  const header = await run(format, sharp(input, INPUT).metadata(), DEFAULT_BUDGET);
  const frames = animated ? (header.pages ?? 1) : 1;
  // An SVG is drawn at the size wanted, whatever size it states.
  if (format !== 'SVG') checkPixels(header, frames);
  const durationsMs = Array.from({ length: frames }, (_, frame) => {
    const delay = header.delay?.[frame] ?? 0;
    return delay > UNSET_DELAY_MS ? delay : DEFAULT_FRAME_MS;
  });
  const image = sharp(input, { ...INPUT, pages: frames });
  return { image, size: header.autoOrient, durationsMs, loops: frames > 1 ? (header.loop ?? 0) : 1 };
}

function toRgba(image: Sharp): Promise<Buffer> {
  return image.toColourspace('srgb').ensureAlpha().raw().toBuffer();
}

function resized(image: Sharp, size: Size, crop: Box, target: Size): Sharp {
  if (!sameBox(crop, boxOf(size))) image.extract(crop);
  // Enlarging by whole steps keeps pixel art square.
  const wholeSteps = target.width % crop.width === 0 && target.height % crop.height === 0;
  const kernel = wholeSteps ? 'nearest' : 'lanczos3';
  return image.resize(target.width, target.height, { fit: 'fill', kernel, fastShrinkOnLoad: false });
}

function scaleStill(
  { image, size }: OpenPicture,
  { crop, target }: Placement,
  sharpCovers: boolean,
): Promise<Buffer> {
  if (sharpCovers) return toRgba(image.resize(target.width, target.height, { fit: 'cover' }));
  return toRgba(resized(image, size, crop, target));
}

/** sharp scales an animation as one tall strip, whose frames run into each other. So it only narrows the strip. */
async function scaleFrames({ image, size }: OpenPicture, { crop, target }: Placement): Promise<Buffer> {
  const width = Math.min(crop.width, target.width);
  const raw = {
    width: Math.round((size.width * width) / crop.width),
    height: size.height,
    channels: 4,
  } as const;
  const narrowCrop = { ...crop, left: Math.floor((crop.left * width) / crop.width), width };
  const strip = await toRgba(image.resize(raw.width, raw.height, { fit: 'fill' }));
  const frameBytes = raw.width * raw.height * raw.channels;
  const frames: Buffer[] = [];
  for (let at = 0; at < strip.length; at += frameBytes) {
    const frame = loadSharp()(strip.subarray(at, at + frameBytes), { raw });
    frames.push(await toRgba(resized(frame, raw, narrowCrop, target)));
  }
  return Buffer.concat(frames);
}

export async function scalePicture(file: PictureFile, job: Job): Promise<ScaledPicture> {
  const picture = await open(file, job.animated);
  const { size, durationsMs, loops } = picture;
  const placement = place(size, job.size, job.fit);
  checkPixels(placement.frame, durationsMs.length);
  const isVector = file.format === 'SVG';
  // When sharp crops for itself, it can draw an SVG at the right scale and read less of a large picture.
  const sharpCovers = job.fit === 'cover' && (isVector || placement.target.width < placement.crop.width);
  const work =
    durationsMs.length > 1 ? scaleFrames(picture, placement) : scaleStill(picture, placement, sharpCovers);
  const pixels = await run(file.format, work, isVector ? DEFAULT_BUDGET : RASTER_BUDGET);
  return { pixels, placement, durationsMs, loops };
}
