import type { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';

const REMEMBERED = 256;

function fingerprint({ width, dots }: Bitmap, box: Box): number {
  let hash = box.width * 0x10000 + box.height;
  for (let y = box.top; y < box.top + box.height; y++) {
    const start = y * width + box.left;
    for (let index = start; index < start + box.width; index++)
      hash = Math.imul(hash ^ dots[index], 0x01000193) ^ (hash >>> 15);
  }
  return hash;
}

/**
 * Which content has been drawn lately, wherever on the screen: what came back once is worth a place in a cache.
 * It may take new content for old, so it only advises. It says nothing about the module, and outlives a refresh.
 */
export class Sightings {
  private readonly counts = new Map<number, number>();

  /** Notes a box of the picture, and tells how often it was noted before. */
  note(picture: Bitmap, box: Box): number {
    const key = fingerprint(picture, box);
    const before = this.counts.get(key) ?? 0;
    this.counts.delete(key);
    this.counts.set(key, before + 1);
    const [oldest] = this.counts.keys();
    if (this.counts.size > REMEMBERED) this.counts.delete(oldest);
    return before;
  }
}
