const assert = require('node:assert/strict');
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

  it('lists each chip select', async () => {
    await fixture.addRig();
    assert.deepEqual(await fixture.host.call('listDevices', 'spi'), [
      { label: '/dev/spidev0.0', bus: 0, chipSelect: 0 },
      { label: '/dev/spidev0.1', bus: 0, chipSelect: 1 },
    ]);
  });
});
