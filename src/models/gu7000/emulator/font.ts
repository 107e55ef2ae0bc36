// The character generator and its settings (section 6.5).
import { packColumns } from '../../kit/columns';
import { characterAt, type CodePage, type InternationalSet } from '../code-pages';
import { CELL, standIn } from '../rom-font';

const romColumns = new Map<string, number[]>();

function romGlyph(character: string): number[] {
  const columns = romColumns.get(character) ?? [...packColumns(standIn(character))];
  romColumns.set(character, columns);
  return columns;
}

/** A glyph without its dark sides. A space is two dots wide. */
function trimmed(columns: number[]): number[] {
  const first = columns.findIndex((column) => column !== 0);
  return first < 0 ? [0, 0] : columns.slice(first, columns.findLastIndex((column) => column !== 0) + 1);
}

export class Font {
  page: CodePage = 'cp437';
  set: InternationalSet = 'america';
  /** Bit 0 adds a dot on the left, and bit 1 makes the font proportional. */
  widthMode = 1;
  magnification = { across: 1, down: 1 };
  /** A larger font, which only the GU-3900 has, is drawn as the small one stretched to its cell. */
  cell = CELL;
  bold = false;
  usesDefined = false;
  readonly defined = new Map<number, Uint8Array>();

  get across(): number {
    return (this.magnification.across * this.cell.width) / CELL.width;
  }

  get down(): number {
    return (this.magnification.down * this.cell.height) / CELL.height;
  }

  /** The unmagnified step of the cursor commands. */
  get pitch(): number {
    return 6 + (this.widthMode & 1);
  }

  /** A character with its spacing, a byte a column. */
  columnsOf(code: number, isLowered = false): number[] {
    const own = this.usesDefined ? this.defined.get(code) : undefined;
    if (own && own.length > 5) return [...own.subarray(0, this.pitch)];
    const glyph = (
      own ? [...own].map((byte) => byte & 0xfe) : romGlyph(characterAt(code, this.page, this.set))
    ).map((column) => column >> +isLowered);
    const columns = [...(this.widthMode & 1 ? [0] : []), ...(this.widthMode & 2 ? trimmed(glyph) : glyph), 0];
    return this.bold ? columns.map((column, x) => column | (columns[x - 1] ?? 0)) : columns;
  }
}
