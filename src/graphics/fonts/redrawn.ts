// Glyphs for small cells, where those of the packed fonts would be taken for other characters.
import { Bitmap } from '../bitmap';
import type { Font } from './font';

const WIDTH = 5;

function fiveWide(height: number, entries: [character: string, rows: string][]): Font {
  const rows = new Map(entries);
  return {
    height,
    glyph(character) {
      const marks = rows.get(character)?.replaceAll(' ', '');
      if (!marks) return undefined;
      const dots = Uint8Array.from(marks, (mark) => +(mark === '#'));
      return { bitmap: new Bitmap(WIDTH, height, dots), advance: WIDTH + 1 };
    },
  };
}

/** The characters that are illegible in three columns. */
export const FIVE_BY_FIVE = fiveWide(5, [
  ['M', '#...# ##.## #.#.# #...# #...#'],
  ['N', '#...# ##..# #.#.# #..## #...#'],
  ['W', '#...# #...# #.#.# ##.## #...#'],
  ['V', '#...# #...# .#.#. .#.#. ..#..'],
  ['Q', '.##.. #..#. #..#. #.##. .##.#'],
  ['m', '..... ####. #.#.# #.#.# #.#.#'],
  ['w', '..... #...# #.#.# #.#.# .#.#.'],
  ['#', '.#.#. ##### .#.#. ##### .#.#.'],
  ['$', '.#### #.#.. .###. ..#.# ####.'],
  ['%', '##..# ##.#. ..#.. .#.## #..##'],
  ['&', '.#... #.#.. .##.# #..#. .##.#'],
  ['@', '.###. #...# #.### #.##. .#...'],
]);

/** Descenders kept low: moved up whole, p would read as P and g as 9. */
export const FIVE_BY_SEVEN = fiveWide(7, [
  ['g', '..... ..... .#### #...# .#### ....# .###.'],
  ['p', '..... ..... ####. #...# ####. #.... #....'],
  ['q', '..... ..... .#### #...# .#### ....# ....#'],
  ['y', '..... ..... #...# #...# .#### ....# .###.'],
]);
