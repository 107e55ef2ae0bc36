const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const { Bitmap } = require('../../src/graphics/bitmap');
const { boundedCache } = require('../../src/base/bounded-cache');
const { BASELINES, builtInFont } = require('../../src/graphics/fonts/built-in');
const { BUILT_IN_SIZES } = require('../../src/graphics/fonts/font');
const { fitGlyph } = require('../../src/graphics/fonts/stand-in');
const { renderLine } = require('../../src/graphics/text/line');
const { assertReference, assertSameDots } = require('../support/pictures');

const range = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i));
const ASCII = range(0x21, 0x7e);
const SAMPLES = [
  '[Küche] ÄÖÜß Işık Łódź Việt',
  'Привет, мій Ґанок! Καλημέρα',
  '0123456789 21.5°C µ€² ←↑→↓…',
  '気温は21℃、ドアｵｰﾌﾟﾝ',
  '门铃响了，请开门 溫度',
  '안녕하세요 온도 q\u0301 ✓ ♪♫ 👍🏽',
  '12 kWh MW Mon ปิด',
  'שלום 21°',
  'مرحبا بالعالم ۱۲:۳۴',
];

function stacked(bitmaps) {
  const pitch = bitmaps[0].height + 1;
  const sheet = new Bitmap(Math.max(...bitmaps.map(({ width }) => width)), bitmaps.length * pitch);
  bitmaps.forEach((bitmap, row) => sheet.draw(bitmap, 0, row * pitch));
  return sheet;
}

describe('built-in fonts', () => {
  for (const size of BUILT_IN_SIZES) {
    describe(`size ${size}`, () => {
      const font = builtInFont(size);

      it('matches its reference picture', () =>
        assertReference(stacked(SAMPLES.map((text) => renderLine(text, font))), `fonts/size-${size}`));

      it('has the letters of each script', () => {
        const everyNth = (list) => list.filter((_, index) => index % 97 === 0);
        const wanted = [
          ...[...ASCII, ...range(0xc0, 0x17f), ...range(0x1ea0, 0x1ef9), ...'ȘșȚț°µ€²←↑→↓…'],
          ...[...range(0x391, 0x3a1), ...range(0x3a3, 0x3ce), ...range(0x400, 0x45f)],
          ...[...range(0x3041, 0x3096), ...range(0x30a1, 0x30fc), ...range(0xff61, 0xff9f)],
          ...everyNth([...range(0x4e00, 0x9fff), ...range(0xac00, 0xd7a3)]),
        ];
        const drawn = ({ bitmap, advance } = {}) => advance > 0 && bitmap.height === size && bitmap.litBox();
        assert.deepEqual(
          wanted.filter((character) => !drawn(font.glyph(character))),
          [],
        );
      });

      it('gives digits one width', () => {
        assert.equal(new Set(range(0x30, 0x39).map((digit) => font.glyph(digit).advance)).size, 1);
      });

      if (size > 8) {
        it('sets Arabic in the cells of the other alphabets', () => {
          const arabic = [
            ...range(0x621, 0x63a),
            ...range(0x660, 0x669),
            ...range(0xfe80, 0xfefc),
            ...'پچژگی',
          ];
          assert.deepEqual(
            [...new Set(arabic.map((character) => font.glyph(character).advance))],
            [size / 2],
          );
        });
      }

      it('stands letters on one baseline', () => {
        for (const character of 'Hx1ÄŁΩЖиếơ') {
          const { top, height } = font.glyph(character).bitmap.litBox();
          assert.ok(
            Math.abs(top + height - BASELINES[size]) <= (character === 'ế' ? size / 8 + 1 : 0),
            character,
          );
        }
      });

      it('has no glyph for controls or private use', () => {
        for (const character of ['', '\0', '\n', '\ue000', '\ud800', '\u{20000}'])
          assert.equal(font.glyph(character), undefined);
      });

      it('draws ℃ as °C', () => assertSameDots(renderLine('℃', font), renderLine('°C', font)));
    });
  }

  it('reads a file only when a glyph in it is needed', () => {
    const script = `
      const { builtInFont } = require(process.argv[1]);
      const fs = require('node:fs'), { readFileSync } = fs;
      fs.readFileSync = (file, ...rest) => {
        if (String(file).endsWith('.bin')) console.log(require('node:path').basename(file));
        return readFileSync(file, ...rest);
      };
      [8, 12, 16, 24, 32].map(builtInFont);
      for (const character of 'AéЖ€') builtInFont(24).glyph(character);`;
    const args = ['-r', 'tsx/cjs', '-e', script, require.resolve('../../src/graphics/fonts/built-in')];
    assert.equal(execFileSync(process.execPath, args, { encoding: 'utf8' }).trim(), 'text-24.bin');
  });

  it('forgets the oldest entry of a full cache, and remembers a miss', () => {
    const made = [];
    const cached = boundedCache(2, (key) => void made.push(key));
    for (const key of 'aabacab') cached(key);
    assert.equal(made.join(''), 'abcab');
  });
});

describe('fitGlyph', () => {
  for (const name of '3x5 5x5 5x7 6x8 7x8 8x8 10x14 8x16 16x16 12x24 24x24 16x32 32x32'.split(' ')) {
    const [width, height] = name.split('x').map(Number);
    const cell = { width, height };

    it(`draws printable ASCII in ${name}, each letter and digit unlike the others`, async () => {
      assertSameDots(fitGlyph(' ', cell), new Bitmap(width, height));
      const sheet = new Bitmap(36 * (width + 1), 3 * (height + 1));
      [...ASCII, ...'ÄöéßŁЖΩ°€ｶ気한'].forEach((character, index) => {
        const bitmap = fitGlyph(character, cell);
        if (!bitmap && index >= ASCII.length) return;
        assert.deepEqual(
          [bitmap.width, bitmap.height, bitmap.dots.includes(1)],
          [width, height, true],
          character,
        );
        sheet.draw(bitmap, (index % 36) * (width + 1), Math.floor(index / 36) * (height + 1));
      });
      const letters = ASCII.filter((character) => /[\da-z]/i.test(character));
      const shapes = letters.map((character) => String(fitGlyph(character, cell)));
      assert.deepEqual(
        letters.filter((_, index) => shapes.indexOf(shapes[index]) !== index),
        [],
      );
      await assertReference(sheet, `fonts/cell-${name}`);
    });
  }

  it('gives nothing for what it lacks or cannot fit', () => {
    assert.equal(fitGlyph('\ue000', { width: 32, height: 32 }), undefined);
    assert.equal(fitGlyph('気', { width: 5, height: 7 }), undefined);
    assert.equal(fitGlyph('Ж', { width: 3, height: 5 }), undefined);
    assert.equal(fitGlyph('A', { width: 2, height: 4 }), undefined);
  });
});
