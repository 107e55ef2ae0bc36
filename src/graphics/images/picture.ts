// Decodes a picture into dots. This is the entry point for Node-RED's process.
import { InputError } from '../../base/errors';
import { choice, flag, integer, type Values } from '../../options/fields';
import { Bitmap } from '../bitmap';
import { isEmpty, type Size } from '../box';
import { MAX_ICON, renderIcon } from '../icons/icons';
import { runDecoder } from './decoder-process';
import { place } from './placement';
import { ARRAY_LAYOUTS, DITHERS, FITS, DEFAULT_FRAME_MS, type Job, type Picture } from './protocol';
import { iconNameIn, readSource } from './source';

export type { Picture };

export const PICTURE_OPTIONS = {
  fit: choice(FITS).default('contain'),
  dither: choice(DITHERS).default('auto'),
  threshold: integer(0, 255).optional(),
  arrayLayout: choice(ARRAY_LAYOUTS).default('auto'),
  invert: flag().default(false),
};

export type PictureOptions = Omit<Values<typeof PICTURE_OPTIONS>, 'arrayLayout'> & {
  readonly arrayLayout?: Job['arrayLayout'];
  /** Is told what the picture holds that cannot be shown. */
  readonly warn?: (text: string) => void;
};

const MAX_BOX_DOTS = 1 << 22;
const ICON_OWN_SIZE = { width: 24, height: 24 };

function drawIcon(name: string, { size, fit, invert }: Job): Bitmap {
  const { target } = place(ICON_OWN_SIZE, size, fit === 'none' ? 'none' : 'contain');
  const side = Math.min(fit === 'none' ? ICON_OWN_SIZE.width : target.width, MAX_ICON);
  const icon = renderIcon(name, side);
  const margin = (room: number): number => (fit === 'none' ? 0 : Math.floor((room - side) / 2));
  const dots =
    fit === 'own-size' ? icon : Bitmap.ofSize(size).draw(icon, margin(size.width), margin(size.height));
  return invert ? dots.invert() : dots;
}

async function decode(payload: unknown, job: Job, warn?: PictureOptions['warn']): Promise<Picture> {
  const { width, height } = job.size;
  const icon = iconNameIn(payload);
  if (icon !== undefined)
    return { frames: [{ dots: drawIcon(icon, job), durationMs: DEFAULT_FRAME_MS }], loops: 1 };
  const source = readSource(payload);
  if (job.fit !== 'own-size' && width * height > MAX_BOX_DOTS) {
    throw new InputError(`image: its box is ${width}×${height}; expected at most ${MAX_BOX_DOTS} dots`);
  }
  if (!isEmpty(job.size)) {
    const picture = await runDecoder(source, job);
    for (const text of picture.warnings ?? []) warn?.(text);
    return picture;
  }
  // Nothing shows in an empty box, but a bad picture is still an error.
  await runDecoder(source, { ...job, size: { width: 1, height: 1 }, animated: false });
  return { frames: [{ dots: Bitmap.ofSize(job.size), durationMs: DEFAULT_FRAME_MS }], loops: 1 };
}

function jobFor(
  { width, height }: Size,
  { fit, dither, threshold, arrayLayout, invert }: PictureOptions,
): Job {
  return { size: { width, height }, fit, dither, threshold, arrayLayout, invert, animated: true };
}

/** Every frame is exactly `size`. A still picture has one frame. */
export async function decodePicture(payload: unknown, size: Size, options: PictureOptions): Promise<Picture> {
  return decode(payload, jobFor(size, options), options.warn);
}

/** The first frame, fitted to `size`. */
export async function decodeStill(payload: unknown, size: Size, options: PictureOptions): Promise<Bitmap> {
  return (await decode(payload, { ...jobFor(size, options), animated: false }, options.warn)).frames[0].dots;
}

/** The first frame at its own size, or scaled down to fit in `max`. An icon is as large as fits. */
export async function decodeAtOwnSize(
  payload: unknown,
  max: Size,
  options: Omit<PictureOptions, 'fit'>,
): Promise<Bitmap> {
  const job = jobFor(max, { ...options, fit: 'contain' });
  return (await decode(payload, { ...job, fit: 'own-size', animated: false }, options.warn)).frames[0].dots;
}
