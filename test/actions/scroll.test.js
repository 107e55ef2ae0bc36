const assert = require('node:assert/strict');
const { line, screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useWalls, MODEL_NAMES } = require('../support/wall');

const TITLE = 'Now playing: a very long title indeed';

/** How far the title has come in, in the scene that the host draws. */
const dotsMoved = (wall) =>
  wall.model.width +
  line(TITLE, 16).litBox().left -
  wall.display.scene.view(performance.now()).dots.litBox().left;

for (const model of MODEL_NAMES) {
  describe(`vfd-scroll on the ${model}`, () => {
    const hang = useWalls();

    it('moves, and stops for "" and for false', async () => {
      const wall = await hang({ model });
      const scroll = wall.node('scroll');
      for (const stop of ['', false, 'FALSE', Buffer.from('false')]) {
        await scroll.send(TITLE);
        await wall.pass(1500);
        const earlier = wall.screen;
        await wall.pass(1000);
        assert.ok(earlier.litBox() && !wall.screen.equals(earlier));
        await scroll.send(stop);
        assert.equal(wall.screen.litBox(), undefined);
      }
      assert.deepEqual(wall.module.faults, []);
    });

    it('keeps its speed, runs on for the same content and restarts for new', async () => {
      const wall = await hang({ model });
      const scroll = wall.node('scroll', { speed: 100, top: 3 });
      const startedAt = performance.now();
      await scroll.send(TITLE);
      await wall.pass(400);
      await scroll.send(TITLE);
      assert.ok(Math.abs(dotsMoved(wall) - (performance.now() - startedAt) / 10) <= 1);
      const movedBefore = dotsMoved(wall);
      await scroll.send(`${TITLE}!`);
      await wall.pass(100);
      assert.ok(dotsMoved(wall) < movedBefore);
    });

    it('ends after its repeats and gives back what was under it', async () => {
      const wall = await hang({ model });
      await wall.node('text', { size: 16 }).send('under');
      await wall.node('scroll', { repeat: 1 }).send('once');
      await wall.pass(15000);
      assertSameDots(wall.screen, screenWith(wall.model, ['under', 16]));
    });

    it('runs several at once, under later drawing, until a clear', async () => {
      const wall = await hang({ model });
      const scroll = wall.node('scroll', { size: 8 });
      await scroll.send(TITLE);
      const height = Math.min(16, wall.model.height / 2);
      await scroll.send('mdi:home', { top: height, height, gap: 4 });
      await wall.node('text', { size: 8, left: 60, width: 30 }).send('top');
      await wall.pass(4000);
      const box = { left: 60, top: 0, width: 30, height: 8 };
      assertSameDots(wall.screen.crop(box), screenWith(box, ['top', 8]));
      assert.ok(wall.screen.crop({ left: 0, top: height, width: 256, height }).litBox());
      await wall.node('clear').send();
      assert.equal((await wall.bytesDuring(() => wall.pass(3000))).length, 0);
      assert.equal(wall.screen.litBox(), undefined);
    });
  });
}

describe('a scroll that the GP1212A02A runs itself', () => {
  const hang = useWalls();

  it('needs no traffic, and the preview moves with it', async () => {
    const wall = await hang();
    await wall.node('scroll').send(TITLE);
    assert.equal((await wall.bytesDuring(() => wall.pass(8000))).length, 0);
    assert.ok(wall.screen.litBox());
    assertSameDots(wall.display.screen().dots, wall.screen);
  });

  it('runs again for the same content just after its last pass', async () => {
    const wall = await hang();
    const scroll = wall.node('scroll', { repeat: 1 });
    await scroll.send(TITLE);
    assert.ok(await wall.until(() => wall.screen.litBox()));
    await wall.pass(((wall.model.width + line(TITLE, 16).width) / 50) * 1200);
    await scroll.send(TITLE);
    await wall.pass(2000);
    assert.ok(wall.screen.litBox()?.left > 100);
  });

  it('keeps the module when a second scroll starts', async () => {
    const wall = await hang();
    const scroll = wall.node('scroll');
    await scroll.send(TITLE);
    const sent = await wall.bytesDuring(() => scroll.send('second', { top: 32 }));
    assert.ok(!sent.includes(Buffer.from([0x1b, 0x5d, 0x3d, 0x58])));
  });

  for (const [why, display, options] of [
    ['rotated', { rotate: 180 }, {}],
    ['shifted', { pixelShift: true }, {}],
    ['off its rows', {}, { top: 3 }],
    ['far from its speeds', {}, { speed: 200 }],
  ]) {
    it(`is taken over by the host when ${why}`, async () => {
      const wall = await hang(display);
      await wall.node('scroll', options).send(TITLE);
      assert.ok((await wall.bytesDuring(() => wall.pass(2000))).length > 100);
    });
  }

  it('is taken over by the host for a text of 9,000 characters, which looks as a short one does', async () => {
    const wall = await hang();
    await wall.node('scroll').send(TITLE.repeat(240));
    await wall.pass(6000);
    const { dots } = wall.display.scene.view(performance.now());
    const start = line(TITLE.repeat(3), 16);
    const windows = Array.from({ length: 100 }, (_, left) =>
      start.crop({ left, top: 0, width: 256, height: 64 }),
    );
    assert.ok(windows.some((one) => one.equals(dots)));
  });

  it('moves on in the preview while the display is away', async () => {
    const wall = await hang();
    await wall.node('scroll').send(TITLE);
    wall.cable.setPlugged(false);
    await wall.pass(3000);
    assert.ok(wall.display.screen().dots.litBox());
  });
});
