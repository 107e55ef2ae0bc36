// The shadow buffer, and the helpers that plan from it.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { Bitmap } = require('../../../src/graphics/bitmap');
const { findArea } = require('../../../src/models/kit/planning/areas');
const { ShadowBuffer } = require('../../../src/models/kit/shadow-buffer');
const { safeRuns } = require('../../../src/models/kit/planning/safe-runs');
const { assertSameDots, randomPicture } = require('../../support/pictures');

const SIZE = { width: 128, height: 64 };
const BOX = { left: 20, top: 11, width: 50, height: 40 };
const NOISE = randomPicture(SIZE, 1);

function shadowWith(picture) {
  const screen = new ShadowBuffer(picture);
  screen.record(picture);
  return screen;
}

describe('ShadowBuffer', () => {
  it('needs wrong and unknown dots, apart from those that are kept or in a hardware feature', () => {
    const screen = shadowWith(NOISE);
    assert.equal(screen.needs({ dots: NOISE, features: [] }), undefined);
    screen.invalidate({ left: 0, top: 0, width: 9, height: 1 });
    const keep = Bitmap.ofSize(SIZE).fill(1, { left: 0, top: 0, width: 4, height: 1 });
    const { needed } = screen.needs({ dots: NOISE.clone().invert(BOX), features: [{ box: BOX }], keep });
    assertSameDots(needed, Bitmap.ofSize(SIZE).fill(1, { left: 4, top: 0, width: 5, height: 1 }));
    assert.equal(keep.litBox().width, 4);
  });

  it('reads a frame that starts at an odd place in its buffer', () => {
    const dots = new Bitmap(SIZE.width, SIZE.height, Uint8Array.of(0, ...NOISE.dots).subarray(1));
    assert.equal(shadowWith(NOISE).needs({ dots, features: [] }), undefined);
  });
});

describe('findArea', () => {
  const changes = {
    set: (dots) => dots.fill(1, BOX),
    clear: (dots) => dots.fill(0, BOX),
    invert: (dots) => dots.invert(BOX),
  };
  for (const [effect, change] of Object.entries(changes)) {
    it(`finds a box to ${effect}`, () => {
      const screen = shadowWith(NOISE);
      const dots = change(NOISE.clone());
      assert.deepEqual(findArea(effect, screen, dots, screen.needs({ dots, features: [] })).box, BOX);
    });
  }

  it('does not invert unknown dots', () => {
    const screen = new ShadowBuffer(SIZE);
    assert.equal(findArea('invert', screen, NOISE, screen.needs({ dots: NOISE, features: [] })), undefined);
  });
});

describe('safeRuns', () => {
  it('keeps every byte, and no forbidden pair, that with the header included', () => {
    const isForbidden = (first, second) => first === 3 && second < 2;
    const rules = { maxLength: 6, isForbidden, headerEnd: (length) => length };
    const property = fc.property(fc.uint8Array({ max: 4, maxLength: 60, size: 'max' }), (data) => {
      const runs = safeRuns(data, rules).map(({ start, end }) => [...data.subarray(start, end)]);
      assert.deepEqual(runs.flat(), [...data]);
      for (const run of runs) {
        assert.ok(run.length <= 6);
        assert.ok(run.every((byte, index) => !isForbidden(run[index - 1] ?? run.length, byte)));
      }
    });
    fc.assert(property, { seed: 7 });
  });
});
