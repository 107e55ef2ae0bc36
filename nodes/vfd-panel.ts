import type { NodeAPI } from 'node-red';
import { panelAction } from '../src/actions/panel';
import { registerAction } from '../src/node-red/action-node';
import { addPanelRoutes } from '../src/node-red/admin/panel-design';

export default (RED: NodeAPI): void => {
  registerAction(RED, 'vfd-panel', panelAction);
  addPanelRoutes(RED);
};
