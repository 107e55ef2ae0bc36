// The screen is 32 dots tall, so a column fits one 32-bit word, with the top dot in the highest bit.
import { Bitmap } from '../../../graphics/bitmap';
import { HEIGHT } from '../facts';

/** The bits of `height` dots from `top` down, as far as they lie in a column. */
export function rowMask(top: number, height: number): number {
  if (height <= 0 || top >= HEIGHT) return 0;
  return (-1 << (HEIGHT - Math.min(height, HEIGHT))) >>> top;
}

export function fromWords(words: Int32Array): Bitmap {
  const bitmap = new Bitmap(words.length, HEIGHT);
  for (let y = 0, index = 0; y < HEIGHT; y++) {
    for (let x = 0; x < words.length; x++) bitmap.dots[index++] = (words[x] >>> (HEIGHT - 1 - y)) & 1;
  }
  return bitmap;
}
