import type { NodeAPI } from 'node-red';
import { textAction } from '../src/actions/text';
import { registerAction } from '../src/node-red/action-node';
import { addDialogRoutes } from '../src/node-red/admin/dialogs';

export = (RED: NodeAPI): void => {
  registerAction(RED, 'vfd-text', textAction);
  addDialogRoutes(RED);
};
