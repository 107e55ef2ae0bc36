import type { NodeAPI } from 'node-red';
import { imageAction } from '../src/actions/image';
import { registerAction } from '../src/node-red/action-node';

export default (RED: NodeAPI): void => registerAction(RED, 'vfd-image', imageAction);
