const assert = require('node:assert/strict');
const { assertSameDots } = require('../support/pictures');
const { startPanel, useFakeTime } = require('./support');

const MINUTE = 60_000;
const historyOf = (panel) => panel.handler.known.entries[0].history.values;

describe('a panel over time', () => {
  const time = useFakeTime();

  it('causes no work when idle', async () => {
    const panel = await startPanel();
    panel.send('a', 1);
    time.tick(2000);
    assert.deepEqual([panel.view().nextChange, time.timers()], [undefined, 0]);
  });

  it('marks a value at the moment it becomes stale, until the next', async () => {
    const panel = await startPanel({ staleMinutes: '0.5' });
    panel.send('a', 1);
    const fresh = panel.view();
    assert.equal(fresh.nextChange - performance.now(), MINUTE / 2);
    time.tick(MINUTE / 2);
    assert.ok(!panel.dots().equals(fresh.dots));
    assert.equal(panel.view().nextChange, undefined);
    panel.send('a', 1);
    assertSameDots(panel.dots(), fresh.dots);
  });

  for (const [topic, availability, offline, online] of [
    ['zigbee2mqtt/den', 'zigbee2mqtt/den/availability', '{"state":"offline"}', '{"state":"online"}'],
    ['stat/pump/RESULT', 'tele/pump/LWT', 'Offline', 'Online'],
  ]) {
    it(`marks a device's tiles while ${availability} says offline`, async () => {
      const panel = await startPanel();
      const report = { topic, payload: { POWER: 'ON' }, retain: true };
      panel.input(report);
      const fresh = panel.dots();
      panel.send(availability, offline);
      panel.input(report);
      assert.ok(!panel.dots().equals(fresh));
      panel.send(availability, online);
      assertSameDots(panel.dots(), fresh);
    });
  }

  it('updates a clock tile on the minute', async () => {
    const panel = await startPanel({ tiles: [{ kind: 'clock' }] });
    const first = panel.dots();
    time.tick(MINUTE - 1);
    assertSameDots(panel.dots(), first);
    assert.equal(panel.view().nextChange - performance.now(), 1);
    time.tick(1);
    assert.ok(!panel.dots().equals(first));
  });

  it("averages a chart's values over each step, and holds one through silence", async () => {
    const panel = await startPanel({ tiles: [{ topic: 'a', kind: 'chart', historyMinutes: 120 }] });
    for (const value of [1, 2, 6]) panel.send('a', value);
    time.tick(3 * MINUTE);
    panel.send('a', 10);
    assert.deepEqual(historyOf(panel), [3, 3, 3, 10]);
  });

  it('charts a list of numbers', async () => {
    const panel = await startPanel();
    panel.send('price', '[1, "2,5", null, 4]');
    assert.deepEqual([panel.topicsSeen()[0].kind, historyOf(panel)], ['chart', [1, 2.5, null, 4]]);
  });

  it('keeps no more after 30 days than after 10', async () => {
    const tiles = [
      { topic: 'a', kind: 'chart' },
      { topic: 'b', kind: 'chart', historyMinutes: 1440 },
    ];
    const panel = await startPanel({ tiles });
    const sizes = [];
    for (let step = 1; step <= 30 * 48; step++) {
      for (const topic of ['a', 'b', `passing/${step % 10}`]) panel.send(topic, 7);
      panel.send(`passing/${step % 10}`, null);
      time.tick(30 * MINUTE);
      if (step % 480 === 0) sizes.push(panel.memory.stored.get('panel').length);
    }
    assert.deepEqual(sizes, [sizes[0], sizes[0], sizes[0]]);
  });
});
