const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { basename } = require('node:path');
const { openSerial } = require('../../src/transports/serial');
const { skipWithoutRig } = require('../support/hardware');
const { waitFor } = require('../support/wait');
const { pattern, useLinkFixture } = require('./link-process');

describe('the serial link', () => {
  const fixture = useLinkFixture('serial', { baudRate: 19200, parity: 'odd' });
  const { open, expectReceived } = fixture;

  it('sets the line up, and takes the wire time that a pseudo-terminal does not', async () => {
    const { ms } = await (await open()).send(pattern(192));
    await expectReceived(pattern(192));
    assert.ok(ms >= 110 - 8);
  });

  it('spaces bytes whose busy time is a little longer than the wire time', async () => {
    const { ms, progress } = await (await open()).send(pattern(100), { busyUs: 700 });
    await expectReceived(pattern(100));
    assert.equal(progress.length, 100);
    assert.ok(ms >= 70);
  });

  it('knows a port through a symbolic link', async () => {
    await open();
    await assert.rejects(open({ path: fixture.rig.path }), { summary: 'Used by another display' });
  });

  it('says when another program has the port', async () => {
    const other = spawn('flock', [fixture.rig.fileTarget, 'sh', '-c', 'echo locked; cat']);
    await once(other.stdout, 'data');
    await assert.rejects(open(), { summary: 'Device in use' }).finally(() => other.stdin.end());
    await once(other, 'exit');
  });

  it('says when the path is no serial port', async () => {
    fixture.rig.machine.addFile('/plain');
    await assert.rejects(open({ path: `${fixture.rig.machine.root}/plain` }), { summary: 'Cannot open' });
  });

  it('lists stable names first', async () => {
    const [first, ...rest] = await fixture.host.call('listDevices', 'serial');
    assert.deepEqual(first, {
      label: `usb-Virtual_adapter_0-if00-port0 (${basename(fixture.rig.fileTarget)})`,
      path: fixture.rig.stablePath,
    });
    assert.ok(rest.some(({ path }) => path === '/dev/ttyUSB0'));
  });
});

describe('the serial link with CTS', () => {
  const fixture = useLinkFixture('serial', { flowControl: 'cts' });

  it('holds a command while CTS is low, and leaves busy times to the hardware', async () => {
    const link = await fixture.open();
    fixture.rig.stall();
    const sent = link.send(pattern(20), { busyUs: 100 });
    await waitFor(async () => (await fixture.host.call('timers')) > 0);
    assert.equal(fixture.rig.received.length, 0);
    fixture.rig.resume();
    await sent;
    await fixture.expectReceived(pattern(20));
    assert.ok((await link.send(pattern(20), { busyUs: 350 })).progress.length < 5);
  });

  it('takes a port with no modem lines as clear', async () => {
    await (await fixture.open({ path: fixture.rig.fileTarget })).send(pattern(20));
    await fixture.expectReceived(pattern(20));
  });

  it('fails when CTS stays low, and frees the port while it still is', async () => {
    const link = await fixture.open();
    fixture.rig.stall();
    await fixture.host.withFastClock(() =>
      assert.rejects(link.send(pattern(4)), { summary: 'CTS stays low' }),
    );
    await link.close();
    await fixture.open();
  });
});

describe('the serial link on Windows, where the binding leaves RTS low', () => {
  it('raises RTS, unless flow control drives it', async function () {
    skipWithoutRig(this, 'serial');
    const { binding } = require('serialport').SerialPort;
    const { open } = binding;
    const lines = [];
    // A port with no poller is one of Windows.
    binding.open = async () => ({
      read: () => new Promise(() => {}),
      set: async ({ rts }) => lines.push(rts),
    });
    try {
      for (const flowControl of ['none', 'cts'])
        await openSerial(
          { kind: 'serial', path: 'COM3', baudRate: 19200, parity: 'none', flowControl },
          { claim() {} },
        );
    } finally {
      binding.open = open;
    }
    assert.deepEqual(lines, [true]);
  });
});
