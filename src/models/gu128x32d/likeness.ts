// Finds where a memory has nearly what the screen needs. Nearly is enough, since the hidden half can be mended unseen.
import type { Box } from '../../graphics/box';
import { bitRange, endBit, lowestBit } from '../kit/planning/dot-words';
import { HEIGHT } from './facts';

/** A half of the memory as one number a column; bit 0 is the top dot. */
export interface Columns {
  readonly dots: Int32Array;
  readonly unknown: Int32Array;
}

export interface Wants {
  readonly dots: Int32Array;
  readonly needed: Int32Array;
  readonly spared: Int32Array;
}

/** How a source's dots reach their place: from `across` to the right and `down` below it, perhaps inverted. */
export interface Route {
  readonly across: number;
  readonly down: number;
  readonly inverted: boolean;
}

export interface Likeness extends Route {
  /** On the screen; it has no spared dot, and its source lies inside the half. */
  readonly box: Box;
  /** About how many bytes of picture data it saves. */
  readonly gain: number;
}

/** A pattern that occurs more often says little about where the picture has come from. */
const MAX_ALIKE = 6;
const OFFSETS_TRIED = 2;
const MIN_BAND_ROWS = 5;

/** The bytes that it takes to write these dots of one column. */
function bytesFor(dots: number): number {
  let bytes = 0;
  for (let rest = dots; rest !== 0; bytes++) rest &= -(rest & -rest) << 8;
  return bytes;
}

/** Each run of needed rows, and all of them together. */
function bandsOf(needed: Int32Array): number[] {
  const rows = needed.reduce((all, column) => all | column, 0);
  const bands = new Set([bitRange(lowestBit(rows), endBit(rows))]);
  for (let rest = rows; rest !== 0;) {
    const run = rest & ~(rest + (rest & -rest));
    if (endBit(run) - lowestBit(run) >= MIN_BAND_ROWS) bands.add(run);
    rest &= ~run;
  }
  return [...bands];
}

/** Each place where two neighbouring columns differ votes for the offsets at which the source has that same pair. */
function likelyOffsets(source: Columns, wants: Wants, band: number, flip: number): number[] {
  const pairAt = (dots: Int32Array, x: number, mask: number): number =>
    (Math.imul((dots[x] ^ mask) & band, 0x9e3779b1) + ((dots[x + 1] ^ mask) & band)) % 0x3fffffff;
  const width = wants.dots.length;
  const places = new Map<number, number[]>();
  for (let x = 0; x < width - 1; x++) {
    if (source.unknown[x] & band || !((source.dots[x] ^ source.dots[x + 1]) & band)) continue;
    const pair = pairAt(source.dots, x, flip);
    if (!places.get(pair)?.push(x)) places.set(pair, [x]);
  }
  const votes = new Uint8Array(2 * width);
  for (let x = 0; x < width - 1; x++) {
    const alike = wants.needed[x] & band ? places.get(pairAt(wants.dots, x, 0)) : undefined;
    if (alike && alike.length <= MAX_ALIKE) for (const from of alike) votes[width + from - x]++;
  }
  const offsets = [0];
  votes[width] = 0;
  for (let tried = 0; tried < OFFSETS_TRIED; tried++) {
    let best = 0;
    for (let index = 1; index < votes.length; index++) if (votes[index] > votes[best]) best = index;
    if (votes[best] < 3) break;
    offsets.push(best - width);
    votes[best] = 0;
  }
  return offsets;
}

/** The stretch of columns in which the route saves the most. */
function bestStretch(source: Columns, wants: Wants, band: number, route: Route): Likeness {
  const { across, down, inverted } = route;
  const width = wants.dots.length;
  let gain = 0;
  let left = 0;
  let end = 0;
  let sum = 0;
  let start = 0;
  for (let x = Math.max(0, -across); x < Math.min(width, width - across); x++) {
    if (sum <= 0) {
      sum = 0;
      start = x;
    }
    const has = inverted ? ~source.dots[x + across] : source.dots[x + across];
    const unknown = source.unknown[x + across];
    const wrong =
      down >= 0
        ? ((has >>> down) ^ wants.dots[x]) | (unknown >>> down)
        : ((has << -down) ^ wants.dots[x]) | (unknown << -down);
    sum = wants.spared[x] & band ? 0 : sum + bytesFor(wants.needed[x] & band) - bytesFor(wrong & band);
    if (sum <= gain) continue;
    gain = sum;
    left = start;
    end = x + 1;
  }
  const top = lowestBit(band);
  return { across, down, inverted, gain, box: { left, top, width: end - left, height: endBit(band) - top } };
}

/** The bytes that a likeness's rows need in the columns whose source would lie outside the half. */
export function bytesBeyond({ box, across }: Likeness, { needed }: Wants): number {
  const band = bitRange(box.top, box.top + box.height);
  const beyond = across > 0 ? needed.subarray(-across) : needed.subarray(0, -across);
  return beyond.reduce((sum, column) => sum + bytesFor(column & band), 0);
}

/** The best match, moved sideways or vertically, or inverted. Its gain may be 0. */
export function findLikeness(source: Columns, wants: Wants): Likeness {
  const bands = bandsOf(wants.needed);
  const found: Likeness[] = [];
  for (const band of bands) {
    for (const inverted of [false, true]) {
      for (const across of likelyOffsets(source, wants, band, inverted ? -1 : 0)) {
        found.push(bestStretch(source, wants, band, { across, down: 0, inverted }));
      }
    }
  }
  for (let down = -HEIGHT / 2; down <= HEIGHT / 2; down++) {
    const band = bands[0] & bitRange(Math.max(0, -down), Math.min(HEIGHT, HEIGHT - down));
    if (down !== 0 && band !== 0)
      found.push(bestStretch(source, wants, band, { across: 0, down, inverted: false }));
  }
  return found.reduce((best, one) => (one.gain > best.gain ? one : best));
}
