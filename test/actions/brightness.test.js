const assert = require('node:assert/strict');
const { screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays, MODEL_NAMES } = require('../support/simulated-display');

const MINUTE = 60000;

for (const model of MODEL_NAMES) {
  describe(`brightness and phosphor care on the ${model}`, () => {
    const simulate = useSimulatedDisplays();

    it('takes values as typed, keeps the picture, and returns to the last level', async () => {
      const sim = await simulate({ model });
      const { levels } = sim.model;
      const half = levels.reduce((best, level) =>
        Math.abs(level - 50) < Math.abs(best - 50) ? level : best,
      );
      const brightness = sim.node('brightness');
      const text = sim.node('text', { size: 8 });
      for (const [payload, expected] of [
        [1, levels[0]],
        ['100', 100],
        [' 50 % ', half],
        ['OFF', 0],
        ['ON', half],
        [0, 0],
        [true, half],
        [Buffer.from('off'), 0],
      ]) {
        await brightness.send(payload);
        await text.send('kept');
        assert.equal(sim.brightness, expected, String(payload));
      }
      for (const bad of [101, -1, 'dim', {}, null]) await assert.rejects(brightness.send(bad), /0 to 100/);
      await brightness.send(true);
      assertSameDots(sim.screen, screenWith(sim.model, ['kept', 8]));
      assert.deepEqual(sim.module.faults, []);
    });

    it('fades through every level', async () => {
      const sim = await simulate({ model });
      const seen = [];
      sim.onReceive = () => seen.push(sim.brightness);
      await sim.node('brightness', { fadeSeconds: 4 }).send(0);
      await sim.pass(3900);
      assert.equal(sim.brightness, sim.model.levels[0]);
      await sim.pass(200);
      assert.deepEqual([...new Set(seen)], [0, ...sim.model.levels.slice(0, -1)].reverse());
    });

    it('goes dark when idle, and wakes only for nodes that may wake it', async () => {
      const sim = await simulate({ model, idleMinutes: 1 });
      const clock = sim.node('clock');
      await sim.pass(MINUTE + 1000);
      await clock.send(true);
      await sim.node('panel').send(1, undefined, { topic: 'a' });
      await sim.node('text', { wake: false }).send('quiet');
      assert.equal(sim.brightness, 0);
      await sim.node('text').send('awake');
      assert.equal(sim.brightness, 100);
    });

    it('shifts the picture by a dot every few minutes', async () => {
      const sim = await simulate({ model, pixelShift: true, refreshSeconds: 0 });
      await sim.node('text', { size: 8 }).send('burn');
      await sim.pass(3 * MINUTE + 1000);
      assertSameDots(sim.screen, screenWith(sim.model, ['burn', 8, 1, 0]));
      await sim.pass(9 * MINUTE);
      assertSameDots(sim.screen, screenWith(sim.model, ['burn', 8]));
    });
  });
}

describe('vfd-brightness after a command', () => {
  const simulate = useSimulatedDisplays();

  it('restores the level, although the flow asks for the one it had', async () => {
    const sim = await simulate();
    await sim.node('command').send({ command: 'brightness', level: 1 });
    assert.ok(sim.brightness < 100);
    await sim.node('brightness').send(100);
    assert.equal(sim.brightness, 100);
  });
});
