// The GP1212A02A driver. It orders the work of the planner, the hardware features and the refresh.
import { earliest } from '../../../base/time';
import type { Bitmap } from '../../../graphics/bitmap';
import type { Box } from '../../../graphics/box';
import type { HardwareFeature } from '../../../scene/hardware-features';
import type { Command } from '../../../transports/transport';
import type { DriverSettings, Frame } from '../../contract/driver';
import { BaseDriver } from '../../kit/base-driver';
import { awaitStartUp } from '../../kit/start-up';
import { encode } from '../commands';
import { SCREEN } from '../variants';
import { Cache } from './cache/cache';
import { resetBoxStyles } from './drawing/bmp-box';
import { Planner } from './drawing/planner';
import { costOfCommands } from './drawing/runs';
import { byKind, chooseFeatures, targetOf } from './features/choose';
import { ClockController } from './features/clock';
import { RomTextWriter } from './features/rom-text';
import { disturbsScroll, ScrollController } from './features/scroll';
import { TextStyle } from './features/text-style';
import { PowerSwitch } from './power-switch';
import { completeFlashWrite, FILLER_BYTES, maxDataBytes, RecentTraffic, resetModes } from './recovery';
import { UserCommands } from './user-commands';

export class Gp1212Driver extends BaseDriver {
  private readonly cache: Cache;
  private readonly planner: Planner;
  private readonly scroll: ScrollController;
  private readonly style = new TextStyle();
  private readonly clock = new ClockController(this.style, () => this.macroStop());
  private readonly text = new RomTextWriter(this.style);
  private readonly power = new PowerSwitch();
  private readonly user = new UserCommands(this.power);
  private readonly traffic: RecentTraffic;
  private mayHaveBeenCut = true;
  private isFirstConnect = true;

  constructor(private readonly settings: DriverSettings) {
    super(SCREEN, maxDataBytes(settings.framing));
    this.traffic = new RecentTraffic(settings.framing);
    this.cache = new Cache(settings.framing);
    this.planner = new Planner(settings, this.shadow, this.cache);
    this.scroll = new ScrollController(this.cache);
  }

  setRefreshPeriod(ms: number): void {
    this.clock.refreshMs = this.scroll.refreshMs = ms;
  }

  afterPowerOn(at: number): void {
    this.power.noteSent(at);
  }

  override choose(offers: readonly HardwareFeature[]): HardwareFeature[] {
    return chooseFeatures(offers, this.settings.optimize);
  }

  override update(frame: Frame): Command[] {
    if (this.mustClear(frame)) this.afterUserCommands([]);
    const commands = super.update(frame);
    const bytes = costOfCommands(commands, this.settings.framing);
    this.traffic.add(bytes, frame.now);
    const on = this.power.switchOn(frame.now, frame.now + (bytes * this.settings.byteUs) / 1000);
    if (on.length === 0) return commands;
    // The clock's setting may be lost while the supply is off (AN 4-1-10).
    this.clock.invalidate();
    return [
      ...commands,
      ...on,
      ...this.planner.box.outside(this.clock.show(byKind(frame.features).clock, frame.now)),
    ];
  }

  override nextDue(now: number): number | undefined {
    const powerAt = this.inSync ? this.power.nextDue(now) : undefined;
    return earliest(powerAt, this.clock.nextDue(now), this.scroll.nextDue(now));
  }

  override refreshStep(frame: Frame): Command[] | undefined {
    if (this.refresh.phase !== 'picture') return super.refreshStep(frame);
    const commands = this.refreshPicture(frame);
    return commands.length > 0 ? commands : undefined;
  }

  prepare(commands: readonly Command[]): Command[] {
    const stop = commands.some(disturbsScroll) ? this.scroll.stopUnless(undefined) : [];
    const macroStop = this.user.takeMacroStop() ? this.macroStop() : [];
    return this.planner.box.outside([...macroStop, ...stop, ...this.power.pace(commands)]);
  }

  override invalidate(): void {
    super.invalidate();
    this.power.invalidate();
    this.mayHaveBeenCut = true;
  }

  override afterUserCommands(sent: readonly Command[]): void {
    super.afterUserCommands(sent);
    this.user.track(sent);
  }

  /** Dots that were unknown stay so, because `shown` only approximates the ROM's characters. */
  override afterMacro(shown: Bitmap, sent: readonly Command[]): void {
    this.invalidateModes();
    this.shadow.dots.dots.set(shown.dots);
    this.user.track(sent);
  }

  protected initialise(now: number, incompleteBytes: number): Command[] {
    // Another program may have styled the boxes.
    this.user.boxIsStyled ||= this.settings.optimize;
    const padding =
      incompleteBytes > 0 ? completeFlashWrite(incompleteBytes, this.settings.framing, this.macroStop()) : [];
    const startUp = awaitStartUp(this.settings);
    // An I2C bus opens without the module, whose power may return during the wait. Only a write shows that it is there.
    const isI2c = !this.settings.canRead && this.settings.framing === 'stream';
    const probe = this.macroStop().at(0) ?? encode.stopScroll();
    if (isI2c && !this.isFirstConnect && padding.length === 0) startUp.push(probe, ...startUp);
    this.isFirstConnect = false;
    return [...startUp, ...padding, ...this.restoreModes(), this.clear(), ...this.power.switchOn(now)];
  }

  protected resync(frame: Frame): Command[] {
    return [...this.restoreModes(), ...(this.mustClear(frame) ? [this.clear()] : [])];
  }

  protected brightness(level: number): Command[] {
    return [encode.brightness({ level })];
  }

  protected draw(frame: Frame): Command[] {
    const { now } = frame;
    const { box } = this.planner;
    const { scroll, clock, cells } = byKind(frame.features);
    // A screen that is lit already changes its brightness without waiting for the picture.
    const commands = this.level ? this.setLevel(frame.level) : [];

    this.invalidateBoxes(
      [this.scroll.shown, this.clock.shown].filter((shown) => shown !== scroll && shown !== clock),
    );
    commands.push(...this.scroll.stopUnless(scroll), ...this.clock.stopUnless(clock));
    commands.push(...box.outside(this.clock.show(clock, now)));
    commands.push(
      ...this.planner.draw(targetOf(frame, this.scroll.shown)),
      ...box.outside(this.text.show(cells)),
    );
    // The characters' real dots are not known.
    this.invalidateBoxes(cells);
    return [...commands, ...box.outside(this.scroll.show(scroll, now))];
  }

  protected override invalidateModes(): void {
    super.invalidateModes();
    this.invalidateBoxes([this.scroll.shown, this.clock.shown]);
    for (const part of [this.planner.box, this.scroll, this.clock, this.text, this.cache]) part.invalidate();
  }

  protected override refreshSettings({ level, now }: Frame): Command[] {
    const { framing } = this.settings;
    for (const part of [this.cache, this.planner, this.text]) part.beginRefresh();
    this.invalidateStyle();
    this.power.renew();
    const cutLength = this.traffic.cutLength(now, this.refresh.isFull);
    const commands = [
      ...resetModes(cutLength, framing, this.macroStop()),
      ...this.setLevel(level),
      ...this.clock.refresh(now),
    ];
    // A power-up macro may have started a scroll.
    return this.scroll.shown ? commands : [...commands, encode.stopScroll()];
  }

  /** Data memory comes before the screen, because updates that go in between may copy from it. */
  private refreshPicture(frame: Frame): Command[] {
    const { planner } = this;
    const stages = [
      () => planner.box.outside(this.cache.refreshStep()),
      () => planner.refreshStep(targetOf(frame, this.scroll.shown)),
      () => planner.box.outside(this.text.refreshStep(byKind(frame.features).cells)),
    ];
    for (const stage of stages) {
      const commands = stage();
      if (commands.length > 0) return commands;
    }
    this.refresh.stop();
    return this.settings.noticesPowerLoss ? [] : this.scroll.afterRefresh(frame.now);
  }

  /** No public driver has run "macro stop", so without `optimize` it is sent only once there has been a macro. */
  private macroStop(): Command[] {
    this.user.hasMacro ||= this.settings.hasMacro?.() === true;
    return this.settings.optimize || this.user.hasMacro ? [encode.stopMacro()] : [];
  }

  /** No public driver has run the style command, so without `optimize` it is sent only after a flow has used it. */
  private invalidateStyle(): void {
    if (this.settings.optimize || this.user.textIsStyled) this.style.invalidate();
  }

  private restoreModes(): Command[] {
    const modes = resetModes(this.mayHaveBeenCut ? FILLER_BYTES : 0, this.settings.framing, this.macroStop());
    const commands = [...this.user.complete(), ...modes, encode.stopScroll(), encode.hideClock()];
    this.invalidateStyle();
    if (this.user.boxIsStyled) commands.push(...resetBoxStyles());
    this.user.boxIsStyled = this.mayHaveBeenCut = false;
    return commands;
  }

  private mustClear({ keep }: Frame): boolean {
    return this.user.textBlinks && !keep?.dots.includes(1);
  }

  private clear(): Command {
    this.shadow.fill(0);
    this.user.textBlinks = false;
    return encode.clear();
  }

  private invalidateBoxes(parts: readonly ({ box: Box } | undefined)[]): void {
    for (const part of parts) if (part) this.shadow.invalidate(part.box);
  }
}
