// Opens the transport for a link's settings, with a timeout.
import { toError } from '../base/errors';
import { startTimer } from '../base/time';
import type { Device, DeviceOwner } from './device';
import { DeviceTransport } from './device-transport';
import { openHid } from './hid';
import { openI2c } from './i2c';
import { describeLink } from './link';
import { openSerial } from './serial';
import { openSpi } from './spi';
import { openTcp } from './tcp';
import { LinkError, type LinkSettings, type Transport, type TransportListener } from './transport';

const OPEN_TIMEOUT_MS = 10_000;

function openDevice(settings: LinkSettings, owner: DeviceOwner): Promise<Device> {
  switch (settings.kind) {
    case 'hid':
      return openHid(settings, owner);
    case 'serial':
      return openSerial(settings, owner);
    case 'tcp':
      return openTcp(settings, owner);
    case 'i2c':
      return openI2c(settings, owner);
    case 'spi':
      return openSpi(settings, owner);
  }
}

/**
 * Always settles, and rejects only with a LinkError. The signal aborts the opening at once, and a device that opens
 * after that is closed. It has no effect on a link that is open.
 */
export async function openTransport(
  settings: LinkSettings,
  listener: TransportListener,
  signal: AbortSignal,
): Promise<Transport> {
  const name = describeLink(settings);
  const aborted = (): LinkError => new LinkError('Opening aborted', `${name} is no longer wanted.`);
  if (signal.aborted) throw aborted();

  const transport = new DeviceTransport(name, listener, (owner) => openDevice(settings, owner));
  let timer: NodeJS.Timeout | undefined;
  let abort = (): void => undefined;
  try {
    await new Promise((resolve, reject) => {
      abort = () => {
        // Closing now lets a display that opens in this same tick take the device over.
        void transport.close();
        reject(aborted());
      };
      signal.addEventListener('abort', abort);
      timer = startTimer(OPEN_TIMEOUT_MS, () => {
        const cure = `${name} did not open in ${OPEN_TIMEOUT_MS / 1000} s. Check that it is switched on and connected.`;
        reject(new LinkError('No answer', cure));
      });
      transport.ready.then(resolve, reject);
    });
    if (signal.aborted) throw aborted();
    return transport;
  } catch (error) {
    void transport.close();
    if (error instanceof LinkError) throw error;
    throw new LinkError('Cannot open', `Check the settings of ${name} (${toError(error).message}).`);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
  }
}
