// The syntax of the Glyph Bitmap Distribution Format.
import { describeValue, InputError } from '../../base/errors';
import { Bitmap } from '../bitmap';

/** The most dots that a glyph, an advance or a line may measure. */
export const MAX_GLYPH = 256;
const MAX_GLYPHS = 70_000;

export interface Shape {
  readonly bitmap: Bitmap;
  readonly advance: number;
  /** From the character's position to the bitmap's left edge. */
  readonly left: number;
  /** From the baseline up to the bitmap's top edge. */
  readonly rise: number;
}

export interface BdfContents {
  /** The lines before the first glyph, by keyword. */
  readonly properties: ReadonlyMap<string, string>;
  readonly ascent: number;
  readonly descent: number;
  /** By the font's own code. A shape is unpacked when called for, as a large font has tens of thousands. */
  readonly shapes: ReadonlyMap<number, () => Shape>;
}

/** Walks the lines that are neither blank nor comments. */
class Lines {
  keyword = '';
  value = '';
  private number = 0;

  constructor(
    readonly text: string,
    public position = 0,
  ) {}

  next(): boolean {
    while (this.position < this.text.length) {
      const found = this.text.indexOf('\n', this.position);
      const end = found < 0 ? this.text.length : found;
      const line = this.text.slice(this.position, end).trim();
      this.position = end + 1;
      this.number++;
      const gap = line.search(/\s/);
      this.keyword = gap < 0 ? line : line.slice(0, gap);
      this.value = gap < 0 ? '' : line.slice(gap).trim();
      if (line !== '' && this.keyword !== 'COMMENT') return true;
    }
    return false;
  }

  /** Moves on where the font cannot have ended yet. */
  advance(): void {
    if (!this.next()) throw new InputError('the BDF font ends before its ENDFONT line; it may be cut short');
  }

  /** The line's first numbers, one for each lower limit given. */
  integers(least: readonly number[], most = MAX_GLYPH): number[] {
    const words = this.value.split(/\s+/, least.length);
    return least.map((min, index) => {
      const number = Number(words[index] || NaN);
      if (Number.isInteger(number) && number >= min && number <= most) return number;
      throw this.fault(`a whole number from ${min} to ${most} as value ${index + 1} of ${this.keyword}`);
    });
  }

  box(): number[] {
    return this.integers([0, 0, -MAX_GLYPH, -MAX_GLYPH]);
  }

  fault(expected: string): InputError {
    const line = describeValue(`${this.keyword} ${this.value}`.trim());
    return new InputError(`line ${this.number} of the BDF font: got ${line}; expected ${expected}`);
  }
}

/** What the header says, and what a glyph takes when it does not say otherwise. */
interface Metrics {
  box?: number[];
  advance?: number;
}

function readMetric(lines: Lines, metrics: Metrics): void {
  if (lines.keyword === 'BBX' || lines.keyword === 'FONTBOUNDINGBOX') metrics.box = lines.box();
  if (lines.keyword === 'DWIDTH') [metrics.advance] = lines.integers([0]);
}

function unpackRows(lines: Lines, width: number, height: number): Bitmap {
  const bitmap = new Bitmap(width, height);
  for (let y = 0; y < height && width > 0; y++) {
    lines.advance();
    for (let x = 0; x < width; x++)
      bitmap.set(x, y, (parseInt(lines.keyword[x >> 2], 16) >> (3 - (x & 3))) & 1);
  }
  return bitmap;
}

function checkRows(lines: Lines, width: number, height: number): void {
  const digits = Math.ceil(width / 4);
  for (let y = 0; y < height && width > 0; y++) {
    lines.advance();
    if (lines.keyword.length < digits || /[^\da-f]/i.test(lines.keyword)) {
      throw lines.fault(`row ${y + 1} of ${height}, in at least ${digits} hexadecimal digits`);
    }
  }
  do lines.advance();
  while (!/[^0]/.test(lines.keyword));
  if (lines.keyword !== 'ENDCHAR') throw lines.fault(`ENDCHAR after ${height} rows`);
}

function readGlyph(lines: Lines, defaults: Metrics): { code: number; shape: () => Shape } {
  const metrics = { ...defaults };
  let code: number | undefined;
  for (lines.advance(); lines.keyword !== 'BITMAP'; lines.advance()) {
    if (lines.keyword === 'ENDCHAR' || lines.keyword === 'STARTCHAR') throw lines.fault('BITMAP');
    if (lines.keyword === 'ENCODING') [code] = lines.integers([-1], 0x10ffff);
    readMetric(lines, metrics);
  }
  if (code === undefined || !metrics.box) throw lines.fault('ENCODING and BBX before it');
  const [width, height, left, bottom] = metrics.box;
  const { advance = width } = metrics;
  const { text, position } = lines;
  checkRows(lines, width, height);
  const shape = (): Shape => {
    const bitmap = unpackRows(new Lines(text, position), width, height);
    return { bitmap, advance, left, rise: bottom + height };
  };
  return { code, shape };
}

const KEPT_PROPERTIES = new Set(['CHARSET_REGISTRY', 'CHARSET_ENCODING']);

/** Pauses after each glyph, so that a caller can let other work run while it reads a large font. */
export function* readBdfInSteps(text: string): Generator<void, BdfContents> {
  const lines = new Lines(text.includes('\n') ? text : text.replaceAll('\r', '\n'));
  if (!lines.next() || lines.keyword !== 'STARTFONT') {
    throw new InputError(
      'not a BDF font, which starts with STARTFONT; convert PCF with pcf2bdf, TTF or OTF with otf2bdf',
    );
  }
  const properties = new Map<string, string>();
  const shapes = new Map<number, () => Shape>();
  const defaults: Metrics = {};
  let glyphCount = 0;
  let ascent: number | undefined;
  let descent: number | undefined;
  for (lines.advance(); (lines.keyword as string) !== 'ENDFONT'; lines.advance()) {
    const keyword: string = lines.keyword;
    if (keyword === 'STARTCHAR') {
      if (++glyphCount > MAX_GLYPHS) throw lines.fault(`at most ${MAX_GLYPHS} glyphs`);
      const { code, shape } = readGlyph(lines, defaults);
      if (code >= 0) shapes.set(code, shape);
      yield;
    } else if (keyword === 'FONT_ASCENT') [ascent] = lines.integers([-MAX_GLYPH]);
    else if (keyword === 'FONT_DESCENT') [descent] = lines.integers([-MAX_GLYPH]);
    else if (KEPT_PROPERTIES.has(keyword)) properties.set(keyword, lines.value.replaceAll('"', ''));
    else readMetric(lines, defaults);
  }
  const [, height = 0, , bottom = 0] = defaults.box ?? [];
  return { properties, ascent: ascent ?? height + bottom, descent: descent ?? -bottom, shapes };
}
