const assert = require('node:assert/strict');
const { unpackColumns } = require('../../../src/models/kit/columns');
const { bytes, bytesOf } = require('../../support/bytes');
const { randomPicture } = require('../../support/pictures');
const { FULL, USB, blank, box, connected, holds, model, newRig, runUntil } = require('./support');

const PICTURE = { dots: randomPicture(model, 7), level: 3 };
const raw = (rig, literal) => rig.emulator.receive(bytes(literal), rig.now);

/** Connects to whatever the module is doing. Only the first bytes may be misread. */
function assertRecovers(rig, incompleteBytes = 0) {
  rig.emulator.receive(bytesOf(rig.driver.connect(rig.now, incompleteBytes)), rig.now);
  const faults = [...rig.emulator.faults];
  const frame = { dots: blank().draw(PICTURE.dots, 200, 40), level: 3 };
  rig.emulator.receive(bytesOf(rig.driver.update(rig.complete(frame))), rig.now);
  rig.now += 12_345;
  rig.assertShows(frame);
  assert.deepEqual(rig.emulator.faults, faults);
}

/** One of each kind of command that the driver sends, and the longest of its kind. */
function commandOfEachKind(settings) {
  const rig = newRig(settings);
  const stored = { sector: 1, address: 0, width: 20, height: 16 };
  const strip = randomPicture({ width: 300, height: 16 }, 1);
  const time = () => ({ weekday: 1, hour: 2, minute: 3, intoMinuteMs: 0 });
  const features = [
    {
      kind: 'text',
      box: box(0, 0, 100, 32),
      size: 32,
      invert: false,
      lines: [{ left: 0, top: 0, text: 'é亜' }],
    },
    { kind: 'clock', box: box(100, 0, 40, 16), size: 16, hour12: false, weekday: false, time },
    { kind: 'picture', box: box(200, 0, 20, 16), dots: strip.crop(box(0, 0, 20, 16)), stored },
    { kind: 'scroll', box: box(0, 48, 256, 16), strip, speed: 50, repeat: 0 },
  ];
  const frames = [
    PICTURE,
    { dots: PICTURE.dots.clone().fill(0, box(9, 8, 200, 32)) },
    { dots: PICTURE.dots.clone().invert(box(5, 0, 20, 64)) },
    { dots: blank(), features },
    { dots: blank(), features: [{ ...features[3], strip: features[2].dots, stored }] },
  ];
  const all = [
    rig.driver.connect(0, 0),
    ...frames.map((frame) => rig.driver.update(rig.complete({ level: 1, ...frame }))),
  ].flat();
  const byLength = all.toSorted((a, b) => a.bytes.length - b.bytes.length);
  const kindOf = ({ bytes: sent }) => `${sent.subarray(0, 3)} ${sent[1] === 0x4a ? sent[5] : ''}`;
  return [...new Map(byLength.map((command) => [kindOf(command), command])).values()];
}

describe('GP1212A02A recovery', () => {
  it('begins a connect and a refresh with macro stop, sends only whole commands as filler, and never resets', () => {
    const rig = newRig();
    const connect = rig.driver.connect(0, 0);
    rig.driver.startRefresh();
    const refresh = rig.driver.refreshStep(rig.complete(PICTURE));
    for (const [commands, count] of [
      [connect, 48],
      [refresh, 34],
    ]) {
      const start = bytes(`1B 6A 64 32 ${'1B 5B 48 30 '.repeat(count)} 1B 6A 64 32`);
      assert.deepEqual(bytesOf(commands).subarray(0, start.length), start);
      assert.ok(!holds(commands, '1B 4A 52 53'));
    }
    assert.deepEqual([holds(connect, '1B 4A 42 31'), holds(refresh, '1B 4A 42')], [true, false]);
  });

  it('on I2C, waits for the start-up screen of a module whose power returned just before the first write', () => {
    const rig = connected({ canRead: false, quirks: ['ignoresAtStartUp'] });
    const [wait, ...rest] = rig.driver.connect(rig.now, 0);
    rig.now += wait.holdMs;
    rig.emulator.powerCycle(rig.now);
    for (const command of [...rest, ...rig.driver.update(rig.complete(PICTURE))]) {
      rig.emulator.receive(command.bytes, rig.now);
      rig.now += command.holdMs ?? 0;
    }
    assert.ok(rig.screen.dots.equals(PICTURE.dots));
  });

  it('heals in one refresh a write whose end a serial cable has lost', () => {
    const rig = connected();
    const [write] = rig.driver.update(rig.complete(PICTURE)).filter(({ bytes: sent }) => sent.length > 100);
    rig.cut([write], 8.5 / write.bytes.length);
    rig.refresh(() => PICTURE);
    rig.assertShows(PICTURE);
  });

  for (const [link, settings] of Object.entries({ 'a stream': {}, USB })) {
    it(`recovers from every cut of every command on ${link}`, () => {
      const commands = commandOfEachKind(settings);
      assert.ok(commands.length >= 24);
      const rig = newRig(settings);
      for (const { bytes: whole, filler } of commands) {
        assert.ok(filler || whole.length <= model.fillerBytes);
        const step = settings === USB ? 63 : 1;
        for (let length = step; length < whole.length; length += step) {
          rig.emulator.receive(whole.subarray(0, length), rig.now);
          assertRecovers(rig);
        }
      }
      assert.equal(rig.emulator.nonVolatileWrites, 0);
    });
  }

  it('completes a flash write that was cut anywhere', () => {
    const data = Buffer.alloc(700, 0x1b);
    for (const [name, parameters] of [
      ['writeSector', { sector: 1, data }],
      ['defineMacro', { data }],
    ]) {
      const whole = bytesOf(model.commands[name].encode(parameters));
      for (const length of [0, 1, 2, 3, 4, 5, 6, 7, 705]) {
        const rig = newRig();
        rig.emulator.receive(whole.subarray(0, length), rig.now);
        assertRecovers(rig, whole.length - length);
      }
    }
  });

  it('on USB, stops a power-up macro before it completes a flash write', () => {
    const write = bytesOf(model.commands.writeSector.encode({ sector: 1, data: Buffer.alloc(700) }));
    for (const restarts of [false, true]) {
      const rig = newRig(USB);
      raw(rig, '1B 6A 6D 31 04 00 1B 6A 77 01');
      rig.emulator.receive(write.subarray(0, 63), rig.now);
      if (restarts) rig.losePower();
      assertRecovers(rig, write.length - 63);
      assert.ok(!rig.emulator.faults.some((fault) => fault.includes('macro')));
    }
  });

  for (const [what, literal] of Object.entries({
    'a looping macro': '1B 6A 6D 31 08 00 1B 4A 43 44 1B 6A 77 01 1B 6A 64 31',
    'a scroll': "1B 5D 53 00 00 00 08 1B 5D 43 01 01 'A' 1B 5D 3E 30 00 30 00",
    'a clock': '1B 6B 53 00 00 00 1B 6B 55 11 FF 07 33',
    'a blinking BMP box': '1B 5C 42 31 00 00 00 08 1B 5C 48 31 1B 5C 4D 32 1B 5C 5D 01 00 FF',
    'a text box': "1B 5B 54 31 00 00 30 31 20 04 1B 5B 48 31 1B 5B 4D 32 31 'Hi'",
    'the power off': '1B 4A 44 30 1B 4A 42 30',
  })) {
    it(`connects to a module that was left with ${what}`, () => {
      const rig = newRig();
      raw(rig, literal);
      rig.now += 10_000;
      assertRecovers(rig);
    });

    it(`restores the picture after a flow's ${what.replace(/^\w+ /, '')}`, () => {
      const rig = connected();
      raw(rig, literal);
      rig.now += 10_000;
      rig.emulator.nonVolatileWrites = 0;
      rig.driver.invalidate();
      rig.send(rig.driver.update(rig.complete(PICTURE)));
      rig.now += 12_600;
      rig.assertShows(PICTURE);
    });
  }

  it('heals in one refresh when a power-up macro has started a scroll and a clock', () => {
    const rig = connected();
    rig.show(PICTURE);
    raw(
      rig,
      "1B 6A 6D 31 21 00 1B 5D 53 00 00 00 02 1B 5D 43 01 01 'A' 1B 5D 3E 30 00 30 00 1B 6B 53 00 00 00 1B 6B 55 00 04 00 33",
    );
    rig.emulator.nonVolatileWrites = 0;
    rig.emulator.powerCycle(rig.now);
    rig.driver.startRefresh();
    rig.send(rig.driver.refreshStep(rig.complete(PICTURE)));
    while (rig.refreshStep(PICTURE));
    rig.assertShows(PICTURE);
  });

  it('switches the power on at most once in 10 s', () => {
    const rig = connected();
    const connectedAt = rig.now;
    rig.driver.invalidate();
    assert.ok(!holds(rig.show(PICTURE), '1B 4A 42'));
    assert.deepEqual(runUntil(rig, PICTURE, connectedAt + 9000), []);
    assert.deepEqual(bytesOf(runUntil(rig, PICTURE, connectedAt + 60_000)), bytes('1B 4A 42 31'));
  });

  it('never has the start of a flash command in picture data', () => {
    const erase = bytes('1B 6A 41 31');
    const down = unpackColumns(Buffer.alloc(2048, erase), 256, 64);
    const across = blank().draw(unpackColumns(Buffer.alloc(256, erase), 256, 8), 0, 8);
    for (const settings of [{}, USB, { optimize: false }]) {
      const rig = connected(settings);
      for (const dots of [down, across, down, across]) {
        assert.ok(!holds(rig.show({ dots, level: FULL }), '1B 6A'));
        rig.assertShows({ dots, level: FULL });
      }
    }
  });

  it("deselects its box before a flow's own commands", () => {
    const rig = connected();
    rig.show(PICTURE);
    rig.send(rig.driver.prepare(model.commands.writeBitmap.encode({ data: [0xff] })));
    rig.assertShows({ ...PICTURE, dots: PICTURE.dots.clone().fill(1, box(0, 0, 1, 8)) });
  });
});
