const assert = require('node:assert/strict');
const { waitFor } = require('../support/wait');
const { pattern, useLinkFixture } = require('./link-process');

describe('the TCP link', () => {
  const fixture = useLinkFixture('tcp');
  const { open } = fixture;

  it('says when nothing listens', async () => {
    await fixture.rig.unplug();
    await assert.rejects(open(), { summary: 'Connection refused', message: /Start the serial bridge/ });
  });

  it('knows a bridge by its name and by its address', async () => {
    await open();
    await assert.rejects(open({ host: 'localhost' }), { summary: 'Used by another display' });
  });

  it('notices a peer that stops taking data, though every write succeeds', async () => {
    const link = await open({ baudRate: 1e10 });
    fixture.rig.stall();
    // More than the peer's system takes in for it, and less than this one's send buffer.
    await link.send(pattern(400_000));
    await fixture.host.withFastClock(() =>
      waitFor(() => link.send(pattern(1), { holdMs: 500 }).then(() => false, Boolean)),
    );
    assert.equal(link.losses[0].summary, 'Bridge is silent');
  });

  it('does not take a peer that only listens for a silent one', async () => {
    const link = await open();
    await fixture.host.withFastClock(async () => {
      for (let round = 0; round < 3; round++) await link.send(pattern(10), { holdMs: 5000 });
    });
    assert.deepEqual(link.losses, []);
  });
});
