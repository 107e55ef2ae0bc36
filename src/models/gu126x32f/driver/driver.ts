// Keeps the screen up to date with graphic writes, area commands and ROM text.
import { Bitmap } from '../../../graphics/bitmap';
import type { Box, Size } from '../../../graphics/box';
import type { HardwareFeature } from '../../../scene/hardware-features';
import type { Command } from '../../../transports/transport';
import type { DriverSettings, Frame } from '../../contract/driver';
import { BaseDriver } from '../../kit/base-driver';
import { BUSY_US, encode, withHexOff } from '../commands';
import { CommandBuilder } from './command-builder';
import { drawChanges } from './draw';
import { Planner, type Costs } from './planner';
import { Recovery } from './recovery';
import { canShow, layOut, RomText } from './rom-text';
import { DIRECTIONS, RIGHTWARDS } from './runs';
import { UserCommands } from './user-commands';

/** A slice may have to go twice, once with each pen, and still fit a refresh step. */
const SLICE_BYTES = 84;
/** Keeps the plan for any frame within a few milliseconds. */
const PLANNING_EFFORT = 600;

export class Gu126x32fDriver extends BaseDriver {
  private readonly text = new RomText();
  private readonly recovery: Recovery;
  /** By the direction that the module is set to, since changing it costs a write mode command. */
  private readonly planners;
  private builder = new CommandBuilder();
  private user = new UserCommands();
  /** True when `afterUserCommands` need not read its commands, because `prepare` has or they are a compiled macro's. */
  private alreadyTracked = false;

  constructor(
    private readonly screen: Size,
    { optimize, byteUs }: DriverSettings,
  ) {
    super(screen, SLICE_BYTES);
    this.recovery = new Recovery(screen);
    // An area command is four bytes, and a fifth with its busy time.
    const area = 4 + Math.max(1, BUSY_US.area / Math.max(byteUs, BUSY_US.graphicByte));
    this.planners = new Map(
      DIRECTIONS.map((current) => {
        const directions = [...new Set([current, ...DIRECTIONS])];
        // Without optimising, the writes are those of graphlcd: vertical bytes, on rows that are multiples of eight.
        const costs: Costs = optimize
          ? { directions, modeChange: 2, area, effort: PLANNING_EFFORT }
          : { directions: [RIGHTWARDS], modeChange: 0, effort: 0, rowStep: 8 };
        return [current, new Planner(screen, costs)];
      }),
    );
  }

  override choose(offers: readonly HardwareFeature[]): HardwareFeature[] {
    return offers.filter((offer) => canShow(offer, this.screen));
  }

  override update(frame: Frame): Command[] {
    if (!this.inSync) return [...super.update(frame), encode.powerOn()];
    // After a connect the screen is blank, and may be at full brightness: the first picture must not show at that.
    const first = this.level === undefined ? this.setLevel(frame.level) : [];
    return withHexOff([...first, ...super.update(frame)]);
  }

  override invalidate(): void {
    this.recovery.noteLostBytes();
    super.invalidate();
  }

  prepare(given: readonly Command[]): Command[] {
    const { commands, tokens } = this.user.prepare(given);
    this.recovery.noteUserCommands(tokens);
    this.alreadyTracked = true;
    return commands;
  }

  override afterUserCommands(sent: readonly Command[]): void {
    if (!this.alreadyTracked) this.recovery.noteUserCommands(this.user.read(sent));
    super.afterUserCommands(sent);
  }

  override afterMacro(shown: Bitmap, sent: readonly Command[]): void {
    [this.user, this.alreadyTracked] = [new UserCommands(), true];
    super.afterMacro(shown, sent);
  }

  protected override invalidateModes(): void {
    super.invalidateModes();
    this.alreadyTracked = false;
    this.text.invalidate();
  }

  protected initialise(now: number, incompleteBytes: number): Command[] {
    this.recovery.noteConnect(incompleteBytes);
    const blank = { dots: Bitmap.ofSize(this.screen), level: 0, features: [], now };
    return [...this.resync(blank), ...this.draw(blank), encode.powerOn()];
  }

  protected resync({ now }: Frame): Command[] {
    [this.user, this.builder] = [new UserCommands(), new CommandBuilder()];
    this.builder.setMode(RIGHTWARDS, 'overwrite');
    return [...this.recovery.take(now), ...this.builder.take()];
  }

  protected draw(frame: Frame): Command[] {
    const layout = layOut(frame);
    this.text.show(this.builder, layout);
    const planner = this.planners.get(this.builder.direction ?? RIGHTWARDS) as Planner;
    drawChanges(this.builder, planner, this.shadow, layout.picture, layout.spared);
    return this.builder.take();
  }

  protected brightness(level: number): Command[] {
    return [encode.brightness({ level })];
  }

  protected override refreshSettings(frame: Frame): Command[] {
    this.recovery.noteRefresh(frame.now);
    return [...super.refreshSettings(frame), encode.powerOn()];
  }

  protected override refreshSlice(frame: Frame, slice: Box): Command[] {
    this.text.invalidate(slice);
    return withHexOff(super.refreshSlice(frame, slice));
  }
}
