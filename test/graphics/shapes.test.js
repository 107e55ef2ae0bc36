const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const fc = require('fast-check');
const jsQr = require('jsqr');
const { InputError } = require('../../src/base/errors');
const { Bitmap } = require('../../src/graphics/bitmap');
const { renderIcon } = require('../../src/graphics/icons/icons');
const { encodePng } = require('../../src/graphics/images/png');
const { drawShapes } = require('../../src/graphics/shapes/shapes');
const { assertReference, assertSameDots, picture, randomPicture } = require('../support/pictures');

const SCREEN = { width: 128, height: 32 };

async function assertDraws(payload, ...rows) {
  const expected = picture(...rows);
  assertSameDots((await drawShapes(payload, expected)).dots, expected, JSON.stringify(payload));
}

/** As a camera sees it: enlarged, on dark screen. */
function readQr(dots) {
  const seen = new Bitmap(dots.width + 16, dots.height + 16).draw(dots, 8, 8).magnified(4);
  const rgba = Uint8ClampedArray.from({ length: 4 * seen.dots.length }, (_, at) => 255 * seen.dots[at >> 2]);
  return jsQr(rgba, seen.width, seen.height, { inversionAttempts: 'dontInvert' })?.data;
}

describe('shapes', () => {
  it('draws pixels, lines, rectangles and circles', async () => {
    await assertDraws({ type: 'pixel', left: 1, top: '1' }, '...', '.#.', '...');
    await assertDraws({ type: 'line' }, '#..', '.#.', '..#');
    await assertDraws({ type: 'line', top: 1, height: 1 }, '...', '###', '...');
    await assertDraws({ type: 'LINE', x1: 0, y1: 2, x2: 5, y2: 0 }, '....##', '..##..', '##....');
    await assertDraws({ type: 'rect', left: 1 }, '.###', '.#.#', '.###');
    await assertDraws({ type: 'rect', x: 0.6, width: 2, height: 2, fill: true }, '.##.', '.##.', '....');
    await assertDraws({ type: 'rect', radius: 2 }, '.####.', '#....#', '#....#', '.####.');
    const ring = ['.###.', '#...#', '#...#', '#...#', '.###.'];
    await assertDraws({ type: 'circle' }, ...ring);
    await assertDraws({ type: 'circle', cx: 2, cy: 2, radius: 2 }, ...ring);
    await assertDraws({ type: 'circle', x: 0, y: 0, r: 2, fill: true }, '###.', '###.', '##..', '....');
  });

  it('draws in order, from a list, JSON text or its bytes', async () => {
    const shapes = [
      { type: 'rect', fill: true },
      { type: 'pixel', color: 'black' },
      { type: 'pixel', left: 2, invert: true },
    ];
    for (const payload of [shapes, JSON.stringify(shapes), Buffer.from(JSON.stringify(shapes))])
      await assertDraws(payload, '.#.#');
  });

  it('masks the stroke of a plain shape, and the box of the others', async () => {
    const maskOf = async (shape) => (await drawShapes(shape, SCREEN)).mask;
    const box = { left: 3, top: 2, width: 40, height: 26 };
    assertSameDots(
      await maskOf({ type: 'rect', ...box, color: 0 }),
      (await drawShapes({ type: 'rect', ...box }, SCREEN)).dots,
    );
    const boxed = {
      text: { text: 'a' },
      icon: { name: 'home' },
      image: { image: 'mdi:home' },
      bar: { value: 1 },
      gauge: { value: 1 },
      chart: { values: [] },
      qr: { text: 'a' },
    };
    for (const [type, fields] of Object.entries(boxed)) {
      assertSameDots(await maskOf({ type, ...box, ...fields }), Bitmap.ofSize(SCREEN).fill(1, box), type);
      assert.equal((await maskOf({ type, ...fields, left: 1e300 })).litBox(), undefined);
    }
    assert.equal((await maskOf({ type: 'text', text: 'a', size: 8 })).litBox().height, 8);
    const icon = Bitmap.ofSize(SCREEN).draw(renderIcon('home', 16), 0, 0);
    assertSameDots(await maskOf({ type: 'icon', iconName: 'home', size: 16, transparent: true }), icon);
  });

  it('shows a picture dot for dot', async () => {
    const noise = randomPicture(SCREEN, 3);
    const image = encodePng(noise).toString('base64');
    assertSameDots((await drawShapes({ type: 'image', image }, SCREEN)).dots, noise);
    assertSameDots((await drawShapes({ type: 'image', image, invert: true }, SCREEN)).dots, noise.invert());
  });

  it('draws every type, and the example in the manual', async () => {
    const manual = fs.readFileSync(path.join(__dirname, '../../docs/shapes.md'), 'utf8');
    const shapes = [
      ...JSON.parse(/```json(.*?)```/s.exec(manual)[1]).map((shape) => ({ width: 96, ...shape })),
      { type: 'gauge', top: 34, width: 44, value: 30 },
      { type: 'chart', left: 48, top: 34, width: 48, values: [1, '4', 2, 8, 5, 7] },
      { type: 'rect', left: 100, width: 88, radius: 6 },
      { type: 'circle', cx: 120, cy: 18, radius: 13 },
      { type: 'circle', left: 138, top: 8, width: 44, height: 20, fill: true },
      { type: 'line', x1: 106, y1: 40, x2: 180, y2: 34 },
      {
        type: 'text',
        left: 106,
        top: 46,
        width: 76,
        size: 12,
        text: 21.456,
        decimals: 1,
        align: 'center',
        invert: true,
      },
      { type: 'qr', left: 192, text: 'https://nodered.org' },
    ];
    await assertReference((await drawShapes(shapes, { width: 256, height: 64 })).dots, 'shapes/all');
  });

  it('clips a shape to the same dots that a larger screen shows', async () => {
    const at = fc.integer({ min: -20, max: 40 });
    const shape = fc.record({
      type: fc.constantFrom('line', 'rect', 'circle'),
      left: at,
      top: at,
      width: fc.nat(60),
      height: fc.nat(60),
    });
    const property = fc.asyncProperty(shape, async (one) => {
      const whole = await drawShapes(
        { ...one, left: one.left + 20, top: one.top + 20 },
        { width: 128, height: 128 },
      );
      const part = await drawShapes(one, { width: 20, height: 20 });
      assertSameDots(part.dots, whole.dots.crop({ left: 20, top: 20, width: 20, height: 20 }));
    });
    await fc.assert(property, { seed: 4, numRuns: 200 });
  });

  it('takes huge coordinates', async () => {
    await assertDraws({ type: 'line', x1: -1e9, y1: -1e9, x2: 1e9, y2: 1e9 }, '#..', '.#.', '..#');
    await assertDraws({ type: 'circle', radius: 1e300, cx: 0, cy: 0, fill: true }, '##', '##');
    await assertDraws({ type: 'rect', width: 1e15, height: 1e15 }, '##', '#.');
    for (const shape of [
      { type: 'gauge', value: 1 },
      { type: 'text', text: 'a' },
      { type: 'icon', name: 'home' },
    ]) {
      const { mask } = await drawShapes({ ...shape, left: -1e9, top: -1e9, width: 2e9, height: 2e9 }, SCREEN);
      assert.ok(!mask.dots.includes(0));
    }
  });

  it('lets the event loop run while it draws the most shapes allowed', async () => {
    let ran = false;
    setImmediate(() => (ran = true));
    await drawShapes(Array(10_000).fill({ type: 'circle', fill: true }), SCREEN);
    assert.ok(ran);
  });

  it('names the shape and the field that it refuses', async () => {
    const cases = [
      [{ type: 'blob' }, /type: got "blob"; expected pixel, line/],
      [null, /shape: got null/],
      [{ type: 'rect', widht: 3 }, /widht: unknown option \(did you mean width/],
      [{ type: 'rect', width: -1 }, /width: got -1/],
      [{ type: 'pixel', left: NaN }, /left: got NaN/],
      [{ type: 'bar', value: 'full' }, /value: got "full"; expected a number/],
      [{ type: 'chart', values: [1, {}] }, /values: /],
      [{ type: 'text', text: {} }, /text: got an object/],
      [{ type: 'text', text: 'a', fontFile: 'a.bdf' }, /fontFile: unknown option/],
      [{ type: 'image', file: 'a.png' }, /file: unknown option/],
      [{ type: 'image', image: 'hello' }, /image: not a picture/],
      [{ type: 'icon', name: 'hoem' }, /iconName: .*mdi:home/],
      [{ type: 'qr' }, /text: got nothing/],
      [{ type: 'qr', text: 'a', height: 22 }, /at least 23/],
    ];
    for (const [shape, pattern] of cases) {
      const error = await drawShapes([{ type: 'pixel' }, shape], SCREEN).catch((thrown) => thrown);
      assert.ok(error instanceof InputError, String(error));
      assert.match(error.message, /^payload\[1\]: /);
      assert.match(error.message, pattern);
    }
    for (const payload of [undefined, 7, '{"type":', '7'])
      await assert.rejects(drawShapes(payload, SCREEN), /payload: .*a list of shapes/);
    await assert.rejects(drawShapes(Array(10_001).fill({ type: 'pixel' }), SCREEN), /at most 10000 shapes/);
  });

  for (const [height, limit] of [
    [32, 53],
    [64, 321],
  ]) {
    it(`draws QR codes that read back on ${height} rows, up to ${limit} bytes`, async () => {
      const draw = async (text) => (await drawShapes({ type: 'qr', text }, { width: 128, height })).dots;
      for (const text of [
        'WIFI:T:WPA;S:Guest;P:correct horse;;',
        'Küche 気温 🙂',
        '0123456789',
        'a'.repeat(limit),
      ]) {
        const dots = await draw(text);
        assert.equal(readQr(dots), text);
        assert.deepEqual(dots.litBox(), { left: 0, top: 0, width: height, height });
      }
      await assert.rejects(draw('a'.repeat(limit + 1)), new RegExp(`text: too long.* ${limit} bytes`));
    });
  }

  it('gives a QR code the largest modules that leave a margin', async () => {
    const { dots } = await drawShapes({ type: 'qr', text: 'a' }, { width: 64, height: 64 });
    assert.deepEqual(dots.invert().litBox(), { left: 11, top: 11, width: 42, height: 42 });
  });
});
