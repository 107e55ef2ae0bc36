const assert = require('node:assert/strict');
const fs = require('node:fs');
const { waitFor } = require('../support/wait');
const { onTab, fastSerial, useTestbed } = require('./testbed');

const COUNTER = { left: 0, top: 0, width: 48, height: 16 };

describe('deploys, in a real Node-RED', function () {
  const testbed = useTestbed(this, fastSerial);

  /** Counts in a corner of every display, faster than a serial line can show it. */
  function loaded({ display, text } = {}) {
    const texts = testbed.devices.map((device) => device.node('text', { ...COUNTER, ...text }));
    const inject = { id: 'load', type: 'inject', repeat: '0.03', payloadType: 'date' };
    const func = 'return { payload: msg.payload % 1000 };';
    return [
      ...testbed.devices.flatMap((device) => device.nodes(display)),
      ...texts,
      onTab({ ...inject, wires: [['count']] }),
      onTab({ id: 'count', type: 'function', func, wires: [texts.map(({ id }) => id)] }),
    ];
  }

  /** The dots to the right of the counter. */
  const besideCounter = (dots) =>
    dots.crop({ left: COUNTER.width, top: 0, width: dots.width - COUNTER.width, height: dots.height });

  async function untilCounting() {
    await testbed.each(async ({ rig }) => {
      const { length } = rig.chunks;
      await waitFor(() => rig.chunks.length > length + 1, 'more bytes', 30_000);
    });
  }

  /** Ends the load, after which a picture must show with no fault seen by the module or the log. */
  async function assertStillWorks() {
    await testbed.deploy(testbed.devices.flatMap((device) => device.nodes()));
    await testbed.each(async (device) => {
      await device.draw();
      await device.untilShown();
      assert.deepEqual([...device.rig.faults, ...device.loggedProblems()], []);
    });
  }

  function openFiles() {
    const folder = `/proc/${testbed.red.pid}/fd`;
    return fs.readdirSync(folder).map((name) => fs.readlinkSync(`${folder}/${name}`));
  }

  it('reopen every link 20 times while writing, and deleting the displays leaves no handle or timer', async () => {
    const probe = [
      onTab({ id: 'ask', type: 'http in', url: '/timers', method: 'get', wires: [['timers']] }),
      onTab({
        id: 'timers',
        type: 'function',
        libs: [{ var: 'host', module: 'process' }],
        func: "msg.payload = [host.getActiveResourcesInfo().filter((name) => name === 'Timeout').length]; return msg;",
        wires: [['_out']],
      }),
    ];
    const timers = async () => (await (await fetch(`${testbed.red.url}/timers`)).json())[0];
    await testbed.deploy(probe);
    const timersAtRest = await timers();

    for (let round = 0; round < 20; round++) {
      await testbed.deploy(loaded({ display: { refreshSeconds: 60 } }));
      await untilCounting();
    }
    await assertStillWorks();

    await testbed.deploy(loaded({ display: { refreshSeconds: 60 } }));
    await testbed.deploy(probe);
    await testbed.each(({ rig }) => waitFor(() => rig.handles.size === 0, 'the device to be closed'));
    await waitFor(() => !openFiles().some((file) => file.startsWith('/dev/pts/')), 'the ports to be closed');
    await waitFor(async () => (await timers()) <= timersAtRest, 'the timers to end');
  });

  it('of each kind keep picture and brightness under load', async () => {
    await testbed.deploy(loaded());
    await testbed.each(async (device) => {
      await device.dim(1);
      await device.draw();
    });
    const deploys = ['full', 'flows', 'nodes', 'reload'].flatMap((type) => [
      [type, { text: { name: type } }],
      [type, { display: { idleMinutes: 60 } }],
    ]);
    for (const [type, changes] of deploys) {
      await testbed.deploy(loaded(changes), type);
      await untilCounting();
      await testbed.each((device) => device.untilShown(besideCounter));
    }
    await assertStillWorks();
  });

  it('let one node go on when another that wrote in the same ticks is removed', async () => {
    const second = (device) => device.node('text', { ...COUNTER, id: `${device.id}_second`, top: 16 });
    const both = [...loaded(), ...testbed.devices.map(second)];
    both
      .find(({ id }) => id === 'count')
      .wires[0].push(...testbed.devices.map((device) => second(device).id));
    await testbed.deploy(both);
    for (let round = 0; round < 5; round++) await untilCounting();
    await testbed.deploy(loaded(), 'nodes');
    await untilCounting();
    await assertStillWorks();
  });
});
