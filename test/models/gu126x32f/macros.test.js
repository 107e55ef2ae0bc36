const assert = require('node:assert/strict');
const { InputError } = require('../../../src/base/errors');
const { builtInFont } = require('../../../src/graphics/fonts/built-in');
const { renderLine } = require('../../../src/graphics/text/line');
const { bytes, bytesOf } = require('../../support/bytes');
const { assertSameDots, randomPicture, seededRandom } = require('../../support/pictures');
const { model, SCREEN, blank, box, romDots, assertHarmless } = require('./support');

const { macros } = model;
const macro = (slot, body, atPowerUp = false) => ({
  slot,
  atPowerUp,
  body: typeof body === 'string' ? bytes(body) : body,
});
const sized = (slot, length, atPowerUp) => macro(slot, Buffer.alloc(length, 0x0d), atPowerUp);
const raw = (literal) => ({ kind: 'commands', commands: model.splitRaw(bytes(literal)) });
const refuses = (action, message) =>
  assert.throws(action, (error) => error instanceof InputError && message.test(error.message));

/** An emulator that is fed at the commands' own pace. */
function pacedEmulator() {
  const emulator = model.createEmulator({});
  let now = 0;
  const send = (commands) => {
    for (const command of commands) {
      command.bytes.forEach((byte, index) => {
        emulator.receive(Uint8Array.of(byte), now, 0);
        now += (typeof command.busyUs === 'function' ? command.busyUs(index) : command.busyUs) / 1000;
      });
    }
  };
  return { emulator, send, wait: (ms) => (now += ms), dots: () => emulator.screen(now).dots };
}

/** Stores a body twice, and checks it at power-up and when run over a picture. `paint` draws what it should. */
function assertPlays(body, paint) {
  const { emulator, send, wait, dots } = pacedEmulator();
  const driver = model.createDriver({ byteUs: 521, optimize: true });
  for (const atPowerUp of [false, true]) {
    const stored = macro(1, body, atPowerUp);
    send(driver.connect(0, 0));
    send(driver.update({ dots: randomPicture(model, 9), level: 7, features: [], now: 0 }));
    send(macros.write(undefined, [stored]));
    const { commands, durationMs } = macros.run(stored);
    send(commands);
    wait(durationMs);
    send(model.splitRaw(bytes('0D')));
    assertSameDots(dots(), paint(randomPicture(model, 9)));
  }
  emulator.powerCycle(wait(1));
  assertSameDots(dots(), paint(blank()));
  assert.deepEqual(emulator.faults, []);
}

describe('GU126x32F-K612A4 macros', () => {
  it('fit a framed logo across the whole screen, upright or inverted', () => {
    const logo = blank()
      .fill(1)
      .fill(0, box(2, 2, 122, 28));
    logo.draw(renderLine('Welcome', builtInFont(24)), 21, 3, 'light');
    for (const dots of [logo, logo.clone().invert()]) {
      assertPlays(macros.compile([{ kind: 'dots', box: SCREEN, dots }]), () => dots);
    }
  });

  it('change only their boxes, with no hazard', () => {
    const random = seededRandom(3);
    const upTo = (most) => Math.floor(random() * (most + 1));
    for (let round = 0; round < 12; round++) {
      const [first, second] = [0, 1].map(() =>
        box(round % 2 ? 27 : upTo(100), upTo(16), 1 + upTo(25), 1 + upTo(15)),
      );
      const dots = randomPicture(first, round + 1, round % 3 ? 0.5 : 0.2);
      const body = macros.compile([
        { kind: 'dots', box: first, dots },
        { kind: 'clear', box: second },
      ]);
      assertHarmless([{ bytes: body }]);
      assertPlays(body, (under) => under.draw(dots, first.left, first.top).fill(0, second));
    }
  });

  it('turn hex mode off before a 60H, also after a reset', () => {
    const body = macros.compile([
      raw("'`'"),
      raw('19'),
      { kind: 'clear', box: box(96, 0, 30, 32) },
      raw("'`1'"),
    ]);
    assertPlays(body, () => romDots('`1', 0, 0));
    assert.deepEqual(body.subarray(0, 7), bytes('1A 00 1D 0B 1B 42 60'));
  });

  it('hold no more than the steps need', () => {
    assert.deepEqual(
      macros.compile([
        { kind: 'clear', box: SCREEN },
        { kind: 'level', level: 1 },
      ]),
      bytes('12 00 00 7D 1F 1B F9'),
    );
  });

  it('refuse waits, EEPROM commands, half commands and too many bytes', () => {
    refuses(() => macros.compile([{ kind: 'wait', ms: 1 }]), /^wait/);
    for (const literal of ['1B 55', '01', "1B 48 '`1B`4D'"])
      refuses(() => macros.compile([raw(literal)]), /EEPROM/);
    refuses(() => macros.compile(Array(9999).fill(raw("'A'"))), /at least 10\d\d bytes/);
    refuses(() => macros.compile([raw('18 05 00')]), /cut short/);
    refuses(
      () => macros.compile([{ kind: 'dots', box: SCREEN, dots: randomPicture(model, 1) }]),
      /5\d\d bytes, 2\d\d more/,
    );
    refuses(() => macros.write([], [sized(1, 255, true), sized(2, 226)]), /481 bytes, 1 more/);
    refuses(() => macros.write([], [sized(1, 1, true), sized(2, 1, true)]), /^atPowerUp/);
  });

  it('are written only where they differ, and erased only to delete or replace', () => {
    const [one, two] = [macro(1, "'A'"), macro(2, "'B'")];
    const written = (stored, wanted) => bytesOf(macros.write(stored, wanted));
    assert.deepEqual(macros.write([one, two], [two, one]), []);
    assert.deepEqual(written([one], [one, two]), bytes("1B 55 1B 02 01 'B' 1B 4C"));
    assert.deepEqual(
      written([one, two], [macro(1, "'C'"), two]),
      bytes("1B 55 1B 4D 1B 01 01 'C' 1B 02 01 'B' 1B 4C"),
    );
    assert.deepEqual(written([one, two], [two]), bytes("1B 55 1B 4D 1B 02 01 'B' 1B 4C"));
    assert.deepEqual(written(undefined, [macro(3, "'A'", true)]), bytes("1B 55 1B 4D 1B 00 01 'A' 1B 4C"));
  });

  it('start with the overwrite pen, by their number or, from slot 0, by their bytes', () => {
    assert.deepEqual(bytesOf(macros.run(macro(3, "'A'")).commands), bytes('1A 80 03'));
    assert.deepEqual(bytesOf(macros.run(macro(3, "'A'", true)).commands), bytes("1A 80 'A'"));
    assert.deepEqual(
      macros.compile([raw('1A 03'), { kind: 'clear', box: SCREEN }]),
      bytes('1A 00 1D 0B 1A 03 1A 80 12 00 00 7D 1F'),
    );
  });

  it('get no room back from a replaced macro in the emulator, until all are erased', () => {
    const { emulator, send } = pacedEmulator();
    const define = () => send(model.commands.defineMacro.encode({ slot: 1, data: Buffer.alloc(250, 0x0d) }));
    define();
    define();
    send(model.commands.eraseMacros.encode({}));
    define();
    assert.deepEqual(emulator.faults, ['macros of 500 bytes in all; 480 fit']);
  });

  it('never overfill the memory on the way', () => {
    const { emulator, send } = pacedEmulator();
    const [before, after] = [
      [sized(1, 225), sized(2, 255)],
      [sized(1, 255), sized(2, 225)],
    ];
    send([...macros.write([], before), ...macros.write(before, after)]);
    assert.deepEqual([emulator.faults, emulator.nonVolatileWrites], [[], 5]);
  });

  it('leave the EEPROM locked when a write is cut at any byte', () => {
    const cuts = [1, 20].flatMap((size) => {
      const [unlock, write] = macros.write([], [sized(1, size)]);
      return Array.from(write.bytes, (_, length) => ({ unlock, write, length }));
    });
    for (const { unlock, write, length } of cuts) {
      assert.ok(write.nonVolatile);
      const { emulator, send, wait } = pacedEmulator();
      send([unlock, { ...write, bytes: write.bytes.subarray(0, length) }]);
      wait(100);
      send(model.createDriver({ byteUs: 521, optimize: true }).connect(0, write.bytes.length));
      assert.doesNotMatch(emulator.faults.join(), /busy/);
      send(model.splitRaw(bytes('1B 4D')));
      assert.match(emulator.faults.at(-1), /locked/);
    }
  });
});
