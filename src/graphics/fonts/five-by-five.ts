import { Bitmap } from '../bitmap';
import type { Font } from './font';

/** The characters that three columns cannot do justice to, for cells that have five. */
const ROWS = new Map([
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

export const FIVE_BY_FIVE: Font = {
  height: 5,
  glyph(character) {
    const dots = ROWS.get(character)?.replaceAll(' ', '');
    if (!dots) return undefined;
    return {
      bitmap: new Bitmap(
        5,
        5,
        Uint8Array.from(dots, (dot) => +(dot === '#')),
      ),
      advance: 6,
    };
  },
};
