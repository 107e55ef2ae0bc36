import type { NodeAPI } from 'node-red';
import { clearAction } from '../src/actions/clear';
import { registerAction } from '../src/node-red/action-node';

export default (RED: NodeAPI): void => registerAction(RED, 'vfd-clear', clearAction);
