const assert = require('node:assert/strict');
const fc = require('fast-check');
const { Bitmap } = require('../../src/graphics/bitmap');
const { builtInFont } = require('../../src/graphics/fonts/built-in');
const { cleanText } = require('../../src/graphics/text/clean');
const { layoutText, renderLayout } = require('../../src/graphics/text/layout');
const { renderLine, truncateLine } = require('../../src/graphics/text/line');
const { assertReference, assertSameDots } = require('../support/pictures');

/** Its Latin letters are 8 dots wide and its Chinese characters 16. */
const FONT = builtInFont(16);
const ALL_SIZES = [32, 24, 16, 12, 8].map(builtInFont);
const ASCII_ONLY = {
  height: 16,
  glyph: (character) => (character <= '~' ? FONT.glyph(character) : undefined),
};
const DEFAULTS = { width: 64, fonts: [FONT], align: 'left', valign: 'top', wrap: true, overflow: 'ellipsis' };
const lay = (text, options) => layoutText(text, { ...DEFAULTS, ...options });
const textsOf = (text, options) => lay(text, options).lines.map((line) => line.text);

describe('cleanText', () => {
  const cases = {
    'joins accents': ['Ku\u0308che', 'Küche'],
    'unifies line breaks': ['a\r\nb\rc\u2028d', 'a\nb\nc\nd'],
    'drops what is invisible': ['\ufeffa\0\x1b\u200b\u00ad\u202e\ufe0fb\t', 'ab\t'],
    "drops a terminal's colour codes": ['\x1b[1;32mOK\x1b[0m', 'OK'],
    'simplifies spaces': ['1\u2009000\u202fW', '1 000\u00a0W'],
    'marks half a surrogate pair': ['a\ud83db', 'a\ufffdb'],
    'keeps the digit of a keycap': ['1\ufe0f\u20e3', '1'],
    'keeps the letters of styled text': ['𝐇𝑖 𝟚', 'Hi 2'],
  };
  for (const [name, [text, clean]] of Object.entries(cases))
    it(name, () => assert.equal(cleanText(text), clean));
});

describe('a line of text', () => {
  it('shows one placeholder for each missing glyph or emoji', () => {
    const box = renderLine('\ue000', ASCII_ONLY);
    assert.ok(box.litBox());
    for (const emoji of ['😀', '👍🏽', '👨‍👩‍👧‍👦', '🏳️‍🌈']) assertSameDots(renderLine(emoji, ASCII_ONLY), box, emoji);
  });

  it('overlays an accent that has no joined form, or drops it', () => {
    const [plain, accented] = [renderLine('q', FONT), renderLine('q\u0301', FONT)];
    assert.equal(accented.width, plain.width);
    assert.ok(accented.litBox().top < plain.litBox().top);
    assertSameDots(renderLine('q\u0301', ASCII_ONLY), plain);
  });

  it('shows odd spaces, tabs and line breaks as spaces', () => {
    assertSameDots(renderLine('a\u00a0b\tc\r\nd\u3000e', ASCII_ONLY), renderLine('a b c d e', FONT));
  });

  it('truncates between glyphs', () => {
    assert.equal(truncateLine('Kitchen', FONT, 56), 'Kitchen');
    assert.equal(truncateLine('Kitchen', FONT, 55), 'Kitch…');
    assert.equal(truncateLine('Kitchen', ASCII_ONLY, 55), 'Kit...');
    assert.equal(truncateLine('😀😀😀😀', FONT, 24), '😀…');
    assert.equal(truncateLine('Kitchen', FONT, 15), 'K');
    assert.equal(truncateLine('Kitchen', FONT, 7), '');
  });
});

describe('layoutText', () => {
  const wraps = {
    'at spaces': ['one two three   four', ['one two', 'three', 'four']],
    'inside a word that is too long': ['abcdefghijk l', ['abcdefgh', 'ijk l']],
    'after a hyphen, but not after a minus': ['a Wi-Finder  is -12345', ['a Wi-', 'Finder', 'is', '-12345']],
    'nowhere at a no-break space': ['now 21\u00a0kWh', ['now', '21\u00a0kWh']],
    'between Chinese and Japanese characters': ['今日の気温です', ['今日の気', '温です']],
    'not before closing punctuation': ['今日は雨。明日', ['今日は', '雨。明日']],
    'at line breaks, but for a final one': ['a\r\n\n b\n', ['a', '', ' b']],
    'after setting tabs': ['a\tb\nabc\td', ['a   b', 'abc d']],
  };
  for (const [name, [text, lines]] of Object.entries(wraps))
    it(`wraps ${name}`, () => assert.deepEqual(textsOf(text), lines));

  it('is as tall as its lines, up to maxHeight', () => {
    assert.deepEqual(
      ['', 'a', 'a\nb'].map((text) => lay(text).height),
      [16, 16, 32],
    );
    const { height, fits } = lay('a\nb\nc', { maxHeight: 40 });
    assert.deepEqual([height, fits], [32, false]);
  });

  it('takes the largest font that shows all without breaking a word', () => {
    const sizeOf = (text) => lay(text, { height: 64, fonts: ALL_SIZES }).font.height;
    assert.deepEqual(
      ['21°C', 'Hello', 'Doorbell', 'x'.repeat(20), 'x '.repeat(99)].map(sizeOf),
      [32, 24, 16, 16, 8],
    );
  });

  it('leaves a font alone that is too tall', () => {
    const tall = { height: 32, glyph: () => assert.fail('asked for a glyph') };
    assert.equal(lay('a', { height: 16, fonts: [tall, FONT] }).font, FONT);
  });

  it('marks or clips what does not fit', () => {
    assert.deepEqual(textsOf('one two three', { height: 16 }), ['one two…']);
    assert.deepEqual(textsOf('one two three', { height: 16, overflow: 'clip' }), ['one two']);
    assert.deepEqual(textsOf('abcdefghijk\nb', { wrap: false }), ['abcdefg…', 'b']);
    const clipped = lay('abcdefghijk', { width: 60, wrap: false, overflow: 'clip', align: 'right' });
    assertSameDots(renderLayout(clipped), new Bitmap(60, 16).draw(renderLine('abcdefghijk', FONT), 0, 0));
    assert.equal(clipped.fits, false);
  });

  it('does not count blank space as overflow', () => {
    assert.equal(lay('abcdefgh   \n\n \n', { height: 16 }).fits, true);
  });

  it('clips a line in a box that is lower', () => {
    const layout = lay('Hg', { height: 9, valign: 'bottom' });
    assert.equal(layout.fits, false);
    assertSameDots(renderLayout(layout), new Bitmap(64, 9).draw(renderLine('Hg', FONT), 0, 0));
  });

  it('aligns, and keeps to rowStep', () => {
    const places = (options) =>
      lay('ab\nabcd', { height: 45, ...options }).lines.flatMap(({ left, top }) => [left, top]);
    assert.deepEqual(places({ align: 'center', valign: 'middle' }), [24, 6, 16, 22]);
    assert.deepEqual(places({ align: 'right', valign: 'bottom' }), [48, 13, 32, 29]);
    assert.deepEqual(places({ valign: 'bottom', rowStep: 8, fonts: [builtInFont(12)] }), [0, 16, 0, 32]);
  });

  it('looks glyphs up a bounded number of times for each character', () => {
    for (const unit of ['x', 'word ', '気', ' ', '\t', '\n', 'q\u0301']) {
      let lookUps = 0;
      const counting = { height: 16, glyph: (character) => (lookUps++, FONT.glyph(character)) };
      lay(unit.repeat(10_000 / unit.length), { fonts: [counting] });
      assert.ok(lookUps < 100_000, `${JSON.stringify(unit)}: ${lookUps}`);
    }
  });

  it('keeps any text inside its box, and loses none when it says that it fits', () => {
    const text = fc.string({
      unit: fc.oneof(
        fc.constantFrom(...'ab  -\n\t気。\u0301\u00a0😀'),
        fc.string({ unit: 'binary', maxLength: 1 }),
      ),
      maxLength: 60,
      size: 'max',
    });
    const box = fc.record({
      width: fc.integer({ min: 1, max: 256 }),
      height: fc.integer({ min: 1, max: 64 }),
      wrap: fc.boolean(),
      rowStep: fc.constantFrom(1, 8),
      valign: fc.constantFrom('top', 'middle', 'bottom'),
    });
    const ink = (characters) => characters.replace(/\s/g, '');
    const check = (given, options) => {
      const layout = lay(given, { ...options, align: 'center', fonts: ALL_SIZES });
      assert.equal(renderLayout(layout).dots.length, options.width * options.height);
      for (const line of layout.lines) assert.ok(line.left >= 0 && line.top % options.rowStep === 0);
      if (!layout.fits) return;
      for (const { left, top, width } of layout.lines) {
        assert.ok(left + width <= options.width && top + layout.font.height <= options.height);
      }
      assert.equal(ink(layout.lines.map((line) => line.text).join('')), ink(cleanText(given)));
    };
    fc.assert(fc.property(text, box, check), { seed: 1, numRuns: 500 });
  });

  it('matches its reference picture', () => {
    const sheet = new Bitmap(259, 131).fill(1);
    const texts = [
      '21.5°C',
      'The washing machine has finished',
      '玄関のドアが開いています。',
      'A long story. '.repeat(30),
    ];
    texts.forEach((text, index) => {
      const layout = lay(text, {
        width: 128,
        height: 64,
        fonts: ALL_SIZES,
        align: 'center',
        valign: 'middle',
      });
      sheet.draw(renderLayout(layout), 1 + (index % 2) * 129, 1 + (index >> 1) * 65);
    });
    return assertReference(sheet, 'text/fit');
  });
});
