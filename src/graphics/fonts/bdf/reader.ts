// The syntax of the Glyph Bitmap Distribution Format, as loosely as font editors write it.
import { describeValue, InputError } from '../../../base/errors';
import { Bitmap } from '../../bitmap';

/** The most dots that a glyph, an advance or a line may measure. */
export const MAX_GLYPH = 256;
const MAX_GLYPHS = 140_000;
const LINES_A_STEP = 2000;
const HEX = /^[\da-f]+$/i;

export interface Shape {
  readonly bitmap: Bitmap;
  readonly advance: number;
  /** From the character's position to the bitmap's left edge. */
  readonly left: number;
  /** From the baseline up to the bitmap's top edge. */
  readonly rise: number;
}

/** Rows above and below the baseline. */
interface Extent {
  ascent: number;
  descent: number;
}

export interface BdfContents {
  /** The lines outside the glyphs, by keyword. */
  readonly properties: ReadonlyMap<string, string>;
  /** How far the lit dots of all glyphs reach. */
  readonly ink: Readonly<Extent>;
  /** By the font's own code. A shape is unpacked when called for, as a large font has tens of thousands. */
  readonly shapes: ReadonlyMap<number, () => Shape>;
}

/** Walks the lines of a text. */
class Lines {
  keyword = '';
  value = '';
  number = 0;

  constructor(
    readonly text: string,
    public position = 0,
  ) {}

  next(): boolean {
    if (this.position >= this.text.length) return false;
    const found = this.text.indexOf('\n', this.position);
    const end = found < 0 ? this.text.length : found;
    const line = this.text.slice(this.position, end).trim();
    this.position = end + 1;
    this.number++;
    const gap = line.search(/\s/);
    this.keyword = gap < 0 ? line : line.slice(0, gap);
    this.value =
      gap < 0
        ? ''
        : line
            .slice(gap, gap + 200)
            .replaceAll('"', '')
            .trim();
    return true;
  }

  /** The line's first numbers, one for each lower limit given. */
  integers(minimums: readonly number[], max = MAX_GLYPH): number[] {
    const words = this.value.split(/\s+/, minimums.length);
    return minimums.map((min, index) => {
      const number = Math.round(Number(words[index] || NaN));
      if (number >= min && number <= max) return number;
      throw this.fault(`a whole number from ${min} to ${max} as value ${index + 1} of ${this.keyword}`);
    });
  }

  fault(expected: string): InputError {
    const line = describeValue(`${this.keyword.slice(0, 200)} ${this.value}`.trim());
    return new InputError(`line ${this.number} of the BDF font: got ${line}; expected ${expected}`);
  }
}

/** The glyph that is being read. */
interface Pending {
  code?: number;
  box?: number[];
  advance?: number;
  /** Where each of its rows starts in the text, once BITMAP has come. */
  rows?: number[];
}

function unpackRows(text: string, rows: readonly number[], width: number, height: number): Bitmap {
  const bitmap = new Bitmap(width, height);
  rows.forEach((position, y) => {
    const line = new Lines(text, position);
    line.next();
    // A short row is padded with dark dots.
    for (let x = 0; x < width; x++)
      bitmap.set(x, y, (parseInt(line.keyword[x >> 2] ?? '0', 16) >> (3 - (x & 3))) & 1);
  });
  return bitmap;
}

class Reader implements BdfContents {
  readonly properties = new Map<string, string>();
  readonly shapes = new Map<number, () => Shape>();
  readonly ink = { ascent: -Infinity, descent: -Infinity };
  glyph?: Pending;
  glyphCount = 0;

  constructor(private readonly lines: Lines) {}

  /** `start` is where the current line begins. */
  read(start: number): void {
    const { lines, glyph } = this;
    const { keyword } = lines;
    if (keyword === '' || keyword === 'COMMENT') return;
    if (keyword === 'STARTCHAR' || keyword === 'ENDCHAR') {
      this.endGlyph();
      if (keyword === 'STARTCHAR') this.glyph = {};
    } else if (!glyph) {
      if (this.properties.size < 200) this.properties.set(keyword, lines.value);
    } else if (glyph.rows) this.readRow(glyph, glyph.rows, start);
    else if (keyword === 'ENCODING') [glyph.code] = lines.integers([-Infinity], Infinity);
    else if (keyword === 'DWIDTH') [glyph.advance] = lines.integers([-MAX_GLYPH]);
    else if (keyword === 'BBX') glyph.box = lines.integers([-MAX_GLYPH, -MAX_GLYPH, -MAX_GLYPH, -MAX_GLYPH]);
    else if (keyword === 'BITMAP') {
      glyph.box ??= this.numbers('FONTBOUNDINGBOX');
      if (glyph.code === undefined || glyph.box?.length !== 4)
        throw lines.fault('ENCODING and BBX before it');
      glyph.rows = [];
    }
  }

  private numbers(keyword: string): number[] | undefined {
    const numbers = this.properties.get(keyword)?.split(/\s+/).map(Number);
    return numbers?.every((one) => Number.isInteger(one) && Math.abs(one) <= MAX_GLYPH) ? numbers : undefined;
  }

  private readRow({ code = -1, box = [] }: Pending, rows: number[], start: number): void {
    const { lines, ink } = this;
    if (!HEX.test(lines.keyword)) throw lines.fault('a row in hexadecimal digits, or ENDCHAR');
    const [width, height, , bottom] = box;
    if (rows.length >= height) return;
    const above = bottom + height - rows.length;
    rows.push(start);
    if (code < 0 || !/[^0]/.test(lines.keyword.slice(0, Math.ceil(width / 4)))) return;
    ink.ascent = Math.max(ink.ascent, above);
    ink.descent = Math.max(ink.descent, 1 - above);
  }

  endGlyph(): void {
    if (!this.glyph) return;
    const { code = -1, box = [0, 0, 0, 0], rows = [] } = this.glyph;
    const [width, height] = box.map((side) => Math.max(0, side));
    const advance = Math.max(0, this.glyph.advance ?? this.numbers('DWIDTH')?.[0] ?? width);
    const { text } = this.lines;
    this.glyph = undefined;
    if (++this.glyphCount > MAX_GLYPHS) throw this.lines.fault(`at most ${MAX_GLYPHS} glyphs`);
    if (code < 0) return;
    this.shapes.set(code, () => ({
      bitmap: unpackRows(text, rows, width, height),
      advance,
      left: box[2],
      rise: box[3] + height,
    }));
  }
}

/** Pauses often, so that a caller can let other work run while it reads a large font. */
export function* readBdfInSteps(text: string): Generator<void, BdfContents> {
  const lines = new Lines(text.includes('\n') ? text : text.replaceAll('\r', '\n'));
  if (!/^\s*STARTFONT/m.test(lines.text.slice(0, 8192))) {
    throw new InputError(
      'it is not a font of a known format; expected TrueType, OpenType, WOFF or BDF (convert PCF with pcf2bdf)',
    );
  }
  const reader = new Reader(lines);
  let start = 0;
  while (lines.next() && lines.keyword !== 'ENDFONT') {
    reader.read(start);
    start = lines.position;
    if (lines.number % LINES_A_STEP === 0) yield;
  }
  // Some editors leave ENDFONT out. The count of glyphs then tells whether the file is whole.
  const isShort = reader.glyph || reader.glyphCount < Number(reader.properties.get('CHARS') ?? 0);
  if (lines.keyword !== 'ENDFONT' && isShort)
    throw new InputError('the BDF font ends before its last glyph; it may be cut short');
  reader.endGlyph();
  return reader;
}
