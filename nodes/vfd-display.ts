import { registerDisplay } from '../src/node-red/display-node';

export = registerDisplay;
