// Crops and scales with sharp.
import type { Sharp } from 'sharp';
import { boxOf, sameBox, type Box, type Size } from '../../box';
import type { Fit } from '../protocol';
import { loadSharp } from './load-sharp';
import type { Rgba } from './raster';

export async function toRgba(image: Sharp): Promise<Rgba> {
  const { data, info } = await image
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

export function resizePart(image: Sharp, size: Size, crop: Box, target: Size): Promise<Rgba> {
  if (!sameBox(crop, boxOf(size))) image.extract(crop);
  const wholeSteps = target.width % crop.width === 0 && target.height % crop.height === 0;
  const kernel = wholeSteps ? 'nearest' : 'lanczos3';
  return toRgba(image.resize(target.width, target.height, { fit: 'fill', kernel, fastShrinkOnLoad: false }));
}

/** An SVG is drawn at the scale wanted only when it is resized before it is cropped. */
export function resizeVector(image: Sharp, size: Size, crop: Box, target: Size, fit: Fit): Promise<Rgba> {
  if (fit !== 'cover') return resizePart(image, size, crop, target);
  return toRgba(image.resize(target.width, target.height, { fit }));
}

export async function resizeFrames(
  frames: readonly Rgba[],
  target: Size,
  crop = boxOf(frames[0]),
): Promise<Rgba[]> {
  const resized: Rgba[] = [];
  for (const { data, ...size } of frames) {
    resized.push(await resizePart(loadSharp()(data, { raw: { ...size, channels: 4 } }), size, crop, target));
  }
  return resized;
}

/** sharp scales an animation as one tall strip, whose frames run into each other. So it only narrows the strip. */
export async function resizeStrip(image: Sharp, size: Size, crop: Box, target: Size): Promise<Rgba[]> {
  const cropWidth = Math.min(crop.width, target.width);
  const [width, height] = [Math.round((size.width * cropWidth) / crop.width), size.height];
  const { data } = await toRgba(image.resize(width, height, { fit: 'fill' }));
  const frameBytes = width * height * 4;
  const frames = Array.from({ length: data.length / frameBytes }, (_, index) => ({
    width,
    height,
    data: data.subarray(index * frameBytes, (index + 1) * frameBytes),
  }));
  return resizeFrames(frames, target, {
    ...crop,
    left: Math.floor((crop.left * cropWidth) / crop.width),
    width: cropWidth,
  });
}
