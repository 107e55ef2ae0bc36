import type { Bitmap } from '../../../graphics/bitmap';
import type { HardwarePicture } from '../../../scene/hardware-features';
import type { Command } from '../../../transports/transport';
import type { DriverSettings } from '../../contract/driver';
import { packColumns } from '../../kit/columns';
import { findArea } from '../../kit/planning/areas';
import { ShadowBuffer, type Needs } from '../../kit/shadow-buffer';
import { clearBmpBox, fillFromFlash } from '../encode/bmp-box';
import { clear } from '../encode/general';
import { ROWS, SCREEN } from '../facts';
import { blockIn, countIn, trimmed, WHOLE_SCREEN } from './blocks';
import { BmpBoxes } from './bmp-boxes';
import type { Cache } from './cache';
import { Draft } from './draft';
import { PlainWriter } from './plain-writer';
import { Reels } from './reels';
import { Returns } from './returns';
import { priceOfCommands } from './runs';

const MAX_CLEARS = 3;
const MIN_CLEARED_BYTES = 48;

/** What the window should have, apart from what the module draws by itself. */
export interface Painting {
  readonly dots: Bitmap;
  readonly spared?: Bitmap;
  /** Their dots are in `dots` too. */
  readonly pictures?: readonly HardwarePicture[];
}

/** Knows the window's dots, and changes them in the cheapest way. */
export class Painter {
  readonly shadow = new ShadowBuffer(SCREEN);
  readonly boxes: BmpBoxes;
  private readonly plain: PlainWriter;
  private readonly planners: readonly { plan(draft: Draft): void }[];

  /** Without a cache it keeps to plain writes and clearing. */
  constructor(
    private readonly settings: Pick<DriverSettings, 'framing' | 'optimize'>,
    private readonly cache?: Cache,
  ) {
    this.boxes = new BmpBoxes(settings.framing);
    this.plain = new PlainWriter(settings.framing);
    this.planners = cache ? [new Reels(cache), new Returns(cache)] : [];
  }

  paint(painting: Painting): Command[] {
    if (!painting.spared && !painting.dots.dots.includes(1)) return this.darken(painting);
    if (!this.settings.optimize) return this.paintPlainly(painting);
    const needs = this.needsOf(painting);
    if (!needs) return [];
    const draft = new Draft(painting.dots, needs, this.shadow, this.boxes, this.settings.framing);
    for (const picture of painting.pictures ?? []) showStored(draft, picture);
    const plainPrice = draft.plainPrice(WHOLE_SCREEN);
    for (const planner of this.planners) planner.plan(draft);
    for (let count = 0; count < MAX_CLEARS; count++) if (!clearLargest(draft)) break;

    if (trimmed(draft.wrong, WHOLE_SCREEN)) draft.addPlain(this.plain.write(draft.picture, needs));
    this.cache?.settle(plainPrice, priceOfCommands(draft.commands, this.settings.framing));
    this.record(painting);
    return draft.commands;
  }

  paintPlainly(painting: Painting): Command[] {
    const needs = this.needsOf(painting);
    if (!needs) return [];
    this.record(painting);
    return this.boxes.outside(this.plain.write(packColumns(painting.dots), needs));
  }

  needsOf({ dots, spared }: Painting): Needs | undefined {
    return this.shadow.needs({ dots, keep: spared, features: [] });
  }

  /** Only for a screen with nothing spared, because clear also ends the module's scroll and clock. */
  private darken(painting: Painting): Command[] {
    const commands = this.needsOf(painting) ? [clear()] : [];
    this.record(painting);
    return commands;
  }

  private record({ dots, spared }: Painting): void {
    this.shadow.record(dots);
    if (spared) this.shadow.unknown.dots.set(spared.dots);
  }
}

/** A last row that the picture only partly fills is left to plain writes. */
function showStored(draft: Draft, { box, stored }: HardwarePicture): void {
  const block = blockIn(box);
  if (countIn(draft.wrong, block) > 0 && draft.isFree(block)) draft.addInBox(block, fillFromFlash(stored));
}

function wrongAndToBeDark({ wrong, picture }: Draft): number {
  let count = 0;
  for (let at = 0; at < picture.length; at++)
    if (picture[at] === 0) count += (wrong[(at / ROWS) | 0] >> (at % ROWS)) & 1;
  return count;
}

function clearLargest(draft: Draft): boolean {
  // The search is slow, so it waits for enough to gain.
  if (wrongAndToBeDark(draft) < MIN_CLEARED_BYTES) return false;
  const area = findArea('clear', draft.shadow, draft.wanted, draft.needs);
  const block = area && trimmed(draft.wrong, blockIn(area.box));
  if (!block || draft.plainPrice(block) <= 1.5 * draft.boxes.price(block)) return false;
  draft.addInBox(block, clearBmpBox());
  return true;
}
