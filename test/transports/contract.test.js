const assert = require('node:assert/strict');
const { setTimeout: delay } = require('node:timers/promises');
const { waitFor } = require('../support/wait');
const { pattern, useLinkFixture } = require('./link-process');

const LINKS = {
  hid: { canRead: true, noticesUnplugging: true, cure: /udev rule/ },
  serial: { canRead: true, noticesUnplugging: true, cure: /dialout/ },
  tcp: { canRead: true, noticesUnplugging: true },
  i2c: { cure: /usermod -aG i2c/ },
  spi: { cure: /usermod -aG spi/ },
};

for (const [kind, { canRead, noticesUnplugging, cure }] of Object.entries(LINKS)) {
  describe(`the transport contract on ${kind}`, () => {
    const fixture = useLinkFixture(kind, { baudRate: 115200 });
    const { open, expectReceived } = fixture;

    it('delivers every byte value in order, with progress, and keeps no timer while idle', async () => {
      const link = await open();
      await link.send(Buffer.alloc(0));
      await link.send(pattern(3));
      const { progress } = await link.send(pattern(700));
      await expectReceived([...pattern(3), ...pattern(700)]);
      assert.ok(progress.length > 1 && progress.every((sent, index) => sent > (progress[index - 1] ?? 0)));
      assert.equal(progress.at(-1), 700);
      assert.equal(await fixture.host.call('timers'), 0);
    });

    it('waits out busy and hold times', async () => {
      const link = await open();
      assert.ok((await link.send(pattern(1), { holdMs: 30 })).ms >= 30);
      assert.ok((await link.send(pattern(1), { busyUs: 20_000 })).ms >= 19.9);
    });

    it('aborts a long command part-way', async () => {
      const link = await open();
      await assert.rejects(link.send(pattern(5000), {}, { abortAfter: 1 }), { summary: 'Command aborted' });
      await link.close();
      assert.ok(fixture.rig.received.length < 1000);
    });

    it('ends a send on close, and reports nothing after it', async () => {
      const link = await open();
      const ended = assert.rejects(link.send(pattern(2), { holdMs: 600_000 }), { summary: 'Link closed' });
      await expectReceived(pattern(2));
      await Promise.all([link.close(), link.close(), ended]);
      await fixture.rig.detach();
      await assert.rejects(link.send(pattern(1)), { summary: 'Link closed' });
      assert.deepEqual(link.losses, []);
    });

    it('reopens 20 times while writing, without waiting for the close', async () => {
      for (let round = 0; round < 20; round++) {
        const link = await open();
        link.send(pattern(5000)).catch(() => undefined);
        link.close();
      }
      const link = await open();
      await link.send(Buffer.from('last'));
      await waitFor(() => fixture.rig.received.includes('last'));
      await link.close();
      await waitFor(() => fixture.rig.handles.size === 0);
    });

    it('refuses a second display, and lets the first go on', async () => {
      const first = await open();
      await assert.rejects(open(), { summary: 'Used by another display', isLinkError: true });
      await first.send(pattern(5));
      await expectReceived(pattern(5));
    });

    it('fails when the device leaves in the middle of a command, and works once it is back', async () => {
      const link = await open();
      const failed = assert.rejects(link.send(pattern(100_000)), { isLinkError: true });
      await waitFor(() => fixture.rig.received.length > 0);
      await fixture.rig.detach();
      await failed;
      await link.close();
      assert.ok(link.losses.length <= 1);
      await fixture.rig.replug();
      await (await open()).send(Buffer.from('back'));
      await waitFor(() => fixture.rig.received.includes('back'));
    });

    if (canRead) {
      it('passes on what the module sends, also after a reopening and a garbage collection', async () => {
        await (await open()).close();
        const link = await open();
        await link.send(pattern(1));
        await expectReceived(pattern(1));
        await fixture.host.call('collectGarbage');
        fixture.rig.reply(pattern(300));
        await waitFor(() => link.data.length >= 300);
        assert.deepEqual(link.data, [...pattern(300)]);
      });
    }

    if (noticesUnplugging) {
      it('notices unplugging while idle, once', async () => {
        const link = await open();
        await fixture.rig.unplug();
        await waitFor(() => link.losses.length > 0);
        await assert.rejects(link.send(pattern(1)), { isLinkError: true });
        assert.deepEqual(
          link.losses.map(({ isLinkError }) => isLinkError),
          [true],
        );
      });
    }

    // The rest is about a device file, which a bridge does not have.
    if (kind === 'tcp') return;

    it('tells a denied device, a missing file and an absent device apart', async () => {
      fixture.rig.deny();
      await assert.rejects(open(), { summary: 'Permission denied', message: cure });
      fixture.rig.removeFile();
      await assert.rejects(open(), { summary: 'Device file missing', message: /Docker.*--device \/dev\// });
      await fixture.rig.detach();
      await assert.rejects(open(), { summary: 'Device not found', message: /cable/ });
    });

    it('opens a device that the system does not list', async () => {
      fixture.rig.hide();
      const link = await open(kind === 'serial' ? { path: fixture.rig.fileTarget } : {});
      await link.send(pattern(5));
      await expectReceived(pattern(5));
    });

    it('loses no byte when writes are held up for a while', async () => {
      const link = await open();
      const sent = link.send(pattern(3000));
      await waitFor(() => fixture.rig.received.length > 0);
      fixture.rig.stall();
      await delay(100);
      fixture.rig.resume();
      await sent;
      await expectReceived(pattern(3000));
    });

    it('aborts a slow opening at once, and closes the device when it opens late', async () => {
      await (await open()).close();
      fixture.rig.delayOpen(300);
      const late = fixture.host.startOpening(fixture.rig.settings);
      const aborted = assert.rejects(late.opened, { summary: 'Opening aborted' });
      await delay(50);
      await Promise.all([late.abortOpen(), aborted]);
      fixture.rig.delayOpen(0);
      await (await open()).close();
      await waitFor(() => fixture.rig.handles.size === 0);
    });

    it('fails a write that never returns, closes meanwhile, and opens again', async () => {
      const link = await open();
      fixture.rig.stall();
      await fixture.host.withFastClock(() =>
        assert.rejects(link.send(pattern(5000)), { summary: 'Link takes no data' }),
      );
      await link.close();
      fixture.rig.resume();
      await (await open()).send(Buffer.from('again'));
      await waitFor(() => fixture.rig.received.includes('again'));
    });
  });
}
