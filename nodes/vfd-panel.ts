import type { NodeAPI } from 'node-red';
import { panelAction } from '../src/actions/panel';
import { registerAction } from '../src/node-red/action-node';

export = (RED: NodeAPI): void => registerAction(RED, 'vfd-panel', panelAction);
