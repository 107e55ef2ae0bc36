import type { NodeAPI } from 'node-red';
import { textAction } from '../src/actions/text';
import { registerAction } from '../src/node-red/action-node';

export default (RED: NodeAPI): void => registerAction(RED, 'vfd-text', textAction);
