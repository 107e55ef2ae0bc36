import type { NodeAPI } from 'node-red';
import { addDialogRoutes } from '../src/node-red/admin/dialogs';
import { addDisplayRoutes } from '../src/node-red/admin/display-setup';
import { registerDisplay } from '../src/node-red/display-node';

export default (RED: NodeAPI): void => {
  registerDisplay(RED);
  addDisplayRoutes(RED);
  // Every dialog needs a display, while any other node can be disabled in the palette manager.
  addDialogRoutes(RED);
};
