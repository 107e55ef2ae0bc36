// Turns the memory into the picture: scroll offset, blink, screen saver and cursor (sections 7.1.9 and 7.1.25 to 7.1.27).
import { earliest } from '../../../base/time';
import type { Bitmap } from '../../../graphics/bitmap';
import { unpackColumns } from '../../kit/columns';
import type { Memory } from './memory';

const SAVER_PHASE_MS = 2000;
/** The datasheet gives the cursor no rate. */
const CURSOR_PHASE_MS = 500;

type Effect = (byte: number) => number;
const DARK: Effect = () => 0;
const LIT: Effect = () => 0xff;
const NEGATIVE: Effect = (byte) => ~byte;

/** An effect that is off for `offMs`, then on for `onMs`, and so on until `end`. */
class Blinker {
  constructor(
    readonly effect: Effect,
    private readonly start: number,
    private readonly offMs: number,
    private readonly onMs: number,
    readonly end = Infinity,
  ) {}

  isOn(at: number): boolean {
    return at < this.end && (at - this.start) % (this.offMs + this.onMs) >= this.offMs;
  }

  nextChange(at: number): number | undefined {
    if (at >= this.end || this.offMs === 0) return undefined;
    return nextOnGrid(at, this.start + (this.isOn(at) ? 0 : this.offMs), this.offMs + this.onMs);
  }
}

/** The first of `start`, `start + stepMs`, … that is after `at`, whatever the rounding. */
function nextOnGrid(at: number, start: number, stepMs: number): number {
  const next = start + (Math.floor((at - start) / stepMs) + 1) * stepMs;
  return Math.max(next, at + 0.001);
}

export class View {
  private scrolling = { from: 0, shift: 0, count: 0, start: 0, stepMs: 1 };
  private blinker: Blinker | undefined;
  private saver: Blinker | undefined;
  private readonly cursor = new Blinker(NEGATIVE, 0, CURSOR_PHASE_MS, CURSOR_PHASE_MS);

  constructor(private readonly memory: Memory) {}

  /** True when the screen will not show the start of the memory once the actions are over. */
  get isShifted(): boolean {
    return this.offset(Infinity) !== 0;
  }

  get blinksForEver(): boolean {
    return this.blinker?.end === Infinity;
  }

  scroll(at: number, shift: number, count: number, stepMs: number): void {
    this.scrolling = { from: this.offset(Infinity), shift, count, start: at, stepMs };
  }

  /** Pattern 1 blanks and 2 inverts. */
  blink(at: number, pattern: number, normalMs: number, otherMs: number, end: number): void {
    this.blinker = pattern
      ? new Blinker(pattern === 1 ? DARK : NEGATIVE, at, normalMs, otherMs, end)
      : undefined;
  }

  /** Mode 2 is dark, 3 is lit and 4 alternates. */
  startSaver(at: number, mode: number): void {
    const effect = [DARK, LIT, NEGATIVE][mode - 2];
    this.saver = new Blinker(effect, at, mode === 4 ? SAVER_PHASE_MS : 0, SAVER_PHASE_MS);
  }

  stopSaver(): void {
    this.saver = undefined;
  }

  dots(at: number): Bitmap {
    const { bytes, rows, window, variant } = this.memory;
    const cursor = this.showsCursor && this.cursor.isOn(at) ? window.x * rows + window.y / 8 : -1;
    const blinker = this.saver ?? this.blinker;
    const effect = blinker?.isOn(at) ? blinker.effect : undefined;
    const offset = this.offset(at);
    const shown = new Uint8Array(variant.width * rows).map((_, index) => {
      const address = (offset + index) % bytes.length;
      const byte = address === cursor ? ~bytes[address] : bytes[address];
      return effect ? effect(byte) : byte;
    });
    return unpackColumns(shown, variant.width, variant.height);
  }

  nextChange(at: number): number | undefined {
    const { count, start, stepMs } = this.scrolling;
    return earliest(
      count > 0 && at < start + count * stepMs ? nextOnGrid(at, start, stepMs) : undefined,
      (this.saver ?? this.blinker)?.nextChange(at),
      this.showsCursor ? this.cursor.nextChange(at) : undefined,
    );
  }

  private get showsCursor(): boolean {
    return this.memory.window.showsCursor && this.memory.window.x < this.memory.variant.width;
  }

  /** The byte of memory that is at the top left of the screen. */
  private offset(at: number): number {
    const { from, shift, count, start, stepMs } = this.scrolling;
    const steps = at >= start + count * stepMs ? count : Math.max(0, Math.floor((at - start) / stepMs));
    return (from + steps * shift) % this.memory.bytes.length;
  }
}
