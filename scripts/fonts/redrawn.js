// Glyphs that replace those of the source fonts, which would be read as other characters. Each keeps its advance.
const { Bitmap } = require('../../src/graphics/bitmap');

// By face: the character, the row at which its drawing starts, and the rows.
const REDRAWN = {
  'text-8': [
    ['W', 1, '#...# #...# #.#.# #.#.# #.#.# .#.#.'],
    ['MМΜ', 1, '#...# ##.## #.#.# #.#.# #...# #...#'],
    ['✓', 2, '....# ...## #.##. ###.. .#...'],
    ['ß', 0, '.##.. #..#. #..#. #.#.. #..#. #..#. #.#.. #....'],
  ],
  'text-12': [
    ['✓', 4, '.....# ....## #..##. ####.. .##...'],
    ['ß', 2, '.##... #..#.. #..#.. #.#... #..#.. #...#. #...#. #.##..'],
    // The medial seen, and the initial and medial sheen, which lose a tooth in six columns.
    ['\ufeb4', 6, '#.#.#. #.#.#. ######'],
    ['\ufeb7', 3, '...#.. ..#.#. ...... .#.#.# .#.#.# ######'],
    ['\ufeb8', 3, '..#... .#.#.. ...... #.#.#. #.#.#. ######'],
  ],
  'text-16': [
    ['W', 4, '.#.....# .#.....# .#.....# .#..#..# .#..#..# .#..#..# .#.#.#.# .#.#.#.# ..#...#. ..#...#.'],
  ],
  'text-24': [
    [
      'ß',
      4,
      `...####..... ..##..##.... .##....##... .##....##... .##....##... .##...##.... .##..##..... .##..##.....
       .##...##.... .##....##... .##.....##.. .##......##. .##......##. .##.....##.. .##..####...`,
    ],
  ],
  'text-32': [
    [
      'ß',
      6,
      `...######....... ..########...... .####..####..... .###....###..... .###....###..... .###....###.....
       .###...###...... .###..###....... .###..###....... .###..####...... .###...####..... .###....####....
       .###.....####... .###......####.. .###.......###.. .###.......###.. .###.......###.. .###..#...####..
       .###..#######... .###..######....`,
    ],
  ],
};

// Terminus draws these like Greek letters. Without them, Unifont's are enlarged.
const LEFT_OUT = { 'text-24': '♪♫', 'text-32': '♪♫' };

/** Terminus draws и like a Latin u. This gives it the middle rows of И, as printed Russian has it. */
function straightenCyrillicI(glyphs) {
  const bitmapOf = (character) => glyphs.get(character.codePointAt(0))?.bitmap;
  const [small, capital] = [bitmapOf('и').litBox(), bitmapOf('И').litBox()];
  const top = capital.top + Math.floor((capital.height - small.height) / 2);
  const body = bitmapOf('И').crop({ ...small, top });
  for (const character of 'ийѝӣӥ') bitmapOf(character)?.draw(body, small.left, small.top);
}

function retouch(name, height, glyphs) {
  if (name === 'text-24' || name === 'text-32') straightenCyrillicI(glyphs);
  for (const character of LEFT_OUT[name] ?? '') glyphs.delete(character.codePointAt(0));
  for (const [characters, top, drawing] of REDRAWN[name] ?? []) {
    const rows = drawing.split(/\s+/);
    const ink = new Bitmap(
      rows[0].length,
      rows.length,
      Uint8Array.from(rows.join(''), (dot) => +(dot === '#')),
    );
    for (const code of Array.from(characters, (character) => character.codePointAt(0))) {
      const advance = glyphs.get(code)?.advance ?? Math.round(height / 2);
      glyphs.set(code, { bitmap: new Bitmap(ink.width, height).draw(ink, 0, top), advance, offset: 0 });
    }
  }
}

module.exports = { retouch };
