import type { NodeAPI } from 'node-red';
import { fromAction } from '../src/actions/from';
import { registerAction } from '../src/node-red/action-node';

export default (RED: NodeAPI): void => registerAction(RED, 'vfd-from', fromAction);
