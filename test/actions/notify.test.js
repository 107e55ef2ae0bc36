const assert = require('node:assert/strict');
const { screenWith } = require('../support/expected');
const { assertReference, assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays, MODEL_NAMES } = require('../support/simulated-display');

const LONG =
  'The washing machine has finished, and would like to be emptied before the evening is over, thank you';

for (const model of MODEL_NAMES) {
  describe(`vfd-notify on the ${model}`, () => {
    const simulate = useSimulatedDisplays();

    /** Gives a function that tells which of some notices is on the screen. */
    async function recognise(sim, notify, texts) {
      const looks = [];
      for (const text of texts) {
        await notify.send(text, { seconds: 0 });
        looks.push(sim.screen);
        await notify.send(false);
      }
      return () => texts[looks.findIndex((look) => look.equals(sim.screen))];
    }

    it('covers everything for its time, then gives it back up to date', async () => {
      const sim = await simulate({ model });
      const text = sim.node('text', { size: 8 });
      await text.send('old');
      await sim.node('notify', { seconds: 2, iconName: 'mdi:bell' }).send('Door');
      const notice = sim.screen;
      await assertReference(notice, `notice/${sim.model.width}x${sim.model.height}`);
      await text.send('new');
      await sim.pass(1900);
      assertSameDots(sim.screen, notice);
      await sim.pass(2500);
      assertSameDots(sim.screen, screenWith(sim.model, ['new', 8]));
    });

    it('queues by priority, resumes what was interrupted, and replaces by key', async () => {
      const sim = await simulate({ model });
      const notify = sim.node('notify', { seconds: 10 });
      const showing = await recognise(sim, notify, ['A', 'B', 'C', '9']);
      await notify.send('A');
      await notify.send('B');
      await sim.pass(5000);
      await notify.send('C', { priority: 1 });
      for (let count = 0; count < 10; count++) await notify.send(count, { key: 'k' });
      const order = [];
      for (const ms of [1000, 11000, 7000, 11000, 11000]) {
        await sim.pass(ms);
        order.push(showing());
      }
      assert.deepEqual(order, ['C', 'A', 'B', '9', undefined]);
    });

    it('ends a timed one on time after a held one was dismissed', async () => {
      const sim = await simulate({ model });
      const notify = sim.node('notify');
      await notify.send('held', { seconds: 0, key: 'a' });
      await sim.pass(600000);
      await notify.send(false, { key: 'other' });
      assert.ok(sim.screen.litBox());
      await notify.send(false);
      await notify.send('timed');
      await sim.pass(4900);
      assert.ok(sim.screen.litBox());
      await sim.pass(1000);
      assert.equal(sim.screen.litBox(), undefined);
    });

    it('lights a dark display while it shows, and blinks', async () => {
      const sim = await simulate({ model });
      await sim.node('brightness').send('off');
      await sim.node('notify', { seconds: 2, blink: true }).send('!');
      const seen = [];
      for (let look = 0; look < 6; look++) {
        await sim.pass(look === 0 ? 250 : 500);
        seen.push(sim.brightness);
      }
      assert.deepEqual(seen, [100, 0, 100, 0, 0, 0]);
    });

    it('scrolls a long one to its end', async () => {
      const sim = await simulate({ model });
      await sim.node('notify').send(`${LONG} `.repeat(sim.model.height > 64 ? 9 : 3));
      await sim.pass(8000);
      const earlier = sim.screen;
      await sim.pass(3000);
      assert.ok(earlier.litBox() && sim.screen.litBox() && !sim.screen.equals(earlier));
    });

    it('covers a scroll and a clock, whoever runs them', async () => {
      const sim = await simulate({ model });
      const notify = sim.node('notify');
      const showing = await recognise(sim, notify, ['Door']);
      sim.node('clock', { engine: 'device', size: 16 });
      await sim.node('scroll', { top: Math.min(16, sim.model.height - 8) }).send(LONG);
      await notify.send('Door');
      await sim.pass(3000);
      assert.equal(showing(), 'Door');
      await sim.pass(10000);
      const earlier = sim.screen;
      await sim.pass(1000);
      assert.ok(earlier.litBox().top < 16 && !sim.screen.equals(earlier));
      assert.deepEqual(sim.module.faults, []);
    });
  });
}

describe('the queue of notices', () => {
  const simulate = useSimulatedDisplays();

  it('refuses more than 100 waiting', async () => {
    const notify = (await simulate()).node('notify');
    for (let count = 0; count <= 100; count++) await notify.send(count);
    await assert.rejects(notify.send('more'), /100 notices are waiting/);
  });

  it('dismisses for false and for nothing, in each form that MQTT gives them', async () => {
    const sim = await simulate({ model: 'GP1219A01A' });
    const notify = sim.node('notify', { seconds: 0 });
    for (const payload of ['false', 'False', Buffer.from('false\n'), '', Buffer.alloc(0)]) {
      await notify.send('held');
      await notify.send(payload);
      assert.equal(sim.screen.litBox(), undefined, `for "${payload}"`);
    }
  });

  it('shows "off", 0, an icon alone, and a template for an empty payload', async () => {
    const sim = await simulate({ model: 'GP1219A01A' });
    const notify = sim.node('notify');
    for (const [payload, vfd] of [['off'], [0], ['', { iconName: 'bell' }], ['', { template: 'Door' }]]) {
      await notify.send(payload, vfd);
      assert.ok(sim.screen.litBox(), `for "${payload}"`);
      await notify.send(false);
    }
  });

  it("dismisses a node's own notice first, and another's only for false", async () => {
    const sim = await simulate({ model: 'GP1219A01A' });
    const door = sim.node('notify', { seconds: 0 });
    await door.send('Door open');
    await sim.node('notify', { seconds: 0, priority: 1 }).send('Smoke');
    const smoke = sim.screen;
    for (const payload of [false, '']) await door.send(payload);
    assertSameDots(sim.screen, smoke);
    await door.send(false);
    assert.equal(sim.screen.litBox(), undefined);
  });

  it('lets them expire while the display is offline', async () => {
    const sim = await simulate();
    const notify = sim.node('notify');
    sim.cable.setPlugged(false);
    for (const text of ['one', 'two']) await notify.send(text);
    await sim.pass(11000);
    sim.cable.setPlugged(true);
    sim.onReceive = () => assert.equal(sim.screen.litBox(), undefined);
    await sim.pass(6000);
    assert.equal(sim.display.state.name, 'connected');
  });
});
