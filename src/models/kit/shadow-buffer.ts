// The host's copy of what a screen shows, and its difference from the next frame.
import { Bitmap } from '../../graphics/bitmap';
import type { Box, Size } from '../../graphics/box';
import type { Frame } from '../contract/driver';
import { quadsOf } from './planning/dot-words';

/** The difference between the screen and a frame. */
export interface Needs {
  /** Lit where a dot is wrong or unknown, and not spared. */
  readonly needed: Bitmap;
  /** Lit where writes should not reach: `keep` and the features' boxes. Absent when there is no such place. */
  readonly spared?: Bitmap;
}

function sparedBy({ dots, keep, features }: Pick<Frame, 'dots' | 'keep' | 'features'>): Bitmap | undefined {
  if (features.length === 0) return keep;
  const spared = keep?.clone() ?? Bitmap.ofSize(dots);
  for (const { box } of features) spared.fill(1, box);
  return spared;
}

/** What the host knows of a screen, or of a page of a module's memory. A new one is wholly unknown. */
export class ShadowBuffer {
  /** Means nothing where `unknown` is lit. */
  readonly dots: Bitmap;
  readonly unknown: Bitmap;

  constructor(size: Size) {
    this.dots = Bitmap.ofSize(size);
    this.unknown = Bitmap.ofSize(size).fill(1);
  }

  invalidate(box?: Box): void {
    this.unknown.fill(1, box);
  }

  /** The box was written with the picture's dots at the same place. */
  record(picture: Bitmap, box?: Box): void {
    if (box) this.dots.draw(picture.crop(box), box.left, box.top);
    else this.dots.dots.set(picture.dots);
    this.unknown.fill(0, box);
  }

  /** The box was cleared (0) or lit (1). */
  fill(value: number, box?: Box): void {
    this.dots.fill(value, box);
    this.unknown.fill(0, box);
  }

  /** A box of `source`, which may be this screen, was copied to `left`, `top`. Unknown dots stay unknown. */
  copy(source: ShadowBuffer, box: Box, left: number, top: number): void {
    this.dots.draw(source.dots.crop(box), left, top);
    this.unknown.draw(source.unknown.crop(box), left, top);
  }

  /** For a dry run of a plan. */
  clone(): ShadowBuffer {
    const shadow = new ShadowBuffer(this.dots);
    shadow.dots.dots.set(this.dots.dots);
    shadow.unknown.dots.set(this.unknown.dots);
    return shadow;
  }

  /** Which dots the frame needs written; undefined when there are none. */
  needs(frame: Pick<Frame, 'dots' | 'keep' | 'features'>): Needs | undefined {
    const spared = sparedBy(frame);
    const has = quadsOf(this.dots);
    const result = new Int32Array(has.length);
    const unknown = quadsOf(this.unknown);
    const wanted = quadsOf(frame.dots);
    const excluded = spared && quadsOf(spared);
    let any = 0;
    for (let index = 0; index < result.length; index++) {
      const wrong = (has[index] ^ wanted[index]) | unknown[index];
      result[index] = excluded ? wrong & ~excluded[index] : wrong;
      any |= result[index];
    }
    if (any === 0) return undefined;
    const { width, height } = this.dots;
    return { needed: new Bitmap(width, height, new Uint8Array(result.buffer, 0, width * height)), spared };
  }
}
