// The decoder's steps, from a payload's bytes to its dots.
import { Bitmap } from '../../bitmap';
import type { Size } from '../../box';
import { place } from '../placement';
import { MID_GREY, type Job, type Picture } from '../protocol';
import { checkPixels } from './budget';
import { isDrawing } from './dots/classify';
import { ditherToDots } from './dots/dither';
import { drawingToDots } from './dots/drawing';
import { isBlackAndWhite, lightOf, stretchContrast, wasBlackAndWhite } from './dots/tone';
import { openPicture } from './open';
import type { Rgba } from './raster';
import { resizeFrames } from './scale';
import { unwrapPicture } from './unwrap';

/** A picture this small is pixel art, whose pixels stay square at any scale. */
const MAX_PIXEL_ART = 16;
const LOSSY = new Set(['JPEG', 'WebP', 'AVIF']);
/** A drawing is analysed at up to this many pixels a dot each way, so that its thin lines and small parts are seen. */
const MAX_OVERSAMPLING = 5;
const MAX_PIXELS_A_FRAME = 260_000;
const MAX_PIXELS_IN_ALL = 6_000_000;
/** The renderer refuses a little more than this, and draws the whole SVG before it is cropped. */
const MAX_SVG_SIDE = 16_000;

const isPixelArt = ({ width, height }: Size): boolean =>
  [width, height].every((side) => side > 0 && side <= MAX_PIXEL_ART);

/** Between the size that shows and the size that the picture has. */
function workingSize(source: Size, target: Size, frames: number): Size {
  const pixels = Math.min(MAX_PIXELS_A_FRAME, MAX_PIXELS_IN_ALL / frames);
  const factor = Math.min(MAX_OVERSAMPLING, Math.sqrt(pixels / (target.width * target.height)));
  const side = (own: number, shown: number): number =>
    isPixelArt(source)
      ? own * Math.ceil(shown / own)
      : Math.max(shown, Math.min(own, Math.floor(shown * factor)));
  return { width: side(source.width, target.width), height: side(source.height, target.height) };
}

/** `adjust` sees the light of all frames at once, so that an animation does not flicker. */
function dithered(frames: readonly Rgba[], job: Job, adjust: (light: Uint8Array) => Job['dither']): Bitmap[] {
  const light = lightOf(Buffer.concat(frames.map(({ data }) => data)));
  const dither = adjust(light);
  const area = light.length / frames.length;
  return frames.map((frame, index) =>
    ditherToDots(light.subarray(index * area, (index + 1) * area), frame, dither, job.threshold ?? MID_GREY),
  );
}

export async function renderPicture(payload: Buffer, job: Job): Promise<Picture> {
  const file = unwrapPicture(payload);
  const picture = await openPicture(file, job);
  const { size, durationsMs, loops, warnings } = picture;
  const { crop, target, frame } = place(size, job.size, job.fit);
  checkPixels(frame, durationsMs.length);
  const isLossy = LOSSY.has(file.format);
  const encoding = file.format === 'SVG' ? 'vector' : isLossy ? 'lossy' : 'lossless';
  const isUnscaled = crop.width === target.width && crop.height === target.height;

  async function asAsked(): Promise<Bitmap[]> {
    const frames = await picture.scale(crop, target);
    return dithered(frames, job, (light) =>
      isLossy && isUnscaled && wasBlackAndWhite(light) ? 'none' : job.dither,
    );
  }

  async function automatic(): Promise<Bitmap[]> {
    const zoom = MAX_SVG_SIDE / Math.max(size.width, size.height);
    const detail =
      file.format === 'SVG'
        ? { width: Math.floor(crop.width * zoom), height: Math.floor(crop.height * zoom) }
        : crop;
    const frames = await picture.scale(crop, workingSize(detail, target, durationsMs.length));
    if (isUnscaled && detail === crop && frames.every((one) => isBlackAndWhite(one, isLossy)))
      return dithered(frames, job, () => 'none');
    const pixelSize = isPixelArt(detail) ? frames[0].width / detail.width : undefined;
    if (isDrawing(frames, crop, encoding)) return drawingToDots(frames, target, { isLossy, pixelSize });
    return dithered(await resizeFrames(frames, target), job, (light) => (stretchContrast(light), 'auto'));
  }

  const shown = await (job.dither === 'auto' && job.threshold === undefined ? automatic() : asAsked());
  const frames = shown.map((part, index) => {
    const dots = Bitmap.ofSize(frame).draw(part, target.left, target.top);
    return { dots: job.invert ? dots.invert() : dots, durationMs: durationsMs[index] };
  });
  return { frames, loops, warnings };
}
