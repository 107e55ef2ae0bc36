const assert = require('node:assert/strict');
const { defineAction } = require('../../src/actions/action');
const { ActionRunner } = require('../../src/actions/runner');
const { sleep } = require('../../src/base/time');
const { Bitmap } = require('../../src/graphics/bitmap');
const { screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useWalls, MODEL_NAMES } = require('../support/wall');

for (const model of MODEL_NAMES) {
  describe(`stopping the ${model}`, () => {
    const startWall = useWalls();

    async function startWithText(properties) {
      const wall = await startWall({ model, ...properties });
      await wall.node('text', { size: 16 }).send('Hall');
      await wall.node('brightness').send(50);
      return { wall, picture: wall.screen, brightness: wall.brightness };
    }

    it('clears the screen by default', async () => {
      const { wall } = await startWithText();
      await wall.run(wall.display.stop('shutdown'));
      assert.equal(wall.screen.litBox(), undefined);
    });

    it('keeps the picture, but not a notice, for onStop keep', async () => {
      const { wall, picture, brightness } = await startWithText({ onStop: 'keep' });
      await wall.node('notify', { seconds: 0 }).send('Door');
      await wall.run(wall.display.stop('shutdown'));
      assertSameDots(wall.screen, picture);
      assert.equal(wall.brightness, brightness);
    });

    it('hands picture and brightness over at a deploy, with no flicker', async () => {
      const { wall, picture, brightness } = await startWithText();
      let flickers = 0;
      wall.onReceive = () => (flickers += !wall.screen.equals(picture) || wall.brightness !== brightness);
      await wall.redeploy();
      await wall.pass(10_000);
      assert.deepEqual([flickers, wall.module.faults], [0, []]);
    });

    it('applies the settings that a deploy changes to the same picture', async () => {
      const { wall, picture } = await startWithText();
      await wall.redeploy({ rotate: 180, optimize: false, brightness: 1 });
      assertSameDots(wall.screen, picture.rotated180());
      assert.equal(wall.brightness, wall.model.levels[0]);
    });
  });
}

describe('a deploy', () => {
  const startWall = useWalls();

  /** A node whose message takes a second, as a large picture does, and then lights the whole screen. */
  function slowNode({ display }) {
    const layer = { box: display.scene.box, view: () => ({ dots: Bitmap.ofSize(display.model).fill(1) }) };
    const input = () => sleep(1000).then(() => display.scene.start({ owner: 'slow' }, layer));
    return new ActionRunner(
      defineAction({ options: {}, create: () => ({ input }) }),
      { id: 'slow', display },
      {},
    );
  }

  it('does not let a slow picture from before it cover what comes after it', async () => {
    const wall = await startWall();
    const slow = slowNode(wall).input({});
    await wall.redeploy();
    await wall.node('text').send('');
    await wall.run(slow);
    await wall.pass(5000);
    assert.equal(wall.screen.litBox(), undefined);
  });

  it('ends what a deleted node starts afterwards', async () => {
    const wall = await startWall();
    const node = slowNode(wall);
    const slow = node.input({});
    await node.close(true);
    await wall.run(slow);
    assert.equal(wall.screen.litBox(), undefined);
  });

  it('lets a fade run on', async () => {
    const wall = await startWall();
    await wall.node('brightness', { fadeSeconds: 100 }).send(0);
    await wall.pass(50_000);
    const halfway = wall.brightness;
    await wall.redeploy();
    assert.deepEqual([halfway, wall.brightness], [54, 54]);
    await wall.pass(50_000);
    assert.equal(wall.brightness, 0);
  });

  it('passes the messages that were waiting, and shows their drawing', async () => {
    const wall = await startWall();
    const waiting = wall.node('text', { size: 32 }).post('Half a frame');
    await wall.pass(50);
    await wall.redeploy();
    await waiting;
    assertSameDots(wall.screen, screenWith(wall.model, ['Half a frame', 32]));
  });
});
