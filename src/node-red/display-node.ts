// Registers vfd-display, the config node that starts and stops a Display.
import { join } from 'node:path';
import type { Node, NodeAPI, NodeDef } from 'node-red';
import { toError } from '../base/errors';
import { Display } from '../display/display';
import { readSettings } from '../display/settings/index';
import { logConnection } from './connection-log';
import { deployment, type DeployedDisplay } from './deployment';

/** The prefix of the paths of a display's files. An id can hold any character, and a file name cannot. */
function filesOf({ settings }: NodeAPI, id: string): string | undefined {
  const name = id.replace(/[^\w-]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  return settings.userDir && join(settings.userDir, 'vfd', name);
}

function deploy(RED: NodeAPI, node: Node, config: NodeDef): DeployedDisplay {
  try {
    const settings = readSettings({ ...config });
    const display = new Display(settings, {
      files: filesOf(RED, node.id),
      previous: deployment.halted.get(node.id),
    });
    logConnection(node, display);
    display.start(deployment.devicesFree);
    return { name: config.name || settings.model.name, display };
  } catch (thrown) {
    const error = toError(thrown);
    node.error(error.message);
    return { name: config.name || node.id, error };
  }
}

export function registerDisplay(RED: NodeAPI): void {
  deployment.watch(RED);
  RED.nodes.registerType('vfd-display', function (this: Node, config: NodeDef) {
    RED.nodes.createNode(this, config);
    const deployed = deploy(RED, this, config);
    deployment.displays.set(this.id, deployed);
    deployment.emit('displays');

    this.on('close', (removed: boolean, done: () => void) => {
      const { display } = deployed;
      deployment.displays.delete(this.id);
      deployment.emit('displays');
      if (!display) return done();
      const mayReturn = deployment.isDeploying && !removed;
      const stopping = mayReturn
        ? deployment.halt(this.id, display)
        : display.stop(removed ? 'removed' : 'shutdown');
      stopping.then(done, done);
    });
  });
}
