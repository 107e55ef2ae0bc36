const assert = require('node:assert/strict');
const { testCard } = require('../../src/graphics/test-card');
const { MODELS } = require('../../src/models');

describe('the test card', () => {
  for (const model of MODELS) {
    it(`has a whole frame, one solid corner and a free diagonal on the ${model.name}`, () => {
      const { width, height } = model;
      const card = testCard(model);
      const lit = (left, top, across, down) =>
        card.crop({ left, top, width: across, height: down }).dots.reduce((sum, dot) => sum + dot);

      assert.deepEqual([lit(0, 0, width, 1), lit(0, height - 1, width, 1)], [width, width]);
      assert.deepEqual([lit(0, 0, 1, height), lit(width - 1, 0, 1, height)], [height, height]);
      const corners = [0, height - 4].flatMap((top) =>
        [0, width - 4].map((left) => lit(left, top, 4, 4) === 16),
      );
      assert.deepEqual(corners, [true, false, false, false]);
      for (let y = 2; y < height - 1; y++) {
        assert.deepEqual(
          [...card.crop({ left: width - 3 - y, top: y, width: 4, height: 1 }).dots],
          [0, 0, 1, 0],
        );
      }
    });
  }
});
