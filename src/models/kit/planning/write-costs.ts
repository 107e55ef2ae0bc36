// What it costs to write a rectangle of dots over a link.
import type { Box, Size } from '../../../graphics/box';
import { bytesPerColumn } from '../columns';
import type { DriverSettings } from '../../contract/driver';

export const REPORT_BYTES = 63;

/** The bytes that a command of this length occupies on the link. USB sends whole reports. */
export function linkBytes(commandBytes: number, framing: DriverSettings['framing']): number {
  return framing === 'reports' ? Math.ceil(commandBytes / REPORT_BYTES) * REPORT_BYTES : commandBytes;
}

/** How a module writes a rectangle. */
export interface WriteRules {
  /** A write starts on a multiple of this row. */
  readonly rowStep: 1 | 8;
  /** The most picture bytes in one write; wider boxes are cut into several. */
  readonly maxDataBytes?: number;
  /** The price of one write of this size in dots, in any unit. It must depend on nothing else: it is cached. */
  cost(width: number, height: number): number;
}

/** Cuts a box into strips of whole columns, left to right, each of at most `maxDataBytes`. */
export function columnStrips(box: Box, maxDataBytes: number): Box[] {
  const step = Math.min(box.width, Math.max(1, Math.floor(maxDataBytes / bytesPerColumn(box.height))));
  const strips: Box[] = [];
  for (let x = 0; x < box.width; x += step) {
    strips.push({
      left: box.left + x,
      top: box.top,
      width: Math.min(step, box.width - x),
      height: box.height,
    });
  }
  return strips;
}

/** The price of every size of box, its cuts included, worked out once. */
export class CostTable {
  private readonly prices: Float64Array;
  private readonly widest: Int16Array;

  constructor(
    private readonly screen: Size,
    private readonly rules: WriteRules,
  ) {
    this.prices = new Float64Array((screen.width + 1) * (Math.ceil(screen.height / rules.rowStep) + 1));
    this.widest = new Int16Array(this.prices.length);
  }

  /** `rows` counts row steps. */
  of(width: number, rows: number): number {
    const index = rows * (this.screen.width + 1) + width;
    return this.prices[index] || (this.prices[index] = this.price(width, rows));
  }

  /** How many more columns a box could take at the same price: what is left of its last report. */
  room(width: number, rows: number): number {
    const index = rows * (this.screen.width + 1) + width;
    if (this.widest[index] === 0) {
      let widest = width;
      while (widest < this.screen.width && this.of(widest + 1, rows) === this.of(width, rows)) widest++;
      this.widest[index] = widest;
    }
    return this.widest[index] - width;
  }

  private price(width: number, rows: number): number {
    const box = { left: 0, top: 0, width, height: rows * this.rules.rowStep };
    const strips = columnStrips(box, this.rules.maxDataBytes ?? Infinity);
    return strips.reduce((sum, strip) => sum + this.rules.cost(strip.width, strip.height), 0);
  }
}
