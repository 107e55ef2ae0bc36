// Lays ROM text out as cells, one for each character code that has to be sent.
import type { Box } from '../../../../graphics/box';
import type { HardwareText } from '../../../../scene/hardware-features';
import { cellOf, FONT_HEIGHTS, USER_GLYPHS } from '../../variants';
import { romCharacter } from '../../rom-font';

/** One code's place on the screen. */
export interface Cell {
  readonly box: Box;
  readonly invert: boolean;
  /** A code of the ROM, or the dots of a user glyph. */
  readonly content: number | Uint8Array;
  /** Equal for cells with the same glyph. */
  readonly name: string;
  /** Equal for cells that look the same in the same place. */
  readonly key: string;
}

const cellsByText = new WeakMap<HardwareText, readonly Cell[] | undefined>();

function layOut({ lines, size, invert }: HardwareText): Cell[] | undefined {
  const cells: Cell[] = [];
  for (const line of lines) {
    let { left } = line;
    for (const character of line.text) {
      const found = romCharacter(character, size);
      if (!found || line.top % 8 !== 0) return undefined;
      const width = found.code === undefined ? cellOf(size).width : found.dots.width;
      (found.code === undefined ? found.pieces : [found.code]).forEach((content, piece) => {
        const name = `${character}${piece}`;
        const key = [left, line.top, size, invert, name].join();
        cells.push({ box: { left, top: line.top, width, height: size }, invert, content, name, key });
        left += width;
      });
    }
  }
  return cells;
}

/** Undefined for a text that the module cannot show. */
export function cellsOf(text: HardwareText): readonly Cell[] | undefined {
  if (!cellsByText.has(text)) cellsByText.set(text, layOut(text));
  return cellsByText.get(text);
}

/** The user glyphs of one size that the cells need. */
export function glyphNames(cells: readonly Cell[], size: number): Set<string> {
  const needing = cells.filter(({ box, content }) => box.height === size && typeof content !== 'number');
  return new Set(needing.map(({ name }) => name));
}

export function haveEnoughGlyphs(cells: readonly Cell[]): boolean {
  return FONT_HEIGHTS.every((size) => glyphNames(cells, size).size <= USER_GLYPHS);
}
