// The module's flash (FROM, AN 4-5): picture sectors, stored glyphs and the macro.
import type { Bitmap } from '../../../graphics/bitmap';
import { unpackColumns } from '../../kit/columns';
import { SECTOR_BYTES } from '../variants';
import type { GlyphSets } from './glyphs';

const ERASED = 0xff;

export class Flash {
  macro: { readonly body: Uint8Array; readonly atPowerUp: boolean } | undefined;
  glyphs: GlyphSets = new Map();
  private readonly sectors = new Map<number, Uint8Array>();

  erase(sector: number): void {
    this.sectors.delete(sector);
  }

  /** False when the sector was not erased first; it then holds the new data alone. */
  write(sector: number, data: Uint8Array): boolean {
    const wasErased = !this.sectors.has(sector);
    this.sectors.set(sector, data.slice(0, SECTOR_BYTES));
    return wasErased;
  }

  /** `storedRows` is the number of bytes in a column of the stored picture. */
  read(sector: number, address: number, storedRows: number, width: number, height: number): Bitmap {
    const bytes = new Uint8Array(width * storedRows).fill(ERASED);
    bytes.set(this.sectors.get(sector)?.subarray(address, address + bytes.length) ?? []);
    return unpackColumns(bytes, width, storedRows * 8).crop({ left: 0, top: 0, width, height });
  }
}
