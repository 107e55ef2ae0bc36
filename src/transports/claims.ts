// Keeps two displays from opening the same device, and makes a new user wait until the previous one has closed it.
import { realpath } from 'node:fs/promises';
import { sleep } from '../base/time';
import { LinkError } from './transport';

/** How long to wait for the last user of a device to close it. */
const RELEASE_TIMEOUT_MS = 3000;

export interface Claim {
  /** Fires when the holder starts to close. */
  readonly closing: AbortSignal;
  /** Settles when the device is really closed. Never rejects. */
  readonly released: Promise<void>;
  /** Present if the device was selected automatically. Makes the holder close it. */
  readonly evict?: (reason: Error) => void;
}

const claims = new Map<string, Set<Claim>>();

function holderOf(key: string): Claim | undefined {
  return [...(claims.get(key) ?? [])].find((claim) => !claim.closing.aborted);
}

export function isClaimed(key: string): boolean {
  return holderOf(key) !== undefined;
}

/** The same name for a device, whichever symbolic link or spelling the user gave. */
export async function canonicalPath(path: string): Promise<string> {
  const windowsPort = /^(?:\\\\\.\\)?(com\d+)$/i.exec(path);
  if (windowsPort) return windowsPort[1].toUpperCase();
  // Asking Windows about a device's path opens the device.
  if (process.platform === 'win32') return path.toLowerCase();
  const real = await realpath(path).catch(() => path);
  // macOS has two files for each serial port.
  return real.replace(/^\/dev\/tty\./, '/dev/cu.');
}

/** The device counts as taken as soon as this is called; it may be opened when the promise resolves. */
export async function claimDevice(key: string, claim: Claim): Promise<void> {
  claim.closing.throwIfAborted();
  const holder = holderOf(key);
  if (holder) {
    const inUse = new LinkError(
      'Used by another display',
      `Another vfd-display has ${key}. Let all nodes for one module share one vfd-display, or choose another device.`,
    );
    if (claim.evict || !holder.evict) throw inUse;
    holder.evict(inUse);
  }

  const all = claims.get(key) ?? new Set();
  const earlier = [...all];
  claims.set(key, all.add(claim));
  void claim.released.then(() => {
    all.delete(claim);
    if (all.size === 0) claims.delete(key);
  });
  if (earlier.length > 0) await waitForRelease(earlier, claim.closing);
  claim.closing.throwIfAborted();

  // Each call that hangs blocks one of Node's four worker threads, which the rest of Node-RED needs too.
  if (earlier.filter((other) => all.has(other)).length > 1) {
    throw new LinkError(
      'Device hangs',
      `${key} does not close. Switch the module off and on, or plug it in again.`,
    );
  }
}

async function waitForRelease(earlier: readonly Claim[], closing: AbortSignal): Promise<void> {
  const over = new AbortController();
  const end = (): void => over.abort();
  closing.addEventListener('abort', end, { once: true });
  void Promise.all(earlier.map(({ released }) => released)).then(end);
  await sleep(RELEASE_TIMEOUT_MS, over.signal);
}
