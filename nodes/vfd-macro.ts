import type { NodeAPI } from 'node-red';
import { macroAction } from '../src/actions/macro';
import { registerAction } from '../src/node-red/action-node';

export default (RED: NodeAPI): void => registerAction(RED, 'vfd-macro', macroAction);
