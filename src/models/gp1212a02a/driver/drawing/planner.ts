// Plans screen updates and the refresh. It tries stored pictures, the cache and box clears, and writes the rest plainly.
import type { Bitmap } from '../../../../graphics/bitmap';
import type { HardwarePicture } from '../../../../scene/hardware-features';
import type { Command } from '../../../../transports/transport';
import type { DriverSettings } from '../../../contract/driver';
import { packColumns } from '../../../kit/columns';
import { columnMasks } from '../../../kit/planning/dot-words';
import { ShadowBuffer, type Needs } from '../../../kit/shadow-buffer';
import { encode } from '../../commands';
import { SCREEN } from '../../variants';
import type { Cache } from '../cache/cache';
import { GlyphCache } from '../cache/glyph-cache';
import { PageCache } from '../cache/page-cache';
import { ScrollBuffers } from '../cache/scroll-buffers';
import { blockIn, countIn, type ByteMask } from './blocks';
import { BmpBox } from './bmp-box';
import { addClear } from './clear-areas';
import { costOfCommands, firstRuns } from './runs';
import { UpdatePlan } from './update-plan';

const MAX_CLEARS = 3;

/** What the window should have, apart from what the module draws by itself. */
export interface Target {
  readonly dots: Bitmap;
  readonly spared?: Bitmap;
  /** Their dots are in `dots` too. */
  readonly pictures?: readonly HardwarePicture[];
  /** Absent in a macro. */
  readonly now?: number;
}

export class Planner {
  readonly box: BmpBox;
  /** The bytes of the window that the current refresh has yet to write. */
  private readonly stale: ByteMask = new Int32Array(SCREEN.width);
  private readonly cacheUsers: readonly { apply(plan: UpdatePlan, screen: Bitmap): void }[];

  constructor(
    private readonly settings: Pick<DriverSettings, 'framing' | 'optimize'>,
    readonly shadow = new ShadowBuffer(SCREEN),
    private readonly cache?: Cache,
  ) {
    this.box = new BmpBox(settings.framing);
    this.cacheUsers = cache ? [new ScrollBuffers(cache), new PageCache(cache), new GlyphCache(cache)] : [];
  }

  /** Undefined when the screen is right already. */
  needsOf({ dots, spared }: Target): Needs | undefined {
    return this.shadow.needs({ dots, keep: spared, features: [] });
  }

  draw(target: Target): Command[] {
    const { dots, spared } = target;
    const needs = this.needsOf(target);
    if (!needs) return [];
    const plan = this.newPlan(target, columnMasks(needs.needed, 8));
    // Clear also ends the module's scroll and clock, so it is only for a screen with nothing spared.
    if (!spared && !dots.dots.includes(1)) plan.commands.push(encode.clear());
    else if (this.settings.optimize) this.drawOptimised(plan, target);
    else plan.addRuns(plan.plainRuns());
    this.shadow.record(dots);
    if (spared) this.shadow.unknown.dots.set(spared.dots);
    return plan.commands;
  }

  beginRefresh(): void {
    this.box.invalidate();
    this.stale.fill(0xff);
  }

  /** The next part of rewriting a screen that `draw` has brought up to date; none when it is complete. */
  refreshStep(target: Target): Command[] {
    const free = target.spared && columnMasks(target.spared.clone().invert(), 8);
    if (free) this.stale.forEach((rows, x) => (this.stale[x] = rows & free[x]));
    const plan = this.newPlan(target, this.stale);
    const isDone = this.settings.optimize && (this.cache?.addRefreshCopy(plan) === true || addClear(plan));
    if (!isDone) plan.addRuns(firstRuns(plan.plainRuns(), plan.framing));
    return plan.commands;
  }

  private newPlan({ dots, spared, now = 0 }: Target, wrong: ByteMask): UpdatePlan {
    return new UpdatePlan(
      packColumns(dots),
      wrong,
      spared && columnMasks(spared, 8),
      this.box,
      this.settings.framing,
      now,
    );
  }

  private drawOptimised(plan: UpdatePlan, { pictures = [] }: Target): void {
    for (const { box, stored } of pictures) {
      // A last row that the picture only partly fills is left to plain writes.
      const block = blockIn(box);
      if (countIn(plan.wrong, block) === 0 || !plan.mayWrite(block)) continue;
      plan.addInBox(block, encode.fillFromFlash({ ...stored, storedHeight: stored.height }));
    }
    const plainCost = plan.plainCost();
    if (!this.cache?.isLocked) for (const user of this.cacheUsers) user.apply(plan, this.shadow.dots);
    for (let count = 0; count < MAX_CLEARS; count++) if (!addClear(plan)) break;
    plan.addRuns(plan.plainRuns());
    this.cache?.endUpdate(plainCost, costOfCommands(plan.commands, plan.framing));
  }
}
