const assert = require('node:assert/strict');
const { readSettings } = require('../../src/display/settings');
const { readTimeOfDay } = require('../../src/display/settings/night');
const { useWalls } = require('../support/wall');

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const NIGHT = { nightFrom: '22:00', nightTo: '6:30', timeZone: 'Europe/Berlin', refreshSeconds: 0 };

describe('the night', () => {
  // 21:59 in Berlin, on the evening before its clocks go forward.
  const startWall = useWalls(Date.UTC(2026, 2, 28, 20, 59));

  it('limits the brightness between its two local times, and keeps what messages asked for', async () => {
    const wall = await startWall({ ...NIGHT, model: 'GU128X32D-7003B', nightBrightness: '25 %' });
    const brightness = wall.node('brightness');
    assert.equal(wall.brightness, 100);
    await wall.pass(MINUTE);
    assert.equal(wall.brightness, 25);
    await brightness.send(12);
    assert.equal(wall.brightness, wall.model.levels[0]);
    await brightness.send(75);
    await wall.pass(7 * HOUR + 29 * MINUTE);
    assert.equal(wall.brightness, 25);
    await wall.pass(MINUTE);
    assert.equal(wall.brightness, 75);
  });

  it('is dark from the first byte after a restart, and shows a notice at the lowest level', async () => {
    const wall = await startWall(NIGHT);
    await wall.pass(HOUR);
    await wall.run(wall.display.stop('shutdown'));
    let lit = 0;
    wall.onReceive = () => (lit += wall.brightness > 0 && wall.screen.litBox() !== undefined);
    await wall.start();
    await wall.node('text').send('Hall');
    assert.deepEqual([lit, wall.brightness, wall.display.darkBecause], [0, 0, 'night']);
    await wall.node('notify', { seconds: 5 }).send('Door');
    assert.deepEqual([wall.brightness, wall.display.darkBecause], [wall.model.levels[0], undefined]);
    await wall.pass(10_000);
    assert.equal(wall.brightness, 0);
  });

  it('follows a system clock that is set', async () => {
    const wall = await startWall({ ...NIGHT, nightFrom: '1:00', nightTo: '5:00' });
    wall.clock.setSystemTime(Date.UTC(2026, 5, 1, 1, 0));
    await wall.pass(MINUTE + 1000);
    assert.equal(wall.brightness, 0);
  });

  it('is told apart from off and idle', async () => {
    const wall = await startWall({ idleMinutes: 1 });
    const reasons = [wall.display.darkBecause];
    await wall.pass(2 * MINUTE);
    reasons.push(wall.display.darkBecause);
    await wall.node('brightness').send('off');
    assert.deepEqual([...reasons, wall.display.darkBecause], [undefined, 'idle', 'off']);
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
