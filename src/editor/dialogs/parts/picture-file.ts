// A picture from the user's computer, as a data URL that is small enough to live in the flows. Node-RED takes at most
// 5 MB in a deploy, for all flows together, and a display has use for few of a photograph's pixels.
import { t } from '../kit';

const KEPT_AS_IT_IS_BYTES = 100_000;
/** For what a canvas would spoil or cannot read: animations, SVG, PBM and XBM. */
const MAX_BYTES = 1_000_000;
/** Twice the largest display each way, which leaves room to crop and dither. */
const ENOUGH = { width: 512, height: 128 };
const MAX_SIDE = 16_384;

interface KeptPicture {
  readonly url: string;
  readonly isReduced: boolean;
}

function dataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error(t('picture.unreadable')));
    reader.readAsDataURL(blob);
  });
}

async function reduced(file: File): Promise<Blob | undefined> {
  const image = await createImageBitmap(file).catch(() => undefined);
  if (!image) return undefined;
  const { width, height } = image;
  const covering = Math.max(ENOUGH.width / width, ENOUGH.height / height);
  const scale = Math.min(1, covering, MAX_SIDE / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.imageSmoothingQuality = 'high';
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  image.close();
  const exact = await canvas.convertToBlob();
  // WebP keeps transparency. A browser that cannot write it gives PNG again.
  const type = file.type === 'image/jpeg' ? file.type : 'image/webp';
  return exact.size <= KEPT_AS_IT_IS_BYTES ? exact : canvas.convertToBlob({ type, quality: 0.85 });
}

/** Rejects with the reason in the editor's language. */
export async function keepPicture(file: File): Promise<KeptPicture> {
  const mayMove = /gif|webp/.test(file.type);
  const fits = file.size <= (mayMove ? MAX_BYTES : KEPT_AS_IT_IS_BYTES);
  const kept = (fits ? undefined : await reduced(file)) ?? file;
  if (kept.size > MAX_BYTES) throw new Error(t('picture.tooLarge', { megabytes: MAX_BYTES / 1e6 }));
  return { url: await dataUrl(kept), isReduced: kept !== file };
}
