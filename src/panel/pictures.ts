// The decoded pictures of image and shapes tiles. Decoding takes time, so a tile gets its picture when that is ready.
import { toError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { monotonicNow } from '../base/time';
import type { Size } from '../graphics/box';
import { decodePicture, PICTURE_OPTIONS, type Picture } from '../graphics/images/picture';
import { packedBytes } from '../graphics/packed-dots';
import { drawShapes } from '../graphics/shapes/shapes';
import { OptionSet } from '../options/option-set';
import type { Kind } from './content/content';
import type { Tile } from './tile';

interface Kept {
  /** What it was asked for. */
  readonly data: unknown;
  readonly frameBytes: number;
  picture?: Picture;
  decoding?: Promise<void>;
  /** When a page last drew it. */
  usedAt?: number;
}

const MAX_PICTURES = 24;
/** One that was drawn this recently is kept even so. Else a page with more would decode them without end. */
const IN_USE_MS = 60_000;
const MAX_PICTURE_BYTES = 256 * 1024;

export const isPictureKind = (kind: Kind | 'auto' | undefined): boolean =>
  kind === 'image' || kind === 'shapes';

const sizeKey = ({ width, height }: Size): string => `${width}x${height}`;

/** An animation that would take too much memory loses frames evenly, and keeps its length. */
function thinned({ frames, loops }: Picture, size: Size): Picture {
  const step = Math.ceil((frames.length * packedBytes(size)) / MAX_PICTURE_BYTES);
  const kept = frames.filter((_, index) => index % step === 0);
  // A frame's dots are packed behind a getter, which a copy would unpack.
  const slowed = kept.map(
    (frame) => Object.create(frame, { durationMs: { value: frame.durationMs * step } }) as typeof frame,
  );
  return { frames: step > 1 ? slowed : frames, loops };
}

/** Throws an InputError for a payload that vfd-image or vfd-draw would refuse. */
export async function decodeForTile(
  kind: Kind,
  payload: unknown,
  { width, height }: Size,
  warn: (text: string) => void,
): Promise<Picture> {
  const size = { width: Math.max(1, width), height: Math.max(1, height) };
  if (kind === 'image')
    return thinned(
      await decodePicture(payload, size, { ...new OptionSet(PICTURE_OPTIONS).pick({}), warn }),
      size,
    );
  return { frames: [{ dots: (await drawShapes(payload, size, warn)).dots, durationMs: 0 }], loops: 1 };
}

export class Pictures {
  /** By topic and size, the most recently decoded last. */
  private readonly kept = new Map<string, Kept>();

  constructor(
    private readonly onReady: () => void,
    readonly warn: (text: string) => void,
  ) {}

  get bytes(): number {
    return [...this.kept.values()].reduce(
      (sum, { picture, frameBytes }) => sum + (picture?.frames.length ?? 0) * frameBytes,
      0,
    );
  }

  /** A tile's picture, or its previous one while that is being decoded. */
  of({ topic = '', entry }: Tile, kind: Kind, size: Size): Picture | undefined {
    if (!isPictureKind(kind) || !entry) return undefined;
    const old = this.kept.get(`${sizeKey(size)} ${topic}`);
    if (old) old.usedAt = monotonicNow();
    if (entry.data === undefined || old?.data === entry.data) return old?.picture;
    const kept = this.put(topic, entry.data, size, old?.picture);
    kept.usedAt = monotonicNow();
    kept.decoding = decodeForTile(kind, entry.data, size, this.warn).then(
      (picture) => {
        kept.picture = picture;
        this.onReady();
      },
      (error) =>
        this.warn(`The picture of ${JSON.stringify(topic)} cannot be shown: ${toError(error).message}`),
    );
    return kept.picture;
  }

  /** Settles when a tile has its picture. */
  async load(tile: Tile, kind: Kind, size: Size): Promise<void> {
    this.of(tile, kind, size);
    await this.kept.get(`${sizeKey(size)} ${tile.topic}`)?.decoding;
  }

  put(topic: string, data: unknown, size: Size, picture: Picture | undefined): Kept {
    const key = `${sizeKey(size)} ${topic}`;
    const kept = { data, picture, frameBytes: packedBytes(size) };
    this.kept.delete(key);
    for (const [other, { usedAt = -Infinity }] of this.kept) {
      const isSpare = usedAt < monotonicNow() - IN_USE_MS || this.kept.size >= LIMITS.tiles;
      if (this.kept.size >= MAX_PICTURES && isSpare) this.kept.delete(other);
    }
    this.kept.set(key, kept);
    return kept;
  }
}
