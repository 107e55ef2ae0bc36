const assert = require('node:assert/strict');
const { assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays } = require('../support/simulated-display');

describe('still drawing that the module shows by itself', () => {
  const simulate = useSimulatedDisplays();
  const CORNER = { left: 0, top: 0, width: 20, height: 16 };
  const SHOWN_BY = {
    'ROM text': (sim) => sim.node('text', { font: 'rom', size: 16 }, 'owner').send('Living room'),
    async 'a picture in flash'(sim) {
      await sim.node('from', { image: 'home' }).send('mdi:home');
      await sim.node('from', { action: 'show' }, 'owner').send('home');
    },
  };

  for (const [what, show] of Object.entries(SHOWN_BY)) {
    it(`loses only the box of a clear: ${what}`, async () => {
      const sim = await simulate();
      await show(sim);
      const rest = sim.screen.fill(0, CORNER);
      await sim.node('clear', CORNER).send();
      assert.ok(rest.litBox());
      assertSameDots(sim.screen, rest);
    });

    it(`outlives its node, but not a shutdown: ${what}`, async () => {
      const sim = await simulate();
      await show(sim);
      const picture = sim.screen;
      sim.display.scene.endLayers(({ owner }) => owner === 'owner');
      await sim.pass(3000);
      assertSameDots(sim.screen, picture);
      await show(sim);
      await sim.run(sim.display.stop('shutdown'));
      assert.equal(sim.screen.litBox(), undefined);
    });
  }

  it("is still replaced whole by its node's next text", async () => {
    const sim = await simulate();
    const text = sim.node('text', { font: 'rom', size: 16 });
    await text.send('One\nTwo');
    await sim.node('clear', CORNER).send();
    await text.send('One');
    assert.ok(sim.screen.litBox().top + sim.screen.litBox().height <= 16);
  });

  it('stays when more of it is shown than there can be layers', async () => {
    const sim = await simulate();
    const text = sim.node('text', { font: 'rom', size: 16, width: 8 });
    const cells = Array.from({ length: 96 }, (_, at) => ({ left: (at % 32) * 8, top: (at >> 5) * 16 }));
    await sim.run(Promise.all(cells.map((cell) => text.post('H', cell))));
    assert.ok(cells.every((cell) => sim.screen.crop({ ...cell, width: 8, height: 16 }).litBox()));
  });
});
