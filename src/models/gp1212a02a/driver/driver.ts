import { earliest } from '../../../base/time';
import type { Bitmap } from '../../../graphics/bitmap';
import type { HardwareFeature } from '../../../scene/hardware-features';
import type { Command } from '../../../transports/transport';
import type { Driver, DriverSettings, Frame } from '../../contract/driver';
import { RefreshSweep } from '../../kit/planning/refresh-sweep';
import { selectBmpBox } from '../encode/bmp-box';
import { clear, dimming, hideClock } from '../encode/general';
import { stopScroll } from '../encode/scroll';
import { selectTextBox } from '../encode/text';
import { SCREEN } from '../facts';
import { bringInStep, completeFlashWrite, MAX_DATA_BYTES } from '../safeguards';
import { unstyleBoxes } from './bmp-boxes';
import { Cache } from './cache';
import { Leftovers } from './leftovers';
import { chooseFeatures, paintingOf, sortOut } from './features';
import { OwnClock } from './own-clock';
import { disturbsScroll, OwnScroll } from './own-scroll';
import { OwnText } from './own-text';
import { Painter, type Painting } from './painter';
import { PowerSwitch } from './power-switch';
import { priceOfCommands } from './runs';

const takeControl = (): Command[] => [...bringInStep(), selectTextBox(0), selectBmpBox(0)];

export class Gp1212Driver implements Driver {
  private readonly cache: Cache;
  private readonly painter: Painter;
  private readonly scroll: OwnScroll;
  private readonly clock = new OwnClock();
  private readonly text = new OwnText();
  private readonly power = new PowerSwitch();
  private readonly leftovers = new Leftovers(this.power);
  private readonly sweep = new RefreshSweep(SCREEN, MAX_DATA_BYTES);
  private inStep = false;
  private level: number | undefined;
  private refresh: 'starting' | 'running' | undefined;

  constructor(private readonly settings: DriverSettings) {
    this.cache = new Cache(settings.framing);
    this.painter = new Painter(settings, this.cache);
    this.scroll = new OwnScroll(this.cache, settings.framing);
  }

  connect(now: number, incompleteBytes: number): Command[] {
    this.forget();
    this.refresh = undefined;
    // Another program may have been here.
    this.leftovers.boxIsStyled ||= this.settings.optimize;
    const owed = incompleteBytes > 0 ? completeFlashWrite(incompleteBytes, this.settings.framing) : [];
    return [...owed, ...this.regainStep(), this.clear(), ...this.power.switchOn(now)];
  }

  choose(offers: readonly HardwareFeature[]): HardwareFeature[] {
    return chooseFeatures(offers, this.settings.optimize);
  }

  update(frame: Frame): Command[] {
    const { now, level } = frame;
    const { boxes } = this.painter;
    const { scroll, clock, cells } = sortOut(frame.features);
    const mustClear = this.leftovers.textBlinks && !frame.keep?.dots.includes(1);
    if (mustClear) this.forget(undefined, []);
    const commands = this.inStep ? [] : this.regainStep();
    if (mustClear) commands.push(this.clear());
    const timeAfter = (more: Command[]): number =>
      now + (priceOfCommands([...commands, ...more], this.settings.framing) * this.settings.byteUs) / 1000;

    // A dark screen is lit only once its picture is right.
    if (level === 0 || this.level) commands.push(...this.setLevel(level));
    this.forgetBoxesOf(
      [this.scroll.shown, this.clock.shown].filter((shown) => shown !== scroll && shown !== clock),
    );
    commands.push(...this.scroll.retire(scroll), ...this.clock.retire(clock));
    commands.push(
      ...boxes.outside([...this.scroll.restartIfDue(now, timeAfter), ...this.clock.show(clock, now)]),
    );
    commands.push(...this.painter.paint(this.paintingOf(frame)), ...boxes.outside(this.text.show(cells)));
    // The characters' real dots are not known.
    this.forgetBoxesOf(cells);
    commands.push(...boxes.outside(this.scroll.start(scroll, timeAfter)));
    commands.push(...this.setLevel(level), ...this.power.switchOn(now, timeAfter([])));
    return commands;
  }

  nextDue(now: number): number | undefined {
    const powerAt = this.inStep ? this.power.nextDue(now) : undefined;
    return earliest(powerAt, this.clock.nextDue(now), this.scroll.nextDue(now));
  }

  startRefresh(): void {
    this.refresh = 'starting';
  }

  /** Settings first, then what is seen, and last what data memory holds for later. */
  refreshStep(frame: Frame): Command[] | undefined {
    if (this.refresh === undefined) return undefined;
    if (this.refresh === 'starting') return this.beginRefresh(frame);
    if (this.sweep.forgetNext(this.painter.shadow)) return this.painter.paintPlainly(this.paintingOf(frame));
    const steps = [
      () => this.text.refreshStep(sortOut(frame.features).cells),
      () => this.scroll.refreshStep(frame.now),
      () => this.cache.renew(),
    ];
    for (const step of steps) {
      const commands = step();
      if (commands.length > 0) return this.painter.boxes.outside(commands);
    }
    return (this.refresh = undefined);
  }

  prepare(commands: readonly Command[]): Command[] {
    const stop = commands.some(disturbsScroll) ? this.scroll.retire(undefined) : [];
    return this.painter.boxes.outside([...this.leftovers.makeWay(), ...stop, ...this.power.pace(commands)]);
  }

  invalidate(): void {
    this.forget();
  }

  afterUserCommands(sent: readonly Command[]): void {
    this.forget(undefined, sent);
  }

  afterMacro(shown: Bitmap, sent: readonly Command[]): void {
    this.forget(shown, sent);
  }

  private forget(shown?: Bitmap, sent?: readonly Command[]): void {
    const { shadow, boxes } = this.painter;
    // What was unknown stays so: the host has only stand-ins for the ROM's characters.
    if (shown) shadow.dots.dots.set(shown.dots);
    else shadow.forget();
    this.forgetBoxesOf([this.scroll.shown, this.clock.shown]);
    for (const part of [boxes, this.scroll, this.clock, this.text]) part.forget();
    this.cache.doubt();
    this.inStep = false;
    this.level = undefined;
    if (sent) this.leftovers.note(sent);
    else this.power.doubt();
  }

  private regainStep(): Command[] {
    const { leftovers } = this;
    const commands = [...leftovers.complete(), ...takeControl(), stopScroll(), hideClock()];
    if (leftovers.boxIsStyled) commands.push(...unstyleBoxes());
    leftovers.boxIsStyled = false;
    this.inStep = true;
    return commands;
  }

  private clear(): Command {
    this.painter.shadow.fill(0);
    this.leftovers.textBlinks = false;
    return clear();
  }

  private beginRefresh({ level, now }: Frame): Command[] {
    this.refresh = 'running';
    this.sweep.start();
    this.cache.doubt();
    this.painter.boxes.forget();
    this.text.beginRefresh();
    this.power.renew();
    return [...takeControl(), dimming(level), ...this.scroll.beginRefresh(), ...this.clock.refresh(now)];
  }

  private paintingOf(frame: Frame): Painting {
    return paintingOf(frame, this.scroll.shown);
  }

  private forgetBoxesOf(things: readonly (Pick<HardwareFeature, 'box'> | undefined)[]): void {
    for (const thing of things) if (thing) this.painter.shadow.forget(thing.box);
  }

  private setLevel(level: number): Command[] {
    const commands = level === this.level ? [] : [dimming(level)];
    this.level = level;
    return commands;
  }
}
