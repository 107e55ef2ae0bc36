const assert = require('node:assert/strict');
const { line, screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays, MODEL_NAMES } = require('../support/simulated-display');

const TITLE = 'Now playing: a very long title indeed';

/** How far the title has come in, in the scene that the host draws. */
const dotsMoved = (sim) =>
  sim.model.width +
  line(TITLE, 16).litBox().left -
  sim.display.scene.view(performance.now()).dots.litBox().left;

for (const model of MODEL_NAMES) {
  describe(`vfd-scroll on the ${model}`, () => {
    const simulate = useSimulatedDisplays();

    it('moves, and stops for "" and for false', async () => {
      const sim = await simulate({ model });
      const scroll = sim.node('scroll');
      for (const stop of ['', false, 'FALSE', Buffer.from('false')]) {
        await scroll.send(TITLE);
        await sim.pass(1500);
        const earlier = sim.screen;
        await sim.pass(1000);
        assert.ok(earlier.litBox() && !sim.screen.equals(earlier));
        await scroll.send(stop);
        assert.equal(sim.screen.litBox(), undefined);
      }
      assert.deepEqual(sim.module.faults, []);
    });

    it('keeps its speed, runs on for the same content and restarts for new', async () => {
      const sim = await simulate({ model });
      const scroll = sim.node('scroll', { speed: 100, top: 3 });
      const startedAt = performance.now();
      await scroll.send(TITLE);
      await sim.pass(400);
      await scroll.send(TITLE);
      assert.ok(Math.abs(dotsMoved(sim) - (performance.now() - startedAt) / 10) <= 1);
      const movedBefore = dotsMoved(sim);
      await scroll.send(`${TITLE}!`);
      await sim.pass(100);
      assert.ok(dotsMoved(sim) < movedBefore);
    });

    it('ends after its repeats and gives back what was under it', async () => {
      const sim = await simulate({ model });
      await sim.node('text', { size: 16 }).send('under');
      await sim.node('scroll', { repeat: 1 }).send('once');
      await sim.pass(15000);
      assertSameDots(sim.screen, screenWith(sim.model, ['under', 16]));
    });

    it('runs several at once, under later drawing, until a clear', async () => {
      const sim = await simulate({ model });
      const scroll = sim.node('scroll', { size: 8 });
      await scroll.send(TITLE);
      const height = Math.min(16, sim.model.height / 2);
      await scroll.send('mdi:home', { top: height, height, gap: 4 });
      await sim.node('text', { size: 8, left: 60, width: 30 }).send('top');
      await sim.pass(4000);
      const box = { left: 60, top: 0, width: 30, height: 8 };
      assertSameDots(sim.screen.crop(box), screenWith(box, ['top', 8]));
      assert.ok(sim.screen.crop({ left: 0, top: height, width: 256, height }).litBox());
      await sim.node('clear').send();
      assert.equal((await sim.bytesDuring(() => sim.pass(3000))).length, 0);
      assert.equal(sim.screen.litBox(), undefined);
    });
  });
}

describe('a scroll that the GP1212A02A runs itself', () => {
  const simulate = useSimulatedDisplays();

  it('needs no traffic, and the preview moves with it', async () => {
    const sim = await simulate();
    await sim.node('scroll').send(TITLE);
    assert.equal((await sim.bytesDuring(() => sim.pass(8000))).length, 0);
    assert.ok(sim.screen.litBox());
    assertSameDots(sim.display.screen().dots, sim.screen);
  });

  it('runs again for the same content just after its last pass', async () => {
    const sim = await simulate();
    const scroll = sim.node('scroll', { repeat: 1 });
    await scroll.send(TITLE);
    assert.ok(await sim.until(() => sim.screen.litBox()));
    await sim.pass(((sim.model.width + line(TITLE, 16).width) / 50) * 1200);
    await scroll.send(TITLE);
    await sim.pass(2000);
    assert.ok(sim.screen.litBox()?.left > 100);
  });

  it('keeps the module when a second scroll starts', async () => {
    const sim = await simulate();
    const scroll = sim.node('scroll');
    await scroll.send(TITLE);
    const sent = await sim.bytesDuring(() => scroll.send('second', { top: 32 }));
    assert.ok(!sent.includes(Buffer.from([0x1b, 0x5d, 0x3d, 0x58])));
  });

  for (const [why, display, options] of [
    ['rotated', { rotate: 180 }, {}],
    ['shifted', { pixelShift: true }, {}],
    ['off its rows', {}, { top: 3 }],
    ['far from its speeds', {}, { speed: 200 }],
  ]) {
    it(`is taken over by the host when ${why}`, async () => {
      const sim = await simulate(display);
      await sim.node('scroll', options).send(TITLE);
      assert.ok((await sim.bytesDuring(() => sim.pass(2000))).length > 100);
    });
  }

  it('is taken over by the host for a text of 9,000 characters, which looks as a short one does', async () => {
    const sim = await simulate();
    await sim.node('scroll').send(TITLE.repeat(240));
    await sim.pass(6000);
    const { dots } = sim.display.scene.view(performance.now());
    const start = line(TITLE.repeat(3), 16);
    const windows = Array.from({ length: 100 }, (_, left) =>
      start.crop({ left, top: 0, width: 256, height: 64 }),
    );
    assert.ok(windows.some((one) => one.equals(dots)));
  });

  it('moves on in the preview while the display is away', async () => {
    const sim = await simulate();
    await sim.node('scroll').send(TITLE);
    sim.cable.setPlugged(false);
    await sim.pass(3000);
    assert.ok(sim.display.screen().dots.litBox());
  });
});
