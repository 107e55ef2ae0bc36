// The module in software: its power, replies and faults. firmware.ts executes the commands.
import { Bitmap } from '../../../graphics/bitmap';
import type { Emulator, EmulatorSettings, Screen } from '../../contract/emulator';
import { FaultLog } from '../../kit/fault-log';
import { createParser } from '../parser';
import { LEVELS, SCREEN, type Gp1219Variant } from '../variants';
import { Firmware } from './firmware';

/** Every dot is lit for this long at power-up (5-1). */
const LAMP_TEST_MS = 500;
const KEPT_REPLIES = 100;

export const QUIRKS = [
  // USB refuses a report that starts no command, as the GP1212A02A's application note says of that module.
  'refusesUndefined',
  // Commands are ignored during the lamp test.
  'ignoresAtStartUp',
  // The release of all-lines scroll mode resets the display outside that mode too (4-7-2).
  'releaseResets',
  // A display window stays at column 0.
  'windowIgnoresLeft',
];

export class Gp1219a01aEmulator implements Emulator {
  /** The module has no flash or EEPROM that a command can write. */
  readonly nonVolatileWrites = 0;
  private readonly log = new FaultLog();
  private readonly parser = createParser((instruction) =>
    this.firmware.execute(instruction, this.receivedAt),
  );
  private firmware: Firmware;
  private replies: Uint8Array[] = [];
  private receivedAt = 0;
  private lampTestEnd = -Infinity;

  constructor(
    private readonly variant: Gp1219Variant,
    private readonly settings: EmulatorSettings,
  ) {
    this.firmware = this.boot();
  }

  get faults(): readonly string[] {
    return this.log.entries;
  }

  /** The datasheet has no busy times, so pace is never a fault. */
  receive(bytes: Uint8Array, at: number): void {
    if (at < this.lampTestEnd && this.settings.quirks?.includes('ignoresAtStartUp')) return;
    this.receivedAt = at;
    for (const byte of bytes) this.parser.push(byte);
  }

  refusesReport(report: Uint8Array): boolean {
    if (this.parser.midCommand || !this.settings.quirks?.includes('refusesUndefined')) return false;
    return report[0] !== 0x1b;
  }

  screen(at: number): Screen {
    const { level } = this.firmware;
    return {
      dots: at < this.lampTestEnd ? Bitmap.ofSize(SCREEN).fill(1) : this.firmware.dots(at),
      brightness: level === 0 ? 0 : LEVELS[level - 1],
    };
  }

  nextChange(at: number): number | undefined {
    return at < this.lampTestEnd ? this.lampTestEnd : this.firmware.nextChange(at);
  }

  takeReplies(): Uint8Array[] {
    return this.replies.splice(0);
  }

  powerCycle(at: number): void {
    this.parser.reset();
    this.replies = [];
    this.firmware = this.boot();
    this.lampTestEnd = at + LAMP_TEST_MS;
  }

  private boot(): Firmware {
    return new Firmware(this.variant, this.settings, {
      fault: (words) => this.log.report(words),
      reply: (text) => {
        if (this.replies.push(Buffer.from(text, 'latin1')) > KEPT_REPLIES) this.replies.shift();
      },
    });
  }
}
