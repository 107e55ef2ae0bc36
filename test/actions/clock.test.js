const assert = require('node:assert/strict');
const { TimeFormat } = require('../../src/graphics/time-format');
const { screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useWalls, MODEL_NAMES } = require('../support/wall');

const BERLIN = { timeZone: 'Europe/Berlin', size: 16 };
const BEFORE_SUMMER_TIME = Date.parse('2026-03-29T00:59:30Z');

for (const model of MODEL_NAMES) {
  describe(`vfd-clock on the ${model}`, () => {
    const hang = useWalls(BEFORE_SUMMER_TIME);
    const assertShows = (wall, time) => assertSameDots(wall.screen, screenWith(wall.model, [time, 16]));

    it('starts at deploy, and follows daylight saving and a clock that jumps', async () => {
      const wall = await hang({ model });
      wall.node('clock', BERLIN);
      await wall.pass(Date.parse('2026-03-29T00:59:59.990Z') - Date.now());
      assertShows(wall, '01:59');
      await wall.pass(200);
      assertShows(wall, '03:00');
      wall.clock.setSystemTime(Date.parse('2026-07-01T10:20:05Z'));
      await wall.pass(1300);
      assertShows(wall, '12:20');
    });

    it('starts and stops by message, and is hidden by a clear until the next', async () => {
      const wall = await hang({ model });
      const clock = wall.node('clock', { ...BERLIN, autostart: 'false' });
      await wall.pass(1000);
      assert.equal(wall.screen.litBox(), undefined);
      await clock.send('START');
      assertShows(wall, '01:59');
      await wall.node('clear').send();
      await wall.pass(45000);
      assert.equal(wall.screen.litBox(), undefined);
      await clock.send(String(Date.now()));
      assertShows(wall, '03:00');
      await assert.rejects(clock.send(true, { timeZone: 'Mars/Olympus' }), /timeZone: got "Mars\/Olympus"/);
      await assert.rejects(clock.send(true, { format: '%H:%M' }), /format: got "%H:%M"; expected .* HH:mm/);
      await assert.rejects(clock.send('sotp'), /payload: got "sotp"/);
      assertShows(wall, '03:00');
      await clock.send('stop');
      assert.equal(wall.screen.litBox(), undefined);
    });

    it('keeps its place under later drawing when it ticks', async () => {
      const wall = await hang({ model });
      wall.node('clock', { ...BERLIN, format: 'HH:mm:ss' });
      await wall.node('text', { size: 16, left: 48 }).send('x');
      await wall.pass(3500);
      assertSameDots(wall.screen, screenWith(wall.model, ['01:59:', 16], ['x', 16, 48]));
    });

    it('is cleared at shutdown', async () => {
      const wall = await hang({ model });
      await wall.node('clock', BERLIN).send(true);
      await wall.run(wall.display.stop('shutdown'));
      assert.equal(wall.screen.litBox(), undefined);
    });
  });
}

describe("the GP1212A02A's own clock", () => {
  const hang = useWalls(BEFORE_SUMMER_TIME);
  const DEVICE = { ...BERLIN, engine: 'device' };
  const assertRight = (wall) => assertSameDots(wall.screen, wall.display.scene.view(performance.now()).dots);

  it('is kept right across daylight saving, a jump and a power cut', async () => {
    const wall = await hang();
    await wall.node('clock', { ...DEVICE, format: 'ddd A hh:mm' }).send(true);
    assertRight(wall);
    await wall.pass(32000);
    assertRight(wall);
    wall.clock.setSystemTime(Date.parse('2026-07-01T10:20:05Z'));
    await wall.pass(2000);
    assertRight(wall);
    wall.module.powerCycle(performance.now());
    await wall.pass(125000);
    assertRight(wall);
    assert.deepEqual(wall.module.faults, []);
  });

  it('runs on after a shutdown that clears the rest', async () => {
    const wall = await hang();
    await wall.node('clock', DEVICE).send(true);
    await wall.node('text', { top: 32 }).send('gone');
    await wall.run(wall.display.stop('shutdown'));
    const earlier = wall.screen;
    assert.ok(earlier.litBox().top + earlier.litBox().height <= 16);
    await wall.pass(61000);
    assert.ok(!wall.screen.equals(earlier));
  });

  it('refuses what the module cannot show', async () => {
    const wall = await hang();
    const clock = wall.node('clock', { ...DEVICE, autostart: false });
    await assert.rejects(clock.send(true, { format: 'HH:mm:ss' }), /format: got "HH:mm:ss"/);
    await assert.rejects(clock.send(true, { width: 20 }), /engine/);
    const turned = await hang({ rotate: 180 });
    await assert.rejects(turned.node('clock', { ...DEVICE, autostart: false }).send(true), /rotated/);
  });
});

describe('time formats', () => {
  const moment = Date.parse('2026-03-01T00:05:09Z');

  for (const [format, locale, text] of [
    ['HH:mm:ss', 'en', '00:05:09'],
    ['h:mm A', 'en', '12:05 AM'],
    ['ddd D MMM YYYY', 'en', 'Sun 1 Mar 2026'],
    ['EEEE, dd.MM.yy', 'de', 'Sonntag, 01.03.26'],
    ['H:mm Uhr', 'de_DE', '0:05 Uhr'],
    ['[Day] D', 'en', 'Day 1'],
    ['YYYY-MM-DDTHH:mm', 'en', '2026-03-01T00:05'],
    ['M月D日(ddd)', 'ja', '3月1日(日)'],
    ['D MMMM', 'ru', '1 марта'],
    ['MMMM', 'pl', 'marzec'],
    ['MMMMD日', 'ja', '3月1日'],
    ['HH:mm\\nD MMMM', 'en', '00:05\n1 March'],
  ]) {
    it(`shows ${format} as ${text}`, () => {
      assert.equal(new TimeFormat(format, { timeZone: 'UTC', locale }).text(moment), text);
    });
  }

  it('refuses the wrong letter case where it would show another part of the time', () => {
    for (const format of ['HH:MM', 'HH:mm:SS', 'yyyy-mm-dd', 'dd.mm.yy', 'mm/dd'])
      assert.throws(() => new TimeFormat(format), /mm for the minute/, format);
  });

  it('refuses a format with no time in it, and an unknown locale', () => {
    assert.throws(() => new TimeFormat('clock'), /format: got "clock"/);
    assert.throws(() => new TimeFormat('HH', { locale: 'not a tag' }), /locale/);
  });
});
