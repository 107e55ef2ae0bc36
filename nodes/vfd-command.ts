import type { NodeAPI } from 'node-red';
import { commandAction } from '../src/actions/command';
import { registerAction } from '../src/node-red/action-node';

export default (RED: NodeAPI): void => registerAction(RED, 'vfd-command', commandAction);
