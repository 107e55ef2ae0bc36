import type { NodeAPI } from 'node-red';
import { addSidebarRoutes } from '../src/node-red/admin/sidebar';
import { registerPlugin } from '../src/node-red/uninstall';

export default (RED: NodeAPI): void => {
  registerPlugin(RED, 'vfd-sidebar');
  addSidebarRoutes(RED);
};
