const assert = require('node:assert/strict');
const fc = require('fast-check');
const { freeBox, moved, resized, snapped, swapped } = require('../../src/editor/designer/geometry');
const { contains, overlaps } = require('../../src/graphics/box');
const { gridBoxes } = require('../../src/panel/layout/grid');

describe("the designer's boxes", () => {
  it('stay on the panel and apart, whatever is moved, resized or added', () => {
    const side = fc.integer({ min: -1, max: 1 });
    const step = fc.record({
      act: fc.constantFrom('move', 'resize', 'add'),
      tile: fc.nat(),
      handle: fc.tuple(side, side),
      drag: fc.tuple(fc.integer({ min: -300, max: 300 }), fc.integer({ min: -70, max: 70 })),
    });
    const size = fc.constantFrom({ width: 256, height: 64 }, { width: 122, height: 32 });

    function after(boxes, area, { act, tile, handle, drag }) {
      const index = tile % boxes.length;
      if (act === 'add') return [...boxes, ...[freeBox(boxes, area)].filter(Boolean)];
      if (act === 'resize') return resized(boxes, index, handle, snapped(boxes, index, handle, drag), area);
      const result = moved(boxes, index, ...snapped(boxes, index, undefined, drag), area);
      return typeof result === 'number' ? swapped(boxes, index, result) : result;
    }

    const property = fc.property(
      size,
      fc.integer({ min: 1, max: 6 }),
      fc.array(step),
      (size, count, steps) => {
        const area = { left: 0, top: 0, ...size };
        let boxes = gridBoxes(area, count);
        for (const one of steps) {
          boxes = after(boxes, area, one) ?? boxes;
          for (const [index, box] of boxes.entries()) {
            assert.ok(box.width > 0 && box.height > 0 && contains(area, box), JSON.stringify(box));
            assert.ok(!boxes.slice(0, index).some((other) => overlaps(box, other)), JSON.stringify(boxes));
          }
        }
      },
    );
    fc.assert(property, { seed: 7, numRuns: 1000 });
  });
});
