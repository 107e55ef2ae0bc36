const assert = require('node:assert/strict');
const { logConnection } = require('../../src/node-red/connection-log');
const { screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays } = require('../support/simulated-display');

describe('the connection', () => {
  const simulate = useSimulatedDisplays();
  const isConnected = (sim) => () => sim.display.state.name === 'connected';

  async function reopen(sim, openMs) {
    await sim.run(sim.display.stop('shutdown'));
    sim.cable.openMs = openMs;
    sim.events.length = 0;
    sim.launch();
  }

  it('backs off to one attempt in 5 s, and starts quickly again after a stable period', async () => {
    const sim = await simulate();
    for (let outage = 0; outage < 2; outage++) {
      const { attempts } = sim.cable;
      attempts.splice(0, Infinity, performance.now());
      sim.cable.setPulled(true);
      await sim.pass(20_000);
      const gaps = attempts.slice(1).map((at, index) => at - attempts[index]);
      assert.deepEqual(gaps, [250, 500, 1000, 2000, 4000, 5000, 5000]);
      sim.cable.setPulled(false);
      await sim.pass(20_000);
    }
  });

  it('logs one line for each change of state, however long it lasts', async () => {
    const sim = await simulate();
    const lines = [];
    logConnection({ warn: (line) => lines.push(line), log: (line) => lines.push(line) }, sim.display);
    sim.node('clock', { format: 'ss', size: 8 });
    for (const pulled of [true, false]) {
      sim.cable.setPulled(pulled);
      await sim.pass(pulled ? 3_600_000 : 10_000);
    }
    assert.deepEqual(lines, ['Cable pulled. Plug it in.', 'connected again']);
  });

  it('holds messages for a port that takes 2 s to open', async () => {
    const sim = await simulate();
    await reopen(sim, 2000);
    const version = sim.node('command').post({ command: 'version' });
    await sim.node('text', { size: 16 }).send('early');
    assertSameDots(sim.screen, screenWith(sim.model, ['early', 16]));
    assert.equal((await sim.run(version)).payload, '00.10');
    assert.deepEqual(sim.events, [['state', { name: 'connected' }]]);
  });

  it('passes messages after 3 s of opening, and shows them when it is open', async () => {
    const sim = await simulate();
    await reopen(sim, 8000);
    await sim.node('text', { size: 16 }).send('early');
    assert.equal(sim.display.state.name, 'connecting');
    await sim.pass(8000);
    assertSameDots(sim.screen, screenWith(sim.model, ['early', 16]));
  });

  it('passes a message whose write never returns, and shows it afterwards', async () => {
    const sim = await simulate();
    sim.cable.stuck = true;
    await sim.node('text', { size: 16 }).send('late');
    assert.equal(sim.display.state.cause, 'Link takes no data');
    sim.cable.stuck = false;
    assert.ok(await sim.until(() => sim.screen.equals(screenWith(sim.model, ['late', 16]))));
  });

  it('fails a job on a link that connects again and again but never takes a frame', async () => {
    const sim = await simulate();
    sim.cable.onCommand = ({ label }) => assert.doesNotMatch(label, /^write/);
    void sim.node('text').post('frame');
    await assert.rejects(sim.node('command').send({ command: 'version' }), /did not connect within 10 s/);
    sim.cable.onCommand = () => {};
    assert.ok(await sim.until(isConnected(sim)));
  });

  for (const reason of ['deploy', 'shutdown']) {
    const faults = {
      'a write never returns': async (sim) => {
        sim.cable.stuck = true;
        void sim.node('text').post('stuck');
      },
      'the next write will never return': async (sim) => (sim.cable.stuck = true),
      'the port never opens': (sim) => reopen(sim, 1e9),
      'the cable is out': async (sim) => sim.cable.setPulled(true),
      'the module waits for minutes': (sim) => sim.node('command').send({ command: 'wait', seconds: 120 }),
    };
    for (const [fault, cause] of Object.entries(faults)) {
      it(`stops at a ${reason} in time while ${fault}`, async () => {
        const sim = await simulate({ model: 'GU128X32D-7003B' });
        await cause(sim);
        await sim.pass(100);
        const start = performance.now();
        await sim.run(sim.display.stop(reason));
        assert.ok(performance.now() - start <= (reason === 'deploy' ? 500 : 3500));
        assert.deepEqual([sim.cable.isOpen, sim.clock.countTimers()], [false, 0]);
      });
    }
  }
});
