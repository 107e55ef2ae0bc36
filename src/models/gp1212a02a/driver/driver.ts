// The GP1212A02A driver. It orders the work of the planner, the hardware features and the refresh.
import { earliest } from '../../../base/time';
import type { Bitmap } from '../../../graphics/bitmap';
import type { Box } from '../../../graphics/box';
import type { HardwareFeature } from '../../../scene/hardware-features';
import type { Command } from '../../../transports/transport';
import type { DriverSettings, Frame } from '../../contract/driver';
import { BaseDriver } from '../../kit/base-driver';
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
import { PowerSwitch } from './power-switch';
import { completeFlashWrite, endOpenCommand, MAX_DATA_BYTES } from './recovery';
import { UserCommands } from './user-commands';

const resetModes = (): Command[] => [
  ...endOpenCommand(),
  encode.selectTextBox({ box: 0 }),
  encode.selectBmpBox({ box: 0 }),
];

export class Gp1212Driver extends BaseDriver {
  private readonly cache: Cache;
  private readonly planner: Planner;
  private readonly scroll: ScrollController;
  private readonly clock = new ClockController();
  private readonly text = new RomTextWriter();
  private readonly power = new PowerSwitch();
  private readonly user = new UserCommands(this.power);

  constructor(private readonly settings: DriverSettings) {
    super(SCREEN, MAX_DATA_BYTES);
    this.cache = new Cache(settings.framing);
    this.planner = new Planner(settings, this.shadow, this.cache);
    this.scroll = new ScrollController(this.cache, settings.framing);
  }

  override choose(offers: readonly HardwareFeature[]): HardwareFeature[] {
    return chooseFeatures(offers, this.settings.optimize);
  }

  override update(frame: Frame): Command[] {
    if (this.mustClear(frame)) this.afterUserCommands([]);
    const commands = super.update(frame);
    return [...commands, ...this.power.switchOn(frame.now, frame.now + this.wireMs(commands))];
  }

  override nextDue(now: number): number | undefined {
    const powerAt = this.inSync ? this.power.nextDue(now) : undefined;
    return earliest(powerAt, this.clock.nextDue(now), this.scroll.nextDue(now));
  }

  prepare(commands: readonly Command[]): Command[] {
    const stop = commands.some(disturbsScroll) ? this.scroll.stopUnless(undefined) : [];
    return this.planner.box.outside([...this.user.stopRunningMacro(), ...stop, ...this.power.pace(commands)]);
  }

  override invalidate(): void {
    super.invalidate();
    this.power.invalidate();
  }

  override afterUserCommands(sent: readonly Command[]): void {
    super.afterUserCommands(sent);
    this.user.track(sent);
  }

  /** Dots that were unknown stay so, because `shown` has only stand-ins for the ROM's characters. */
  override afterMacro(shown: Bitmap, sent: readonly Command[]): void {
    this.invalidateModes();
    this.shadow.dots.dots.set(shown.dots);
    this.user.track(sent);
  }

  protected initialise(now: number, incompleteBytes: number): Command[] {
    // Another program may have styled the boxes.
    this.user.boxIsStyled ||= this.settings.optimize;
    const padding = incompleteBytes > 0 ? completeFlashWrite(incompleteBytes, this.settings.framing) : [];
    return [...padding, ...this.restoreModes(), this.clear(), ...this.power.switchOn(now)];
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
    const timeAfter = (more: Command[]): number => now + this.wireMs([...commands, ...more]);

    this.invalidateBoxes(
      [this.scroll.shown, this.clock.shown].filter((shown) => shown !== scroll && shown !== clock),
    );
    commands.push(...this.scroll.stopUnless(scroll), ...this.clock.stopUnless(clock));
    commands.push(
      ...box.outside([...this.scroll.restartIfDue(now, timeAfter), ...this.clock.show(clock, now)]),
    );
    commands.push(
      ...this.planner.draw(targetOf(frame, this.scroll.shown)),
      ...box.outside(this.text.show(cells)),
    );
    // The characters' real dots are not known.
    this.invalidateBoxes(cells);
    return [...commands, ...box.outside(this.scroll.start(scroll, timeAfter))];
  }

  protected override invalidateModes(): void {
    super.invalidateModes();
    this.invalidateBoxes([this.scroll.shown, this.clock.shown]);
    for (const part of [this.planner.box, this.scroll, this.clock, this.text, this.cache]) part.invalidate();
  }

  protected override refreshSettings({ level, now }: Frame): Command[] {
    this.cache.invalidate();
    this.planner.box.invalidate();
    this.text.beginRefresh();
    this.power.renew();
    return [
      ...resetModes(),
      ...this.setLevel(level),
      ...this.scroll.beginRefresh(),
      ...this.clock.refresh(now),
    ];
  }

  protected override refreshSlice(frame: Frame, slice: Box): Command[] {
    this.shadow.invalidate(slice);
    return this.planner.begin(targetOf(frame, this.scroll.shown))?.finish() ?? [];
  }

  protected override refreshRest(frame: Frame): Command[] | undefined {
    let commands = this.text.refreshStep(byKind(frame.features).cells);
    if (commands.length === 0) commands = this.scroll.refreshStep(frame.now);
    if (commands.length === 0) commands = this.cache.renew();
    return commands.length > 0 ? this.planner.box.outside(commands) : undefined;
  }

  private restoreModes(): Command[] {
    const commands = [...this.user.complete(), ...resetModes(), encode.stopScroll(), encode.hideClock()];
    if (this.user.boxIsStyled) commands.push(...resetBoxStyles());
    this.user.boxIsStyled = false;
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

  private wireMs(commands: readonly Command[]): number {
    return (costOfCommands(commands, this.settings.framing) * this.settings.byteUs) / 1000;
  }
}
