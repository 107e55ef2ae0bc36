// The flow sends nothing once a fault is over: picture and brightness have to come back by themselves.
const assert = require('node:assert/strict');
const { waitFor } = require('../support/wait');
const { quickLines, useSite } = require('./site');

/** In a header and in the data of a drawing command. */
const CUTS = [3, 100];

describe('healing, from a real Node-RED', function () {
  const site = useSite(this, (link) => ({ ...quickLines(link), flowControl: 'cts' }));
  const nodes = (properties) => site.stations.flatMap((station) => station.nodes(properties));
  let level = 0;

  /** Each test starts from a right picture, at a brightness that is neither the last one nor the module's default. */
  async function showPictures() {
    level = 1 - level;
    await site.each(async (station) => {
      await station.untilStatus('green');
      await station.dim(level);
      await station.draw();
      await station.untilRight();
    });
  }

  afterEach(() =>
    site.each(async ({ rig }) => {
      rig.resume();
      await rig.replug();
      assert.equal(rig.emulator.nonVolatileWrites, 0);
      assert.deepEqual(rig.linkFaults, []);
    }),
  );

  async function untilHealed(station) {
    await station.untilRight();
    await station.untilStatus('green');
  }

  describe('with no refresh, from a fault that the link notices', () => {
    before(() => site.deploy(nodes()));
    beforeEach(showPictures);

    it('the cable is pulled while idle, and the power with it', () =>
      site.each(
        async (station) => {
          await station.rig.unplug();
          station.rig.powerCycle();
          await station.untilStatus('red');
          await station.rig.replug();
          await untilHealed(station);
          assert.equal(station.complaints().length, 1);
        },
        site.on('hid', 'serial', 'tcp'),
      ));

    it('the device comes back under another path, and shows what was sent meanwhile', () =>
      site.each(
        async (station) => {
          const { path } = station.rig;
          await station.rig.unplug();
          await station.untilStatus('red');
          await station.draw();
          await station.rig.replug();
          assert.notEqual(station.rig.path, path);
          await untilHealed(station);
        },
        site.on('hid', 'serial'),
      ));

    for (const count of CUTS) {
      it(`the cable is pulled after ${count} bytes of a frame, and the module waits for the rest`, () =>
        site.each(
          async (station) => {
            station.rig.cutAfter(count);
            await station.draw();
            await station.untilStatus('red');
            await station.rig.replug();
            await untilHealed(station);
          },
          site.on('hid', 'serial', 'tcp', 'i2c'),
        ));
    }

    it('an I2C transfer is refused part-way', () =>
      site.each(async (station) => {
        let transfers = 0;
        station.rig.nack(({ length }) => (++transfers === 3 ? length >> 1 : undefined));
        await station.draw();
        await untilHealed(station);
        assert.equal(station.complaints().length, 1);
      }, site.on('i2c')));

    it('an I2C module restarts in the middle of a transfer', () =>
      site.each(async (station) => {
        let transfers = 0;
        station.rig.nack(() => {
          if (++transfers !== 3) return undefined;
          station.rig.powerCycle();
          return 0;
        });
        await station.draw();
        await untilHealed(station);
      }, site.on('i2c')));

    it('a write never returns, or CTS stays low', () =>
      site.each(
        async (station) => {
          station.rig.stall();
          await station.draw();
          await station.untilStatus(
            'red',
            station.kind === 'serial' ? 'CTS stays low' : 'Link takes no data',
          );
          station.rig.powerCycle();
          station.rig.resume();
          await untilHealed(station);
        },
        site.on('hid', 'serial', 'i2c', 'spi'),
      ));

    it('a TCP peer goes silent, then goes on; and goes silent, then restarts', () =>
      site.each(async (station) => {
        const { rig } = station;
        for (const comeBack of [() => rig.resume(), () => rig.unplug().then(() => rig.replug())]) {
          rig.stall();
          await station.draw();
          await comeBack();
          await untilHealed(station);
        }
      }, site.on('tcp')));

    it('Node-RED is killed in the middle of a frame, and its first picture after that is right', async () => {
      for (const { rig } of site.stations) rig.loosenAfter(CUTS.at(-1));
      const drawn = Promise.allSettled(site.stations.map((station) => station.draw()));
      await site.each(({ rig }) => waitFor(() => rig.isLoose, 'a part of the frame', 40_000));
      await site.red.stop('SIGKILL');
      await drawn;
      await site.each(({ rig }) => rig.replug());
      await site.start(nodes());
      await showPictures();
    });
  });

  describe('by the refresh, from a fault that the link cannot notice', () => {
    before(() => site.deploy(nodes({ refreshSeconds: 1 })));
    beforeEach(showPictures);

    it('the module loses power', () =>
      site.each(async (station) => {
        station.rig.powerCycle();
        await untilHealed(station);
        assert.deepEqual(station.complaints(), []);
      }));

    it('a bus cable is pulled while idle, and the power with it', () =>
      site.each(
        async (station) => {
          station.rig.unplug();
          station.rig.powerCycle();
          await station.rig.replug();
          await untilHealed(station);
        },
        site.on('i2c', 'spi'),
      ));

    for (const count of CUTS) {
      it(`the cable comes loose at the module's end after ${count} bytes`, () =>
        site.each(
          async (station) => {
            station.rig.loosenAfter(count);
            await station.draw();
            await waitFor(() => station.rig.isLoose);
            await station.rig.replug();
            await untilHealed(station);
          },
          site.on('serial', 'tcp', 'spi'),
        ));
    }
  });
});
