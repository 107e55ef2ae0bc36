import type { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';
import type { Command } from '../../transports/transport';
import { bytesPerColumn, packColumns } from '../kit/columns';
import { CoverPlanner } from '../kit/planning/cover';
import * as encode from './encoders';
import { SCREEN_SIZE } from './facts';

/** A screen goes in three writes, and filler and modes fit one refresh step. */
const MAX_DATA_BYTES = 172;
export const HEADER_BYTES = 13;
export const MAX_WRITE = HEADER_BYTES + MAX_DATA_BYTES;

export function writeBytes(width: number, height: number): number {
  return HEADER_BYTES + width * bytesPerColumn(height);
}

export function newCoverPlanner(): CoverPlanner {
  return new CoverPlanner(SCREEN_SIZE, { rowStep: 1, maxDataBytes: MAX_DATA_BYTES, cost: writeBytes });
}

/**
 * Where data holds the start of a command that a module out of step must not obey, or -1. 1F 28 begins the actions and
 * the images, which can be longer than the filler; 1F 73 slows text down.
 */
export function hazardIn(data: Uint8Array): number {
  for (let at = data.indexOf(0x1f); at >= 0; at = data.indexOf(0x1f, at + 1)) {
    if (data[at + 1] === 0x28 || data[at + 1] === 0x73) return at;
  }
  return -1;
}

/** Cuts a box until the data of no part holds a hazard. */
export function safeBoxes(picture: Bitmap, box: Box): Box[] {
  const at = hazardIn(packColumns(picture, box));
  if (at < 0) return [box];
  const rows = bytesPerColumn(box.height);
  const width = Math.ceil((at + 1) / rows);
  const height = ((at + 1) % rows) * 8;
  const parts =
    height === 0
      ? [{ width }, { left: box.left + width, width: box.width - width }]
      : [{ height }, { top: box.top + height, height: box.height - height }];
  return parts.flatMap((part) => safeBoxes(picture, { ...box, ...part }));
}

/** Writes a box of the picture to its own place, or `across` dots to the right of it. */
export function writeBox(picture: Bitmap, box: Box, across = 0): Command[] {
  return safeBoxes(picture, box).map((part) =>
    encode.imageAt({ ...part, left: part.left + across }, packColumns(picture, part)),
  );
}
