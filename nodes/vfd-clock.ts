import type { NodeAPI } from 'node-red';
import { clockAction } from '../src/actions/clock';
import { registerAction } from '../src/node-red/action-node';

export default (RED: NodeAPI): void => registerAction(RED, 'vfd-clock', clockAction);
