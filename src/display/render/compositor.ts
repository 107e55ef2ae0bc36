// Turns the scene and the brightness into the frame for the driver: it applies pixel shift and rotation, lets the
// driver choose which layers the module runs itself, and masks what a user's own commands drew.
import { earliest, monotonicNow } from '../../base/time';
import { Bitmap } from '../../graphics/bitmap';
import type { Box } from '../../graphics/box';
import type { Driver, Frame } from '../../models/contract/driver';
import type { HardwareFeature } from '../../scene/hardware-features';
import type { Scene } from '../../scene/scene';
import type { DisplaySettings } from '../settings';
import type { BrightnessControl } from './brightness-control';
import type { PreservedArea } from './preserved-area';

const SHIFT_EVERY_MS = 3 * 60_000;
const SHIFTS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
] as const;

export interface Composition {
  readonly frame: Frame;
  readonly nextChange?: number;
  /** The screen shows a user's command and nothing has changed since, so the frame must not be sent. */
  readonly skip: boolean;
}

export class Compositor {
  /**
   * The preserved area of each queued or running job. Drawing shrinks these too, so that later drawing is not held
   * back.
   */
  readonly jobAreas = new Set<PreservedArea>();
  private readonly startedAt = monotonicNow();
  private preserved: PreservedArea | undefined;
  private hasFeatures = false;
  private last: { dots: Bitmap; level: number; hasNotice: boolean; shift: number } | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly brightness: BrightnessControl,
    private readonly settings: DisplaySettings,
  ) {}

  /** False while the screen has something from a user's command or a hardware feature. */
  get hostDrewAll(): boolean {
    return !this.preserved && !this.hasFeatures;
  }

  onDrawn(box: Box): void {
    for (const area of [this.preserved, ...this.jobAreas]) area?.release(box);
  }

  onBrightnessSet(): void {
    for (const area of [this.preserved, ...this.jobAreas]) if (area) area.brightnessSet = area.changed = true;
  }

  /** Keeps frames out of an area. With undefined, the whole screen shows the scene again. */
  preserve(area: PreservedArea | undefined): void {
    this.preserved = area;
  }

  compose(now: number, driver: Driver): Composition {
    const view = this.scene.view(now);
    const { level, nextChange } = this.brightness.at(now, view);
    const shifts = this.settings.pixelShift ? Math.floor((now - this.startedAt) / SHIFT_EVERY_MS) : 0;
    const shift = shifts % SHIFTS.length;
    const nextShift = this.settings.pixelShift ? this.startedAt + (shifts + 1) * SHIFT_EVERY_MS : undefined;
    this.shrinkPreserved({ dots: view.dots, level, hasNotice: view.notice !== undefined, shift });

    const features =
      view.offers.length > 0 ? driver.choose(view.offers.filter((one) => this.allows(one))) : [];
    const placed = (dots: Bitmap): Bitmap =>
      this.oriented(shift === 0 ? dots : Bitmap.ofSize(dots).draw(dots, SHIFTS[shift][0], SHIFTS[shift][1]));
    const dots = placed(features.length > 0 ? without(view.dots, features) : view.dots);
    const keep = this.preserved && placed(this.preserved.mask.clone());
    return {
      frame: { dots: shift > 0 ? without(dots, features) : dots, level, features, keep, now },
      skip: this.preserved?.changed === false,
      nextChange: earliest(view.nextChange, nextChange, nextShift),
    };
  }

  /** Call when a frame has been sent. True if another is needed, because a layer moved between host and module. */
  shown({ features }: Frame, now: number): boolean {
    this.hasFeatures = features.length > 0;
    return this.scene.shown(features, now);
  }

  /** Converts between the viewer's orientation and the module's, in either direction. */
  oriented(bitmap: Bitmap): Bitmap {
    return this.settings.rotate === 180 ? bitmap.rotated180() : bitmap;
  }

  /** A module cannot rotate or shift its features. With pixel shift it still draws ROM text and its clock, unshifted. */
  private allows({ kind }: HardwareFeature): boolean {
    return this.settings.rotate === 0 && (!this.settings.pixelShift || kind === 'text' || kind === 'clock');
  }

  /** Layers, notices, fades and pixel shift change the frame without a message, and overwrite the area too. */
  private shrinkPreserved(current: NonNullable<Compositor['last']>): void {
    const { preserved, last } = this;
    this.last = current;
    if (!preserved || !last) return;
    if (current.hasNotice || last.hasNotice || current.shift !== last.shift) this.preserved = undefined;
    if (current.level !== last.level) preserved.changed = true;
    for (const box of this.scene.layerBoxes())
      if (!last.dots.crop(box).equals(current.dots.crop(box))) preserved.release(box);
  }
}

function without(dots: Bitmap, features: readonly HardwareFeature[]): Bitmap {
  return features.reduce((result, { box }) => result.fill(0, box), dots.clone());
}
