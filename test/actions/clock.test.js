const assert = require('node:assert/strict');
const { TimeFormat } = require('../../src/graphics/time-format');
const { screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays, MODEL_NAMES } = require('../support/simulated-display');

const BERLIN = { timeZone: 'Europe/Berlin', size: 16 };
const BEFORE_SUMMER_TIME = Date.parse('2026-03-29T00:59:30Z');

for (const model of MODEL_NAMES) {
  describe(`vfd-clock on the ${model}`, () => {
    const simulate = useSimulatedDisplays(BEFORE_SUMMER_TIME);
    const assertShows = (sim, time) => assertSameDots(sim.screen, screenWith(sim.model, [time, 16]));

    it('starts at deploy, and follows daylight saving and a clock that jumps', async () => {
      const sim = await simulate({ model });
      sim.node('clock', BERLIN);
      await sim.pass(Date.parse('2026-03-29T00:59:59.990Z') - Date.now());
      assertShows(sim, '01:59');
      await sim.pass(200);
      assertShows(sim, '03:00');
      sim.clock.setSystemTime(Date.parse('2026-07-01T10:20:05Z'));
      await sim.pass(1300);
      assertShows(sim, '12:20');
    });

    it('starts and stops by message, and is hidden by a clear until the next', async () => {
      const sim = await simulate({ model });
      const clock = sim.node('clock', { ...BERLIN, autostart: 'false' });
      await sim.pass(1000);
      assert.equal(sim.screen.litBox(), undefined);
      await clock.send('START');
      assertShows(sim, '01:59');
      await sim.node('clear').send();
      await sim.pass(45000);
      assert.equal(sim.screen.litBox(), undefined);
      await clock.send(String(Date.now()));
      assertShows(sim, '03:00');
      await assert.rejects(clock.send(true, { timeZone: 'Mars/Olympus' }), /timeZone: got "Mars\/Olympus"/);
      await assert.rejects(clock.send(true, { format: '%H:%M' }), /format: got "%H:%M"; expected .* HH:mm/);
      await assert.rejects(clock.send('sotp'), /payload: got "sotp"/);
      assertShows(sim, '03:00');
      await clock.send('stop');
      assert.equal(sim.screen.litBox(), undefined);
    });

    it('keeps its place under later drawing when it ticks', async () => {
      const sim = await simulate({ model });
      sim.node('clock', { ...BERLIN, format: 'HH:mm:ss' });
      await sim.node('text', { size: 16, left: 48 }).send('x');
      await sim.pass(3500);
      assertSameDots(sim.screen, screenWith(sim.model, ['01:59:', 16], ['x', 16, 48]));
    });

    it('is cleared at shutdown', async () => {
      const sim = await simulate({ model });
      await sim.node('clock', BERLIN).send(true);
      await sim.run(sim.display.stop('shutdown'));
      assert.equal(sim.screen.litBox(), undefined);
    });
  });
}

describe("the GP1212A02A's own clock", () => {
  const simulate = useSimulatedDisplays(BEFORE_SUMMER_TIME);
  const DEVICE = { ...BERLIN, engine: 'device' };
  const assertRight = (sim) => assertSameDots(sim.screen, sim.display.scene.view(performance.now()).dots);

  it('is kept right across daylight saving, a jump and a power cut', async () => {
    const sim = await simulate();
    await sim.node('clock', { ...DEVICE, format: 'ddd A hh:mm' }).send(true);
    assertRight(sim);
    await sim.pass(32000);
    assertRight(sim);
    sim.clock.setSystemTime(Date.parse('2026-07-01T10:20:05Z'));
    await sim.pass(2000);
    assertRight(sim);
    sim.module.powerCycle(performance.now());
    await sim.pass(125000);
    assertRight(sim);
    assert.deepEqual(sim.module.faults, []);
  });

  it('runs on after a shutdown that clears the rest', async () => {
    const sim = await simulate();
    await sim.node('clock', DEVICE).send(true);
    await sim.node('text', { top: 32 }).send('gone');
    await sim.run(sim.display.stop('shutdown'));
    const earlier = sim.screen;
    assert.ok(earlier.litBox().top + earlier.litBox().height <= 16);
    await sim.pass(61000);
    assert.ok(!sim.screen.equals(earlier));
  });

  it('refuses what the module cannot show', async () => {
    const sim = await simulate();
    const clock = sim.node('clock', { ...DEVICE, autostart: false });
    await assert.rejects(clock.send(true, { format: 'HH:mm:ss' }), /format: got "HH:mm:ss"/);
    await assert.rejects(clock.send(true, { width: 20 }), /engine/);
    const turned = await simulate({ rotate: 180 });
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
