// Chooses areas, pixels and runs. Each leaves every dot that it reaches as the picture has it, so nothing flickers.
import type { Bitmap } from '../../../graphics/bitmap';
import { boxOf, isEmpty, sameBox, type Box, type Size } from '../../../graphics/box';
import { findArea, type AreaEffect } from '../../kit/planning/areas';
import { CoverPlanner, type Cover } from '../../kit/planning/cover';
import { ShadowBuffer, type Needs } from '../../kit/shadow-buffer';
import { SCREEN, WIDTH } from '../protocol';
import { safeArea } from '../safeguards';
import { BAND, bytesOver, joined, RUN_HEADER, runsOver, withoutOverlap, type Run, type Stroke } from './runs';

export interface Area {
  readonly effect: AreaEffect;
  readonly box: Box;
}

/** In this order: an inversion counts on the dots that were there. */
export interface Plan {
  readonly areas: Area[];
  readonly pixels: Box[];
  readonly runs: Run[];
}

export interface Prices {
  /** The strokes on offer. The first is the one in force, and the others cost `modeChange` more. */
  readonly strokes: readonly Stroke[];
  readonly modeChange: number;
  /** An area command and its pause, in bytes; undefined keeps to graphic writes. */
  readonly area?: number;
  /** Bounds the search for large areas. Each trial works out a new cover, and counts as that cover's bytes. */
  readonly effort: number;
}

const EFFECTS: readonly AreaEffect[] = ['clear', 'set', 'invert'];
const PIXEL_BYTES = 4;
/** The search for a trial's area takes about as long as a cover of this many bytes. */
const TRIAL_EFFORT = 80;
/** Dots that an area must mend, for each byte of the cover, to be worth a trial. Those in noise are not. */
const MIN_SHARE = 1 / 12;
/** An area that spares less than a second header is left to the check of single boxes. */
const LARGE_AREA_BYTES = 2 * RUN_HEADER + 2;

/** For each effect, the area in which it mends the most dots; the best first. */
function largestAreas(
  effects: readonly AreaEffect[],
  shadow: ShadowBuffer,
  picture: Bitmap,
  needs: Needs,
): (Area & { mends: number })[] {
  const within = needs.needed.litBox();
  if (!within) return [];
  const has = new ShadowBuffer(within);
  has.copy(shadow, within, 0, 0);
  const wanted = picture.crop(within);
  const part = { needed: needs.needed.crop(within), spared: needs.spared?.crop(within) };
  const found = effects.flatMap((effect) => {
    const area = findArea(effect, has, wanted, part);
    if (!area) return [];
    const box = safeArea(boxOf(area.box, area.box.left + within.left, area.box.top + within.top));
    return isEmpty(box) ? [] : [{ effect, box, mends: area.mends }];
  });
  return found.sort((a, b) => b.mends - a.mends);
}

export class Planner {
  private readonly covers = new CoverPlanner(SCREEN, {
    rowStep: 1,
    cost: (width, height) => this.cheapest({ width, height }).price,
  });

  constructor(private readonly prices: Prices) {}

  /** Records the large areas in `shadow` and takes them out of `needs`. Only runs may reach spared dots. */
  plan(shadow: ShadowBuffer, picture: Bitmap, needs: Needs): Plan {
    const plan: Plan = { areas: [], pixels: [], runs: [] };
    const cover = this.coverBesideAreas(shadow, picture, needs, plan.areas);
    for (const box of cover.boxes) {
      const { stroke, price } = this.cheapest(box);
      const effect = price > (this.prices.area ?? Infinity) && this.effectOn(box, picture, needs);
      if (effect) plan.areas.push({ effect, box });
      else if (stroke) plan.runs.push(...runsOver(box, stroke));
      else plan.pixels.push(box);
    }
    return { ...plan, runs: joined(withoutOverlap(plan.runs, needs.needed)) };
  }

  /** The cheapest way to write a box; without a stroke, it is a pixel. */
  private cheapest(box: Size): { stroke?: Stroke; price: number } {
    const { strokes, modeChange, area } = this.prices;
    if (area !== undefined && box.width * box.height === 1) return { price: PIXEL_BYTES };
    let best = { stroke: BAND, price: Infinity };
    for (const stroke of strokes) {
      const price = bytesOver(box, stroke) + (stroke === strokes[0] ? 0 : modeChange);
      if (price < best.price) best = { stroke, price };
    }
    return best;
  }

  /** Tries the area that mends the most dots, again and again. An effect that once saves nothing is given up. */
  private coverBesideAreas(shadow: ShadowBuffer, picture: Bitmap, needs: Needs, areas: Area[]): Cover {
    const { area: price = Infinity, effort } = this.prices;
    let cover = this.covers.cover({ needed: needs.needed });
    let spent = cover.cost;
    const goesOn = (): boolean => cover.cost >= LARGE_AREA_BYTES && spent < effort;
    let candidates = goesOn() ? largestAreas(EFFECTS, shadow, picture, needs) : [];
    while (candidates.length > 0 && goesOn()) {
      const [{ effect, box, mends }] = candidates;
      const isLarge = mends >= cover.cost * MIN_SHARE && this.cheapest(box).price >= LARGE_AREA_BYTES;
      const rest = isLarge ? this.covers.cover({ needed: needs.needed.clone().fill(0, box) }) : undefined;
      spent += rest ? TRIAL_EFFORT + rest.cost : 0;
      if (!rest || rest.cost + price >= cover.cost) {
        candidates.shift();
        continue;
      }
      areas.push({ effect, box });
      shadow.record(picture, box);
      needs.needed.fill(0, box);
      cover = rest;
      const effects = candidates.map((candidate) => candidate.effect);
      candidates = goesOn() ? largestAreas(effects, shadow, picture, needs) : [];
    }
    return cover;
  }

  /** The area command that gives a box the picture's dots, if the box is all lit or all dark. */
  private effectOn(box: Box, { dots }: Bitmap, { spared }: Needs): AreaEffect | undefined {
    if (!sameBox(safeArea(box), box)) return undefined;
    const value = dots[box.top * WIDTH + box.left];
    for (let y = box.top; y < box.top + box.height; y++) {
      for (let at = y * WIDTH + box.left, end = at + box.width; at < end; at++) {
        if (dots[at] !== value || spared?.dots[at]) return undefined;
      }
    }
    return value ? 'set' : 'clear';
  }
}
