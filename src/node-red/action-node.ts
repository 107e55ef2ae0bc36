// Connects an action to Node-RED: it registers the node type, finds the display, and passes messages and errors.
import type { Node, NodeAPI, NodeDef, NodeMessage } from 'node-red';
import type { Action, ActionContext } from '../actions/action';
import { ActionRunner } from '../actions/runner';
import { InputError, toError } from '../base/errors';
import type { Display } from '../display/display';
import { deployment } from './deployment';
import { dropMemory, memoryOf } from './memory';
import { claim } from './ownership';
import { DisplayStatus } from './status';

type Config = NodeDef & Record<string, unknown>;

function displayOf(RED: NodeAPI, config: Config): Display {
  const id = typeof config.display === 'string' ? RED.nodes.getNode(config.display)?.id : undefined;
  const deployed = id === undefined ? undefined : deployment.displays.get(id);
  if (!deployed)
    throw new InputError('display: none is chosen, or it is disabled; choose a vfd-display in the node');
  if (deployed.error) throw deployed.error;
  return deployed.display;
}

function nameOf(RED: NodeAPI, id: string): string {
  const node = RED.nodes.getNode(id);
  return node?.name || `${node?.type ?? 'node'} ${id}`;
}

function showFailure(node: Node, error: Error): void {
  node.status({ fill: 'red', shape: 'ring', text: error.message });
}

function run(RED: NodeAPI, node: Node, display: Display, action: Action, config: Config): void {
  const status = new DisplayStatus(node, display, (id) => nameOf(RED, id));
  node.on('close', () => status.end());
  const context: ActionContext = {
    id: node.id,
    display,
    memory: memoryOf(RED, node),
    status: (note) => status.setNote(note),
    warn: (text) => node.warn(text),
    send: (msg) => node.send(msg),
  };
  let runner: ActionRunner;
  try {
    runner = new ActionRunner(action, context, config);
  } catch (error) {
    status.end();
    throw error;
  }
  const unclaim = claim(
    node.id,
    display.scene,
    action.options.names.map((name) => config[name]),
  );
  deployment.runners.set(node.id, runner);

  // The nodes that it may send to, or that may catch its error, are not there yet.
  const starting = setImmediate(() => begin());
  let begun = false;
  const begin = (): void => {
    if (begun) return;
    begun = true;
    runner.start().catch((error: unknown) => {
      status.end();
      showFailure(node, toError(error));
      node.error(toError(error).message, {});
    });
  };

  node.on('input', (msg: NodeMessage, send, done) => {
    begin();
    runner
      .input(msg)
      .then(
        () => {
          send(msg);
          done();
        },
        (error: unknown) => done(toError(error)),
      )
      .catch((error: unknown) => node.error(toError(error).message));
  });
  node.on('close', (removed: boolean, done: () => void) => {
    clearImmediate(starting);
    deployment.runners.delete(node.id);
    unclaim(removed);
    const closed = (): void => {
      if (removed) dropMemory(node);
      done();
    };
    runner.close(removed).then(closed, closed);
  });
}

export function registerAction(RED: NodeAPI, type: string, action: Action): void {
  deployment.watch(RED);
  RED.nodes.registerType(type, function (this: Node, config: Config) {
    RED.nodes.createNode(this, config);
    try {
      run(RED, this, displayOf(RED, config), action, config);
    } catch (thrown) {
      const error = toError(thrown);
      showFailure(this, error);
      this.warn(error.message);
      this.on('input', (_msg, _send, done) => done(error));
    }
  });
}
