// The character generator and its settings (section 6.5).
import { packColumns } from '../../kit/columns';
import { characterAt, type CodePage, type InternationalSet } from '../code-pages';
import { standIn } from '../rom-font';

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
  across = 1;
  down = 1;
  usesDefined = false;
  readonly defined = new Map<number, Uint8Array>();

  /** The unmagnified step of the cursor commands. */
  get pitch(): number {
    return 6 + (this.widthMode & 1);
  }

  /** A character with its spacing, a byte a column. */
  columnsOf(code: number): number[] {
    const own = this.usesDefined ? this.defined.get(code) : undefined;
    if (own?.length === 7) return [...own.subarray(0, this.pitch)];
    const glyph = own
      ? [...own].map((byte) => byte & 0xfe)
      : romGlyph(characterAt(code, this.page, this.set));
    return [...(this.widthMode & 1 ? [0] : []), ...(this.widthMode & 2 ? trimmed(glyph) : glyph), 0];
  }
}
