import { Bitmap } from '../../graphics/bitmap';
import { contains, overlaps, type Box } from '../../graphics/box';
import type { HardwareFeature, HardwareText } from '../../scene/hardware-features';
import type { Frame } from '../contract/driver';
import type { Stylus } from './drawing/stylus';
import { FIXED_FACES, glyphTop, isInRom, lineGlyph, type Face } from './fonts';
import { SCREEN } from './protocol';

/** One ROM character. Its box is the glyph and the dark column after it. */
interface Cell {
  readonly face: Face;
  readonly character: string;
  readonly box: Box;
}

/** A frame, parted into what the host draws and what the ROM does. */
export interface Layout {
  readonly picture: Bitmap;
  readonly spared?: Bitmap;
  /** Each is a row of cells with no gap. */
  readonly phrases: readonly Cell[][];
}

function faceOf(text: HardwareText): Face | undefined {
  return FIXED_FACES.find((face) => face.lineHeight === text.size);
}

/** Inverted text is left to the host: the module could only replace it by way of a blank or upright cell. */
export function canShow(feature: HardwareFeature): boolean {
  const face = feature.kind === 'text' && !feature.invert && faceOf(feature);
  if (!face) return false;
  return feature.lines.every(({ left, top, text }) =>
    contains(SCREEN, { left, top, width: [...text].length * (face.width + 1), height: face.lineHeight }),
  );
}

/** Characters that the ROM lacks become dots of the picture. A cell with a user's dots in it is left alone. */
export function layOut({ dots, keep, features }: Frame): Layout {
  if (features.length === 0) return { picture: dots, spared: keep, phrases: [] };
  const picture = dots.clone();
  const spared = keep?.clone() ?? Bitmap.ofSize(dots);
  const phrases: Cell[][] = [];
  for (const feature of features) {
    const face = feature.kind === 'text' && faceOf(feature);
    if (!face) continue;
    for (const { left, top, text } of feature.lines) {
      phrases.push([]);
      [...text].forEach((character, index) => {
        const width = face.width + 1;
        const box = { left: left + index * width, top: top + glyphTop(face), width, height: face.height };
        const standIn = isInRom(character) ? undefined : lineGlyph(face, character);
        if (standIn) picture.draw(standIn.bitmap, box.left, top);
        if (isInRom(character)) spared.fill(1, box);
        if (isInRom(character) && !keep?.crop(box).litBox())
          phrases[phrases.length - 1].push({ face, character, box });
        else phrases.push([]);
      });
    }
  }
  return { picture, spared, phrases };
}

function keyOf({ face, character, box }: Cell): string {
  return `${face.name} ${box.left} ${box.top} ${character}`;
}

/** The ROM characters on the screen. */
export class RomText {
  private shown = new Map<string, Cell>();

  forget(box: Box = SCREEN): void {
    for (const [key, cell] of this.shown) if (overlaps(cell.box, box)) this.shown.delete(key);
  }

  /** Writes each phrase from its first new character to its last, over the old ones. */
  show(stylus: Stylus, { phrases }: Layout): void {
    const isNew = (cell: Cell): boolean => !this.shown.has(keyOf(cell));
    for (const phrase of phrases) {
      const first = phrase.findIndex(isNew);
      if (first < 0) continue;
      const { face, box } = phrase[first];
      const cells = phrase.slice(first, phrase.findLastIndex(isNew) + 1);
      stylus.text(face, box.left, box.top + box.height, cells.map((cell) => cell.character).join(''));
    }
    this.shown = new Map(phrases.flat().map((cell) => [keyOf(cell), cell]));
  }
}
