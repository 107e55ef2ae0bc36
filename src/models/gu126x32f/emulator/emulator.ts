// The emulated module over time: its busy periods, its flashing cursor and its self-test screens.
import { Bitmap } from '../../../graphics/bitmap';
import type { Size } from '../../../graphics/box';
import type { Emulator, Keypad, Screen } from '../../contract/emulator';
import { FaultLog, hex } from '../../kit/fault-log';
import { LEVELS } from '../variants';
import { Controller } from './controller';
import type { HasQuirk } from './quirks';

// The datasheet gives neither these periods nor the self-test's screens, so they are made up.
const FLASH_MS = 500;
const TEST_SCREEN_MS = 1000;
const TEST_SCREENS = [
  (): number => 1,
  (x: number, y: number): number => (x + y) & 1,
  (x: number): number => x & 1,
];

/** "Reset timing". */
const START_UP_MS = 30;
const ROUNDING_MS = 0.002;

export class Gu126x32fEmulator implements Emulator {
  private readonly log = new FaultLog();
  private readonly controller: Controller;
  private busyUntil = -Infinity;
  private lastByteAt = 0;

  readonly faults: readonly string[] = this.log.entries;
  readonly keypad: Keypad;

  private readonly has: HasQuirk;

  constructor(
    private readonly size: Size,
    quirks: readonly string[],
  ) {
    this.has = (quirk) => quirks.includes(quirk);
    this.controller = new Controller(size, this.log, this.has);
    this.keypad = this.controller.port;
  }

  get nonVolatileWrites(): number {
    return this.controller.eeprom.writes;
  }

  receive(bytes: Uint8Array, at: number, byteMs?: number): void {
    for (let index = 0; index < bytes.length; index++) {
      this.lastByteAt = at - (bytes.length - 1 - index) * (byteMs ?? 0);
      const earlyMs = this.busyUntil - this.lastByteAt;
      const isEarly = byteMs !== undefined && earlyMs > ROUNDING_MS;
      if (isEarly)
        this.log.report(
          `${hex(bytes[index])} came while the module was busy for ${earlyMs.toFixed(2)} ms more`,
        );
      // A UART holds one byte until the next is complete.
      if (isEarly && earlyMs > byteMs && this.has('losesBytesWhileBusy')) continue;
      this.busyUntil = this.lastByteAt + this.controller.take(bytes[index]) / 1000;
    }
  }

  screen(at: number): Screen {
    const { ram, level, powered, testing } = this.controller;
    const brightness = powered && level > 0 ? LEVELS[level - 1] : 0;
    if (testing) return { dots: this.testScreen(at), brightness };
    const dots = ram.dots.clone();
    const flashedOff = ram.flashesCursor && this.periodsSinceLastByte(at, FLASH_MS) % 2 === 1;
    if (ram.showsCursor && !flashedOff) dots.fill(1, ram.underscore);
    return { dots, brightness };
  }

  nextChange(at: number): number | undefined {
    const { ram, testing } = this.controller;
    if (!testing && !ram.flashesCursor) return undefined;
    const period = testing ? TEST_SCREEN_MS : FLASH_MS;
    return this.lastByteAt + (this.periodsSinceLastByte(at, period) + 1) * period;
  }

  takeReplies(): Uint8Array[] {
    return this.controller.replies.splice(0);
  }

  powerCycle(at: number): void {
    this.lastByteAt = at;
    this.busyUntil = at + START_UP_MS + this.controller.powerUp() / 1000;
  }

  private periodsSinceLastByte(at: number, periodMs: number): number {
    return Math.max(0, Math.floor((at - this.lastByteAt + ROUNDING_MS) / periodMs));
  }

  private testScreen(at: number): Bitmap {
    const dotAt = TEST_SCREENS[this.periodsSinceLastByte(at, TEST_SCREEN_MS) % TEST_SCREENS.length];
    const screen = Bitmap.ofSize(this.size);
    screen.dots.set(
      screen.dots.map((_, index) => dotAt(index % screen.width, Math.floor(index / screen.width))),
    );
    return screen;
  }
}
