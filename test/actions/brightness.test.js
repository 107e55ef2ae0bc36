const assert = require('node:assert/strict');
const { screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useWalls, MODEL_NAMES } = require('../support/wall');

const MINUTE = 60000;

for (const model of MODEL_NAMES) {
  describe(`brightness and phosphor care on the ${model}`, () => {
    const startWall = useWalls();

    it('takes values as typed, keeps the picture, and returns to the last level', async () => {
      const wall = await startWall({ model });
      const { levels } = wall.model;
      const half = levels.reduce((best, level) =>
        Math.abs(level - 50) < Math.abs(best - 50) ? level : best,
      );
      const brightness = wall.node('brightness');
      const text = wall.node('text', { size: 8 });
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
        assert.equal(wall.brightness, expected, String(payload));
      }
      for (const bad of [101, -1, 'dim', {}, null]) await assert.rejects(brightness.send(bad), /0 to 100/);
      await brightness.send(true);
      assertSameDots(wall.screen, screenWith(wall.model, ['kept', 8]));
      assert.deepEqual(wall.module.faults, []);
    });

    it('fades through every level', async () => {
      const wall = await startWall({ model });
      const seen = [];
      wall.onReceive = () => seen.push(wall.brightness);
      await wall.node('brightness', { fadeSeconds: 4 }).send(0);
      await wall.pass(3900);
      assert.equal(wall.brightness, wall.model.levels[0]);
      await wall.pass(200);
      assert.deepEqual([...new Set(seen)], [0, ...wall.model.levels.slice(0, -1)].reverse());
    });

    it('goes dark when idle, and wakes only for nodes that may wake it', async () => {
      const wall = await startWall({ model, idleMinutes: 1 });
      const clock = wall.node('clock');
      await wall.pass(MINUTE + 1000);
      await clock.send(true);
      await wall.node('panel').send(1, undefined, { topic: 'a' });
      await wall.node('text', { wake: false }).send('quiet');
      assert.equal(wall.brightness, 0);
      await wall.node('text').send('awake');
      assert.equal(wall.brightness, 100);
    });

    it('shifts the picture by a dot every few minutes', async () => {
      const wall = await startWall({ model, pixelShift: true, refreshSeconds: 0 });
      await wall.node('text', { size: 8 }).send('burn');
      await wall.pass(3 * MINUTE + 1000);
      assertSameDots(wall.screen, screenWith(wall.model, ['burn', 8, 1, 0]));
      await wall.pass(9 * MINUTE);
      assertSameDots(wall.screen, screenWith(wall.model, ['burn', 8]));
    });
  });
}

describe('vfd-brightness after a command', () => {
  const startWall = useWalls();

  it('restores the level, although the flow asks for the one it had', async () => {
    const wall = await startWall();
    await wall.node('command').send({ command: 'brightness', level: 1 });
    assert.ok(wall.brightness < 100);
    await wall.node('brightness').send(100);
    assert.equal(wall.brightness, 100);
  });
});
