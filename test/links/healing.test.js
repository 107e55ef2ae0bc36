// The flow sends nothing once a fault is over: picture and brightness have to come back by themselves.
const assert = require('node:assert/strict');
const { waitFor } = require('../support/wait');
const { fastSerial, useTestbed } = require('./testbed');

/** In a header and in the data of a drawing command. */
const CUTS = [3, 100];

describe('healing, from a real Node-RED', function () {
  const testbed = useTestbed(this, (link) => ({ ...fastSerial(link), flowControl: 'cts' }));
  const nodes = (properties) => testbed.devices.flatMap((device) => device.nodes(properties));
  let level = 0;

  /** Each test starts from a right picture, at a brightness that is neither the last one nor the module's default. */
  async function showPictures() {
    level = 1 - level;
    await testbed.each(async (device) => {
      await device.untilStatus('green');
      await device.dim(level);
      await device.draw();
      await device.untilShown();
    });
  }

  afterEach(() =>
    testbed.each(async ({ rig }) => {
      rig.resume();
      await rig.replug();
      assert.equal(rig.emulator.nonVolatileWrites, 0);
      assert.deepEqual(rig.linkFaults, []);
    }),
  );

  async function untilRecovered(device) {
    await device.untilShown();
    await device.untilStatus('green');
  }

  describe('with no refresh, from a fault that the link notices', () => {
    before(() => testbed.deploy(nodes()));
    beforeEach(showPictures);

    it('the cable is pulled while idle, and the power with it', () =>
      testbed.each(
        async (device) => {
          await device.rig.unplug();
          device.rig.powerCycle();
          await device.untilStatus('red');
          await device.rig.replug();
          await untilRecovered(device);
          assert.equal(device.loggedProblems().length, 1);
        },
        testbed.on('hid', 'serial', 'tcp'),
      ));

    it('the device comes back under another path, and shows what was sent meanwhile', () =>
      testbed.each(
        async (device) => {
          const { path } = device.rig;
          await device.rig.unplug();
          await device.untilStatus('red');
          await device.draw();
          await device.rig.replug();
          assert.notEqual(device.rig.path, path);
          await untilRecovered(device);
        },
        testbed.on('hid', 'serial'),
      ));

    for (const count of CUTS) {
      it(`the cable is pulled after ${count} bytes of a frame, and the module waits for the rest`, () =>
        testbed.each(
          async (device) => {
            device.rig.cutAfter(count);
            await device.draw();
            await device.untilStatus('red');
            await device.rig.replug();
            await untilRecovered(device);
          },
          testbed.on('hid', 'serial', 'tcp', 'i2c'),
        ));
    }

    it('an I2C transfer is refused part-way', () =>
      testbed.each(async (device) => {
        let transfers = 0;
        device.rig.nack(({ length }) => (++transfers === 3 ? length >> 1 : undefined));
        await device.draw();
        await untilRecovered(device);
        assert.equal(device.loggedProblems().length, 1);
      }, testbed.on('i2c')));

    it('an I2C module restarts in the middle of a transfer', () =>
      testbed.each(async (device) => {
        let transfers = 0;
        device.rig.nack(() => {
          if (++transfers !== 3) return undefined;
          device.rig.powerCycle();
          return 0;
        });
        await device.draw();
        await untilRecovered(device);
      }, testbed.on('i2c')));

    it('a write never returns, or CTS stays low', () =>
      testbed.each(
        async (device) => {
          device.rig.stall();
          await device.draw();
          await device.untilStatus('red', device.kind === 'serial' ? 'CTS stays low' : 'Link takes no data');
          device.rig.powerCycle();
          device.rig.resume();
          await untilRecovered(device);
        },
        testbed.on('hid', 'serial', 'i2c', 'spi'),
      ));

    it('a TCP peer goes silent, then goes on; and goes silent, then restarts', () =>
      testbed.each(async (device) => {
        const { rig } = device;
        for (const comeBack of [() => rig.resume(), () => rig.unplug().then(() => rig.replug())]) {
          rig.stall();
          await device.draw();
          await comeBack();
          await untilRecovered(device);
        }
      }, testbed.on('tcp')));

    it('Node-RED is killed in the middle of a frame, and its first picture after that is right', async () => {
      for (const { rig } of testbed.devices) rig.loosenAfter(CUTS.at(-1));
      const drawn = Promise.allSettled(testbed.devices.map((device) => device.draw()));
      await testbed.each(({ rig }) => waitFor(() => rig.isLoose, 'a part of the frame', 40_000));
      await testbed.red.stop('SIGKILL');
      await drawn;
      await testbed.each(({ rig }) => rig.replug());
      await testbed.start(nodes());
      await showPictures();
    });
  });

  describe('by the refresh, from a fault that the link cannot notice', () => {
    before(() => testbed.deploy(nodes({ refreshSeconds: 1 })));
    beforeEach(showPictures);

    it('the module loses power', () =>
      testbed.each(async (device) => {
        device.rig.powerCycle();
        await untilRecovered(device);
        assert.deepEqual(device.loggedProblems(), []);
      }));

    it('a bus cable is pulled while idle, and the power with it', () =>
      testbed.each(
        async (device) => {
          device.rig.unplug();
          device.rig.powerCycle();
          await device.rig.replug();
          await untilRecovered(device);
        },
        testbed.on('i2c', 'spi'),
      ));

    for (const count of CUTS) {
      it(`the cable comes loose at the module's end after ${count} bytes`, () =>
        testbed.each(
          async (device) => {
            device.rig.loosenAfter(count);
            await device.draw();
            await waitFor(() => device.rig.isLoose);
            await device.rig.replug();
            await untilRecovered(device);
          },
          testbed.on('serial', 'tcp', 'spi'),
        ));
    }
  });
});
