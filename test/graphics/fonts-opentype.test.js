const assert = require('node:assert/strict');
const zlib = require('node:zlib');
const FakeTimers = require('@sinonjs/fake-timers');
const fc = require('fast-check');
const { InputError } = require('../../src/base/errors');
const { builtInFont } = require('../../src/graphics/fonts/built-in');
const { loadFontFile } = require('../../src/graphics/fonts/font-file');
const { fileFontsFor } = require('../../src/graphics/text-style');
const { layoutText, layoutTextTimeSliced } = require('../../src/graphics/text/layout');
const { measureLine, renderLine } = require('../../src/graphics/text/line');
const { assertSameDots, picture } = require('../support/pictures');
const { SANS, bar, dataUrl, trueType, woff } = require('./font-files');

const load = (bytes) => loadFontFile(dataUrl(Buffer.from(bytes)));
const refused = (pattern) => (error) => error instanceof InputError && pattern.test(error.message);
const SIZES = Array.from({ length: 123 }, (_, index) => index + 6);
const inkOf = (bitmap) => bitmap.crop(bitmap.litBox());
const rowOf = (bitmap, y) => String(bitmap).split('\n')[y];
const runsIn = (bitmap, y) => Array.from(rowOf(bitmap, y).match(/#+/g), ({ length }) => length);

describe('outline fonts', () => {
  let sans;
  before(async () => (sans = await load(trueType(SANS))));

  it('fills a line of any height with ink, whatever line the header states', () => {
    for (const size of SIZES) {
      const line = renderLine('Hp', sans.at(size));
      assert.equal(line.height, size);
      assert.ok(line.litBox().height >= size - 1, `size ${size}`);
    }
  });

  it('draws stems equally thick, with straight sides and gaps between', () => {
    for (const size of SIZES.slice(2)) {
      const [m, h] = [...'mH'].map((letter) => inkOf(renderLine(letter, sans.at(size))));
      const stems = [...runsIn(m, m.height - 1), ...runsIn(h, h.height - 1), ...runsIn(h, 0)];
      assert.deepEqual(stems, Array(7).fill(stems[0]), `size ${size}`);
    }
  });

  it('lets the event loop run while it lays out a text whose glyphs are slow to make', async () => {
    const clock = FakeTimers.install({ toFake: ['performance'] });
    const made = new Set();
    const fonts = fileFontsFor(sans, 'fill', 64).map(({ height, glyph }) => ({
      height,
      glyph(character) {
        if (!made.has(height + character)) clock.tick(1);
        made.add(height + character);
        return glyph(character);
      },
    }));
    let [last, longest, timer] = [0, 0];
    const watch = () => {
      [last, longest, timer] = [clock.now, Math.max(longest, clock.now - last), setImmediate(watch)];
    };
    watch();
    const text = String.fromCodePoint(...Array.from({ length: 200 }, (_, index) => 0x4e00 + index));
    const options = {
      width: 128,
      height: 64,
      fonts,
      wrap: true,
      align: 'left',
      valign: 'top',
      overflow: 'clip',
    };
    const layout = await layoutTextTimeSliced(text, options).finally(() => {
      clearImmediate(timer);
      clock.uninstall();
    });
    assert.ok(made.size > 200 && Math.max(longest, clock.now - last) < 50, `${longest} of ${made.size}`);
    assert.deepEqual(layout, layoutText(text, options));
  });

  it("keeps a light font's diagonals whole", async () => {
    const H = [600, bar(50, 0, 85, 700), bar(85, 340, 515, 375), bar(515, 0, 550, 700)];
    const slash = [
      600,
      [
        [50, 0],
        [425, 700],
        [465, 700],
        [90, 0],
      ],
    ];
    const font = await load(trueType({ H, '/': slash }));
    for (const size of [8, 10, 12])
      assert.doesNotMatch(String(renderLine('/', font.at(size))), /^\.+$/m, `size ${size}`);
  });

  it('keeps letters apart', () => {
    for (const size of SIZES.slice(2))
      assert.equal(runsIn(inkOf(renderLine('HH', sans.at(size))), 0).length, 4);
  });

  it('gives all digits one width', () => {
    for (const size of SIZES)
      assert.equal(measureLine('11', sans.at(size)), measureLine('00', sans.at(size)));
  });

  it('squeezes a tall accent into the line', () => {
    const rows = String(renderLine('Å', sans.at(16))).split('\n');
    assert.match(rows.map((row) => (row.includes('#') ? '#' : '.')).join(''), /^#+\.+#+\.+$/);
  });

  it('draws a pixel font on its own grid', async () => {
    const pixels = (...cells) => [
      500,
      ...cells.map(([x, y]) => bar(125 * x, 125 * y, 125 * x + 125, 125 * y + 125)),
    ];
    const font = await load(trueType({ H: pixels([0, 0], [1, 1], [2, 2], [0, 3], [2, 4]) }));
    const drawing = picture('..#', '#..', '..#', '.#.', '#..');
    for (const [size, scale] of [
      [6, 1],
      [10, 2],
      [13, 2],
      [16, 3],
    ]) {
      assertSameDots(inkOf(renderLine('H', font.at(size))), drawing.magnified(scale), `size ${size}`);
    }
  });

  it('takes what it lacks from the built-in font', () => {
    assertSameDots(inkOf(renderLine('気', sans.at(20))), inkOf(renderLine('気', builtInFont(16))));
  });

  it('reads WOFF, WOFF2 and gzip alike', async () => {
    const { compress } = await import('woff2-encoder');
    for (const file of [woff(SANS), await compress(trueType(SANS)), zlib.gzipSync(trueType(SANS))]) {
      assertSameDots(renderLine('Hmp01', (await load(file)).at(20)), renderLine('Hmp01', sans.at(20)));
    }
  });

  it('refuses a font that is cut short, empty, too large or too complex', async () => {
    const { compress } = await import('woff2-encoder');
    const huge = Buffer.alloc(33 * 2 ** 20);
    const zigzag = Array.from({ length: 20_000 }, (_, index) => [index % 700, (index * 37) % 700]);
    const faults = [
      [trueType(SANS).subarray(0, 300), /damaged or incomplete/],
      [woff(SANS).subarray(0, 300), /damaged or incomplete/],
      [(await compress(trueType(SANS))).subarray(0, 150), /damaged or incomplete/],
      [Buffer.from('wOF2'), /damaged or incomplete/],
      [trueType({ H: [500] }), /no outlines/],
      [woff(SANS, { junk: huge }), /at most 32 MB/],
      [zlib.gzipSync(huge), /at most 32 MB/],
      [trueType({ ...SANS, H: [700, zigzag] }), /too complex/],
    ];
    for (const [file, pattern] of faults) await assert.rejects(load(file), refused(pattern));
  });

  for (const [name, file] of Object.entries({ TrueType: trueType(SANS), WOFF: woff(SANS) })) {
    it(`draws a damaged ${name} font or refuses it, and nothing else`, async () => {
      const check = async (edits) => {
        const damaged = Buffer.from(file);
        for (const [at, value] of edits) damaged[at] = value;
        const font = await load(damaged).catch((error) =>
          assert.ok(error instanceof InputError && !(error.cause instanceof TypeError), error),
        );
        if (font) assert.ok(renderLine('Hmp01', font.at(12)).width < 5000);
      };
      const edits = fc.array(fc.tuple(fc.nat(file.length - 1), fc.nat(255)), { minLength: 1, maxLength: 6 });
      await fc.assert(fc.asyncProperty(edits, check), { seed: 3, numRuns: 200 });
    });
  }
});
