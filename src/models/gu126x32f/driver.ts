import { Bitmap } from '../../graphics/bitmap';
import type { Native } from '../../scene/native';
import type { Command } from '../../transports/transport';
import type { Driver, DriverSettings, Frame } from '../driver';
import { Glass } from '../planning/glass';
import { RefreshSweep } from '../planning/refresh-sweep';
import { paint } from './drawing/paint';
import { Planner } from './drawing/planner';
import { BAND, STROKES, type Stroke } from './drawing/runs';
import { Stylus } from './drawing/stylus';
import * as encode from './encoders';
import { SMALL } from './fonts';
import { BUSY_US, LONGEST_DATA, SCREEN, WIDTH } from './protocol';
import { canShow, layOut, RomText } from './rom-text';
import { filler, withHexOff } from './safeguards';

/** Completes a hex prefix and the driver's longest write, which is one band of the screen. */
export const SHORT_FILLER = WIDTH + 2;
/** Completes a hex prefix and anybody's graphic write. */
const LONG_FILLER = LONGEST_DATA + 2;
/** A slice may have to go twice, once with each pen, and still fit a refresh step. */
const SLICE_BYTES = 84;
const AREA_SEARCHES = 6;

export class Gu126x32fDriver implements Driver {
  private readonly glass = new Glass(SCREEN);
  private readonly text = new RomText();
  private readonly sweep = new RefreshSweep(SCREEN, SLICE_BYTES);
  /** One for each stroke that may be in force. */
  private readonly planners = new Map<Stroke, Planner>();
  private stylus = new Stylus();
  private level: number | undefined;
  private inStep = false;
  private refreshBegins = false;

  constructor(private readonly settings: DriverSettings) {}

  connect(now: number, owedBytes: number): Command[] {
    this.forget();
    this.sweep.stop();
    this.refreshBegins = false;
    return [
      ...(owedBytes > 0 ? [filler(owedBytes, true)] : []),
      ...this.restoreModes(LONG_FILLER),
      encode.lock(),
      ...this.draw({ dots: Bitmap.ofSize(SCREEN), level: 0, natives: [], now }),
      encode.power(true),
    ];
  }

  choose(offers: readonly Native[]): Native[] {
    return offers.filter(canShow);
  }

  update(frame: Frame): Command[] {
    if (!this.inStep) return [...this.restoreModes(LONG_FILLER), ...this.show(frame), encode.power(true)];
    return withHexOff(this.show(frame));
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
      return [...this.restoreModes(SHORT_FILLER), encode.brightness(frame.level), encode.power(true)];
    }
    const slice = this.sweep.forgetNext(this.glass);
    if (!slice) return undefined;
    this.text.forget(slice);
    return withHexOff(this.draw(frame));
  }

  forget(shown?: Bitmap): void {
    this.inStep = false;
    this.level = undefined;
    this.text.forget();
    if (shown) this.glass.record(shown);
    else this.glass.forget();
  }

  private restoreModes(fillerBytes: number): Command[] {
    this.inStep = true;
    this.stylus = new Stylus();
    this.stylus.setMode(BAND, 'overwrite');
    this.stylus.setFont(SMALL);
    return [filler(fillerBytes), encode.hexMode(false), ...this.stylus.take()];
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
    paint(this.stylus, this.planner(), this.glass, layout.picture, layout.spared);
    this.stylus.rest();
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
    if (!optimize) return new Planner({ strokes: [BAND], modeChange: 0, areaSearches: 0 });
    const dataByteUs = Math.max(byteUs, BUSY_US.graphicByte);
    return new Planner({
      strokes: [inForce, ...STROKES.filter((stroke) => stroke !== inForce)],
      // Two bytes, which several boxes often share.
      modeChange: 1,
      // Four bytes, and a fifth with its pause.
      area: 4 + Math.max(1, BUSY_US.area / dataByteUs),
      areaSearches: AREA_SEARCHES,
    });
  }
}
