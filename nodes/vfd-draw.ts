import type { NodeAPI } from 'node-red';
import { drawAction } from '../src/actions/draw';
import { registerAction } from '../src/node-red/action-node';

export default (RED: NodeAPI): void => registerAction(RED, 'vfd-draw', drawAction);
