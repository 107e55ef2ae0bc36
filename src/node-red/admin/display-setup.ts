// The admin routes of the display's dialog. The state and the screen come from the sidebar's feed.
import type { NodeAPI } from 'node-red';
import { refusal, toError } from '../../base/errors';
import { monotonicNow } from '../../base/time';
import type { Display } from '../../display/display';
import { DISPLAY_OPTIONS } from '../../display/settings/index';
import { testCard } from '../../graphics/test-card';
import { findModel } from '../../models';
import { choice } from '../../options/fields';
import { OptionSet } from '../../options/option-set';
import { listDevices, type ListedDevice } from '../../transports/devices';
import { LinkError } from '../../transports/transport';
import { deployment } from '../deployment';
import { addCheckRoutes } from './module-check';
import { addRoute } from './route';

const TEST_CARD_SECONDS = 8;

const DEVICE_QUERY = new OptionSet({
  model: DISPLAY_OPTIONS.shape.model,
  connection: choice(['hid', 'serial', 'i2c', 'spi']),
});

export interface DeviceList {
  readonly devices: readonly ListedDevice[];
  /** Why this kind of link cannot work here, such as a missing native module. */
  readonly problem?: { readonly cause: string; readonly cure: string };
}

async function devicesFor(query: Record<string, unknown>): Promise<DeviceList> {
  const { model, connection } = DEVICE_QUERY.pick(query);
  try {
    return { devices: await listDevices(connection, findModel(model)?.links.hid) };
  } catch (error) {
    const { summary, cure } =
      error instanceof LinkError ? error : { summary: toError(error).message, cure: '' };
    return { devices: [], problem: { cause: summary, cure } };
  }
}

/** For programs that call the route; the dialog has "Check my module". As a notice, the card leaves the picture intact. */
function showTestCard(display: Display, owner: string): void {
  const dots = testCard(display.model);
  display.scene.notices.add(
    {
      owner,
      key: `test card of ${owner}`,
      priority: Number.MAX_SAFE_INTEGER,
      durationMs: TEST_CARD_SECONDS * 1000,
      at: () => ({ dots, dark: false }),
    },
    monotonicNow(),
  );
  void display.sendChanges();
}

export function addDisplayRoutes(RED: NodeAPI): void {
  addCheckRoutes(RED);
  addRoute(RED, { method: 'get', path: 'display/devices', permission: 'write' }, devicesFor);
  addRoute(RED, { method: 'post', path: 'display/test-card', permission: 'write' }, ({ id }) => {
    const display = typeof id === 'string' ? deployment.displays.get(id)?.display : undefined;
    if (!display) throw refusal('id', id, 'the id of a display that is running');
    showTestCard(display, String(id));
    return {};
  });
}
