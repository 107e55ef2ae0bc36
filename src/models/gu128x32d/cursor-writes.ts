import type { Bitmap } from '../../graphics/bitmap';
import { contains, type Box } from '../../graphics/box';
import type { Command } from '../../transports/transport';
import { packColumns } from '../kit/columns';
import * as encode from './encoders';
import { SCREEN_SIZE } from './facts';
import type { Modes } from './modes';
import { hazardIn, writeBytes } from './picture-writer';

const HEADER_BYTES = 9;
const REMEMBERED_WRITES = 16;
/** Over twice the six bytes of a cursor move, since the past is only a guess at the future. */
const WORTH_A_MOVE = 14;

interface Place {
  readonly left: number;
  readonly top: number;
}

/** What has to be written from a cursor at `place` to take in the box. */
function reach({ left, top }: Place, box: Box): Box {
  const height = Math.ceil((box.top + box.height - top) / 8) * 8;
  return { left, top, width: box.left + box.width - left, height };
}

function saving(place: Place, box: Box): number {
  if (place.left > box.left || place.top > box.top) return 0;
  const { width, height } = reach(place, box);
  return Math.max(0, writeBytes(box.width, box.height) - HEADER_BYTES - (width * height) / 8);
}

/** A write at the cursor has a shorter header and leaves the cursor there, so the cursor waits where changes recur. */
export class CursorWrites {
  private readonly recent: Box[] = [];
  private place: Place = SCREEN_SIZE;

  constructor(private readonly modes: Modes) {}

  /** The commands and the box that they write, if that is cheaper than a write by the dot. */
  write(picture: Bitmap, box: Box, spared?: Bitmap): { commands: Command[]; box: Box } | undefined {
    if (this.recent.push(box) > REMEMBERED_WRITES) this.recent.shift();
    const place = this.placeFor(box);
    if (!place) return undefined;
    const area = reach(place, box);
    const data = packColumns(picture, area);
    if (!contains(SCREEN_SIZE, area) || spared?.crop(area).litBox() || hazardIn(data) >= 0) return undefined;
    this.place = place;
    const move = this.modes.set('cursor', encode.cursor(place.left, place.top));
    return { commands: [...move, encode.imageAtCursor(area.width, area.height, data)], box: area };
  }

  private placeFor(box: Box): Place | undefined {
    const worth = (place: Place): number => this.recent.reduce((sum, one) => sum + saving(place, one), 0);
    const isThere = this.modes.has('cursor', encode.cursor(this.place.left, this.place.top));
    let best = isThere && saving(this.place, box) > 0 ? this.place : undefined;
    let toBeat = (isThere ? worth(this.place) : 0) + WORTH_A_MOVE;
    for (const { left, top } of this.recent) {
      const place = { left, top: top - (top % 8) };
      if (saving(place, box) === 0 || worth(place) <= toBeat) continue;
      best = place;
      toBeat = worth(place);
    }
    return best;
  }
}
