// Writes changed dots as images, with data that stays harmless if the module reads it as commands.
import { Bitmap } from '../../../graphics/bitmap';
import type { Box, Size } from '../../../graphics/box';
import type { Command } from '../../../transports/transport';
import type { Frame } from '../../contract/driver';
import { bytesPerColumn, packColumns } from '../../kit/columns';
import { CoverPlanner } from '../../kit/planning/cover';
import type { ShadowBuffer } from '../../kit/shadow-buffer';
import type { Encoders } from '../commands';
import type { Modes } from './modes';

/** A 128×32 screen takes three writes, and the filler and the modes fit one refresh step. */
const MAX_DATA_BYTES = 172;
export const HEADER_BYTES = 13;
export const MAX_WRITE = HEADER_BYTES + MAX_DATA_BYTES;
/** 0.25 s at 9600 baud. */
const STEP_BYTES = 240;
/** What a clear and its pause take of the line at 38400 baud, in bytes. */
const CLEAR_COST = 20;

export type Picture = Pick<Frame, 'dots' | 'keep'>;
type Image = Box & { data: Uint8Array };

/**
 * Where data holds the start of a command that a module which lost the header must not obey, or -1. 1F 28 begins the
 * actions and the images, which can be longer than the filler; 1F 73 slows text down.
 */
function findUnsafePair(data: Uint8Array): number {
  for (let at = data.indexOf(0x1f); at >= 0; at = data.indexOf(0x1f, at + 1)) {
    if (data[at + 1] === 0x28 || data[at + 1] === 0x73) return at;
  }
  return -1;
}

/** Cuts a box of the picture until no part's data holds an unsafe pair. */
function safeImages(picture: Bitmap, box: Box): Image[] {
  const data = packColumns(picture, box);
  const at = findUnsafePair(data);
  if (at < 0) return [{ ...box, data }];
  const rows = bytesPerColumn(box.height);
  const width = Math.ceil((at + 1) / rows);
  const height = ((at + 1) % rows) * 8;
  const parts =
    height === 0
      ? [{ width }, { left: box.left + width, width: box.width - width }]
      : [{ height }, { top: box.top + height, height: box.height - height }];
  return parts.flatMap((part) => safeImages(picture, { ...box, ...part }));
}

export class ImageWriter {
  private readonly planner: CoverPlanner;
  /** During a refresh: the dots that neither it nor an update has written again yet. */
  private stale: Bitmap | undefined;

  constructor(
    screen: Size,
    private readonly encode: Encoders,
    private readonly modes: Modes,
    private readonly shadow: ShadowBuffer,
  ) {
    this.planner = new CoverPlanner(screen, {
      rowStep: 1,
      maxDataBytes: MAX_DATA_BYTES,
      cost: (width, height) => HEADER_BYTES + width * bytesPerColumn(height),
    });
  }

  draw({ dots, keep }: Picture): Command[] {
    const { boxes, cost } = this.planner.cover(this.shadow.needs({ dots, keep, features: [] }));
    if (!keep && cost > CLEAR_COST && !dots.dots.includes(1)) return [this.clear()];
    return boxes.flatMap((box) => safeImages(dots, box)).flatMap((image) => this.write(dots, image));
  }

  clear(): Command {
    this.shadow.fill(0);
    this.stale = undefined;
    this.modes.invalidateCursor();
    return this.encode.clear();
  }

  startRefresh(): void {
    this.stale = Bitmap.ofSize(this.shadow.dots).fill(1);
  }

  /** Undefined once every dot has been written again. */
  refreshStep({ dots, keep }: Picture): Command[] | undefined {
    if (!this.stale) return undefined;
    const needed = keep ? this.stale.clone().draw(keep, 0, 0, 'darken') : this.stale;
    const commands: Command[] = [];
    let room = STEP_BYTES;
    for (const box of this.planner.cover({ needed, spared: keep }).boxes) {
      for (const image of safeImages(dots, box)) {
        room -= HEADER_BYTES + image.data.length;
        if (room < 0) return commands;
        commands.push(...this.write(dots, image));
      }
    }
    // What was kept is written once it is free.
    this.shadow.unknown.draw(this.stale, 0, 0, 'light');
    this.stale = undefined;
    return commands.length > 0 ? commands : undefined;
  }

  private write(dots: Bitmap, image: Image): Command[] {
    this.shadow.record(dots, image);
    this.stale?.fill(0, image);
    return [this.encode.imageAt(image)];
  }
}
