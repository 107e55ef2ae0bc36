const assert = require('node:assert/strict');
const v8 = require('node:v8');
const vm = require('node:vm');
const { defineAction } = require('../../src/actions/action');
const { ActionRunner } = require('../../src/actions/runner');
const { sleep } = require('../../src/base/time');
const { Display } = require('../../src/display/display');
const { readSettings } = require('../../src/display/settings');
const { Bitmap } = require('../../src/graphics/bitmap');
const { deployment } = require('../../src/node-red/deployment');
const { claim } = require('../../src/node-red/ownership');
const { screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays, MODEL_NAMES } = require('../support/simulated-display');
const { startTcpModule } = require('../support/tcp-module');

for (const model of MODEL_NAMES) {
  describe(`stopping the ${model}`, () => {
    const simulate = useSimulatedDisplays();

    async function startWithText(properties) {
      const sim = await simulate({ model, ...properties });
      await sim.node('text', { size: 16 }).send('Hall');
      await sim.node('brightness').send(50);
      return { sim, picture: sim.screen, brightness: sim.brightness };
    }

    it('clears the screen by default', async () => {
      const { sim } = await startWithText();
      await sim.run(sim.display.stop('shutdown'));
      assert.equal(sim.screen.litBox(), undefined);
    });

    it('keeps the picture, but not a notice, for onStop keep', async () => {
      const { sim, picture, brightness } = await startWithText({ onStop: 'keep' });
      await sim.node('notify', { seconds: 0 }).send('Door');
      await sim.run(sim.display.stop('shutdown'));
      assertSameDots(sim.screen, picture);
      assert.equal(sim.brightness, brightness);
    });

    it('hands picture and brightness over at a deploy, with no flicker', async () => {
      const { sim, picture, brightness } = await startWithText();
      let flickers = 0;
      sim.onReceive = () => (flickers += !sim.screen.equals(picture) || sim.brightness !== brightness);
      await sim.redeploy();
      await sim.pass(10_000);
      assert.deepEqual([flickers, sim.module.faults], [0, []]);
    });

    it('applies the settings that a deploy changes to the same picture', async () => {
      const { sim, picture } = await startWithText();
      await sim.redeploy({ rotate: 180, optimize: false, brightness: 1 });
      assertSameDots(sim.screen, picture.rotated180());
      assert.equal(sim.brightness, sim.model.levels[0]);
    });
  });
}

describe('a deploy', () => {
  const simulate = useSimulatedDisplays();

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
    const sim = await simulate();
    const slow = slowNode(sim).input({});
    await sim.redeploy();
    await sim.node('text').send('');
    await sim.run(slow);
    await sim.pass(5000);
    assert.equal(sim.screen.litBox(), undefined);
  });

  it('ends what a deleted node starts afterwards', async () => {
    const sim = await simulate();
    const node = slowNode(sim);
    const slow = node.input({});
    await node.close(true);
    await sim.run(slow);
    assert.equal(sim.screen.litBox(), undefined);
  });

  for (const to of ['position', 'display']) {
    it(`removes a slow picture of a node that has moved to another ${to}`, async () => {
      const sim = await simulate();
      const { display } = to === 'display' ? await simulate() : sim;
      const node = slowNode(sim);
      const unclaim = claim('slow', {
        display: sim.display,
        properties: {},
        onGone: () => node.markRemoved(),
      });
      const slow = node.input({});
      await sim.pass(10);
      await node.close(false);
      unclaim();
      claim('slow', { display, properties: { left: 8 }, onGone() {} });
      await sim.run(slow);
      await sim.pass(5000);
      assert.equal(sim.screen.litBox(), undefined);
    });
  }

  it('clears the screen if the display stops before its link is open again', async () => {
    const sim = await simulate();
    await sim.node('text').send('Door OPEN');
    await sim.run(sim.display.stop('deploy'));
    sim.launch(sim.display);
    await sim.run(sim.display.stop('shutdown'));
    assert.equal(sim.screen.litBox(), undefined);
  });

  it('lets a fade run on', async () => {
    const sim = await simulate();
    await sim.node('brightness', { fadeSeconds: 100 }).send(0);
    await sim.pass(50_000);
    const halfway = sim.brightness;
    await sim.redeploy();
    assert.deepEqual([halfway, sim.brightness], [54, 54]);
    await sim.pass(50_000);
    assert.equal(sim.brightness, 0);
  });

  it('passes the messages that were waiting, and shows their drawing', async () => {
    const sim = await simulate();
    const waiting = sim.node('text', { size: 32 }).post('Half a frame');
    await sim.pass(50);
    await sim.redeploy();
    await waiting;
    assertSameDots(sim.screen, screenWith(sim.model, ['Half a frame', 32]));
  });
});

describe('a replaced display, which a running clock still refers to', () => {
  it('does not keep the displays after it in memory', async () => {
    const module = await startTcpModule();
    async function deploy(previous) {
      if (previous) await deployment.halt('display', previous);
      const display = new Display(readSettings(module.properties), { previous });
      display.start(deployment.devicesFree);
      deployment.settle();
      await display.sendChanges();
      return display;
    }
    const first = await deploy();
    let current = await deploy(first);
    const second = new WeakRef(current);
    current = await deploy(await deploy(current));
    await current.stop('shutdown');
    await module.close();
    v8.setFlagsFromString('--expose-gc');
    vm.runInNewContext('gc')();
    assert.deepEqual([first.stopped.aborted, second.deref() === undefined], [true, true]);
  });
});
