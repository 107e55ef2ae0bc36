const assert = require('node:assert/strict');
const { bytes } = require('../support/bytes');
const { waitFor } = require('../support/wait');
const { quickLines, useSite } = require('./site');

const LOCAL = ['hid', 'serial', 'i2c', 'spi'];

/** What another program may leave behind. */
const LEFTOVERS = {
  // A macro that clears the screen for ever, from power-up on.
  GP1212A02A: (rig) => {
    rig.emulator.receive(bytes('1B 6A 6D 31 08 00  1B 4A 43 44  1B 6A 77 01'), rig.now());
    rig.powerCycle();
  },
  // Both windows moved, then the all-lines scroll mode.
  GP1219A01A: (rig) =>
    rig.emulator.receive(bytes('1B 5B C0 10 08  1B 5B D0 10 08  1B 5C 3F 4C 4D 53'), rig.now()),
  // Backward XOR writing, hex mode, and the tube off.
  'GU126x32F-K612A4': (rig) => rig.emulator.receive(bytes('1A 23  1B 48  1B 46'), rig.now()),
  // XOR, reverse, a scroll offset, and a small window that is selected.
  'GU128X32D-7003B': (rig) =>
    rig.emulator.receive(
      bytes(
        '1F 77 03  1F 72 01  1F 28 61 10 04 00 09 00 00  1F 28 77 02 01 01 08 00 01 00 10 00 01 00  1F 28 77 01 01',
      ),
      rig.now(),
    ),
};

const isDark = ({ rig }) => !rig.screen().dots.dots.includes(1);

describe('cases from the field, in a real Node-RED', function () {
  const site = useSite(this, quickLines);
  const nodes = (stations = site.stations) => stations.flatMap((station) => station.nodes());

  async function assertDraws(station) {
    await station.draw();
    await station.untilRight();
  }

  afterEach(async () => {
    await site.deploy([]);
    await site.each(({ rig }) => rig.replug());
  });

  it('start-up: a message at deploy shows once a device that takes 2 s has opened, with no error', async () => {
    for (const { rig } of site.stations) rig.delayOpen(2000);
    await site.deploy(nodes());
    await site.each(async (station) => {
      await assertDraws(station).finally(() => station.rig.delayOpen(0));
      assert.deepEqual(station.complaints(), []);
    });
  });

  it('sharing: a second display on the same device gets a clear error, and the first goes on', async () => {
    const named = ({ kind, rig }) => (kind === 'hid' ? { path: rig.path } : {});
    const first = site.stations.flatMap((station) => station.nodes(named(station)));
    const twins = site.stations.map((station) => ({
      ...station.nodes(named(station))[0],
      id: `${station.id}_twin`,
    }));
    await site.deploy(first);
    await site.each((station) => station.untilStatus('green'));
    await site.deploy([...first, ...twins], 'nodes');
    await site.each(async (station) => {
      await waitFor(() => station.complaints().length > 0, 'the error');
      await assertDraws(station);
      assert.match(
        station.complaints().join('\n'),
        /^.*_twin\] Used by another display.*share one vfd-display.*$/,
      );
    });
  });

  it('bus errors: with one I2C write in 50 failing under a ticker, one line is logged and transfers stay long', async () => {
    const stations = site.on('i2c');
    const tickers = stations.map((station) => station.node('scroll', { speed: 200 }));
    await site.deploy([...nodes(stations), ...tickers]);
    await site.each(async (station) => {
      const lengths = [];
      await station.send('scroll', 'A ticker that is drawn by the host, at a speed that no module has');
      station.rig.nack(({ length }) => (lengths.push(length) % 50 === 0 ? length >> 1 : undefined));
      await waitFor(() => lengths.length > 300, 'six failures', 60_000);
      await station.send('scroll', false);
      await assertDraws(station).finally(() => station.rig.nack(undefined));
      assert.equal(station.complaints().length, 1);
      assert.ok(lengths.filter((length) => length === 1).length < lengths.length / 4);
    }, stations);
  });

  for (const [fault, status, cure] of [
    ['deny', 'Permission denied', /udev rule|usermod -aG/],
    ['removeFile', 'Device file missing', /Docker.*--device \/dev\//],
    ['detach', 'Device not found', /cable/],
  ]) {
    it(`access: "${status}" comes with its cure, and the display connects once that is applied`, async () => {
      const stations = site.on(...LOCAL);
      await site.each(({ rig }) => rig[fault](), stations);
      await site.deploy(nodes(stations));
      await site.each((station) => station.untilStatus('red', status), stations);
      await site.each(async (station) => {
        await station.rig.replug();
        await assertDraws(station);
        assert.equal(station.complaints().length, 1);
        assert.match(station.complaints()[0], cure);
      }, stations);
    });
  }

  it('leftover state: the first picture is right after another program', async () => {
    for (const { model, rig } of site.stations) LEFTOVERS[model.name](rig);
    await site.deploy(nodes());
    await site.each(assertDraws);
  });

  for (const signal of ['SIGTERM', 'SIGINT']) {
    it(`shutdown: a clock is cleared on ${signal}`, async () => {
      await site.deploy([
        ...nodes(),
        ...site.stations.map((station) => station.node('clock', { format: 'HH:mm:ss' })),
      ]);
      await site.each((station) => waitFor(() => !isDark(station), 'the clock'));
      await site.red.stop(signal);
      await site
        .each((station) => waitFor(() => isDark(station), 'a dark screen'))
        .finally(() => site.start());
    });
  }
});
