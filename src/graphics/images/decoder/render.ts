import { Bitmap } from '../../bitmap';
import type { Job, Picture } from '../protocol';
import { ditherToDots } from './dither';
import { scalePicture } from './scale';
import { lightOf, wasBlackAndWhite } from './tone';
import { unwrapPicture } from './unwrap';

/** From a payload's bytes to its dots. */
export async function renderPicture(payload: Buffer, job: Job): Promise<Picture> {
  const file = unwrapPicture(payload);
  const { pixels, placement, durationsMs, loops } = await scalePicture(file, job);
  const { crop, target, frame } = placement;
  const light = lightOf(pixels);
  const lossy = file.format === 'JPEG' || file.format === 'WebP';
  const unscaled = crop.width === target.width && crop.height === target.height;
  const dither = lossy && unscaled && wasBlackAndWhite(light) ? 'none' : job.dither;
  const area = target.width * target.height;
  const frames = durationsMs.map((durationMs, index) => {
    const shown = ditherToDots(
      light.subarray(index * area, (index + 1) * area),
      target,
      dither,
      job.threshold,
    );
    const dots = Bitmap.ofSize(frame).draw(shown, target.left, target.top);
    return { dots: job.invert ? dots.invert() : dots, durationMs };
  });
  return { frames, loops };
}
