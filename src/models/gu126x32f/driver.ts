import { Bitmap } from '../../graphics/bitmap';
import type { HardwareFeature } from '../../scene/hardware-features';
import type { Command } from '../../transports/transport';
import type { Driver, DriverSettings, Frame } from '../contract/driver';
import { ShadowBuffer } from '../kit/shadow-buffer';
import { RefreshSweep } from '../kit/planning/refresh-sweep';
import { paint } from './drawing/paint';
import { Planner } from './drawing/planner';
import { BAND, STROKES, type Stroke } from './drawing/runs';
import { Stylus } from './drawing/stylus';
import * as encode from './encoders';
import { BUSY_US, SCREEN } from './protocol';
import { Recovery } from './recovery';
import { canShow, layOut, RomText } from './rom-text';
import { withHexOff } from './safeguards';
import { UserCommands } from './user-commands';

/** A slice may have to go twice, once with each pen, and still fit a refresh step. */
const SLICE_BYTES = 84;
/** Keeps the plan for any frame within a few milliseconds. */
const PLANNING_EFFORT = 600;

export class Gu126x32fDriver implements Driver {
  private readonly shadow = new ShadowBuffer(SCREEN);
  private readonly text = new RomText();
  private readonly recovery = new Recovery();
  private readonly sweep = new RefreshSweep(SCREEN, SLICE_BYTES);
  /** One for each stroke that may be in force. */
  private readonly planners = new Map<Stroke, Planner>();
  private stylus = new Stylus();
  private level: number | undefined;
  private inStep = false;
  private refreshBegins = false;
  private user = new UserCommands();
  /** True from `prepare` until `forget`, which then need not read the same commands again. */
  private prepared = false;

  constructor(private readonly settings: DriverSettings) {}

  connect(now: number, incompleteBytes: number): Command[] {
    this.forget();
    this.sweep.stop();
    this.refreshBegins = false;
    return [
      ...this.recovery.connect(now, incompleteBytes),
      ...this.restoreModes(),
      ...this.draw({ dots: Bitmap.ofSize(SCREEN), level: 0, features: [], now }),
      encode.power(true),
    ];
  }

  choose(offers: readonly HardwareFeature[]): HardwareFeature[] {
    return offers.filter(canShow);
  }

  update(frame: Frame): Command[] {
    if (this.inStep) return withHexOff(this.show(frame));
    return [
      ...this.recovery.recover(frame.now),
      ...this.restoreModes(),
      ...this.show(frame),
      encode.power(true),
    ];
  }

  nextDue(): undefined {
    return undefined;
  }

  startRefresh(): void {
    this.refreshBegins = true;
    this.sweep.start();
  }

  refreshStep(frame: Frame): Command[] | undefined {
    if (this.refreshBegins) {
      this.refreshBegins = false;
      return [
        ...this.recovery.refresh(frame.now),
        ...this.restoreModes(),
        encode.brightness(frame.level),
        encode.power(true),
      ];
    }
    const slice = this.sweep.forgetNext(this.shadow);
    if (!slice) return undefined;
    this.text.forget(slice);
    return withHexOff(this.draw(frame));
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
    if (shown) this.user = new UserCommands();
    else if (!sent) this.recovery.noteCut();
    else if (!this.prepared) this.recovery.noteUsersCommands(this.user.read(sent));
    this.prepared = this.inStep = false;
    this.level = undefined;
    this.text.forget();
    if (shown) this.shadow.record(shown);
    else this.shadow.forget();
  }

  prepare(given: readonly Command[]): Command[] {
    const { commands, tokens } = this.user.prepare(given);
    this.recovery.noteUsersCommands(tokens);
    this.prepared = true;
    return commands;
  }

  private restoreModes(): Command[] {
    this.inStep = true;
    this.user = new UserCommands();
    this.stylus = new Stylus();
    this.stylus.setMode(BAND, 'overwrite');
    return this.stylus.take();
  }

  /** Goes dark before it draws, and lights up after. */
  private show(frame: Frame): Command[] {
    const dimming = frame.level === this.level ? [] : [encode.brightness(frame.level)];
    this.level = frame.level;
    return frame.level === 0 ? [...dimming, ...this.draw(frame)] : [...this.draw(frame), ...dimming];
  }

  private draw(frame: Frame): Command[] {
    const layout = layOut(frame);
    this.text.show(this.stylus, layout);
    paint(this.stylus, this.planner(), this.shadow, layout.picture, layout.spared);
    return this.stylus.take();
  }

  private planner(): Planner {
    const stroke = this.stylus.stroke ?? BAND;
    const planner = this.planners.get(stroke) ?? this.createPlanner(stroke);
    this.planners.set(stroke, planner);
    return planner;
  }

  private createPlanner(inForce: Stroke): Planner {
    const { optimize, byteUs } = this.settings;
    if (!optimize) return new Planner({ strokes: [BAND], modeChange: 0, effort: 0 });
    const dataByteUs = Math.max(byteUs, BUSY_US.graphicByte);
    return new Planner({
      strokes: [inForce, ...STROKES.filter((stroke) => stroke !== inForce)],
      modeChange: 2,
      // Four bytes, and a fifth with its pause.
      area: 4 + Math.max(1, BUSY_US.area / dataByteUs),
      effort: PLANNING_EFFORT,
    });
  }
}
