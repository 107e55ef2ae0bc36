const assert = require('node:assert/strict');
const { waitFor } = require('../support/wait');
const { pattern, useLinkFixture } = require('./link-process');

describe('the SPI link', () => {
  const fixture = useLinkFixture('spi', { variant: { mode: 3, lsbFirst: true }, maxSpeedHz: 2_000_000 });

  it('sets the mode and the speed, and sends the low bit first when asked', async () => {
    await (await fixture.open()).send(pattern(256));
    await fixture.expectReceived(pattern(256));
  });

  it('rests the clock for a short busy time, and leaves the bus free during a long one', async () => {
    const link = await fixture.open();
    await link.send(pattern(3), { busyUs: 152.5 });
    const { ms } = await link.send(pattern(1), { busyUs: 70_000 });
    assert.deepEqual(fixture.rig.delays, [153, 153, 153, 0]);
    assert.ok(ms >= 70);
  });

  it('keeps chip select low for a whole command when asked, up to the 4,096 bytes of spidev', async () => {
    const rig = await fixture.addRig({
      variant: { mode: 3, lsbFirst: true, selectPerCommand: true },
      maxSpeedHz: 4e6,
    });
    const link = await fixture.host.open(rig.settings);
    const commands = [1, 4096, 3].map(pattern);
    for (const bytes of commands) await link.send(bytes);
    assert.deepEqual(rig.chunks, commands);
  });

  it('names a mode that the controller refuses, and leaves no file open', async () => {
    fixture.rig.refusedModes = [3];
    for (let attempt = 0; attempt < 3; attempt++)
      await assert.rejects(fixture.open(), /SPI mode 3 refused\. .*spidev0\.0.*Raspberry Pi/);
    await waitFor(() => fixture.rig.handles.size === 0, 'the files to close');
    fixture.rig.refusedModes = [];
    await (await fixture.open()).send(pattern(2));
    await fixture.expectReceived(pattern(2));
  });

  it('does not open a port again that refuses every mode', async () => {
    fixture.rig.refusedModes = [0, 3];
    for (let attempt = 0; attempt < 3; attempt++) await assert.rejects(fixture.open(), /SPI mode 3 refused/);
    assert.equal(fixture.rig.handles.size, 1);
  });

  it('lists each chip select', async () => {
    await fixture.addRig();
    assert.deepEqual(await fixture.host.call('listDevices', 'spi'), [
      { label: '/dev/spidev0.0', bus: 0, chipSelect: 0 },
      { label: '/dev/spidev0.1', bus: 0, chipSelect: 1 },
    ]);
  });
});
