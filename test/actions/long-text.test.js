const assert = require('node:assert/strict');
const { builtInFont } = require('../../src/graphics/fonts/built-in');
const { FONT_SIZES } = require('../../src/graphics/fonts/font');
const { measureLine } = require('../../src/graphics/text/line');
const { LongLine } = require('../../src/scene/strip');
const { installClock } = require('../support/simulated-display');

const CHINESE = Array.from({ length: 1000 }, (_, index) => String.fromCodePoint(0x5000 + index)).join('');

describe('a long text of different characters', () => {
  for (const size of FONT_SIZES) {
    it(`is measured at size ${size} without being drawn`, () => {
      const font = builtInFont(size);
      const text = CHINESE.slice(500);
      assert.ok(measureLine(text, font) > 400 * size);
      assert.equal([...text].filter((character) => font.glyph(character).drawn).length, 0);
    });
  }

  it('lets the event loop run while a slow font measures it', async () => {
    const clock = installClock();
    let [inThisTurn, most] = [0, 0];
    const slowFont = {
      height: 16,
      glyph() {
        clock.tick(1);
        most = Math.max(most, ++inThisTurn);
        return { advance: 16 };
      },
    };
    let nextTurn;
    const startTurn = () => {
      inThisTurn = 0;
      nextTurn = setImmediate(startTurn);
    };
    startTurn();
    try {
      assert.equal((await LongLine.measureTimeSliced(CHINESE, slowFont)).width, 16000);
      assert.ok(most <= 16, `${most} glyphs in one turn`);
    } finally {
      clearImmediate(nextTurn);
      clock.uninstall();
    }
  });
});
