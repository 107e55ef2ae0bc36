const assert = require('node:assert/strict');
const { logConnection } = require('../../src/node-red/connection-log');
const { screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useWalls } = require('../support/wall');

describe('the connection', () => {
  const startWall = useWalls();
  const isConnected = (wall) => () => wall.display.state.name === 'connected';

  async function reopen(wall, openMs) {
    await wall.run(wall.display.stop('shutdown'));
    wall.cable.openMs = openMs;
    wall.events.length = 0;
    wall.launch();
  }

  it('backs off to one attempt in 5 s, and starts quickly again after a stable period', async () => {
    const wall = await startWall();
    for (let outage = 0; outage < 2; outage++) {
      const { attempts } = wall.cable;
      attempts.splice(0, Infinity, performance.now());
      wall.cable.setPulled(true);
      await wall.pass(20_000);
      const gaps = attempts.slice(1).map((at, index) => at - attempts[index]);
      assert.deepEqual(gaps, [250, 500, 1000, 2000, 4000, 5000, 5000]);
      wall.cable.setPulled(false);
      await wall.pass(20_000);
    }
  });

  it('logs one line for each change of state, however long it lasts', async () => {
    const wall = await startWall();
    const lines = [];
    logConnection({ warn: (line) => lines.push(line), log: (line) => lines.push(line) }, wall.display);
    wall.node('clock', { format: 'ss', size: 8 });
    for (const pulled of [true, false]) {
      wall.cable.setPulled(pulled);
      await wall.pass(pulled ? 3_600_000 : 10_000);
    }
    assert.deepEqual(lines, ['Cable pulled. Plug it in.', 'connected again']);
  });

  it('holds messages for a port that takes 2 s to open', async () => {
    const wall = await startWall();
    await reopen(wall, 2000);
    const version = wall.node('command').post({ command: 'version' });
    await wall.node('text', { size: 16 }).send('early');
    assertSameDots(wall.screen, screenWith(wall.model, ['early', 16]));
    assert.equal((await wall.run(version)).payload, '00.10');
    assert.deepEqual(wall.events, [['state', { name: 'connected' }]]);
  });

  it('passes messages after 3 s of opening, and shows them when it is open', async () => {
    const wall = await startWall();
    await reopen(wall, 8000);
    await wall.node('text', { size: 16 }).send('early');
    assert.equal(wall.display.state.name, 'connecting');
    await wall.pass(8000);
    assertSameDots(wall.screen, screenWith(wall.model, ['early', 16]));
  });

  it('passes a message whose write never returns, and shows it afterwards', async () => {
    const wall = await startWall();
    wall.cable.stuck = true;
    await wall.node('text', { size: 16 }).send('late');
    assert.equal(wall.display.state.cause, 'Link takes no data');
    wall.cable.stuck = false;
    assert.ok(await wall.until(() => wall.screen.equals(screenWith(wall.model, ['late', 16]))));
  });

  it('fails a job on a link that connects again and again but never takes a frame', async () => {
    const wall = await startWall();
    wall.cable.onCommand = ({ label }) => assert.doesNotMatch(label, /^write/);
    void wall.node('text').post('frame');
    await assert.rejects(wall.node('command').send({ command: 'version' }), /did not connect within 10 s/);
    wall.cable.onCommand = () => {};
    assert.ok(await wall.until(isConnected(wall)));
  });

  for (const reason of ['deploy', 'shutdown']) {
    const faults = {
      'a write never returns': async (wall) => {
        wall.cable.stuck = true;
        void wall.node('text').post('stuck');
      },
      'the next write will never return': async (wall) => (wall.cable.stuck = true),
      'the port never opens': (wall) => reopen(wall, 1e9),
      'the cable is out': async (wall) => wall.cable.setPulled(true),
      'the module waits for minutes': (wall) => wall.node('command').send({ command: 'wait', seconds: 120 }),
    };
    for (const [fault, cause] of Object.entries(faults)) {
      it(`stops at a ${reason} in time while ${fault}`, async () => {
        const wall = await startWall({ model: 'GU128X32D-7003B' });
        await cause(wall);
        await wall.pass(100);
        const start = performance.now();
        await wall.run(wall.display.stop(reason));
        assert.ok(performance.now() - start <= (reason === 'deploy' ? 500 : 3500));
        assert.deepEqual([wall.cable.isOpen, wall.clock.countTimers()], [false, 0]);
      });
    }
  }
});
