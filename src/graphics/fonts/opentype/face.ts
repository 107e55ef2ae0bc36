// Reads the outlines of a TrueType or OpenType font with HarfBuzz. It runs as WebAssembly, bounds its work on each
// glyph, and never runs a font's own hinting programs.
import { boundedCache } from '../../../base/bounded-cache';
import { InputError } from '../../../base/errors';
import { forEachTimeSliced } from '../../../base/time-slices';
import { flattenPath, type Edge } from '../../outline/flatten';
import { inJoiningContext } from '../../text/arabic';
import { damagedFont, SFNT_ENTRY, SFNT_HEADER } from '../containers';

/** In ems, with y up from the baseline. */
export interface Outline {
  readonly edges: readonly Edge[];
  readonly advance: number;
}

export interface Face {
  /** Undefined when the font lacks the character. */
  outline(character: string): Outline | undefined;
  /** Some characters that it has, to measure it by. */
  readonly samples: readonly string[];
}

const CACHED_OUTLINES = 512;
const PIECES_PER_CURVE = 5;
/** The most ornate glyphs of real fonts are a third of this. */
const MAX_PATH_LENGTH = 60_000;
const MAX_EMS = 8;
const USUAL_SAMPLES = 'HAEJQbdfghjlpqyxo0123456789(),ÄÉ';
const MAX_SAMPLES = 48;

export function isOpenType(bytes: Buffer): boolean {
  return ['\0\x01\0\0', 'OTTO', 'true', 'ttcf'].includes(bytes.toString('latin1', 0, 4));
}

/** HarfBuzz reads a missing part as empty, which would show as blank letters with no error. */
function checkWhole(bytes: Buffer): void {
  const read = (at: number, length: number): number => {
    if (at + length > bytes.length) throw damagedFont('it ends too soon');
    return bytes.readUIntBE(at, length);
  };
  const start = bytes.toString('latin1', 0, 4) === 'ttcf' ? read(12, 4) : 0;
  for (let index = read(start + 4, 2) - 1; index >= 0; index--) {
    const entry = start + SFNT_HEADER + index * SFNT_ENTRY;
    // Some tools count the last table's padding without writing it.
    read(Math.max(0, read(entry + 8, 4) + read(entry + 12, 4) - 4), 1);
  }
}

export async function openFace(bytes: Buffer): Promise<Face> {
  checkWhole(bytes);
  const harfbuzz = await import('harfbuzzjs');
  const face = new harfbuzz.Face(new harfbuzz.Blob(bytes));
  const font = new harfbuzz.Font(face);
  const buffer = new harfbuzz.Buffer();
  // Digits of one width and one height.
  const figures = ['tnum', 'lnum'].map((tag) => new harfbuzz.Feature(tag));
  const em = face.upem;
  let isTooComplex = false;

  function read(character: string): Outline | undefined {
    // After one such glyph no more are read, so that a text full of them cannot stall Node-RED.
    if (isTooComplex) return undefined;
    buffer.reset();
    buffer.setFlags(
      harfbuzz.BufferFlag.DO_NOT_INSERT_DOTTED_CIRCLE | harfbuzz.BufferFlag.REMOVE_DEFAULT_IGNORABLES,
    );
    buffer.addText(inJoiningContext(character));
    buffer.guessSegmentProperties();
    harfbuzz.shape(font, buffer, figures);
    const positions = buffer.getGlyphPositions();
    const edges: Edge[] = [];
    let [advance, pathLength] = [0, 0];
    for (const [index, { codepoint: id }] of buffer.getGlyphInfos().entries()) {
      if (id === 0) return undefined;
      const path = font.glyphToPath(id);
      isTooComplex = (pathLength += path.length + 100) > MAX_PATH_LENGTH;
      if (isTooComplex) return undefined;
      const { xAdvance, xOffset, yOffset } = positions[index];
      const [x, y] = [advance + xOffset, yOffset];
      for (const [x1, y1, x2, y2] of flattenPath(path, PIECES_PER_CURVE)) {
        edges.push([(x + x1) / em, (y + y1) / em, (x + x2) / em, (y + y2) / em]);
      }
      advance += xAdvance;
    }
    const isSane =
      Math.abs(advance) <= MAX_EMS * em &&
      edges.every((edge) => edge.every((value) => Math.abs(value) <= MAX_EMS));
    const isBlank = edges.length === 0 && !/\s/.test(character);
    return isSane && !isBlank ? { edges, advance: Math.max(0, advance / em) } : undefined;
  }

  const outline = boundedCache(CACHED_OUTLINES, read);
  const samples: string[] = [];
  const addSample = (character: string): unknown =>
    outline(character)?.edges.length && samples.push(character);
  await forEachTimeSliced(USUAL_SAMPLES, addSample);
  // A font for another script, or of icons, is measured by a spread of its own characters.
  const codes = face.collectUnicodes();
  const count = samples.includes('g') || samples.includes('H') ? 0 : Math.min(MAX_SAMPLES, codes.length);
  const spread = Array.from(
    { length: count },
    (_, index) => codes[Math.floor((index * codes.length) / count)],
  );
  await forEachTimeSliced(
    spread.filter((code) => code <= 0x10ffff),
    (code) => addSample(String.fromCodePoint(code)),
  );
  if (isTooComplex)
    throw new InputError(
      `its glyphs are too complex; expected outlines of at most about ${MAX_PATH_LENGTH / 12} points`,
    );
  if (samples.length === 0)
    throw new InputError('it has no outlines; it may be damaged, or hold only bitmaps or colour pictures');
  return { outline, samples };
}
