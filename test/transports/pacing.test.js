const assert = require('node:assert/strict');
const FakeTimers = require('@sinonjs/fake-timers');
const fc = require('fast-check');
const { MODELS, readModel } = require('../../src/models');
const { LinePacer } = require('../../src/transports/line-pacer');
const { byteTimeUs, describeLink } = require('../../src/transports/link');
const { Sending } = require('../../src/transports/sending');
const { bytesOf } = require('../support/bytes');
const { assertSameDots, randomPicture } = require('../support/pictures');

/** Sends commands on a simulated wire. For each byte: when it was written, and when it had arrived. */
async function simulate(commands, baudRate, waitForCts) {
  const clock = FakeTimers.install({
    toFake: ['performance', 'setTimeout', 'clearTimeout'],
    loopLimit: 100_000,
  });
  const byteMs = 10_000 / baudRate;
  const wire = [];
  const write = async ({ length }) => {
    for (let count = 0; count < length; count++) {
      const written = performance.now();
      wire.push({ written, arrived: Math.max(written, wire.at(-1)?.arrived ?? 0) + byteMs });
    }
  };
  const blockUntil = async (at) => void clock.tick(Math.max(0, at - performance.now()));
  const pacer = new LinePacer({ byteUs: byteMs * 1000, marginMs: 1, write, blockUntil, waitForCts });
  const sendAll = async () => {
    for (const command of commands) await pacer.transmit(command, new Sending('the wire'));
  };
  await Promise.all([sendAll(), clock.runAllAsync()]).finally(() => clock.uninstall());
  return wire;
}

describe('the pace of a serial line', () => {
  for (const baudRate of [9600, 38400, 115200]) {
    it(`keeps the wire 98 % full at ${baudRate} baud, and at most 48 bytes ahead`, async () => {
      const commands = [3, 900, 1, 7, 7, 7, 500].map((length) => ({
        bytes: Buffer.alloc(length),
        busyUs: 80,
      }));
      const wire = await simulate(commands, baudRate);
      assert.ok((wire.length * 10_000) / baudRate / wire.at(-1).arrived > 0.98);
      assert.ok(wire.every(({ written, arrived }) => arrived - written <= (48 * 10_000) / baudRate + 1e-6));
    });
  }

  it('hands a short command to the system in one write', async () => {
    const wire = await simulate([{ bytes: Buffer.alloc(30) }], 9600);
    assert.equal(wire.at(-1).written, wire[0].written);
  });

  it('ends a command with a hold of 0 only when its last byte has left', async () => {
    const [first, second] = await simulate(
      [{ bytes: Buffer.alloc(1), holdMs: 0 }, { bytes: Buffer.alloc(1) }],
      9600,
    );
    assert.ok(second.written >= first.arrived);
  });

  it('never lets a byte arrive while the module is busy', () => {
    const command = fc.record({
      busy: fc.array(fc.constantFrom(0, 50, 300, 450, 1200, 9000), { minLength: 1, maxLength: 12 }),
      holdMs: fc.constantFrom(0, 0, 0.5, 30),
    });
    const baudRates = fc.constantFrom(1200, 9600, 19200, 38400, 115200);
    const property = fc.asyncProperty(
      fc.array(command, { maxLength: 5 }),
      baudRates,
      async (plans, baudRate) => {
        const commands = plans.map(({ busy, holdMs }) => ({
          bytes: Buffer.alloc(busy.length),
          busyUs: (index) => busy[index],
          holdMs,
        }));
        const gaps = plans.flatMap(({ busy, holdMs }) =>
          busy.map((us, index) => us / 1000 + (index === busy.length - 1 ? holdMs : 0)),
        );
        const wire = await simulate(commands, baudRate);
        assert.equal(wire.length, gaps.length);
        wire
          .slice(1)
          .forEach(({ arrived }, index) => assert.ok(arrived - wire[index].arrived >= gaps[index]));
      },
    );
    return fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('the pace with CTS, behind an adapter that is too slow to obey it', () => {
  for (const [name, baudRate, command, parameters, quirks] of [
    ['GU126x32F-K612A4', 38400, 'text', { text: 'x'.repeat(20) }, ['losesBytesWhileBusy']],
    ['GU140X16J-7003', 38400, 'text', { text: 'x'.repeat(40) }, ['slowText']],
    ['GU140X16J-7003', 115200, 'image', { width: 100, height: 16, data: Buffer.alloc(200, 1) }, []],
  ]) {
    it(`loses no byte of ${command} for a ${name} at ${baudRate} baud`, async () => {
      const model = readModel(name);
      const commands = model.commands[command].encode(parameters);
      const wire = await simulate(commands, baudRate, async () => undefined);
      const emulator = model.createEmulator({ quirks });
      bytesOf(commands).forEach((byte, index) =>
        emulator.receive([byte], 1000 + wire[index].arrived, 10_000 / baudRate),
      );
      assert.deepEqual(emulator.faults, []);
    });
  }

  it("keeps a K612A4's macro whole, which bytes at the wire's pace do not", async () => {
    const model = readModel('GU126x32F-K612A4');
    const commands = model.commands.defineMacro.encode({ slot: 1, data: [0x11, 1, 2, 3, 4] });
    const litByMacro = (arrivedAt) => {
      const emulator = model.createEmulator({ quirks: ['losesBytesWhileBusy'] });
      bytesOf(commands).forEach((byte, index) => emulator.receive([byte], arrivedAt(index), 10_000 / 19200));
      emulator.receive([0x01], 1000);
      return emulator.screen(2000).dots.litBox();
    };
    const wire = await simulate(commands, 19200, async () => undefined);
    assert.deepEqual(
      litByMacro((index) => wire[index].arrived),
      { left: 1, top: 2, width: 3, height: 3 },
    );
    assert.equal(
      litByMacro((index) => (index * 10_000) / 19200),
      undefined,
    );
  });
});

describe("the pace of each model's own commands", () => {
  for (const model of MODELS) {
    const baudRates = model.links.serial?.baudRates.map(({ value }) => value).sort((a, b) => a - b);
    if (!baudRates) continue;
    it(`suits the ${model.name} at each rate, and is faster at each higher one`, async () => {
      let slowerByteMs = Infinity;
      for (const baudRate of baudRates) {
        const settings = {
          framing: 'stream',
          byteUs: 1e7 / baudRate,
          canRead: false,
          optimize: true,
          bitOrder: 'lsb',
        };
        const driver = model.createDriver(settings);
        const pictures = [0.5, 0.01, 1, 0.5].map((density, seed) => randomPicture(model, seed, density));
        const commands = [
          ...driver.connect(0, 0),
          ...pictures.flatMap((dots) => driver.update({ dots, level: 1, features: [], now: 0 })),
        ];
        const wire = await simulate(commands, baudRate);
        const emulator = model.createEmulator(settings);
        bytesOf(commands).forEach((byte, index) =>
          emulator.receive(Uint8Array.of(byte), wire[index].arrived, 10_000 / baudRate),
        );
        assert.deepEqual(emulator.faults, []);
        assertSameDots(emulator.screen(wire.at(-1).arrived + 1000).dots, pictures.at(-1));
        const byteMs = wire.at(-1).arrived / wire.length;
        // A plain GU-3900 is sent no more than 38400 baud carries, at any rate.
        const isCapped = model.byteUs > 250 && baudRate > 38400;
        assert.ok(byteMs < slowerByteMs || isCapped, `${byteMs} ms a byte at ${baudRate} baud`);
        slowerByteMs = byteMs;
      }
    });
  }
});

describe("a link's description and byte time", () => {
  const line = { baudRate: 10_000, parity: 'none' };
  const cases = [
    [{ kind: 'serial', path: 'COM3', ...line }, 'COM3 at 10000 baud', 1000],
    [{ kind: 'tcp', host: '::1', port: 2000, ...line, parity: 'even' }, '[::1]:2000 at 10000 baud', 1100],
    [{ kind: 'i2c', bus: 1, address: 0x70 }, '/dev/i2c-1 address 0x70', 90],
    [{ kind: 'spi', bus: 0, chipSelect: 1, speedHz: 100_000 }, '/dev/spidev0.1 at 100 kHz', 80],
    [{ kind: 'hid' }, 'USB', 4000 / 63],
  ];
  for (const [settings, words, microseconds] of cases) {
    it(words, () => assert.deepEqual([describeLink(settings), byteTimeUs(settings)], [words, microseconds]));
  }
});
