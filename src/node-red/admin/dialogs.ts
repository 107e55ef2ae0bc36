// The admin routes that the nodes' dialogs use: icon search, stored pictures, previews and validation.
import type { NodeAPI } from 'node-red';
import { iconNumbers, readIconPath } from '../../graphics/icons/icon-pack';
import { searchIcons } from '../../graphics/icons/icons';
import { check, preview } from './preview/preview';
import { addRoute } from './route';
import { describeStored } from './stored';

export interface FoundIcon {
  readonly name: string;
  /** SVG path data, 24 units square. */
  readonly path: string;
}

const MAX_ICONS = 80;
/** What the picker offers before a search. */
const DEFAULT_ICONS = `home bell doorbell alert information check-circle email phone thermometer water-percent weather-sunny
  weather-rainy weather-night snowflake fire flash lightbulb power-plug battery solar-power door-open
  window-open-variant garage lock motion-sensor washing-machine trash-can car music wifi calendar clock-outline`;

function findIcons(query: unknown): FoundIcon[] {
  const names =
    typeof query === 'string' && query.trim() ? searchIcons(query, MAX_ICONS) : DEFAULT_ICONS.split(/\s+/);
  return names.map((name) => ({ name, path: readIconPath(iconNumbers().get(name) as number) }));
}

export function addDialogRoutes(RED: NodeAPI): void {
  addRoute(RED, { method: 'get', path: 'icons', permission: 'read' }, ({ query }) => ({
    icons: findIcons(query),
  }));
  addRoute(RED, { method: 'get', path: 'stored', permission: 'read' }, ({ id, model }) =>
    describeStored(id, model),
  );
  addRoute(RED, { method: 'post', path: 'preview', permission: 'read' }, (input) => preview(input, false));
  addRoute(RED, { method: 'post', path: 'preview/with-files', permission: 'write' }, (input) =>
    preview(input, true),
  );
  addRoute(RED, { method: 'post', path: 'check', permission: 'read' }, async ({ requests }) => ({
    errors: await check(requests),
  }));
}
