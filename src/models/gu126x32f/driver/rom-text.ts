// Shows text in the module's own fonts, and tracks which characters are on the screen.
import { Bitmap } from '../../../graphics/bitmap';
import { boxOf, contains, overlaps, type Box, type Size } from '../../../graphics/box';
import type { HardwareFeature, HardwareText } from '../../../scene/hardware-features';
import type { Frame } from '../../contract/driver';
import { FIXED_FACES, glyphTop, isInRom, lineGlyph, type Face } from '../fonts';
import type { CommandBuilder } from './command-builder';

/** One ROM character. Its box is the glyph and the dark column after it. */
interface Cell {
  readonly face: Face;
  readonly character: string;
  readonly box: Box;
}

/** A frame, divided into the host's dots and the ROM's characters. */
export interface Layout {
  readonly picture: Bitmap;
  readonly spared?: Bitmap;
  /** Each is a row of cells with no gap. */
  readonly spans: readonly Cell[][];
}

function faceOf(text: HardwareText): Face | undefined {
  return FIXED_FACES.find((face) => face.lineHeight === text.size);
}

/** Inverted text is left to the host: the module could only replace it by blanking it first, which flickers. */
export function canShow(feature: HardwareFeature, screen: Size): boolean {
  const face = feature.kind === 'text' && !feature.invert && faceOf(feature);
  if (!face) return false;
  return feature.lines.every(({ left, top, text }) =>
    contains(boxOf(screen), {
      left,
      top,
      width: [...text].length * (face.width + 1),
      height: face.lineHeight,
    }),
  );
}

/** Characters that the ROM lacks become dots of the picture. A cell with a user's dots in it is left alone. */
export function layOut({ dots, keep, features }: Frame): Layout {
  if (features.length === 0) return { picture: dots, spared: keep, spans: [] };
  const picture = dots.clone();
  const spared = keep?.clone() ?? Bitmap.ofSize(dots);
  const spans: Cell[][] = [];
  for (const feature of features) {
    const face = feature.kind === 'text' && faceOf(feature);
    if (!face) continue;
    for (const { left, top, text } of feature.lines) {
      spans.push([]);
      [...text].forEach((character, index) => {
        const width = face.width + 1;
        const box = { left: left + index * width, top: top + glyphTop(face), width, height: face.height };
        const standIn = isInRom(character) ? undefined : lineGlyph(face, character);
        if (standIn) picture.draw(standIn.bitmap, box.left, top);
        if (isInRom(character)) spared.fill(1, box);
        if (isInRom(character) && !keep?.crop(box).litBox())
          spans[spans.length - 1].push({ face, character, box });
        else spans.push([]);
      });
    }
  }
  return { picture, spared, spans };
}

const keyOf = ({ face, character, box }: Cell): string => `${face.name} ${box.left} ${box.top} ${character}`;

export class RomText {
  private shown = new Map<string, Cell>();

  invalidate(box?: Box): void {
    for (const [key, cell] of this.shown) if (!box || overlaps(cell.box, box)) this.shown.delete(key);
  }

  /** Writes each span from its first new character to its last, over the old ones. */
  show(builder: CommandBuilder, { spans }: Layout): void {
    const isNew = (cell: Cell): boolean => !this.shown.has(keyOf(cell));
    for (const span of spans) {
      const first = span.findIndex(isNew);
      if (first < 0) continue;
      const { face, box } = span[first];
      const cells = span.slice(first, span.findLastIndex(isNew) + 1);
      builder.text(face, box.left, box.top + box.height, cells.map((cell) => cell.character).join(''));
    }
    this.shown = new Map(spans.flat().map((cell) => [keyOf(cell), cell]));
  }
}
