const assert = require('node:assert/strict');
const { readSettings } = require('../../src/display/settings');
const { readTimeOfDay } = require('../../src/display/settings/night');
const { useSimulatedDisplays } = require('../support/simulated-display');

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const NIGHT = { nightFrom: '22:00', nightTo: '6:30', timeZone: 'Europe/Berlin', refreshSeconds: 0 };

describe('the night', () => {
  // 21:59 in Berlin, on the evening before its clocks go forward.
  const simulate = useSimulatedDisplays(Date.UTC(2026, 2, 28, 20, 59));

  it('limits the brightness between its two local times, and keeps what messages asked for', async () => {
    const sim = await simulate({ ...NIGHT, model: 'GU128X32D-7003B', nightBrightness: '25 %' });
    const brightness = sim.node('brightness');
    assert.equal(sim.brightness, 100);
    await sim.pass(MINUTE);
    assert.equal(sim.brightness, 25);
    await brightness.send(12);
    assert.equal(sim.brightness, sim.model.levels[0]);
    await brightness.send(75);
    await sim.pass(7 * HOUR + 29 * MINUTE);
    assert.equal(sim.brightness, 25);
    await sim.pass(MINUTE);
    assert.equal(sim.brightness, 75);
  });

  it('is dark from the first byte after a restart, and shows a notice at the lowest level', async () => {
    const sim = await simulate(NIGHT);
    await sim.pass(HOUR);
    await sim.run(sim.display.stop('shutdown'));
    let lit = 0;
    sim.onReceive = () => (lit += sim.brightness > 0 && sim.screen.litBox() !== undefined);
    await sim.start();
    await sim.node('text').send('Hall');
    assert.deepEqual([lit, sim.brightness, sim.display.darkBecause], [0, 0, 'night']);
    await sim.node('notify', { seconds: 5 }).send('Door');
    assert.deepEqual([sim.brightness, sim.display.darkBecause], [sim.model.levels[0], undefined]);
    await sim.pass(10_000);
    assert.equal(sim.brightness, 0);
  });

  it('follows a system clock that is set', async () => {
    const sim = await simulate({ ...NIGHT, nightFrom: '1:00', nightTo: '5:00' });
    sim.clock.setSystemTime(Date.UTC(2026, 5, 1, 1, 0));
    await sim.pass(MINUTE + 1000);
    assert.equal(sim.brightness, 0);
  });

  it('is told apart from off and idle', async () => {
    const sim = await simulate({ idleMinutes: 1 });
    const reasons = [sim.display.darkBecause];
    await sim.pass(2 * MINUTE);
    reasons.push(sim.display.darkBecause);
    await sim.node('brightness').send('off');
    assert.deepEqual([...reasons, sim.display.darkBecause], [undefined, 'idle', 'off']);
  });

  it('takes times as people write them', () => {
    const times = [
      '22:30',
      ' 7:05 ',
      '22.30',
      '22:30:00',
      22,
      '24:00',
      '12 am',
      '10:30 PM',
      '24:01',
      '7:60',
      '13 pm',
    ];
    assert.deepEqual(times.map(readTimeOfDay), [
      1350,
      425,
      1350,
      1350,
      1320,
      0,
      0,
      1350,
      ...Array(3).fill(undefined),
    ]);
  });

  it('names the option that is wrong', () => {
    assert.throws(() => readSettings({ nightFrom: '22:00' }), /nightTo: got nothing/);
    assert.throws(() => readSettings({ ...NIGHT, nightTo: '22' }), /nightTo: got the same/);
    assert.throws(() => readSettings({ ...NIGHT, timeZone: 'Mars' }), /timeZone: got "Mars"/);
  });
});
