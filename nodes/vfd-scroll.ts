import type { NodeAPI } from 'node-red';
import { scrollAction } from '../src/actions/scroll';
import { registerAction } from '../src/node-red/action-node';

export default (RED: NodeAPI): void => registerAction(RED, 'vfd-scroll', scrollAction);
