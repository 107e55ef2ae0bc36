// Reads a socket's send queue from /proc, which Node.js does not expose.
import { readFile } from 'node:fs/promises';
import type { Socket } from 'node:net';

function portSuffix(port = 0): string {
  return `:${port.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Bytes that the system took and the peer has not acknowledged. Only Linux tells; elsewhere it is 0. */
export async function unacknowledgedBytes(socket: Socket): Promise<number> {
  if (process.platform !== 'linux') return 0;
  const [local, remote] = [portSuffix(socket.localPort), portSuffix(socket.remotePort)];
  const file = socket.remoteFamily === 'IPv6' ? '/proc/net/tcp6' : '/proc/net/tcp';
  const table = await readFile(file, 'latin1').catch(() => '');
  const established = new RegExp(`${local} [0-9A-F]+${remote} 01 ([0-9A-F]+):`).exec(table);
  return established ? parseInt(established[1], 16) : 0;
}
