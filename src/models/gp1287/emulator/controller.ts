// The controller's registers and memory, and what each command does to them (carrier sheet, pages 8 to 14).
import { Bitmap } from '../../../graphics/bitmap';
import type { Screen } from '../../contract/emulator';
import { SCAN_SETTINGS } from '../parser';
import { MEMORY, percentOf, type TubeVariant } from '../variants';

export const QUIRKS = [
  // The memory holds noise after power-up and after a reset.
  'noiseInMemory',
  // The brightness starts at 1023.
  'startsBright',
  // Commands are ignored for 10 ms after a reset, and for 15 ms after a clear.
  'slowReset',
  // The tube stays dark until it gets 78 08, which u8g2 never sends to a GP1294.
  'needsOscillator',
  // Standby loses the picture, and every command but the wake is ignored in it.
  'deepStandby',
];

/** The bits of DISPMODE. */
const [INVERSE, ALL_OFF, ALL_ON, STOPPED] = [0x01, 0x04, 0x08, 0x10];

/** A new one stands for a reset. */
export class Controller {
  /** It ignores commands before this time. */
  busyUntil = -Infinity;
  dimming: number;
  private readonly memory = Bitmap.ofSize(MEMORY);
  /** The codes of the scan settings that it has been given. */
  private readonly settings = new Set<number>();
  private position = { left: 0, top: 0 };
  private mode = STOPPED;
  private inStandby = false;

  constructor(
    private readonly variant: TubeVariant,
    private readonly has: (quirk: string) => boolean,
    private readonly report: (fault: string) => void,
  ) {
    this.dimming = has('startsBright') ? 1023 : 0;
    if (has('noiseInMemory')) this.scramble();
  }

  get isScanning(): boolean {
    return !this.inStandby && (this.mode & STOPPED) === 0;
  }

  ignores(code: number, at: number): boolean {
    return at < this.busyUntil || (this.inStandby && code !== 0x6d && this.has('deepStandby'));
  }

  execute(bytes: readonly number[], at: number): void {
    const [code, first, second] = bytes;
    switch (code) {
      case 0xa0:
        this.dimming =
          (this.variant.controller === 'GP1287' ? (first << 8) | second : first | (second << 8)) & 0x3ff;
        return;
      case 0xf0:
        return this.write(bytes);
      case 0xc0:
        this.position = { left: first, top: second & 0x7f };
        return;
      case 0x80:
        this.mode = first;
        if (this.isScanning && !this.isSetUp) this.report('the scan was started without its settings');
        return;
      case 0x55:
        if (this.isScanning) return this.report('clear came while the scan was running');
        if (this.has('slowReset')) this.busyUntil = at + 15;
        return void this.memory.fill(0);
      case 0x61:
        [this.inStandby, this.mode] = [true, this.mode | STOPPED];
        if (this.has('deepStandby')) this.scramble();
        return;
      case 0x6d:
        this.inStandby = false;
        return;
      default:
        this.settings.add(code);
    }
  }

  screen(): Screen {
    const dots = Bitmap.ofSize(this.variant);
    const { left } = this.position;
    const top = (this.position.top + this.variant.rowOffset) % MEMORY.height;
    for (const x of [-left, MEMORY.width - left]) {
      for (const y of [-top, MEMORY.height - top]) dots.draw(this.memory, x, y);
    }
    if (this.mode & ALL_ON) dots.fill(1);
    else if (this.mode & INVERSE) dots.invert();
    const runs = this.isScanning && this.isSetUp && (this.settings.has(0x78) || !this.has('needsOscillator'));
    return { dots, brightness: runs && !(this.mode & ALL_OFF) ? Math.min(100, percentOf(this.dimming)) : 0 };
  }

  private get isSetUp(): boolean {
    return SCAN_SETTINGS[this.variant.controller].every((text) => this.settings.has(parseInt(text, 16)));
  }

  /** After the last column, a write goes on at its own first column (RAMWR). */
  private write([, left, top, lastRow, ...data]: readonly number[]): void {
    const rows = ((lastRow & 0x7f) + 1) / 8;
    data.forEach((byte, index) => {
      const x = left + (Math.floor(index / rows) % (MEMORY.width - left));
      for (let bit = 0; bit < 8; bit++)
        this.memory.dots[((top + (index % rows) * 8 + bit) % MEMORY.height) * MEMORY.width + x] =
          (byte >> bit) & 1;
    });
  }

  private scramble(): void {
    const { dots } = this.memory;
    for (let index = 0; index < dots.length; index++)
      dots[index] = Math.imul(index * index, 0x9e3779b1) >>> 31;
  }
}
