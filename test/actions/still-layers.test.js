const assert = require('node:assert/strict');
const { assertSameDots } = require('../support/pictures');
const { useWalls } = require('../support/wall');

describe('still drawing that the module shows by itself', () => {
  const startWall = useWalls();
  const CORNER = { left: 0, top: 0, width: 20, height: 16 };
  const SHOWN_BY = {
    'ROM text': (wall) => wall.node('text', { font: 'rom', size: 16 }, 'owner').send('Living room'),
    async 'a picture in flash'(wall) {
      await wall.node('from', { image: 'home' }).send('mdi:home');
      await wall.node('from', { action: 'show' }, 'owner').send('home');
    },
  };

  for (const [what, show] of Object.entries(SHOWN_BY)) {
    it(`loses only the box of a clear: ${what}`, async () => {
      const wall = await startWall();
      await show(wall);
      const rest = wall.screen.fill(0, CORNER);
      await wall.node('clear', CORNER).send();
      assert.ok(rest.litBox());
      assertSameDots(wall.screen, rest);
    });

    it(`outlives its node, but not a shutdown: ${what}`, async () => {
      const wall = await startWall();
      await show(wall);
      const picture = wall.screen;
      wall.display.scene.endLayers(({ owner }) => owner === 'owner');
      await wall.pass(3000);
      assertSameDots(wall.screen, picture);
      await show(wall);
      await wall.run(wall.display.stop('shutdown'));
      assert.equal(wall.screen.litBox(), undefined);
    });
  }

  it("is still replaced whole by its node's next text", async () => {
    const wall = await startWall();
    const text = wall.node('text', { font: 'rom', size: 16 });
    await text.send('One\nTwo');
    await wall.node('clear', CORNER).send();
    await text.send('One');
    assert.ok(wall.screen.litBox().top + wall.screen.litBox().height <= 16);
  });

  it('stays when more of it is shown than there can be layers', async () => {
    const wall = await startWall();
    const text = wall.node('text', { font: 'rom', size: 16, width: 8 });
    const cells = Array.from({ length: 96 }, (_, at) => ({ left: (at % 32) * 8, top: (at >> 5) * 16 }));
    await wall.run(Promise.all(cells.map((cell) => text.post('H', cell))));
    assert.ok(cells.every((cell) => wall.screen.crop({ ...cell, width: 8, height: 16 }).litBox()));
  });
});
