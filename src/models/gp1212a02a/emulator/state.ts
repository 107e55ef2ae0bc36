// The module's volatile state, which a reset or a loss of power returns to its defaults.
import type { Bitmap } from '../../../graphics/bitmap';
import { boxOf, type Box } from '../../../graphics/box';
import { earliest } from '../../../base/time';
import type { Screen } from '../../contract/emulator';
import { LEVELS } from '../variants';
import { Clock } from './clock';
import { Glyphs } from './glyphs';
import type { Scroll } from './scroll';
import { Surface } from './surfaces';
import type { TextBox } from './text-box';

export class State {
  readonly window = Surface.window();
  readonly memory = Surface.memory();
  readonly glyphs = new Glyphs();
  readonly clock = new Clock(this.glyphs);
  level: number = LEVELS.length;
  powered = true;
  switchedAt = -Infinity;
  /** The period of a blink: half of it lit, half dark. */
  blinkMs = 1000;

  readonly cursor = { surface: this.window, left: 0, top: 0, size: 16, reverse: 0, magnify: 0 };
  readonly textBoxes = new Map<number, TextBox>();
  selectedTextBox = 0;
  readonly bmpBoxes = new Map<number, Box>();
  selectedBmpBox = 0;
  /** The style of each BMP box; absent is normal. */
  readonly bmpStyles = new Map<number, number>();

  scrollBox: Box | undefined;
  scrollFont = { size: 16, lines: 1 };
  readonly scrollLines = new Map<number, Uint8Array>();
  scrollPicture: ((height: number) => { strip: Bitmap; source?: Box }) | undefined;
  scroll: Scroll | undefined;

  // The scroll and the clock are drawn over the window, and replace its dots when they end. What was written under
  // them is lost.
  stopScroll(at: number): void {
    if (this.scroll) this.window.clear(this.scroll.plan.box);
    this.scroll?.drawOn(this.window.dots, at);
    this.scroll = undefined;
  }

  hideClock(at: number): void {
    const shown = this.clock.picture(at);
    if (shown) this.window.clear(boxOf(shown.dots, shown.left, shown.top));
    this.clock.face = undefined;
  }

  advance(at: number): void {
    if (this.scroll && at >= this.scroll.endsAt) this.stopScroll(at);
  }

  screen(at: number): Screen {
    const dots = this.window.dots.clone();
    const { blinking } = this.window;
    if (blinking && at % this.blinkMs >= this.blinkMs / 2) dots.draw(blinking, 0, 0, 'darken');
    this.scroll?.drawOn(dots, at);
    const clock = this.clock.picture(at);
    if (clock) dots.draw(clock.dots, clock.left, clock.top);
    return { dots, brightness: this.powered && this.level > 0 ? LEVELS[this.level - 1] : 0 };
  }

  nextChange(at: number): number | undefined {
    if (!this.powered) return undefined;
    const half = this.blinkMs / 2;
    const blink = this.window.blinking?.dots.includes(1) ? (Math.floor(at / half) + 1) * half : undefined;
    return earliest(blink, this.scroll?.nextChange(at), this.clock.nextChange(at));
  }
}
