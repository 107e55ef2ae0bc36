// Plans screen updates. It tries stored pictures, the cache and box clears in turn, and writes the rest plainly.
import type { Bitmap } from '../../../../graphics/bitmap';
import type { HardwarePicture } from '../../../../scene/hardware-features';
import type { Command } from '../../../../transports/transport';
import type { DriverSettings } from '../../../contract/driver';
import { packColumns } from '../../../kit/columns';
import { findArea } from '../../../kit/planning/areas';
import { ShadowBuffer, type Needs } from '../../../kit/shadow-buffer';
import { encode } from '../../commands';
import { ROWS, SCREEN } from '../../variants';
import { blockIn, countIn, boundsOf, WHOLE_SCREEN } from './blocks';
import { BmpBoxes } from './bmp-boxes';
import type { Cache } from '../cache/cache';
import { UpdatePlan } from './update-plan';
import { PlainWriter } from './plain-writer';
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
  readonly boxes: BmpBoxes;
  private readonly plain: PlainWriter;
  private readonly strategies: readonly { apply(plan: UpdatePlan): void }[];

  /** Without a cache it keeps to plain writes and clearing. */
  constructor(
    private readonly settings: Pick<DriverSettings, 'framing' | 'optimize'>,
    readonly shadow = new ShadowBuffer(SCREEN),
    private readonly cache?: Cache,
  ) {
    this.boxes = new BmpBoxes(settings.framing);
    this.plain = new PlainWriter(settings.framing);
    this.strategies = cache ? [new ScrollBuffers(cache), new BlockCache(cache)] : [];
  }

  draw(target: Target): Command[] {
    if (!target.spared && !target.dots.dots.includes(1)) return this.clearScreen(target);
    if (!this.settings.optimize) return this.drawPlain(target);
    const needs = this.needsOf(target);
    if (!needs) return [];
    const plan = new UpdatePlan(target.dots, needs, this.shadow, this.boxes, this.settings.framing);
    for (const picture of target.pictures ?? []) showStored(plan, picture);
    const plainCost = plan.plainCost(WHOLE_SCREEN);
    for (const strategy of this.strategies) strategy.apply(plan);
    for (let count = 0; count < MAX_CLEARS; count++) if (!clearLargest(plan)) break;

    if (boundsOf(plan.wrong, WHOLE_SCREEN)) plan.addPlain(this.plain.write(plan.picture, needs));
    this.cache?.endUpdate(plainCost, costOfCommands(plan.commands, this.settings.framing));
    this.record(target);
    return plan.commands;
  }

  drawPlain(target: Target): Command[] {
    const needs = this.needsOf(target);
    if (!needs) return [];
    this.record(target);
    return this.boxes.outside(this.plain.write(packColumns(target.dots), needs));
  }

  needsOf({ dots, spared }: Target): Needs | undefined {
    return this.shadow.needs({ dots, keep: spared, features: [] });
  }

  /** Only for a screen with nothing spared, because clear also ends the module's scroll and clock. */
  private clearScreen(target: Target): Command[] {
    const commands = this.needsOf(target) ? [encode.clear()] : [];
    this.record(target);
    return commands;
  }

  private record({ dots, spared }: Target): void {
    this.shadow.record(dots);
    if (spared) this.shadow.unknown.dots.set(spared.dots);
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
  if (!block || plan.plainCost(block) <= 1.5 * plan.boxes.cost(block)) return false;
  plan.addInBox(block, encode.clearBmpBox());
  return true;
}
