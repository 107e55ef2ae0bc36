// The GP1212A02A driver. It orders the work of the planner, the hardware features and the refresh.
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
import { endOpenCommand, completeFlashWrite, MAX_DATA_BYTES } from './recovery';
import { resetBoxStyles } from './drawing/bmp-boxes';
import { Cache } from './cache/cache';
import { UserCommandTracker } from './user-commands';
import { chooseFeatures, targetOf, byKind } from './features/choose';
import { ClockController } from './features/clock';
import { disturbsScroll, ScrollController } from './features/scroll';
import { RomTextWriter } from './features/rom-text';
import { Planner, type Target } from './drawing/planner';
import { PowerSwitch } from './power-switch';
import { costOfCommands } from './drawing/runs';

const resetModes = (): Command[] => [...endOpenCommand(), selectTextBox(0), selectBmpBox(0)];

export class Gp1212Driver implements Driver {
  private readonly cache: Cache;
  private readonly planner: Planner;
  private readonly scroll: ScrollController;
  private readonly clock = new ClockController();
  private readonly text = new RomTextWriter();
  private readonly power = new PowerSwitch();
  private readonly userCommands = new UserCommandTracker(this.power);
  private readonly sweep = new RefreshSweep(SCREEN, MAX_DATA_BYTES);
  private isSynchronised = false;
  private level: number | undefined;
  private refresh: 'starting' | 'running' | undefined;

  constructor(private readonly settings: DriverSettings) {
    this.cache = new Cache(settings.framing);
    this.planner = new Planner(settings, this.cache);
    this.scroll = new ScrollController(this.cache, settings.framing);
  }

  connect(now: number, incompleteBytes: number): Command[] {
    this.forget();
    this.refresh = undefined;
    // Another program may have been here.
    this.userCommands.boxIsStyled ||= this.settings.optimize;
    const owed = incompleteBytes > 0 ? completeFlashWrite(incompleteBytes, this.settings.framing) : [];
    return [...owed, ...this.resynchronise(), this.clear(), ...this.power.switchOn(now)];
  }

  choose(offers: readonly HardwareFeature[]): HardwareFeature[] {
    return chooseFeatures(offers, this.settings.optimize);
  }

  update(frame: Frame): Command[] {
    const { now, level } = frame;
    const { boxes } = this.planner;
    const { scroll, clock, cells } = byKind(frame.features);
    const mustClear = this.userCommands.textBlinks && !frame.keep?.dots.includes(1);
    if (mustClear) this.forget(undefined, []);
    const commands = this.isSynchronised ? [] : this.resynchronise();
    if (mustClear) commands.push(this.clear());
    const timeAfter = (more: Command[]): number =>
      now + (costOfCommands([...commands, ...more], this.settings.framing) * this.settings.byteUs) / 1000;

    // A dark screen is lit only once its picture is right.
    if (level === 0 || this.level) commands.push(...this.setLevel(level));
    this.forgetBoxesOf(
      [this.scroll.shown, this.clock.shown].filter((shown) => shown !== scroll && shown !== clock),
    );
    commands.push(...this.scroll.stopUnless(scroll), ...this.clock.stopUnless(clock));
    commands.push(
      ...boxes.outside([...this.scroll.restartIfDue(now, timeAfter), ...this.clock.show(clock, now)]),
    );
    commands.push(...this.planner.draw(this.targetOf(frame)), ...boxes.outside(this.text.show(cells)));
    // The characters' real dots are not known.
    this.forgetBoxesOf(cells);
    commands.push(...boxes.outside(this.scroll.start(scroll, timeAfter)));
    commands.push(...this.setLevel(level), ...this.power.switchOn(now, timeAfter([])));
    return commands;
  }

  nextDue(now: number): number | undefined {
    const powerAt = this.isSynchronised ? this.power.nextDue(now) : undefined;
    return earliest(powerAt, this.clock.nextDue(now), this.scroll.nextDue(now));
  }

  startRefresh(): void {
    this.refresh = 'starting';
  }

  /** Settings first, then what is seen, and last what data memory holds for later. */
  refreshStep(frame: Frame): Command[] | undefined {
    if (this.refresh === undefined) return undefined;
    if (this.refresh === 'starting') return this.beginRefresh(frame);
    if (this.sweep.forgetNext(this.planner.shadow)) return this.planner.drawPlain(this.targetOf(frame));
    const steps = [
      () => this.text.refreshStep(byKind(frame.features).cells),
      () => this.scroll.refreshStep(frame.now),
      () => this.cache.renew(),
    ];
    for (const step of steps) {
      const commands = step();
      if (commands.length > 0) return this.planner.boxes.outside(commands);
    }
    return (this.refresh = undefined);
  }

  prepare(commands: readonly Command[]): Command[] {
    const stop = commands.some(disturbsScroll) ? this.scroll.stopUnless(undefined) : [];
    return this.planner.boxes.outside([
      ...this.userCommands.stopRunningMacro(),
      ...stop,
      ...this.power.pace(commands),
    ]);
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
    const { shadow, boxes } = this.planner;
    // What was unknown stays so: the host has only stand-ins for the ROM's characters.
    if (shown) shadow.dots.dots.set(shown.dots);
    else shadow.forget();
    this.forgetBoxesOf([this.scroll.shown, this.clock.shown]);
    for (const part of [boxes, this.scroll, this.clock, this.text]) part.forget();
    this.cache.invalidate();
    this.isSynchronised = false;
    this.level = undefined;
    if (sent) this.userCommands.note(sent);
    else this.power.invalidate();
  }

  private resynchronise(): Command[] {
    const { userCommands } = this;
    const commands = [...userCommands.complete(), ...resetModes(), stopScroll(), hideClock()];
    if (userCommands.boxIsStyled) commands.push(...resetBoxStyles());
    userCommands.boxIsStyled = false;
    this.isSynchronised = true;
    return commands;
  }

  private clear(): Command {
    this.planner.shadow.fill(0);
    this.userCommands.textBlinks = false;
    return clear();
  }

  private beginRefresh({ level, now }: Frame): Command[] {
    this.refresh = 'running';
    this.sweep.start();
    this.cache.invalidate();
    this.planner.boxes.forget();
    this.text.beginRefresh();
    this.power.renew();
    return [...resetModes(), dimming(level), ...this.scroll.beginRefresh(), ...this.clock.refresh(now)];
  }

  private targetOf(frame: Frame): Target {
    return targetOf(frame, this.scroll.shown);
  }

  private forgetBoxesOf(things: readonly (Pick<HardwareFeature, 'box'> | undefined)[]): void {
    for (const thing of things) if (thing) this.planner.shadow.forget(thing.box);
  }

  private setLevel(level: number): Command[] {
    const commands = level === this.level ? [] : [dimming(level)];
    this.level = level;
    return commands;
  }
}
