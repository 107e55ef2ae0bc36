const assert = require('node:assert/strict');
const fc = require('fast-check');
const { Bitmap } = require('../../src/graphics/bitmap');
const { renderBar } = require('../../src/graphics/widgets/bar');
const { renderChart } = require('../../src/graphics/widgets/chart');
const { renderGauge } = require('../../src/graphics/widgets/gauge');
const { assertReference, assertSameDots, picture } = require('../support/pictures');

const percent = (value) => ({ value, min: 0, max: 100 });

function inARow(pictures) {
  const row = new Bitmap(
    pictures.reduce((sum, { width }) => sum + width + 4, 0),
    64,
  );
  let left = 0;
  for (const one of pictures) {
    row.draw(one, left, 0);
    left += one.width + 4;
  }
  return row;
}

describe('widgets', () => {
  it('fills a framed bar from the left, and a tall one from the bottom', () => {
    const half = picture('.######.', '#......#', '#.##...#', '#......#', '.######.');
    assertSameDots(renderBar({ width: 8, height: 5 }, percent(50)), half);
    assertSameDots(renderBar({ width: 1, height: 6 }, percent(34)), picture(...'.#.###'));
  });

  it('looks empty only at the minimum and full only at the maximum', () => {
    const bars = [-5, 0, 0.1, 99.9, 100, 500].map(
      (value) => `${renderBar({ width: 20, height: 6 }, percent(value))}`,
    );
    assert.deepEqual(
      bars.map((bar) => bars.indexOf(bar)),
      [0, 0, 2, 3, 4, 4],
    );
  });

  it('draws bars up and down from zero, and leaves gaps', () => {
    const chart = renderChart({ width: 7, height: 4 }, { values: [2, null, -1, 1], style: 'bar' });
    assertSameDots(chart, picture('#......', '#.....#', '#...#.#', '....#..'));
  });

  it('draws an unbroken line within a given scale', () => {
    const chart = renderChart({ width: 3, height: 5 }, { values: [0, 9, 2], min: 0, max: 4, style: 'line' });
    assertSameDots(chart, picture('.#.', '.##', '.##', '.#.', '#..'));
  });

  it('takes any size and any numbers', () => {
    const size = fc.record({ width: fc.nat(40), height: fc.nat(40) });
    const style = fc.constantFrom('line', 'bar');
    const check = (box, values, [value, min, max], style) => {
      const level = { value, min, max };
      for (const { width, height } of [
        renderBar(box, level),
        renderGauge(box, level),
        renderChart(box, { values, style }),
      ]) {
        assert.deepEqual({ width, height }, { ...box });
      }
    };
    fc.assert(
      fc.property(size, fc.array(fc.double()), fc.tuple(fc.double(), fc.double(), fc.double()), style, check),
      { seed: 1 },
    );
  });

  it('matches the reference gauges', () => {
    const sizes = [
      [64, 64, 35],
      [100, 50, 80],
      [32, 32, 0],
      [40, 22, 100],
      [16, 16, 50],
    ];
    return assertReference(
      inARow(sizes.map(([width, height, value]) => renderGauge({ width, height }, percent(value)))),
      'widgets/gauges',
    );
  });

  it('matches the reference charts', () => {
    const values = (length) => Array.from({ length }, (_, index) => Math.sin((index / length) * 9) + 0.6);
    const charts = ['line', 'bar'].flatMap((style) =>
      [7, 300].map((count) => renderChart({ width: 90, height: 40 }, { values: values(count), style })),
    );
    return assertReference(inARow(charts), 'widgets/charts');
  });
});
