const assert = require('node:assert/strict');
const { BUILT_IN_SIZES } = require('../../src/graphics/fonts/font');
const { builtInFont } = require('../../src/graphics/fonts/built-in');
const { joinArabic } = require('../../src/graphics/text/arabic');
const { visualOrder } = require('../../src/graphics/text/bidi');
const { cleanText } = require('../../src/graphics/text/clean');
const { layoutText } = require('../../src/graphics/text/layout');
const { measureLine, renderLine, truncateLine } = require('../../src/graphics/text/line');
const { BUILT_IN_FONTS } = require('../../src/panel/drawing/faces');
const { assertSameDots } = require('../support/pictures');

const FONT = builtInFont(16);
const shown = (text) => visualOrder(cleanText(text));
const backwards = (text) => [...text].reverse().join('');
const lay = (text, options) =>
  layoutText(text, {
    fonts: [FONT],
    align: 'left',
    valign: 'top',
    wrap: true,
    overflow: 'ellipsis',
    ...options,
  }).lines;

describe('right-to-left text', () => {
  it('reverses Hebrew, and leaves numbers and Latin as they are read', () => {
    assert.equal(shown('שלום 21°'), `21° ${backwards('שלום')}`);
    assert.equal(shown('Room שלום עולם 5'), `Room 5 ${backwards('שלום עולם')}`);
    assert.equal(shown('שעה 12:34 Wi-Fi'), `Wi-Fi 12:34 ${backwards('שעה')}`);
  });

  it('keeps a sign in front of its number, and a hyphen after its letter', () => {
    assert.equal(shown('אב -3.5°'), '-3.5° בא');
    assert.equal(shown('ב-3'), '3-ב');
  });

  it('mirrors brackets, and keeps marks and emoji whole', () => {
    assert.equal(shown('אב (גד)'), `(${backwards('גד')}) ${backwards('אב')}`);
    assert.equal(shown('א\u05b8ב 🔔'), '🔔 בא\u05b8');
  });

  it('obeys a direction mark, which takes no room', () => {
    assert.equal(shown('\u200eאב CD'), 'בא CD');
    assert.equal(measureLine('\u200eאב', FONT), measureLine('אב', FONT));
  });

  // The forms are those of Unicode's code charts.
  it('joins Arabic and Persian', () => {
    assert.equal(joinArabic('مرحبا'), '\ufee3\ufeae\ufea3\ufe92\ufe8e');
    assert.equal(shown('سلام'), '\ufee1\ufefc\ufeb3');
    assert.equal(joinArabic('ب\u064eب'), '\ufe91\u064e\ufe90');
    assert.equal(joinArabic('گچ پژ'), '\ufb94\ufb7b \ufb58\ufb8b');
    assert.equal(shown('می\u200cرو'), '\ufeed\ufead\ufbfd\ufee3');
  });

  const fonts = [...BUILT_IN_SIZES.map(builtInFont), ...BUILT_IN_FONTS.values];
  for (const [index, font] of fonts.entries()) {
    const size = font.height;
    it(`leaves no gap between joined letters at size ${size}, in font ${index + 1}`, () => {
      const word = renderLine('محبت', font);
      const { left, width } = word.litBox();
      for (let x = left; x < left + width; x++)
        assert.ok(word.crop({ left: x, top: 0, width: 1, height: size }).litBox(), `column ${x}`);
    });
  }

  it('wraps in reading order, and shortens at the left', () => {
    assert.deepEqual(
      lay('אבג דהו', { width: 32 }).map(({ text }) => text),
      ['גבא', 'והד'],
    );
    assert.equal(lay('אבגדהו', { width: 32, wrap: false })[0].text, '…גבא');
    assert.equal(truncateLine('مرحبا بالعالم', FONT, 40), 'مرحب…');
  });

  it('keeps the start of a clipped line', () => {
    const [{ left, width, text }] = lay('אבגדהו', { width: 20, wrap: false, overflow: 'clip' });
    assert.deepEqual([left + width, text], [20, 'גבא']);
  });
});

describe('marks and emoji', () => {
  for (const size of BUILT_IN_SIZES) {
    const font = builtInFont(size);

    it(`keeps every mark at size ${size}`, () => {
      for (const [marked, plain] of [
        ['ปิด', 'ปด'],
        ['น้ำ', 'นำ'],
        ['ב\u05b8', 'ב'],
        ['ب\u064e', 'ب'],
        ['ệ', 'ê'],
        ['ế', 'ê'],
      ]) {
        assert.ok(measureLine(marked, font) <= measureLine(plain, font), marked);
        assert.ok(!renderLine(marked, font).equals(renderLine(plain, font)), marked);
      }
    });

    it(`has a glyph of its own for each common emoji at size ${size}`, () => {
      const pictures = [...'🔔🎂🚗👍😀🔥🏠\ue000'].map((emoji) => String(renderLine(emoji, font)));
      assert.equal(new Set(pictures).size, pictures.length);
    });
  }

  it('shows an emoji of several code points as its first, and a flag as its letters', () => {
    for (const [emoji, plain] of [
      ['👍🏽', '👍'],
      ['👨‍👩‍👧‍👦', '👨'],
      ['🧑🏿‍🚀', '🧑'],
      ['🇩🇪', 'DE'],
    ]) {
      assertSameDots(renderLine(emoji, FONT), renderLine(plain, FONT), emoji);
    }
  });
});
