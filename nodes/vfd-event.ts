import type { NodeAPI } from 'node-red';
import { eventAction } from '../src/actions/event';
import { registerAction } from '../src/node-red/action-node';

export default (RED: NodeAPI): void => registerAction(RED, 'vfd-event', eventAction);
