// Chooses the cheapest areas, pixels and runs for a change. Each sets its dots to their final value, so nothing flickers.
import type { Bitmap } from '../../../graphics/bitmap';
import { boxOf, isEmpty, sameBox, type Box, type Size } from '../../../graphics/box';
import { findArea, type AreaEffect } from '../../kit/planning/areas';
import { CoverPlanner, type Cover } from '../../kit/planning/cover';
import { ShadowBuffer, type Needs } from '../../kit/shadow-buffer';
import { safeArea } from '../hazards';
import { bytesOver, joined, RUN_HEADER, runsOver, withoutOverlap, type Direction, type Run } from './runs';

type Area = { readonly effect: AreaEffect; readonly box: Box };

/** To be sent in this order, because inverting an area relies on the dots that were there before. */
export interface Plan {
  readonly areas: Area[];
  readonly pixels: Box[];
  readonly runs: Run[];
}

export interface Costs {
  /** The directions to choose from. The module is set to the first, and the others cost `modeChange` more bytes. */
  readonly directions: readonly Direction[];
  readonly modeChange: number;
  /** An area command with its busy time, in bytes. Without it, only graphic writes are used. */
  readonly area?: number;
  /** Limits the processor time spent on trying areas. A trial plans the rest again, and counts as that plan's bytes. */
  readonly effort: number;
  /** Writes start on multiples of this row. */
  readonly rowStep?: 1 | 8;
}

const EFFECTS: readonly AreaEffect[] = ['clear', 'set', 'invert'];
const PIXEL_BYTES = 4;
/** Finding an area to try takes about as long as planning this many bytes. */
const TRIAL_EFFORT = 80;
/** An area is tried only if it corrects this many dots for each byte of the plan. This skips dithered pictures. */
const MIN_SHARE = 1 / 12;
/** A smaller area is not searched for, but `effectOn` still finds it if it is one of the plan's boxes. */
const LARGE_AREA_BYTES = 2 * RUN_HEADER + 2;

/** For each effect, the area in which it corrects the most dots; the best first. */
function largestAreas(
  effects: readonly AreaEffect[],
  shadow: ShadowBuffer,
  picture: Bitmap,
  needs: Needs,
): (Area & { mends: number })[] {
  const within = needs.needed.litBox();
  if (!within) return [];
  const current = new ShadowBuffer(within);
  current.copy(shadow, within, 0, 0);
  const wanted = picture.crop(within);
  const part = { needed: needs.needed.crop(within), spared: needs.spared?.crop(within) };
  const found = effects.flatMap((effect) => {
    const area = findArea(effect, current, wanted, part);
    if (!area) return [];
    const box = safeArea(boxOf(area.box, area.box.left + within.left, area.box.top + within.top));
    return isEmpty(box) ? [] : [{ effect, box, mends: area.mends }];
  });
  return found.sort((a, b) => b.mends - a.mends);
}

export class Planner {
  private readonly covers: CoverPlanner;

  constructor(
    screen: Size,
    private readonly costs: Costs,
  ) {
    this.covers = new CoverPlanner(screen, {
      rowStep: costs.rowStep ?? 1,
      cost: (width, height) => this.cheapest({ width, height }).cost,
    });
  }

  /** Records the large areas in `shadow` and takes them out of `needs`. Only runs may reach spared dots. */
  plan(shadow: ShadowBuffer, picture: Bitmap, needs: Needs): Plan {
    const plan: Plan = { areas: [], pixels: [], runs: [] };
    const cover = this.addAreasAndCover(shadow, picture, needs, plan.areas);
    for (const box of cover.boxes) {
      const { direction, cost } = this.cheapest(box);
      const effect = cost > (this.costs.area ?? Infinity) && this.effectOn(box, picture, needs);
      if (effect) plan.areas.push({ effect, box });
      else if (direction) plan.runs.push(...runsOver(box, direction, picture));
      else plan.pixels.push(box);
    }
    return { ...plan, runs: joined(withoutOverlap(plan.runs, needs.needed)) };
  }

  /** The cheapest way to write a box; without a direction, it is a pixel. */
  private cheapest(box: Size): { direction?: Direction; cost: number } {
    const { directions, modeChange, area } = this.costs;
    if (area !== undefined && box.width * box.height === 1) return { cost: PIXEL_BYTES };
    let best = { direction: directions[0], cost: Infinity };
    for (const direction of directions) {
      const cost = bytesOver(box, direction) + (direction === directions[0] ? 0 : modeChange);
      if (cost < best.cost) best = { direction, cost };
    }
    return best;
  }

  /** Greedily adds the area that corrects the most dots. An effect is dropped once its best area saves nothing. */
  private addAreasAndCover(shadow: ShadowBuffer, picture: Bitmap, needs: Needs, areas: Area[]): Cover {
    const { area: cost = Infinity, effort } = this.costs;
    let cover = this.covers.cover({ needed: needs.needed });
    let spent = cover.cost;
    const shouldContinue = (): boolean => cover.cost >= LARGE_AREA_BYTES && spent < effort;
    let candidates = shouldContinue() ? largestAreas(EFFECTS, shadow, picture, needs) : [];
    while (candidates.length > 0 && shouldContinue()) {
      const [{ effect, box, mends }] = candidates;
      const isLarge = mends >= cover.cost * MIN_SHARE && this.cheapest(box).cost >= LARGE_AREA_BYTES;
      const rest = isLarge ? this.covers.cover({ needed: needs.needed.clone().fill(0, box) }) : undefined;
      spent += rest ? TRIAL_EFFORT + rest.cost : 0;
      if (!rest || rest.cost + cost >= cover.cost) {
        candidates.shift();
        continue;
      }
      areas.push({ effect, box });
      shadow.record(picture, box);
      needs.needed.fill(0, box);
      cover = rest;
      const effects = candidates.map((candidate) => candidate.effect);
      candidates = shouldContinue() ? largestAreas(effects, shadow, picture, needs) : [];
    }
    return cover;
  }

  /** The area command that gives a box the picture's dots, if the box is all lit or all dark. */
  private effectOn(box: Box, picture: Bitmap, { spared }: Needs): AreaEffect | undefined {
    const { dots } = picture.crop(box);
    if (!sameBox(safeArea(box), box) || dots.includes(1 - dots[0]) || spared?.crop(box).litBox())
      return undefined;
    return dots[0] ? 'set' : 'clear';
  }
}
