const assert = require('node:assert/strict');
const fc = require('fast-check');
const { Bitmap } = require('../../../src/graphics/bitmap');
const { quirkMix } = require('../../support/quirks');
const { bytes, bytesOf } = require('../../support/bytes');
const { randomPicture } = require('../../support/pictures');
const { model, connected, frameOf, textFrame, withText } = require('./rig');

const [small] = model.romFonts;
/** None of these is in a code page. */
const USER_GLYPHS = [...'ĀāĒēĖėĪīĮįŌōŪūŲųŴŵŶŷ'];

describe('GU128X32D-7003B ROM text', () => {
  it('has a 6×8 and a 12×16 cell, and no control characters', () => {
    assert.deepEqual(
      model.romFonts.map((font) => [font.glyph('A').advance, font.height]),
      [
        [6, 8],
        [12, 16],
      ],
    );
    for (const character of '\x1b\x1f\x7f\x81\n\u00ad\ufffd鬱')
      assert.equal(small.glyph(character), undefined);
  });

  it('sends each character by its code page', () => {
    const sent = bytesOf(connected().show(textFrame(['Küche Дa€'])));
    assert.ok(
      sent.includes(bytes("1F 28 67 03 00 1F 24 02 00 00 00 'K' 81 'che ' 1B 74 11 84 'a' 1B 74 10 80")),
    );
  });

  it('sends only the characters that changed, and nothing for the same text', () => {
    const rig = connected();
    rig.show(textFrame(['12:34:56']));
    assert.deepEqual(bytesOf(rig.show(textFrame(['12:34:57']))), bytes("1F 24 2C 00 00 00 '7'"));
    assert.deepEqual(rig.show(textFrame(['12:34:57'])), []);
  });

  it('clears the visible area after text that ends at its edge', () => {
    const rig = connected();
    rig.show(textFrame(['x'.repeat(21)]));
    assert.ok(bytesOf(rig.show(frameOf(Bitmap.ofSize(model)))).includes(bytes('1F 24 00 00 00 00 0C')));
  });

  it('writes the cells of text that has gone whole, since their dots are unknown', () => {
    const rig = connected();
    rig.show(textFrame(['0% ']));
    const blanked = bytes(`1F 24 0E 00 00 00 1F 28 66 11 06 00 01 00 01 ${'00 '.repeat(6)}`);
    assert.deepEqual(bytesOf(rig.show(textFrame(['0%']))), blanked);
  });

  it('shows more than 16 user characters at once, and refreshes them in short steps', () => {
    const rig = connected();
    const frame = textFrame([USER_GLYPHS.join(''), USER_GLYPHS.toReversed().join('')]);
    rig.show(frame);
    rig.assertShows(withText(frame));
    rig.losePower();
    rig.refresh(() => frame);
    rig.assertShows(withText(frame));
  });

  it('takes only text that it can place', () => {
    const [text] = textFrame(['fits']).features;
    const others = [
      { ...text, size: 12 },
      { ...text, lines: [{ left: 0, top: 3, text: 'a' }] },
      { ...text, lines: [{ left: 123, top: 0, text: 'a' }] },
      { ...text, lines: [{ left: 0, top: 0, text: '\x1b' }] },
      { kind: 'scroll', box: text.box },
    ];
    assert.deepEqual(connected().driver.choose([...others, text]), [text]);
  });

  it('is right after any texts, pictures and power losses, under any quirks', () => {
    const line = fc.string({ unit: fc.constantFrom(...'ab ~[éßДŁ€ｱ░', ...USER_GLYPHS), maxLength: 10 });
    const step = fc.record({
      texts: fc.array(line, { maxLength: 2 }),
      size: fc.constantFrom(8, 16),
      invert: fc.boolean(),
      event: fc.constantFrom('none', 'none', 'picture', 'powerLoss', 'forget'),
    });
    const property = fc.property(fc.array(step, { maxLength: 10 }), fc.nat(), (steps, seed) => {
      const rig = connected({ quirks: quirkMix(model, seed) });
      for (const { texts, size, invert, event } of steps) {
        const frame = textFrame(texts, { size, invert, height: 2 * size });
        if (event === 'forget') rig.driver.invalidate();
        if (event === 'powerLoss') rig.losePower();
        if (event === 'picture')
          rig.send(rig.driver.update(rig.complete(frameOf(randomPicture(model, size)))));
        rig.send(rig.driver.update(rig.complete(frame)));
        if (event === 'powerLoss') rig.refresh(() => frame);
        rig.inStep = true;
        rig.assertShows(withText(frame));
      }
    });
    fc.assert(property, { seed: 7003, numRuns: 30 });
  });
});
