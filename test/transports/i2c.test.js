const assert = require('node:assert/strict');
const { ENOTSUP, ETIMEDOUT } = require('node:os').constants.errno;
const FakeTimers = require('@sinonjs/fake-timers');
const { I2cFallback } = require('../../src/transports/i2c-fallback');
const { seededRandom } = require('../support/pictures');
const { pattern, useLinkFixture } = require('./link-process');

const NACK = { summary: 'No acknowledgement on I2C', message: /address 0x\w\w/ };

describe('the I2C link', () => {
  const fixture = useLinkFixture('i2c', { address: 0x51 });
  const { open, expectReceived } = fixture;
  const lengths = () => fixture.rig.chunks.map(({ length }) => length);

  it('sends a command in one transfer, or within the buffer of a module that has busy times', async () => {
    const link = await open();
    await link.send(pattern(300));
    const { ms } = await link.send(pattern(150), { busyUs: 200, bufferBytes: 60 });
    assert.deepEqual(lengths(), [300, 60, 60, 30]);
    assert.ok(ms >= 30);
  });

  it('keeps to the longest transfer that the module is known to take', async () => {
    await (await open({ maxTransferBytes: 8 })).send(pattern(20));
    assert.deepEqual(lengths(), [8, 8, 4]);
  });

  it('fails on a NACK part-way, and repeats nothing', async () => {
    fixture.rig.nack(() => 5);
    await assert.rejects((await open()).send(pattern(20)), NACK);
    await expectReceived(pattern(5));
  });

  it('reports a refusal again once more than a frame has got through, as the module may have restarted', async () => {
    const other = await fixture.addRig({ address: 0x57 });
    for (let round = 0; round < 2; round++) {
      const link = await open(other.settings);
      await link.send(pattern(3000));
      let transfers = 0;
      other.nack(() => (transfers++ === 0 ? 0 : undefined));
      await assert.rejects(link.send(pattern(20), { repeatable: true }), NACK);
      await link.close();
    }
  });

  it('completes and repeats a repeatable command once the bus has failed before', async () => {
    const other = await fixture.addRig({ address: 0x53 });
    const settings = { ...other.settings, maxTransferBytes: 8 };
    other.nack(() => (other.chunks.length === 1 ? 3 : undefined));
    const first = await open(settings);
    await assert.rejects(first.send(pattern(20), { repeatable: true }), NACK);
    await first.close();
    other.chunks.length = 0;
    await (await open(settings)).send(pattern(20), { repeatable: true });
    await expectReceived(Buffer.concat([pattern(11), Buffer.alloc(12), pattern(20)]), other);
  });

  it('takes a refused filler as success, and fails the next command if nobody is there', async () => {
    const link = await open({ address: 0x50 });
    await link.send(pattern(600), { filler: true });
    await assert.rejects(link.send(pattern(4)), NACK);
  });

  it('repeats a filler that noise cut short', async () => {
    fixture.rig.nack(() => (fixture.rig.chunks.length === 0 ? 2 : undefined));
    await (await open()).send(Buffer.alloc(10), { filler: true });
    assert.deepEqual(lengths(), [2, 10]);
  });

  it('falls back to a byte a transfer after repeated NACKs, across reopenings', async () => {
    fixture.rig.nack(({ length }) => (length > 1 ? 0 : undefined));
    for (let round = 0; round < 3; round++) {
      const link = await open();
      await assert.rejects(link.send(pattern(20)), NACK);
      await link.close();
    }
    const { ms } = await (await open()).send(pattern(20));
    await expectReceived(pattern(20));
    assert.ok(ms >= 20);
  });

  it('falls back after repeated timeouts too', async () => {
    const other = await fixture.addRig({ address: 0x52 });
    other.nack(({ length }) => (length > 1 ? 0 : undefined), ETIMEDOUT);
    for (let round = 0; round < 3; round++) {
      const link = await open(other.settings);
      await assert.rejects(link.send(pattern(20), { filler: true }), { summary: 'I2C bus error' });
      await link.close();
    }
    await (await open(other.settings)).send(pattern(20));
    await expectReceived(pattern(20), other);
  });

  it('takes a transfer that is too long for the adapter as refused, so that short ones follow', async () => {
    fixture.rig.nack(() => 0, ENOTSUP);
    await assert.rejects((await open()).send(pattern(100)), NACK);
  });

  it('lets two displays share a bus at different addresses', async () => {
    await open({ address: 0x50 });
    await (await open()).send(pattern(3));
    await expectReceived(pattern(3));
  });

  it('lists buses, also one that is not mapped', async () => {
    (await fixture.addRig()).removeFile();
    assert.deepEqual(await fixture.host.call('listDevices', 'i2c'), [
      { label: '/dev/i2c-1', bus: 1 },
      { label: '/dev/i2c-2', bus: 2 },
    ]);
  });
});

describe('the I2C fallback', () => {
  let clock, fallback;
  beforeEach(() => {
    clock = FakeTimers.install({ toFake: ['performance'] });
    fallback = new I2cFallback();
  });
  afterEach(() => clock.uninstall());

  function refuseLongTransfers(times) {
    for (let round = 0; round < times; round++) {
      fallback.succeeded(4);
      fallback.failed(200);
    }
  }

  it('tries long transfers again after a second, and then ever more rarely', () => {
    refuseLongTransfers(2);
    for (const periodMs of [1000, 60_000, 3_600_000, 86_400_000, 86_400_000]) {
      refuseLongTransfers(1);
      clock.tick(5000);
      fallback.succeeded(1);
      clock.tick(periodMs - 1);
      assert.equal(fallback.isSlow, true);
      clock.tick(1);
      assert.equal(fallback.isSlow, false);
    }
  });

  it('stays fast on a bus that fails now and then', () => {
    for (let round = 0; round < 10; round++) {
      refuseLongTransfers(2);
      assert.equal(fallback.isSlow, false);
      fallback.succeeded(200);
    }
  });

  it('is slow for under a hundredth of a day in which one transfer in 50 fails, whatever their lengths', () => {
    const random = seededRandom(1);
    const transfers = 200_000;
    let slow = 0;
    for (let count = 0; count < transfers; count++) {
      const bytes = fallback.isSlow ? 1 : 2 + Math.floor(random() ** 4 * 500);
      slow += Number(fallback.isSlow);
      if (random() < 1 / 50) fallback.failed(bytes);
      else fallback.succeeded(bytes);
      clock.tick(432);
    }
    assert.ok(slow < transfers / 100, `${slow} slow transfers`);
  });

  it('goes back to long transfers when short ones do not help', () => {
    refuseLongTransfers(3);
    fallback.failed(1);
    assert.equal(fallback.isSlow, false);
  });
});
