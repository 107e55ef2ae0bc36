// Turns a file from the user's computer into a data URL that is small enough to store in the flows. Node-RED limits
// a deploy to 5 MB, so large pictures are scaled down.
import { t } from '../kit';
import { dataUrl } from './file-chooser';

const MAX_UNCHANGED_BYTES = 100_000;
/** The limit for files that a canvas cannot resize: animations, SVG, TIFF, PBM and C arrays. */
const MAX_BYTES = 1_000_000;
/** Twice the largest display each way, which leaves room to crop and dither. */
const TARGET_SIZE = { width: 512, height: 128 };
const MAX_SIDE = 16_384;

interface EmbeddedPicture {
  readonly url: string;
  readonly isReduced: boolean;
}

async function reduced(file: File): Promise<Blob | undefined> {
  const image = await createImageBitmap(file).catch(() => undefined);
  if (!image) return undefined;
  const { width, height } = image;
  const covering = Math.max(TARGET_SIZE.width / width, TARGET_SIZE.height / height);
  const scale = Math.min(1, covering, MAX_SIDE / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.imageSmoothingQuality = 'high';
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  image.close();
  const exact = await canvas.convertToBlob();
  // WebP keeps transparency. A browser that cannot write it gives PNG again.
  const type = file.type === 'image/jpeg' ? file.type : 'image/webp';
  return exact.size <= MAX_UNCHANGED_BYTES ? exact : canvas.convertToBlob({ type, quality: 0.85 });
}

/** Rejects with the reason in the editor's language. */
export async function embedPicture(file: File): Promise<EmbeddedPicture> {
  const mayBeAnimated = /gif|webp/.test(file.type) || (await file.slice(0, 4096).text()).includes('acTL');
  const fits = file.size <= (mayBeAnimated ? MAX_BYTES : MAX_UNCHANGED_BYTES);
  const kept = (fits ? undefined : await reduced(file)) ?? file;
  if (kept.size > MAX_BYTES) throw new Error(t('picture.tooLarge', { megabytes: MAX_BYTES / 1e6 }));
  return { url: await dataUrl(kept), isReduced: kept !== file };
}
