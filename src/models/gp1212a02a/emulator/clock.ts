// The module's clock (AN 4-1-10, 4-1-11). Setting it resets its seconds to 0.
import type { Bitmap } from '../../../graphics/bitmap';
import { clockFace } from '../clock-face';
import { MINUTE_MS, minuteOfWeek, SCREEN } from '../variants';
import type { Glyphs } from './glyphs';

interface Face {
  readonly left: number;
  readonly top: number;
  readonly size: number;
  readonly hour12: boolean;
  readonly weekday: boolean;
}

export class Clock {
  face: Face | undefined;
  private setting: { minute: number; at: number } | undefined;

  constructor(private readonly glyphs: Glyphs) {}

  set(time: { weekday: number; hour: number; minute: number }, at: number): void {
    this.setting = { minute: minuteOfWeek(time), at };
  }

  unset(): void {
    this.setting = undefined;
  }

  /** What it shows, moved as far as it must be to fit the screen. */
  picture(at: number): { dots: Bitmap; left: number; top: number } | undefined {
    const { face, setting } = this;
    if (!face || !setting) return undefined;
    const minutes = setting.minute + Math.max(0, Math.floor((at - setting.at) / MINUTE_MS));
    const hours = Math.floor(minutes / 60);
    const time = { weekday: Math.floor(hours / 24) % 7, hour: hours % 24, minute: minutes % 60 };
    const dots = this.glyphs.line(Buffer.from(clockFace.text(time, face)), face.size);
    const left = Math.min(face.left, SCREEN.width - dots.width);
    return { dots, left, top: Math.min(face.top, SCREEN.height - dots.height) };
  }

  nextChange(at: number): number | undefined {
    if (!this.face || !this.setting) return undefined;
    return this.setting.at + (Math.floor((at - this.setting.at) / MINUTE_MS) + 1) * MINUTE_MS;
  }
}
