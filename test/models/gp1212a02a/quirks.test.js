// Each quirk makes the emulator troublesome in its own way. The driver's contract runs under mixes of them.
const assert = require('node:assert/strict');
const { readSettings } = require('../../../src/display/settings');
const { bytes, bytesOf } = require('../../support/bytes');
const { useTempFolder } = require('../../support/folders');
const { randomPicture } = require('../../support/pictures');
const { useSimulatedDisplays } = require('../../support/simulated-display');
const { FULL, USB, blank, box, litBytes, model, newRig } = require('./support');

const DOT = '1B 4A 30 00 00 30 01 00 80';
const BOX = '1B 5C 42 31 00 00 01 01 1B 5C 48 31';
/** One lit column, and 9 dark ones, in a box of 4 columns. */
const SCROLL = '1B 4A 31 00 00 31 01 00 FF 1B 5D 53 00 00 04 01 1B 5D 44 00 00 0A 00 1B 5D 3E 31 00 30 00';

/** Quirk, bytes, when to look, and the lit bytes without and with the quirk. */
const CASES = [
  ['scrollFast', SCROLL, 39, { 24: 0xff }, { 16: 0xff }],
  ['scrollSlow', SCROLL, 41, { 16: 0xff }, { 24: 0xff }],
  ['scrollJoinsEnds', SCROLL, 230, {}, { 24: 0xff }],
  ['narrowStripFails', SCROLL.replace('0A 00', '04 00'), 30, { 24: 0xff }, {}],
  ['forgetsBox', `${BOX} 1B 5C 48 30 1B 5C 48 31 1B 5C 5D 01 00 0F`, 0, { 0: 0x0f }, {}],
  ['boxBlocksWrites', `${BOX} ${DOT}`, 0, { 0: 0x80 }, {}],
  [
    'locksMemory',
    `${SCROLL} 1B 4A 31 00 08 31 01 00 0F 1B 5C 42 31 01 00 01 01 1B 5C 48 31 1B 5C 44 00 08`,
    0,
    { 1: 0x0f },
    {},
  ],
];

describe('GP1212A02A quirks', () => {
  const emulators = (quirk) => [[], [quirk]].map((quirks) => model.createEmulator({ quirks }));

  for (const [quirk, literal, at, ...expected] of CASES) {
    it(`draws differently with ${quirk}`, () => {
      const pair = emulators(quirk);
      for (const emulator of pair) emulator.receive(bytes(literal), 0);
      assert.deepEqual(
        pair.map((emulator) => litBytes(emulator, at)),
        expected,
      );
    });
  }

  it('refuses zeros between commands with refusesFiller, but not as data', () => {
    const [kind, strict] = emulators('refusesFiller');
    assert.deepEqual(
      [kind, strict].map((emulator) => emulator.refusesReport(bytes('00'), 0)),
      [false, true],
    );
    strict.receive(bytes(DOT).subarray(0, -1), 0);
    assert.equal(strict.refusesReport(bytes('00'), 0), false);
  });

  it('takes only short I2C transfers with shortTransfers, and the link keeps to them', () => {
    const { link } = readSettings({ model: model.name, connection: 'i2c' });
    const limits = emulators('shortTransfers').map(({ maxTransferBytes }) => maxTransferBytes);
    assert.deepEqual([...limits, link.maxTransferBytes], [undefined, 8, 8]);
  });

  it('loses bytes right after a clear with slowCopies, and after power-up with ignoresAtStartUp', () => {
    for (const [quirk, disturb] of [
      ['slowCopies', (emulator) => emulator.receive(bytes('1B 4A 43 44'), 0, 1)],
      ['ignoresAtStartUp', (emulator) => emulator.powerCycle(0)],
    ]) {
      const screens = emulators(quirk).map((emulator) => {
        disturb(emulator);
        emulator.receive(bytes(DOT), 9, 1);
        return litBytes(emulator, 9);
      });
      assert.deepEqual(screens, [{ 0: 0x80 }, {}], quirk);
    }
  });
});

describe('GP1212A02A with optimize off', () => {
  // Clear, brightness, power, window write, text position, font size, user glyph, the three of the clock, scroll stop, and
  // the two box selections.
  const RUN_ON_HARDWARE = /^1b(4a(43|44|42|30|57|46)|6a47|6b(53|55|3d)|5d3d|5[bc]48)/;

  for (const [link, settings] of Object.entries({ 'a stream': {}, USB })) {
    it(`sends only commands that public drivers have run, on ${link}`, () => {
      const { driver } = newRig({ ...settings, optimize: false });
      const time = () => ({ weekday: 1, hour: 2, minute: 3, intoMinuteMs: 0 });
      const text = { kind: 'text', size: 16, invert: false, lines: [{ left: 0, top: 0, text: 'é1' }] };
      const features = driver.choose([
        { ...text, box: box(0, 0, 99, 16) },
        { ...text, box: box(0, 16, 99, 16), invert: true, lines: [] },
        { kind: 'clock', box: box(100, 0, 40, 16), size: 16, hour12: false, weekday: false, time },
        { kind: 'scroll', box: box(0, 48, 256, 16), strip: blank(), speed: 50, repeat: 0 },
      ]);
      assert.deepEqual(
        features.map(({ kind }) => kind),
        ['text', 'clock'],
      );
      driver.setRefreshPeriod(60_000);
      const sent = [...driver.connect(0, 0), ...driver.connect(0, 0)];
      const frames = [1, 2, 1, 2].map((seed) => ({ dots: randomPicture(model, seed), features: [] }));
      for (const frame of [...frames, { dots: blank(), features }].map((one) => ({
        ...one,
        level: FULL,
        now: 0,
      }))) {
        sent.push(...driver.update(frame));
        driver.startRefresh();
        for (let step; (step = driver.refreshStep(frame));) sent.push(...step);
      }
      for (const command of sent.filter((one) => one.bytes[0] === 0x1b))
        assert.match(bytesOf([command]).toString('hex'), RUN_ON_HARDWARE);
    });
  }

  describe('and a macro that starts at power-up', () => {
    const inFolder = useTempFolder();
    const start = useSimulatedDisplays();
    const body = model.commands.clear.encode({})[0].bytes;

    for (const [how, store] of Object.entries({
      'vfd-macro, before a restart': async (sim) => {
        await sim.node('macro').send([{ text: 'logo' }], { action: 'define', atPowerUp: true });
        await sim.restart();
      },
      'vfd-command': (sim) =>
        sim.node('command').send({ command: 'defineMacro', data: [...body], atPowerUp: true }),
    })) {
      it(`stops one that was stored by ${how}`, async () => {
        const sim = await start({ optimize: false }, inFolder('display'));
        await store(sim);
        await sim.node('text').send('after');
        const picture = sim.screen;
        sim.module.powerCycle(performance.now());
        await sim.pass(1000);
        assert.ok(!sim.screen.equals(picture));
        assert.ok(await sim.until(() => sim.screen.equals(picture), 70_000));
      });
    }
  });
});
