import { Bitmap } from '../../graphics/bitmap';
import { boxOf, contains, intersection, type Box } from '../../graphics/box';
import type { Command } from '../../transports/transport';
import type { Cover, CoverPlanner } from '../kit/planning/cover';
import { bitRange, columnMasks } from '../kit/planning/dot-words';
import { ShadowBuffer, type Needs } from '../kit/shadow-buffer';
import * as encode from './encoders';
import { copyMs, SCREEN_SIZE, WIDTH } from './facts';
import { bytesBeyond, findLikeness, type Columns, type Likeness, type Wants } from './likeness';
import type { Modes } from './modes';
import { HEADER_BYTES, writeBox } from './picture-writer';

const COPY_BYTES = 23;
/** Reverse on, and off again. */
const REVERSE_BYTES = 6;
/** New content this near to a match joins it in the hidden half, where the next step of a chart will look for it. */
const MAX_ADDED_COLUMNS = 8;
/** A picture is worth keeping if replacing it takes this many bytes. */
const WORTH_KEEPING = 150;
/** What is kept gives way after this many such pictures without a use: pages that take turns must not evict each other. */
const PATIENCE = 8;
const FUTURE_STEPS = 4;

/** A box of the screen, put together in the hidden half and then copied. */
export interface Move {
  readonly box: Box;
  /** Of the box in the hidden half. */
  readonly left: number;
  readonly top: number;
  /** First, this box of the screen goes to the hidden half, at `left`, `top`. */
  readonly fetch?: { readonly box: Box; readonly left: number; readonly top: number };
  readonly inverted: boolean;
  /** The hidden half as the copy needs it, and the writes that make it so. */
  readonly wanted: Bitmap;
  readonly mends: Cover;
  /** What the screen needs after the move. */
  readonly rest: Cover;
  /** In bytes, with the pauses and the rest. */
  readonly cost: number;
}

function columnsOf(shadow: ShadowBuffer): Columns {
  return { dots: columnMasks(shadow.dots, 1), unknown: columnMasks(shadow.unknown, 1) };
}

/** The box with the needed columns close by on either side, as far as they have no spared dot. */
function widened(box: Box, { needed, spared }: Wants): Box {
  const band = bitRange(box.top, box.top + box.height);
  const edge = (from: number, step: number): number => {
    let last = from;
    for (let x = from + step; x >= 0 && x < WIDTH && Math.abs(x - from) <= MAX_ADDED_COLUMNS; x += step) {
      if (spared[x] & band) break;
      if (needed[x] & band) last = x;
    }
    return last;
  };
  const left = edge(box.left, -1);
  return { ...box, left, width: edge(box.left + box.width - 1, 1) + 1 - left };
}

/**
 * Brings content that returns, shifts or inverts by memory copy. A copy never overlaps its source, and the screen gets
 * only finished dots: whatever differs is mended in the hidden half first.
 */
export class HiddenHalf {
  private readonly memory = new ShadowBuffer(SCREEN_SIZE);
  private unused = PATIENCE;

  constructor(
    private readonly modes: Modes,
    private readonly planner: CoverPlanner,
    private readonly byteMs: number,
  ) {}

  forget(): void {
    this.memory.forget();
    this.unused = PATIENCE;
  }

  /** The cheapest move, if one beats `plain`. `shadow` holds only dots that can be trusted as a source. */
  plan(shadow: ShadowBuffer, picture: Bitmap, needs: Needs, plain: Cover): Move | undefined {
    if (plain.cost <= 2 * COPY_BYTES) return undefined;
    const wants = {
      dots: columnMasks(picture, 1),
      needed: columnMasks(needs.needed, 1),
      spared: needs.spared ? columnMasks(needs.spared, 1) : new Int32Array(WIDTH),
    };
    let best: Move | undefined;
    let toBeat = plain.cost;
    for (const source of [this.memory, shadow]) {
      if (!source.unknown.dots.includes(0)) continue;
      const likeness = findLikeness(columnsOf(source), wants);
      const fetches = source === shadow;
      const copies = (fetches ? 2 : 1) * this.copyCost(likeness.box);
      if (likeness.gain < copies / 2 || copies >= toBeat) continue;
      const path = (fetches ? viaHidden : direct)(likeness, widened(likeness.box, wants));
      // Pricing takes two covers, so it is spared where even the headers that go would not pay for the copies.
      const headers = plain.boxes.filter((box) => contains(path.box, box)).length * HEADER_BYTES;
      if (likeness.gain + headers < copies) continue;
      const move = this.price(path, shadow, picture, needs);
      if (move.cost >= toBeat) continue;
      best = move;
      // Content that slides leaves more behind at each step, so a fresh copy pays before it is the cheaper one.
      toBeat = Math.min(plain.cost, move.cost + FUTURE_STEPS * bytesBeyond(likeness, wants));
    }
    return best;
  }

  run({ box, left, top, fetch, inverted, wanted, mends }: Move, shadow: ShadowBuffer): Command[] {
    const { modes, memory } = this;
    this.unused = fetch ? PATIENCE : 0;
    const commands = fetch ? this.fetch(shadow, fetch.box, fetch.left, fetch.top) : this.open();
    for (const mend of mends.boxes) {
      commands.push(...writeBox(wanted, mend, WIDTH));
      memory.record(wanted, mend);
    }
    return [
      ...commands,
      ...modes.set('reverse', encode.reverse(inverted)),
      encode.copy(box, WIDTH + left, top),
      ...modes.set('reverse', encode.reverse(false)),
    ];
  }

  /** Called before plain writes: keeps the picture that they replace, in case it returns. */
  keep(shadow: ShadowBuffer, plain: Cover): Command[] {
    if (plain.cost < WORTH_KEEPING || shadow.unknown.dots.includes(1) || !shadow.dots.dots.includes(1))
      return [];
    if (this.unused++ < PATIENCE) return [];
    this.unused = 0;
    return this.fetch(shadow, SCREEN_SIZE, 0, 0);
  }

  private open(): Command[] {
    return this.modes.set('screen', encode.screenMode('all'));
  }

  private fetch(shadow: ShadowBuffer, box: Box, left: number, top: number): Command[] {
    this.memory.copy(shadow, box, left, top);
    return [...this.open(), encode.copy(boxOf(box, WIDTH + left, top), box.left, box.top)];
  }

  private copyCost({ width, height }: Box): number {
    return COPY_BYTES + copyMs(width, height) / this.byteMs;
  }

  private price(path: Path, shadow: ShadowBuffer, picture: Bitmap, needs: Needs): Move {
    const { box, left, top, fetch, inverted } = path;
    const memory = fetch ? this.memory.clone() : this.memory;
    if (fetch) memory.copy(shadow, fetch.box, fetch.left, fetch.top);
    const part = picture.crop(box);
    const wanted = memory.dots.clone().draw(inverted ? part.invert() : part, left, top);
    const wrong = memory.needs({ dots: wanted, features: [] })?.needed.crop(boxOf(box, left, top));
    const mends = this.planner.cover(wrong && { needed: Bitmap.ofSize(SCREEN_SIZE).draw(wrong, left, top) });
    const rest = this.planner.cover({ ...needs, needed: needs.needed.clone().fill(0, box) });
    const copies =
      this.copyCost(box) + (fetch ? this.copyCost(fetch.box) : 0) + (inverted ? REVERSE_BYTES : 0);
    return { ...path, wanted, mends, rest, cost: copies + mends.cost + rest.cost };
  }
}

type Path = Pick<Move, 'box' | 'left' | 'top' | 'fetch' | 'inverted'>;

/** For content that the hidden half has. */
function direct({ across, down, inverted }: Likeness, wide: Box): Path {
  const box = intersection(wide, boxOf(SCREEN_SIZE, -across, -down));
  return { box, left: box.left + across, top: box.top + down, inverted };
}

/** For content on the screen. It goes to the side that leaves room for what comes in next. */
function viaHidden({ box: found, across, down, inverted }: Likeness, box: Box): Path {
  const left = across === 0 ? box.left : across > 0 ? 0 : WIDTH - box.width;
  const source = boxOf(found, found.left + across, found.top + down);
  return {
    box,
    left,
    top: box.top,
    inverted,
    fetch: { box: source, left: left + found.left - box.left, top: box.top },
  };
}
