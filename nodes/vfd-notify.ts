import type { NodeAPI } from 'node-red';
import { notifyAction } from '../src/actions/notify';
import { registerAction } from '../src/node-red/action-node';

export default (RED: NodeAPI): void => registerAction(RED, 'vfd-notify', notifyAction);
