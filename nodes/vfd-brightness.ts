import type { NodeAPI } from 'node-red';
import { brightnessAction } from '../src/actions/brightness';
import { registerAction } from '../src/node-red/action-node';

export default (RED: NodeAPI): void => registerAction(RED, 'vfd-brightness', brightnessAction);
