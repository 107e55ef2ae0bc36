// Chooses areas, pixels and runs. Each leaves every dot that it reaches as the picture has it, so nothing flickers.
import type { Bitmap } from '../../../graphics/bitmap';
import { isEmpty, sameBox, type Box } from '../../../graphics/box';
import { findArea, type AreaEffect } from '../../planning/areas';
import { CoverPlanner, type Cover } from '../../planning/cover';
import { Glass, type Needs } from '../../planning/glass';
import { SCREEN, WIDTH } from '../protocol';
import { safeArea } from '../safeguards';
import { BAND, bytesOf, joined, RUN_HEADER, runsOver, withoutOverlap, type Run, type Stroke } from './runs';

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
  /** How many large areas to look for. Each search costs a new cover. */
  readonly areaSearches: number;
}

const EFFECTS: readonly AreaEffect[] = ['clear', 'set', 'invert'];
const PIXEL_BYTES = 4;
/** An area that spares less than a second header is left to the check of single boxes. */
const LARGE_AREA_BYTES = 2 * RUN_HEADER + 2;

function cropped(glass: Glass, box: Box): Glass {
  const part = new Glass(box);
  part.copy(glass, box, 0, 0);
  return part;
}

export class Planner {
  private readonly covers = new CoverPlanner(SCREEN, {
    rowStep: 1,
    cost: (width, height) => this.cheapest({ left: 0, top: 0, width, height }).price,
  });

  constructor(private readonly prices: Prices) {}

  /** Records the large areas in `glass` and takes them out of `needs`. Only runs may reach spared dots. */
  plan(glass: Glass, picture: Bitmap, needs: Needs): Plan {
    const plan: Plan = { areas: [], pixels: [], runs: [] };
    let cover = this.covers.cover({ needed: needs.needed });
    for (let search = 0; search < this.prices.areaSearches; search++) {
      const found = this.bestLargeArea(glass, picture, needs, cover);
      if (!found) break;
      plan.areas.push(found.area);
      glass.record(picture, found.area.box);
      needs.needed.fill(0, found.area.box);
      cover = found.cover;
    }
    for (const box of cover.boxes) {
      const { runs, price } = this.cheapest(box);
      const effect = price > (this.prices.area ?? Infinity) && this.effectOn(box, picture, needs);
      if (effect) plan.areas.push({ effect, box });
      else if (runs) plan.runs.push(...runs);
      else plan.pixels.push(box);
    }
    return { ...plan, runs: joined(withoutOverlap(plan.runs, needs.needed)) };
  }

  /** The cheapest way to write a box; without runs, it is a pixel. */
  private cheapest(box: Box): { runs?: Run[]; price: number } {
    const { strokes, modeChange, area } = this.prices;
    if (area !== undefined && box.width * box.height === 1) return { price: PIXEL_BYTES };
    let best = { runs: runsOver(box, BAND), price: Infinity };
    for (const stroke of strokes) {
      const runs = runsOver(box, stroke);
      const price = bytesOf(runs) + (stroke === strokes[0] ? 0 : modeChange);
      if (price < best.price) best = { runs, price };
    }
    return best;
  }

  private bestLargeArea(
    glass: Glass,
    picture: Bitmap,
    needs: Needs,
    before: Cover,
  ): { area: Area; cover: Cover } | undefined {
    const { area: price = Infinity } = this.prices;
    const within = before.cost >= LARGE_AREA_BYTES ? needs.needed.litBox() : undefined;
    if (!within) return undefined;
    const [has, wanted] = [cropped(glass, within), picture.crop(within)];
    const part = { needed: needs.needed.crop(within), spared: needs.spared?.crop(within) };
    let best: { area: Area; cover: Cover } | undefined;
    for (const effect of EFFECTS) {
      const found = findArea(effect, has, wanted, part)?.box;
      const box =
        found && safeArea({ ...found, left: found.left + within.left, top: found.top + within.top });
      if (!box || isEmpty(box) || this.cheapest(box).price < LARGE_AREA_BYTES) continue;
      const cover = this.covers.cover({ needed: needs.needed.clone().fill(0, box) });
      if (cover.cost < (best?.cover.cost ?? before.cost - price)) best = { area: { effect, box }, cover };
    }
    return best;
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
