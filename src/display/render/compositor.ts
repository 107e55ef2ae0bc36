import { earliest, monotonicNow } from '../../base/time';
import { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';
import type { Frame } from '../../models/contract/driver';
import type { HardwareFeature } from '../../scene/hardware-features';
import type { Scene } from '../../scene/scene';
import { PreservedArea } from './preserved-area';
import type { BrightnessControl } from './brightness-control';
import type { DisplaySettings } from '../settings/index';

const SHIFT_EVERY_MS = 3 * 60_000;
const SHIFTS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
] as const;

export interface Staged {
  readonly frame: Frame;
  readonly nextChange?: number;
  /** The screen shows a user's command, and nothing has happened since that needs the driver. */
  readonly leaveAlone: boolean;
}

/** MessageQueue the scene and the light into the frame that the module should have: shifted, rotated, and shared out. */
export class Compositor {
  private readonly startedAt = monotonicNow();
  private readonly waiting = new Set<PreservedArea>();
  private kept: PreservedArea | undefined;
  private featuresShow = false;
  private last: { dots: Bitmap; level: number; noticeShows: boolean; shift: number } | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly light: BrightnessControl,
    private readonly settings: DisplaySettings,
  ) {}

  touched(box: Box): void {
    this.kept?.release(box);
    for (const area of this.waiting) area.release(box);
  }

  lightSet(): void {
    this.kept?.releaseLight();
    for (const area of this.waiting) area.releaseLight();
  }

  /** Follows what flows draw from now on, until `unwatch`: a job that is waiting must not bury it. */
  watch(): PreservedArea {
    const area = new PreservedArea(this.scene.box);
    this.waiting.add(area);
    return area;
  }

  unwatch(area: PreservedArea): void {
    this.waiting.delete(area);
  }

  /** Leaves an area to what a user's command drew. */
  keep(area: PreservedArea): void {
    this.kept = area;
  }

  /** True while the screen has something that the host did not draw dot by dot. */
  get showsForeignDots(): boolean {
    return this.kept !== undefined || this.featuresShow;
  }

  /** From here on the whole screen shows the scene again. */
  reclaim(): void {
    this.kept = undefined;
  }

  stage(now: number, choose: (offers: readonly HardwareFeature[]) => HardwareFeature[]): Staged {
    const view = this.scene.view(now);
    const { level, nextChange: lightChange } = this.light.at(now, view.notice);
    const turns = this.settings.pixelShift ? Math.floor((now - this.startedAt) / SHIFT_EVERY_MS) : 0;
    const shift = turns % SHIFTS.length;
    const nextShift = this.settings.pixelShift ? this.startedAt + (turns + 1) * SHIFT_EVERY_MS : undefined;
    this.noteChanges({ dots: view.dots, level, noticeShows: view.notice !== undefined, shift });

    const features = view.offers.length > 0 ? choose(view.offers.filter((offer) => this.allows(offer))) : [];
    const placed = (bitmap: Bitmap): Bitmap => this.oriented(this.shifted(bitmap, shift));
    const dots = placed(features.length > 0 ? darkened(view.dots, features) : view.dots);
    const frame = {
      dots: shift > 0 ? darkened(dots, features) : dots,
      level,
      features,
      keep: this.kept && placed(this.kept.mask.clone()),
      now,
    };
    const leaveAlone = this.kept !== undefined && !this.kept.touched;
    return { frame, leaveAlone, nextChange: earliest(view.nextChange, lightChange, nextShift) };
  }

  /** True if another frame is needed, because a layer changed hands between host and module. */
  shown(frame: Frame, now: number): boolean {
    this.featuresShow = frame.features.length > 0;
    return this.scene.shown(frame.features, now);
  }

  /** From the viewer's side to the module's, or back. */
  oriented(bitmap: Bitmap): Bitmap {
    return this.settings.rotate === 180 ? bitmap.rotated180() : bitmap;
  }

  private shifted(bitmap: Bitmap, shift: number): Bitmap {
    const [across, down] = SHIFTS[shift];
    return shift === 0 ? bitmap : Bitmap.ofSize(bitmap).draw(bitmap, across, down);
  }

  /** The host can shift a scroll or a picture as well as the module shows it; ROM characters stay where they are. */
  private allows({ kind }: HardwareFeature): boolean {
    if (this.settings.rotate !== 0) return false;
    return !this.settings.pixelShift || kind === 'text' || kind === 'clock';
  }

  private noteChanges(current: NonNullable<Compositor['last']>): void {
    const { kept, last } = this;
    this.last = current;
    if (!kept || !last) return;
    if (current.noticeShows || last.noticeShows || current.shift !== last.shift) this.reclaim();
    if (current.level !== last.level) kept.touched = true;
    kept.releaseChanged(last.dots, current.dots, this.scene.layerBoxes());
  }
}

function darkened(dots: Bitmap, features: readonly HardwareFeature[]): Bitmap {
  return features.reduce((result, { box }) => result.fill(0, box), dots.clone());
}
