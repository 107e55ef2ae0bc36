// The link to a serial bridge such as ser2net, over a raw TCP socket.
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { Socket } from 'node:net';
import { toError } from '../base/errors';
import { monotonicNow } from '../base/time';
import type { Device, DeviceOwner } from './device';
import { LinePacer } from './line-pacer';
import { byteTimeUs, type SettingsOf } from './link';
import { type Sending, STALL_MS } from './sending';
import { unacknowledgedBytes } from './tcp-backlog';
import { type Command, LinkError } from './transport';

/** For a wired network, and the USB adapter behind the bridge. */
const MARGIN_MS = 2;
const KEEP_ALIVE_MS = 5000;

class TcpDevice implements Device {
  private readonly pacer: LinePacer;
  /** The bytes written up to the last check. The peer must have acknowledged them by the next. */
  private checkpoint = { bytes: 0, at: -Infinity };
  private isUnresponsive = false;

  constructor(
    private readonly socket: Socket,
    private readonly settings: SettingsOf<'tcp'>,
    private readonly owner: DeviceOwner,
  ) {
    const write = (bytes: Buffer): Promise<void> => this.write(bytes);
    this.pacer = new LinePacer({ byteUs: byteTimeUs(settings), marginMs: MARGIN_MS, write });
  }

  transmit(command: Command, sending: Sending): Promise<void> {
    return this.pacer.transmit(command, sending);
  }

  async release(): Promise<void> {
    await this.pacer.drain();
    if (this.socket.destroyed) return;
    // A reset drops what is still queued, which would otherwise reach the module among the next connection's bytes.
    if (this.isUnresponsive || this.socket.writableLength > 0) this.socket.resetAndDestroy();
    else this.socket.destroy();
  }

  private write(bytes: Buffer): Promise<void> {
    return new Promise((resolve, reject) => {
      this.socket.write(bytes, (error) => (error ? reject(error) : resolve()));
      if (monotonicNow() - this.checkpoint.at >= STALL_MS) void this.checkPeer();
    });
  }

  /** Keep-alive finds a dead peer only on an idle connection. With data under way, the system tries for 15 minutes. */
  private async checkPeer(): Promise<void> {
    const due = this.checkpoint.bytes;
    this.checkpoint = { bytes: this.socket.bytesWritten, at: monotonicNow() };
    if (due === 0) return;
    const waiting = await unacknowledgedBytes(this.socket);
    if (this.socket.bytesWritten - this.socket.writableLength - waiting >= due) return;
    this.isUnresponsive = true;
    const cure = `${this.settings.host} no longer takes data. Check the bridge's power and the network.`;
    this.owner.lost(new LinkError('Bridge is silent', cure));
  }
}

function explain({ host, port }: SettingsOf<'tcp'>, cause: unknown): LinkError {
  const { code, message } = toError(cause) as NodeJS.ErrnoException;
  if (code === 'ECONNREFUSED') {
    const cure = `Nothing listens on port ${port} of ${host}. Start the serial bridge, and check the port number.`;
    return new LinkError('Connection refused', cure);
  }
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') {
    return new LinkError(
      'Host not found',
      `The name ${host} is not known. Check it, or use the bridge's address.`,
    );
  }
  const cure = `Check the host and port, the network and the bridge's power (${message || code}).`;
  return new LinkError('Bridge not reachable', cure);
}

export async function openTcp(settings: SettingsOf<'tcp'>, owner: DeviceOwner): Promise<Device> {
  const { host, port } = settings;
  const fail = (cause: unknown): never => {
    throw explain(settings, cause);
  };
  // By address, so that two names for one bridge count as one device.
  const addresses = await lookup(host, { all: true }).catch(fail);
  const { address } = addresses.find(({ family }) => family === 4) ?? addresses[0];
  await owner.claim(`${address}:${port}`);

  const socket = new Socket().on('error', () => undefined);
  try {
    socket.connect({ host, port });
    await once(socket, 'connect', { signal: owner.closing });
  } catch (error) {
    socket.destroy();
    fail(error);
  }
  socket.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MS);
  socket.on('data', (bytes) => owner.data(bytes));
  socket.on('error', (error) => owner.lost(error));
  socket.on('end', () => {
    const cure = `Check that the bridge on ${host} has its serial port, and that no other program is connected to it.`;
    owner.lost(new LinkError('Bridge closed the connection', cure));
  });
  return new TcpDevice(socket, settings, owner);
}
