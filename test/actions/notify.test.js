const assert = require('node:assert/strict');
const { screenWith } = require('../support/expected');
const { assertReference, assertSameDots } = require('../support/pictures');
const { useWalls, MODEL_NAMES } = require('../support/wall');

const LONG =
  'The washing machine has finished, and would like to be emptied before the evening is over, thank you';

for (const model of MODEL_NAMES) {
  describe(`vfd-notify on the ${model}`, () => {
    const startWall = useWalls();

    /** Gives a function that tells which of some notices is on the screen. */
    async function recognise(wall, notify, texts) {
      const looks = [];
      for (const text of texts) {
        await notify.send(text, { seconds: 0 });
        looks.push(wall.screen);
        await notify.send(false);
      }
      return () => texts[looks.findIndex((look) => look.equals(wall.screen))];
    }

    it('covers everything for its time, then gives it back up to date', async () => {
      const wall = await startWall({ model });
      const text = wall.node('text', { size: 8 });
      await text.send('old');
      await wall.node('notify', { seconds: 2, iconName: 'mdi:bell' }).send('Door');
      const notice = wall.screen;
      await assertReference(notice, `notice/${wall.model.width}x${wall.model.height}`);
      await text.send('new');
      await wall.pass(1900);
      assertSameDots(wall.screen, notice);
      await wall.pass(2500);
      assertSameDots(wall.screen, screenWith(wall.model, ['new', 8]));
    });

    it('queues by priority, resumes what was interrupted, and replaces by key', async () => {
      const wall = await startWall({ model });
      const notify = wall.node('notify', { seconds: 10 });
      const showing = await recognise(wall, notify, ['A', 'B', 'C', '9']);
      await notify.send('A');
      await notify.send('B');
      await wall.pass(5000);
      await notify.send('C', { priority: 1 });
      for (let count = 0; count < 10; count++) await notify.send(count, { key: 'k' });
      const order = [];
      for (const ms of [1000, 11000, 7000, 11000, 11000]) {
        await wall.pass(ms);
        order.push(showing());
      }
      assert.deepEqual(order, ['C', 'A', 'B', '9', undefined]);
    });

    it('ends a timed one on time after a held one was dismissed', async () => {
      const wall = await startWall({ model });
      const notify = wall.node('notify');
      await notify.send('held', { seconds: 0, key: 'a' });
      await wall.pass(600000);
      await notify.send(false, { key: 'other' });
      assert.ok(wall.screen.litBox());
      await notify.send(false);
      await notify.send('timed');
      await wall.pass(4900);
      assert.ok(wall.screen.litBox());
      await wall.pass(1000);
      assert.equal(wall.screen.litBox(), undefined);
    });

    it('lights a dark display while it shows, and blinks', async () => {
      const wall = await startWall({ model });
      await wall.node('brightness').send('off');
      await wall.node('notify', { seconds: 2, blink: true }).send('!');
      const seen = [];
      for (let look = 0; look < 6; look++) {
        await wall.pass(look === 0 ? 250 : 500);
        seen.push(wall.brightness);
      }
      assert.deepEqual(seen, [100, 0, 100, 0, 0, 0]);
    });

    it('scrolls a long one to its end', async () => {
      const wall = await startWall({ model });
      await wall.node('notify').send(`${LONG} `.repeat(wall.model.height > 64 ? 9 : 3));
      await wall.pass(8000);
      const earlier = wall.screen;
      await wall.pass(3000);
      assert.ok(earlier.litBox() && wall.screen.litBox() && !wall.screen.equals(earlier));
    });

    it('covers a scroll and a clock, whoever runs them', async () => {
      const wall = await startWall({ model });
      const notify = wall.node('notify');
      const showing = await recognise(wall, notify, ['Door']);
      wall.node('clock', { engine: 'device', size: 16 });
      await wall.node('scroll', { top: Math.min(16, wall.model.height - 8) }).send(LONG);
      await notify.send('Door');
      await wall.pass(3000);
      assert.equal(showing(), 'Door');
      await wall.pass(10000);
      const earlier = wall.screen;
      await wall.pass(1000);
      assert.ok(earlier.litBox().top < 16 && !wall.screen.equals(earlier));
      assert.deepEqual(wall.module.faults, []);
    });
  });
}

describe('the queue of notices', () => {
  const startWall = useWalls();

  it('refuses more than 100 waiting', async () => {
    const notify = (await startWall()).node('notify');
    for (let count = 0; count <= 100; count++) await notify.send(count);
    await assert.rejects(notify.send('more'), /100 notices are waiting/);
  });

  it('dismisses for false and for nothing, in each form that MQTT gives them', async () => {
    const wall = await startWall({ model: 'GP1219A01A' });
    const notify = wall.node('notify', { seconds: 0 });
    for (const payload of ['false', 'False', Buffer.from('false\n'), '', Buffer.alloc(0)]) {
      await notify.send('held');
      await notify.send(payload);
      assert.equal(wall.screen.litBox(), undefined, `for "${payload}"`);
    }
  });

  it('shows "off", 0, an icon alone, and a template for an empty payload', async () => {
    const wall = await startWall({ model: 'GP1219A01A' });
    const notify = wall.node('notify');
    for (const [payload, vfd] of [['off'], [0], ['', { iconName: 'bell' }], ['', { template: 'Door' }]]) {
      await notify.send(payload, vfd);
      assert.ok(wall.screen.litBox(), `for "${payload}"`);
      await notify.send(false);
    }
  });

  it("dismisses a node's own notice first, and another's only for false", async () => {
    const wall = await startWall({ model: 'GP1219A01A' });
    const door = wall.node('notify', { seconds: 0 });
    await door.send('Door open');
    await wall.node('notify', { seconds: 0, priority: 1 }).send('Smoke');
    const smoke = wall.screen;
    for (const payload of [false, '']) await door.send(payload);
    assertSameDots(wall.screen, smoke);
    await door.send(false);
    assert.equal(wall.screen.litBox(), undefined);
  });

  it('lets them expire while the display is offline', async () => {
    const wall = await startWall();
    const notify = wall.node('notify');
    wall.cable.setPlugged(false);
    for (const text of ['one', 'two']) await notify.send(text);
    await wall.pass(11000);
    wall.cable.setPlugged(true);
    wall.onReceive = () => assert.equal(wall.screen.litBox(), undefined);
    await wall.pass(6000);
    assert.equal(wall.display.state.name, 'connected');
  });
});
