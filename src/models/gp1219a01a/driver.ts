import { Bitmap } from '../../graphics/bitmap';
import type { HardwareFeature } from '../../scene/hardware-features';
import type { Command } from '../../transports/transport';
import type { Driver, DriverSettings, Frame } from '../contract/driver';
import { RefreshSweep } from '../kit/planning/refresh-sweep';
import * as encode from './encoders';
import { FlipAdvisor } from './flip-advisor';
import { Leftovers } from './leftovers';
import { MAX_WRITE, Page, type Repaint } from './page';
import { DATA_HEADER_BYTES, DEFAULT_SCREEN_MODE, MAX_DATA_BYTES, SCREEN } from './protocol';

const SLICE_BYTES = MAX_WRITE - DATA_HEADER_BYTES;

export class Gp1219a01aDriver implements Driver {
  private shown: Page;
  private hidden: Page;
  /** The last frame's dots. */
  private picture = Bitmap.ofSize(SCREEN);
  private level: number | undefined;
  private isInStep = false;
  private readonly advisor = new FlipAdvisor();
  private readonly leftovers = new Leftovers();
  /** The pages that the refresh has yet to write, whichever of them is shown by then. */
  private sweeps: { page: Page; sweep: RefreshSweep }[] = [];

  constructor(private readonly settings: DriverSettings) {
    this.shown = new Page(0, settings.bitOrder);
    this.hidden = new Page(SCREEN.height, settings.bitOrder);
  }

  connect(_now: number, incompleteBytes: number): Command[] {
    this.forget();
    if (this.shown.top !== 0) this.swapPages();
    this.shown.left = 0;
    this.picture = Bitmap.ofSize(SCREEN);
    // Another program may have been cut off in the longest write that there is.
    const inStep = this.regainStep(Math.max(incompleteBytes, DATA_HEADER_BYTES + MAX_DATA_BYTES));
    return [...inStep, ...this.leftovers.undo(), encode.screenMode(DEFAULT_SCREEN_MODE), this.clear()];
  }

  choose(): HardwareFeature[] {
    return [];
  }

  update(frame: Frame): Command[] {
    const commands = this.isInStep ? [] : this.regainStep(MAX_WRITE);
    const keep = frame.keep?.dots.includes(1) ? frame.keep : undefined;
    if (this.leftovers.any && !(keep && frame.dots.equals(this.picture)))
      commands.push(...this.undoLeftovers());
    const drawing = this.draw(frame.dots, keep);
    this.picture = frame.dots;
    const dimming = frame.level === this.level ? [] : [encode.dimming(frame.level)];
    this.level = frame.level;
    // Dark comes at once, and light only when the picture is there.
    return frame.level === 0 ? [...commands, ...dimming, ...drawing] : [...commands, ...drawing, ...dimming];
  }

  nextDue(): undefined {
    return undefined;
  }

  startRefresh(): void {
    if (!this.advisor.valuesHidden) this.forgetHidden();
    this.sweeps = (this.advisor.valuesHidden ? [this.shown, this.hidden] : [this.shown]).map((page) => {
      const sweep = new RefreshSweep(SCREEN, SLICE_BYTES);
      sweep.start();
      return { page, sweep };
    });
    // The update that comes before the first step sends the settings.
    this.isInStep = false;
    this.level = undefined;
  }

  refreshStep(frame: Frame): Command[] | undefined {
    for (const { page, sweep } of this.sweeps) {
      // A page that is not worth renewing is written whole before it is next shown.
      if (page === this.hidden && !this.advisor.valuesHidden) {
        this.forgetHidden();
        continue;
      }
      if (!sweep.forgetNext(page.shadow)) continue;
      return page === this.shown ? page.paint(page.plan(frame.dots, page.left, frame.keep)) : page.renew();
    }
    this.sweeps = [];
    return undefined;
  }

  /** The model has no macros, so nothing is gained by trusting the dots that are said to be shown. */
  invalidate(): void {
    this.forget();
  }

  afterUserCommands(sent: readonly Command[]): void {
    this.forget(undefined, sent);
  }

  afterMacro(shown: Bitmap, sent: readonly Command[]): void {
    this.forget(shown, sent);
  }

  private forget(_shown?: Bitmap, sent?: readonly Command[]): void {
    this.isInStep = false;
    this.level = undefined;
    this.forgetHidden();
    this.shown.shadow.forget();
    if (sent) this.leftovers.note(sent);
    else this.leftovers.doubt();
  }

  /** A user's coordinates are the screen's only while it shows the memory from 0,0. */
  prepare(commands: readonly Command[]): Command[] {
    const homing: Command[] = [];
    while (this.shown.top !== 0 || this.shown.left !== 0) {
      homing.push(...this.flip(this.hidden.plan(this.picture, 0)));
    }
    return [...homing, ...commands];
  }

  private regainStep(fillerBytes: number): Command[] {
    this.isInStep = true;
    const padding = [...this.leftovers.complete(), encode.filler(fillerBytes)];
    return [...padding, encode.allLinesScroll('release'), ...this.position()];
  }

  private undoLeftovers(): Command[] {
    this.forgetHidden();
    this.shown.shadow.forget();
    return this.leftovers.undo();
  }

  private draw(dots: Bitmap, keep: Bitmap | undefined): Command[] {
    const { shown, hidden } = this;
    const inPlace = shown.plan(dots, shown.left, keep);
    const flipped =
      this.settings.optimize && !keep
        ? this.advisor.advise(this.picture, dots, inPlace.cost, hidden)
        : undefined;
    if (flipped) return this.flip(flipped);
    // Whether clearing reaches beyond the first page, or moves the windows, is not documented.
    const mayClear =
      this.settings.optimize && !keep && shown.top === 0 && shown.left === 0 && !this.advisor.valuesHidden;
    return mayClear && inPlace.cost > 1 && !dots.dots.includes(1) ? [this.clear()] : shown.paint(inPlace);
  }

  private clear(): Command {
    this.shown.shadow.fill(0);
    this.forgetHidden();
    return encode.clear();
  }

  private flip(repaint: Repaint): Command[] {
    const writes = this.hidden.paint(repaint);
    this.swapPages();
    return [...writes, ...this.position()];
  }

  private position(): Command[] {
    return encode.displayPosition(this.shown.left, this.shown.top);
  }

  private swapPages(): void {
    [this.shown, this.hidden] = [this.hidden, this.shown];
  }

  private forgetHidden(): void {
    this.hidden.shadow.forget();
    this.advisor.forgetHidden();
  }
}
