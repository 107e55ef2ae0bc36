const assert = require('node:assert/strict');
const { explainOpenFailure } = require('../../src/transports/access');
const { bytes } = require('../support/bytes');
const { waitFor } = require('../support/wait');
const { pattern, useLinkFixture } = require('./link-process');

describe('the HID link', () => {
  const fixture = useLinkFixture('hid');
  const { open, addRig, expectReceived } = fixture;

  it('starts a report for each command, and marks all but its last with size 64', async () => {
    const link = await open();
    for (const length of [63, 64, 126, 130]) await link.send(pattern(length));
    await link.send(bytes('1B 4A 44 35'));
    assert.deepEqual(
      fixture.rig.reports.map((report) => report[1]),
      [63, 64, 1, 64, 63, 64, 64, 4, 4],
    );
    assert.deepEqual(fixture.rig.reports.at(-1), Buffer.concat([bytes('00 04 1B 4A 44 35')], 65));
  });

  it('takes filler that the module refuses as done, but no other command', async () => {
    fixture.rig.emulator = { refusesReport: (report) => report[0] === 0 };
    const link = await open();
    await link.send(Buffer.alloc(200), { filler: true });
    assert.equal(fixture.rig.reports.length, 2);
    await assert.rejects(link.send(bytes('00')), { summary: 'Connection lost' });
  });

  it('gives two displays with no path a module each, in order, and a third an error', async () => {
    const other = await addRig();
    const [first, second] = await Promise.all([open(), open()]);
    await Promise.all([first.send(bytes('01')), second.send(bytes('02'))]);
    await expectReceived([1]);
    await expectReceived([2], other);
    await assert.rejects(open(), { summary: 'Used by another display' });
  });

  it('finds a module again whose configured path is gone, but does not guess between two', async () => {
    const { path } = fixture.rig;
    await fixture.rig.unplug();
    await fixture.rig.replug();
    const link = await open({ path });
    await link.send(bytes('01'));
    await expectReceived([1]);
    await link.close();
    await addRig();
    await assert.rejects(open({ path }), { message: /at \/dev\/hidraw0.*\/dev\/hidraw1, \/dev\/hidraw2/ });
  });

  it('hands a module that was picked for one display to the display that names it', async () => {
    const picked = await open();
    await (await open({ path: fixture.rig.path })).send(bytes('01'));
    await expectReceived([1]);
    assert.equal(picked.losses[0].summary, 'Used by another display');
  });

  it('knows a module through a symbolic link', async () => {
    await addRig();
    fixture.rig.machine.addFile('/dev/hidraw-hall', 'hidraw1');
    await open({ path: '/dev/hidraw-hall' });
    await assert.rejects(open({ path: '/dev/hidraw1' }), { summary: 'Used by another display' });
  });

  it('never writes to another kind of device that has taken the configured path', async () => {
    const keyboard = await addRig({ usb: { vendorId: 0x046d, productIds: [0x1015] } });
    await (await open({ path: keyboard.path })).send(bytes('01'));
    await expectReceived([1]);
    assert.equal(keyboard.received.length, 0);
  });

  it('completes a command that drops the connection, and reports the loss after it', async () => {
    const link = await open();
    fixture.rig.cutAfter(4);
    await link.send(bytes('1B 4A 52 53'), { dropsUsb: true, holdMs: 50 });
    await waitFor(() => link.losses.length === 1);
  });

  it('tells a denied module from a missing file when hidapi gives no reason', async () => {
    const summaryFor = async (path) =>
      (await explainOpenFailure('hid', path, new Error(`cannot open device with path ${path}`))).summary;
    assert.equal(await summaryFor(__filename), 'Permission denied');
    assert.equal(await summaryFor(`${__filename}.absent`), 'Device file missing');
  });

  it('lists the modules of a model', async () => {
    await addRig({ usb: { vendorId: 0x1008, productIds: [0x100e] } });
    assert.deepEqual(await fixture.host.call('listDevices', 'hid', fixture.rig.usb), [
      { label: 'Virtual VFD (/dev/hidraw0)', path: '/dev/hidraw0' },
    ]);
  });
});
