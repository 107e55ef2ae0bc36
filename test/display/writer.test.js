const assert = require('node:assert/strict');
const { watchScreen } = require('../../src/display/render/screen-watch');
const { screenWith } = require('../support/expected');
const { assertSameDots, randomPicture } = require('../support/pictures');
const { useWalls, MODEL_NAMES } = require('../support/wall');

const timeOf = async (work) => {
  const start = performance.now();
  await work();
  return performance.now() - start;
};

function paintNoise(wall, seed) {
  const noise = randomPicture(wall.model, seed);
  wall.display.scene.paint(wall.display.scene.box, noise);
  return wall.run(wall.display.sendChanges()).then(() => noise);
}

for (const model of MODEL_NAMES) {
  describe(`the writer of the ${model}`, () => {
    const startWall = useWalls();
    const slow = { model, baudRate: 9600 };

    it('shows the last of 1,000 values in a second within two frame times, and passes each', async () => {
      const wall = await startWall(slow);
      const frameMs = await timeOf(() => paintNoise(wall, 1));
      await wall.node('clear').send();
      const text = wall.node('text', { size: 32 });
      const messages = [];
      for (let value = 0; value < 1000; value++) {
        await wall.pass(1);
        messages.push(text.post(value));
      }
      const lateMs = await timeOf(() => wall.run(Promise.all(messages)));
      assert.ok(lateMs <= 2 * frameMs, `${lateMs} ms, with ${frameMs} ms a frame`);
      assertSameDots(wall.screen, screenWith(wall.model, ['999', 32]));
    });

    it('sends nothing to an unchanged screen, and has no timer', async () => {
      const wall = await startWall({ model, refreshSeconds: 0 });
      const [text, brightness] = [wall.node('text'), wall.node('brightness')];
      const show = () => text.send('same').then(() => brightness.send(50));
      await show();
      assert.equal(wall.clock.countTimers(), 0);
      assert.equal((await wall.bytesDuring(() => show().then(() => wall.pass(86_400_000)))).length, 0);
    });

    it('has one timer while idle, for a refresh that shows no flicker', async () => {
      const wall = await startWall({ model });
      const noise = await paintNoise(wall, 2);
      assert.equal(wall.clock.countTimers(), 1);
      assert.equal((await wall.bytesDuring(() => wall.pass(45_000))).length, 0);
      let flickers = 0;
      wall.onReceive = () => (flickers += !wall.screen.equals(noise) || wall.brightness !== 100);
      assert.ok((await wall.bytesDuring(() => wall.pass(20_000))).length > noise.dots.length / 8);
      assert.deepEqual([flickers, wall.clock.countTimers()], [0, 1]);
    });

    it('lets the refresh delay an update by at most 0.3 s', async () => {
      const wall = await startWall({ ...slow, refreshSeconds: 1 });
      await paintNoise(wall, 3);
      const draw = wall.node('draw');
      for (let update = 0; update < 30; update++) {
        await wall.pass(137);
        const color = update % 2 ? 'lit' : 'dark';
        const ms = await timeOf(() => draw.send({ type: 'pixel', left: 5, top: 5, color }));
        assert.ok(ms <= 300, `${ms} ms`);
      }
    });

    it('heals a silent loss of power, even while queries never run out', async () => {
      const wall = await startWall({ model, refreshSeconds: 5 });
      await wall.node('brightness').send(50);
      const noise = await paintNoise(wall, 4);
      const { brightness } = wall;
      const queue = () => wall.display.job(({ link }) => link.pause(200)).then(queue, () => {});
      queue();
      queue();
      wall.module.powerCycle(performance.now());
      assert.ok(!wall.screen.equals(noise));
      assert.ok(await wall.until(() => wall.screen.equals(noise), 20_000));
      assert.equal(wall.brightness, brightness);
    });

    it('heals a loss of power within refreshSeconds, even one just after a refresh began', async () => {
      const wall = await startWall({ ...slow, refreshSeconds: 20 });
      const noise = await paintNoise(wall, 7);
      wall.cable.after(300, () => wall.module.powerCycle(performance.now()));
      assert.ok(await wall.until(() => !wall.screen.equals(noise)));
      assert.ok(await wall.until(() => wall.screen.equals(noise), 20_000));
    });

    it('sends the picture again after a write that failed part-way, and stays connected', async () => {
      const wall = await startWall({ model, refreshSeconds: 0 });
      wall.events.length = 0;
      wall.cable.after(100, () => assert.fail('noise'));
      const noise = await paintNoise(wall, 5);
      assertSameDots(wall.screen, noise);
      assert.deepEqual(wall.events, [['warning', 'a write failed and the picture was sent again: noise']]);
    });

    it('shows watchers of whole frames nothing in between', async () => {
      const wall = await startWall(slow);
      const seen = [];
      const end = watchScreen(wall.display, { intervalMs: 1, wholeFrames: true }, ({ dots }) =>
        seen.push(dots),
      );
      await wall.pass(10);
      const noise = await paintNoise(wall, 6);
      await wall.pass(10);
      end();
      assert.deepEqual(
        seen.map((dots) => dots.equals(noise)),
        [false, true],
      );
    });
  });
}
