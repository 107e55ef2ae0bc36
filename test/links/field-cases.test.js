const assert = require('node:assert/strict');
const { bytes } = require('../support/bytes');
const { waitFor } = require('../support/wait');
const { fastSerial, useTestbed } = require('./testbed');

const LOCAL = ['hid', 'serial', 'i2c', 'spi'];

/** The display position moved, then standby. */
function leaveInStandby(rig) {
  for (const command of ['C0 10 08', '61']) {
    rig.emulator.receive(bytes(command), rig.now());
    rig.emulator.deselect(rig.now());
  }
}

/** XOR, reverse, a scroll offset, and a small window that is selected. */
function leaveInWindow(rig) {
  const modes = '1F 77 03  1F 72 01  1F 28 61 10 04 00 09 00 00';
  rig.emulator.receive(
    bytes(`${modes}  1F 28 77 02 01 01 08 00 01 00 10 00 01 00  1F 28 77 01 01`),
    rig.now(),
  );
}

/** What another program may leave behind. */
const FOREIGN_STATE = {
  // A macro that clears the screen for ever, from power-up on.
  GP1212A02A: (rig) => {
    rig.emulator.receive(bytes('1B 6A 6D 31 08 00  1B 4A 43 44  1B 6A 77 01'), rig.now());
    rig.powerCycle();
  },
  // Both windows moved, then the all-lines scroll mode.
  GP1219A01A: (rig) =>
    rig.emulator.receive(bytes('1B 5B C0 10 08  1B 5B D0 10 08  1B 5C 3F 4C 4D 53'), rig.now()),
  // Both windows on the second page, and a write that was cut off.
  GP1212A01A: (rig) =>
    rig.emulator.receive(bytes('1B 5B C0 00 40  1B 5B D0 00 40  1B 5B F0 00 00 3F 08 00'), rig.now()),
  GP1287BI: leaveInStandby,
  GP1294AI: leaveInStandby,
  // Backward XOR writing, hex mode, and the tube off.
  'GU126x32F-K612A4': (rig) => rig.emulator.receive(bytes('1A 23  1B 48  1B 46'), rig.now()),
  'GU128X32D-7003B': leaveInWindow,
  'GU140X16-7003': leaveInWindow,
  'GU256X64-3900': leaveInWindow,
  'GU256X128-3900B': leaveInWindow,
};

const isDark = ({ rig }) => !rig.screen().dots.dots.includes(1);

describe('cases from the field, in a real Node-RED', function () {
  const testbed = useTestbed(this, fastSerial);
  const nodes = (devices = testbed.devices) => devices.flatMap((device) => device.nodes());

  async function assertDraws(device) {
    await device.draw();
    await device.untilShown();
  }

  afterEach(async () => {
    await testbed.deploy([]);
    await testbed.each(({ rig }) => rig.replug());
  });

  it('start-up: a message at deploy shows once a device that takes 2 s has opened, with no error', async () => {
    for (const { rig } of testbed.devices) rig.delayOpen(2000);
    await testbed.deploy(nodes());
    await testbed.each(async (device) => {
      await assertDraws(device).finally(() => device.rig.delayOpen(0));
      assert.deepEqual(device.loggedProblems(), []);
    });
  });

  it('sharing: a second display on the same device gets a clear error, and the first goes on', async () => {
    const named = ({ kind, rig }) => (kind === 'hid' ? { path: rig.path } : {});
    const first = testbed.devices.flatMap((device) => device.nodes(named(device)));
    const duplicates = testbed.devices.map((device) => ({
      ...device.nodes(named(device))[0],
      id: `${device.id}_duplicate`,
    }));
    await testbed.deploy(first);
    await testbed.each((device) => device.untilStatus('green'));
    await testbed.deploy([...first, ...duplicates], 'nodes');
    await testbed.each(async (device) => {
      await waitFor(() => device.loggedProblems().length > 0, 'the error');
      await assertDraws(device);
      assert.match(
        device.loggedProblems().join('\n'),
        /^.*_duplicate\] Used by another display.*share one vfd-display.*$/,
      );
    });
  });

  it('bus errors: with one I2C write in 50 failing under a ticker, one line is logged and transfers stay long', async () => {
    const devices = testbed.on('i2c');
    const tickers = devices.map((device) => device.node('scroll', { speed: 200 }));
    await testbed.deploy([...nodes(devices), ...tickers]);
    await testbed.each(async (device) => {
      const lengths = [];
      await device.send('scroll', 'A ticker that is drawn by the host, at a speed that no module has');
      device.rig.nack(({ length }) => (lengths.push(length) % 50 === 0 ? length >> 1 : undefined));
      await waitFor(() => lengths.length > 300, 'six failures', 60_000);
      await device.send('scroll', false);
      await assertDraws(device).finally(() => device.rig.nack(undefined));
      assert.equal(device.loggedProblems().length, 1);
      assert.ok(lengths.filter((length) => length === 1).length < lengths.length / 4);
    }, devices);
  });

  for (const [fault, status, cure] of [
    ['deny', 'Permission denied', /udev rule|usermod -aG/],
    ['removeFile', 'Device file missing', /Docker.*--device \/dev\//],
    ['detach', 'Device not found', /cable/],
  ]) {
    it(`access: "${status}" comes with its cure, and the display connects once that is applied`, async () => {
      const devices = testbed.on(...LOCAL);
      await testbed.each(({ rig }) => rig[fault](), devices);
      await testbed.deploy(nodes(devices));
      await testbed.each((device) => device.untilStatus('red', status), devices);
      await testbed.each(async (device) => {
        await device.rig.replug();
        await assertDraws(device);
        assert.equal(device.loggedProblems().length, 1);
        assert.match(device.loggedProblems()[0], cure);
      }, devices);
    });
  }

  it('leftover state: the first picture is right after another program', async () => {
    for (const { model, rig } of testbed.devices) FOREIGN_STATE[model.name](rig);
    await testbed.deploy(nodes());
    await testbed.each(assertDraws);
  });

  for (const signal of ['SIGTERM', 'SIGINT']) {
    it(`shutdown: a clock is cleared on ${signal}`, async () => {
      await testbed.deploy([
        ...nodes(),
        ...testbed.devices.map((device) => device.node('clock', { format: 'HH:mm:ss' })),
      ]);
      await testbed.each((device) => waitFor(() => !isDark(device), 'the clock'));
      await testbed.red.stop(signal);
      await testbed
        .each((device) => waitFor(() => isDark(device), 'a dark screen'))
        .finally(() => testbed.start());
    });
  }
});
