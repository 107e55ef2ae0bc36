const assert = require('node:assert/strict');
const { pattern, useBench } = require('./link-process');

describe('the SPI link', () => {
  const bench = useBench('spi', { variant: { mode: 3, lsbFirst: true }, maxSpeedHz: 2_000_000 });

  it('sets the mode and the speed, and sends the low bit first when asked', async () => {
    await (await bench.open()).send(pattern(256));
    await bench.expectReceived(pattern(256));
  });

  it('rests the clock for a short busy time, and leaves the bus free during a long one', async () => {
    const link = await bench.open();
    await link.send(pattern(3), { busyUs: 152.5 });
    const { ms } = await link.send(pattern(1), { busyUs: 70_000 });
    assert.deepEqual(bench.rig.delays, [153, 153, 153, 0]);
    assert.ok(ms >= 70);
  });

  it('lists each chip select', async () => {
    await bench.addRig();
    assert.deepEqual(await bench.host.call('listDevices', 'spi'), [
      { label: '/dev/spidev0.0', bus: 0, chipSelect: 0 },
      { label: '/dev/spidev0.1', bus: 0, chipSelect: 1 },
    ]);
  });
});
