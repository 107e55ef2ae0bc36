import type { NodeAPI } from 'node-red';
import { menuAction } from '../src/actions/menu';
import { registerAction } from '../src/node-red/action-node';

export default (RED: NodeAPI): void => registerAction(RED, 'vfd-menu', menuAction);
