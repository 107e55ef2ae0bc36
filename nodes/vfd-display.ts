import type { NodeAPI } from 'node-red';
import { addDisplayRoutes } from '../src/node-red/admin/display-setup';
import { registerDisplay } from '../src/node-red/display-node';

export = (RED: NodeAPI): void => {
  registerDisplay(RED);
  addDisplayRoutes(RED);
};
