const assert = require('node:assert/strict');
const { watchScreen } = require('../../src/display/render/screen-watch');
const { Bitmap } = require('../../src/graphics/bitmap');
const { screenWith } = require('../support/expected');
const { assertSameDots, randomPicture } = require('../support/pictures');
const { useSimulatedDisplays, MODEL_NAMES } = require('../support/simulated-display');

const timeOf = async (work) => {
  const start = performance.now();
  await work();
  return performance.now() - start;
};

function paintNoise(sim, seed) {
  const noise = randomPicture(sim.model, seed);
  sim.display.scene.paint(sim.display.scene.box, noise);
  return sim.run(sim.display.sendChanges()).then(() => noise);
}

for (const model of MODEL_NAMES) {
  describe(`the writer of the ${model}`, () => {
    const simulate = useSimulatedDisplays();
    const slow = { model, baudRate: 9600 };

    it('shows the last of 1,000 values in a second within two frame times, and passes each', async () => {
      const sim = await simulate(slow);
      const frameMs = await timeOf(() => paintNoise(sim, 1));
      await sim.node('clear').send();
      const text = sim.node('text', { size: 32 });
      const messages = [];
      for (let value = 0; value < 1000; value++) {
        await sim.pass(1);
        messages.push(text.post(value));
      }
      const lateMs = await timeOf(() => sim.run(Promise.all(messages)));
      assert.ok(lateMs <= 2 * frameMs, `${lateMs} ms, with ${frameMs} ms a frame`);
      assertSameDots(sim.screen, screenWith(sim.model, ['999', 32]));
    });

    it('sends nothing to an unchanged screen, and has no timer', async () => {
      const sim = await simulate({ model, refreshSeconds: 0 });
      const [text, brightness] = [sim.node('text'), sim.node('brightness')];
      const show = () => text.send('same').then(() => brightness.send(50));
      await show();
      assert.equal(sim.clock.countTimers(), 0);
      assert.equal((await sim.bytesDuring(() => show().then(() => sim.pass(86_400_000)))).length, 0);
    });

    it('has one timer while idle, for a refresh that shows no flicker', async () => {
      const sim = await simulate({ model });
      const noise = await paintNoise(sim, 2);
      assert.equal(sim.clock.countTimers(), 1);
      assert.equal((await sim.bytesDuring(() => sim.pass(45_000))).length, 0);
      let flickers = 0;
      sim.onReceive = () => (flickers += !sim.screen.equals(noise) || sim.brightness !== 100);
      assert.ok((await sim.bytesDuring(() => sim.pass(20_000))).length > noise.dots.length / 8);
      assert.deepEqual([flickers, sim.clock.countTimers()], [0, 1]);
    });

    it('lets the refresh delay an update by at most 0.3 s', async () => {
      const sim = await simulate({ ...slow, refreshSeconds: 1 });
      await paintNoise(sim, 3);
      const draw = sim.node('draw');
      for (let update = 0; update < 30; update++) {
        await sim.pass(137);
        const color = update % 2 ? 'lit' : 'dark';
        const ms = await timeOf(() => draw.send({ type: 'pixel', left: 5, top: 5, color }));
        assert.ok(ms <= 300, `${ms} ms`);
      }
    });

    it('heals a silent loss of power, even while queries never run out', async () => {
      const sim = await simulate({ model, refreshSeconds: 5 });
      await sim.node('brightness').send(50);
      const noise = await paintNoise(sim, 4);
      const { brightness } = sim;
      const queue = () => sim.display.job(({ link }) => link.pause(200)).then(queue, () => {});
      queue();
      queue();
      sim.module.powerCycle(performance.now());
      assert.ok(!sim.screen.equals(noise));
      assert.ok(await sim.until(() => sim.screen.equals(noise), 20_000));
      assert.equal(sim.brightness, brightness);
    });

    it('heals a loss of power within refreshSeconds, even one just after a refresh began', async () => {
      const sim = await simulate({ ...slow, refreshSeconds: 20 });
      const noise = await paintNoise(sim, 7);
      sim.cable.after(300, () => sim.module.powerCycle(performance.now()));
      assert.ok(await sim.until(() => !sim.screen.equals(noise)));
      assert.ok(await sim.until(() => sim.screen.equals(noise), 20_000));
    });

    it('sends the picture again after a write that failed part-way, and stays connected', async () => {
      const sim = await simulate({ model, refreshSeconds: 0 });
      sim.events.length = 0;
      sim.cable.after(100, () => assert.fail('noise'));
      const noise = await paintNoise(sim, 5);
      assertSameDots(sim.screen, noise);
      assert.deepEqual(sim.events, [['warning', 'a write failed and the picture was sent again: noise']]);
    });

    it('shows watchers of whole frames nothing in between', async () => {
      const sim = await simulate(slow);
      const seen = [];
      const end = watchScreen(sim.display, { intervalMs: 1, wholeFrames: true }, ({ dots }) =>
        seen.push(dots),
      );
      await sim.pass(10);
      const noise = await paintNoise(sim, 6);
      await sim.pass(10);
      end();
      assert.deepEqual(
        seen.map((dots) => dots.equals(noise)),
        [false, true],
      );
    });
  });
}

describe('the writer, when a frame is slow to compose', () => {
  const simulate = useSimulatedDisplays();

  it('lets a burst of messages run for longer than the frames take', async () => {
    const sim = await simulate({ refreshSeconds: 0 });
    const { scene, messages } = sim.display;
    const dots = Bitmap.ofSize(scene.box);
    let frames = 0;
    const view = () => {
      frames++;
      sim.clock.now += 20;
      return { dots };
    };
    scene.start({ owner: 'panel' }, { box: scene.box, view });
    const work = () => {
      sim.clock.now += 4;
      return { finished: sim.display.sendChanges() };
    };
    await sim.run(Promise.all(Array.from({ length: 100 }, () => messages.add(work))));
    assert.ok(frames >= 1 && frames <= 10, `${frames} frames`);
  });
});
