// The planner that covers changed dots with rectangles.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { Bitmap } = require('../../../src/graphics/bitmap');
const { boxOf, contains } = require('../../../src/graphics/box');
const { CoverPlanner } = require('../../../src/models/kit/planning/cover');
const { linkBytes } = require('../../../src/models/kit/planning/write-costs');
const { randomPicture } = require('../../support/pictures');

const WIDE = { width: 256, height: 64 };
const SMALL = { width: 126, height: 32 };
const dataBytes = (width, height) => width * Math.ceil(height / 8);
const KINDS = {
  'byte rows': [WIDE, { rowStep: 8, cost: (w, h) => 7 + dataBytes(w, h) }],
  reports: [
    WIDE,
    { rowStep: 8, maxDataBytes: 245, cost: (w, h) => linkBytes(7 + dataBytes(w, h), 'reports') },
  ],
  'dot rows': [SMALL, { rowStep: 1, maxDataBytes: 128, cost: (w, h) => 13 + dataBytes(w, h) }],
  'a header for each row of bytes': [SMALL, { rowStep: 1, cost: (w, h) => Math.ceil(h / 8) * (5 + w) }],
};

const lit = (size, boxes) => boxes.reduce((dots, box) => dots.fill(1, box), Bitmap.ofSize(size));
const boxesOn = ({ width, height }) =>
  fc.array(
    fc.record({
      left: fc.nat(width - 1),
      top: fc.nat(height - 1),
      width: fc.integer({ min: 1, max: 60 }),
      height: fc.integer({ min: 1, max: 24 }),
    }),
    { minLength: 1, maxLength: 6 },
  );
const speckled = (size, boxes, seed) => lit(size, boxes).draw(randomPicture(size, seed), 0, 0, 'darken');

describe('CoverPlanner', () => {
  for (const [width, height, rowStep] of [
    [256, 50, 8],
    [256, 128, 1],
    [141, 15, 1],
  ]) {
    it(`covers a screen of ${width}×${height} in steps of ${rowStep}, and stays on it`, () => {
      const size = { width, height };
      const needed = randomPicture(size, 1, 0.01).fill(1, {
        left: width - 1,
        top: height - 1,
        width: 1,
        height: 1,
      });
      const { boxes } = new CoverPlanner(size, { rowStep, cost: (w, h) => 4 + dataBytes(w, h) }).cover({
        needed,
      });
      assert.ok(boxes.every((box) => contains(boxOf(size), box)));
      assert.equal(needed.draw(lit(size, boxes), 0, 0, 'darken').litBox(), undefined);
    });
  }

  for (const [name, [size, rules]] of Object.entries(KINDS)) {
    const planner = new CoverPlanner(size, rules);

    it(`covers every needed dot with writes that the module can make: ${name}`, () => {
      const property = fc.property(boxesOn(size), boxesOn(size), fc.nat(), (changed, kept, seed) => {
        const spared = speckled(size, kept, seed + 1);
        const needed = speckled(size, changed, seed).draw(spared, 0, 0, 'darken');
        const { boxes, cost } = planner.cover({ needed, spared });
        assert.equal(needed.clone().draw(lit(size, boxes), 0, 0, 'darken').litBox(), undefined);
        assert.equal(
          cost,
          boxes.reduce((sum, box) => sum + rules.cost(box.width, box.height), 0),
        );
        for (const box of boxes) {
          assert.ok(contains(boxOf(size), box));
          assert.equal((box.top % rules.rowStep) + (box.height % rules.rowStep), 0);
          assert.ok(dataBytes(box.width, box.height) <= (rules.maxDataBytes ?? Infinity));
          if (rules.rowStep === 1) assert.equal(spared.crop(box).litBox(), undefined);
        }
      });
      fc.assert(property, { seed: 5, numRuns: 100 });
    });

    it(`goes around a spared box: ${name}`, () => {
      const spared = lit(size, [{ left: 20, top: 8, width: 2, height: 8 }]);
      const { boxes } = planner.cover({ needed: spared.clone().invert(), spared });
      assert.ok(lit(size, boxes).invert().equals(spared));
    });

    it(`costs no more than a bounding box in each quarter of the screen: ${name}`, () => {
      const half = { width: size.width / 2, height: size.height / 2 };
      const property = fc.property(boxesOn(size), fc.nat(), (changed, seed) => {
        const needed = speckled(size, changed, seed);
        const quarters = [0, 1, 2, 3].map((n) =>
          needed.crop(boxOf(half, (n & 1) * half.width, (n >> 1) * half.height)).litBox(),
        );
        const prices = quarters
          .filter(Boolean)
          .map((box) => planner.cover({ needed: lit(size, [box]) }).cost);
        assert.ok(planner.cover({ needed }).cost <= prices.reduce((sum, price) => sum + price, 0));
      });
      fc.assert(property, { seed: 6, numRuns: 100 });
    });
  }

  it('bridges a gap only when that is cheaper than another header', () => {
    const planner = new CoverPlanner(...KINDS['byte rows']);
    const dotsAt = (...lefts) => ({
      needed: lit(
        WIDE,
        lefts.map((left) => ({ left, top: 9, width: 1, height: 1 })),
      ),
    });
    assert.deepEqual(planner.cover(dotsAt(10, 16)), {
      boxes: [{ left: 10, top: 8, width: 7, height: 8 }],
      cost: 14,
    });
    assert.equal(planner.cover(dotsAt(10, 20)).boxes.length, 2);
  });

  it('runs on into further reports rather than pay for more headers', () => {
    const planner = new CoverPlanner(WIDE, {
      rowStep: 8,
      cost: (w, h) => linkBytes(8 + dataBytes(w, h), 'reports'),
    });
    const needed = lit(WIDE, [{ left: 0, top: 0, width: 256, height: 32 }]);
    assert.equal(planner.cover({ needed }).cost, 17 * 63);
  });

  it('gives each side of the screen its own rows', () => {
    const boxes = [
      { left: 0, top: 0, width: 20, height: 16 },
      { left: 0, top: 24, width: 20, height: 16 },
      { left: 100, top: 8, width: 20, height: 24 },
    ];
    assert.deepEqual(
      new CoverPlanner(...KINDS['byte rows']).cover({ needed: lit(WIDE, boxes) }).boxes,
      boxes,
    );
  });
});
