import { Bitmap } from '../../graphics/bitmap';
import type { Command } from '../../transports/transport';
import { packColumns, type TopBit } from '../kit/columns';
import { CoverPlanner, type Cover } from '../kit/planning/cover';
import { ShadowBuffer } from '../kit/shadow-buffer';
import { linkBytes, REPORT_BYTES } from '../kit/planning/write-costs';
import { writeData } from './encoders';
import { DATA_HEADER_BYTES, SCREEN } from './protocol';

/** Eight full reports: long enough that headers cost under 2%. */
export const MAX_WRITE = 8 * REPORT_BYTES;

/** Writes that would make a page show a picture from column `left` on. Its `cost` is in reports. */
export interface Repaint extends Cover {
  readonly left: number;
  /** The picture as the page would hold it. */
  readonly dots: Bitmap;
}

/** A picture moved to the right, with what leaves coming in at the left. */
function rolled(picture: Bitmap, by: number): Bitmap {
  return by === 0
    ? picture
    : Bitmap.ofSize(picture)
        .draw(picture, by, 0)
        .draw(picture, by - picture.width, 0);
}

/** The upper or the lower half of the module's memory. */
export class Page {
  readonly shadow = new ShadowBuffer(SCREEN);
  /** The column that is at the screen's left edge while this page is shown. */
  left = 0;
  private readonly planner = new CoverPlanner(SCREEN, {
    rowStep: 8,
    maxDataBytes: MAX_WRITE - DATA_HEADER_BYTES,
    cost: (width, height) => linkBytes(DATA_HEADER_BYTES + (width * height) / 8, 'reports') / REPORT_BYTES,
  });

  constructor(
    readonly top: number,
    private readonly topBit: TopBit,
  ) {}

  plan(picture: Bitmap, left = this.left, keep?: Bitmap): Repaint {
    const dots = rolled(picture, left);
    const needs = this.shadow.needs({ dots, features: [], keep: keep && rolled(keep, left) });
    return { ...this.planner.cover(needs), left, dots };
  }

  /** Writes the dots that were forgotten again, as they were. */
  renew(): Command[] {
    const dots = this.shadow.dots.clone();
    return this.paint({
      ...this.planner.cover(this.shadow.needs({ dots, features: [] })),
      left: this.left,
      dots,
    });
  }

  paint({ boxes, left, dots }: Repaint): Command[] {
    this.left = left;
    return boxes.map((box) => {
      this.shadow.record(dots, box);
      return writeData(box.left, this.top + box.top, box.height, packColumns(dots, box, this.topBit));
    });
  }
}
