// Plans screen updates. It tries stored pictures, the cache and box clears in turn, and writes the rest plainly.
import type { Bitmap } from '../../../../graphics/bitmap';
import type { HardwarePicture } from '../../../../scene/hardware-features';
import type { Command } from '../../../../transports/transport';
import type { DriverSettings } from '../../../contract/driver';
import { findArea } from '../../../kit/planning/areas';
import { ShadowBuffer } from '../../../kit/shadow-buffer';
import { encode } from '../../commands';
import { ROWS, SCREEN } from '../../variants';
import { blockIn, countIn, boundsOf, WHOLE_SCREEN } from './blocks';
import { BmpBox } from './bmp-box';
import type { Cache } from '../cache/cache';
import { UpdatePlan } from './update-plan';
import { ScrollBuffers } from '../cache/scroll-buffers';
import { BlockCache } from '../cache/block-cache';
import { costOfCommands } from './runs';

const MAX_CLEARS = 3;
const MIN_CLEARED_BYTES = 48;

/** What the window should have, apart from what the module draws by itself. */
export interface Target {
  readonly dots: Bitmap;
  readonly spared?: Bitmap;
  /** Their dots are in `dots` too. */
  readonly pictures?: readonly HardwarePicture[];
}

export class Planner {
  readonly box: BmpBox;
  private readonly strategies: readonly { apply(plan: UpdatePlan): void }[];

  /** Without a cache it keeps to plain writes and clearing. */
  constructor(
    private readonly settings: Pick<DriverSettings, 'framing' | 'optimize'>,
    readonly shadow = new ShadowBuffer(SCREEN),
    private readonly cache?: Cache,
  ) {
    this.box = new BmpBox(settings.framing);
    this.strategies = cache ? [new ScrollBuffers(cache), new BlockCache(cache)] : [];
  }

  draw(target: Target): Command[] {
    const plan = this.begin(target);
    if (!plan) return [];
    // Clear also ends the module's scroll and clock, so it is only for a screen with nothing spared.
    if (!target.spared && !target.dots.dots.includes(1)) {
      this.shadow.fill(0);
      return [encode.clear()];
    }
    if (!this.settings.optimize) return plan.finish();
    for (const picture of target.pictures ?? []) showStored(plan, picture);
    const plainCost = plan.plainCost(WHOLE_SCREEN);
    for (const strategy of this.strategies) strategy.apply(plan);
    for (let count = 0; count < MAX_CLEARS; count++) if (!clearLargest(plan)) break;
    const commands = plan.finish();
    this.cache?.endUpdate(plainCost, costOfCommands(commands, this.settings.framing));
    return commands;
  }

  /** Undefined when the screen is right already. */
  begin({ dots, spared }: Target): UpdatePlan | undefined {
    const needs = this.shadow.needs({ dots, keep: spared, features: [] });
    return needs && new UpdatePlan(dots, needs, this.shadow, this.box, this.settings.framing);
  }
}

/** A last row that the picture only partly fills is left to plain writes. */
function showStored(plan: UpdatePlan, { box, stored }: HardwarePicture): void {
  const block = blockIn(box);
  if (countIn(plan.wrong, block) > 0 && plan.mayWrite(block))
    plan.addInBox(block, encode.fillFromFlash({ ...stored, storedHeight: stored.height }));
}

function countBytesToClear({ wrong, picture }: UpdatePlan): number {
  let count = 0;
  for (let at = 0; at < picture.length; at++)
    if (picture[at] === 0) count += (wrong[(at / ROWS) | 0] >> (at % ROWS)) & 1;
  return count;
}

function clearLargest(plan: UpdatePlan): boolean {
  // The search is slow, so it is skipped when there is little to clear.
  if (countBytesToClear(plan) < MIN_CLEARED_BYTES) return false;
  const area = findArea('clear', plan.shadow, plan.wanted, plan.needs);
  const block = area && boundsOf(plan.wrong, blockIn(area.box));
  if (!block || plan.plainCost(block) <= 1.5 * plan.box.cost(block)) return false;
  plan.addInBox(block, encode.clearBmpBox());
  return true;
}
