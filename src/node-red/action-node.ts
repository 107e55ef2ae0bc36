// Connects an action to Node-RED: it registers the node type, finds the display, and passes messages and errors.
import { once } from 'node:events';
import type { Node, NodeAPI, NodeDef, NodeMessage } from 'node-red';
import type { Action, ActionContext } from '../actions/action';
import { ActionRunner } from '../actions/runner';
import { InputError, toError } from '../base/errors';
import type { Display } from '../display/display';
import { deployment, type DeployedDisplay } from './deployment';
import { memoryOf } from './memory';
import { claim } from './ownership';
import { DisplayStatus } from './status';

type Config = NodeDef & Record<string, unknown>;

/** A node's action on one display. */
interface Binding {
  input(msg: NodeMessage): Promise<void>;
  /** `isReplaced` says that the node stays, and only its display has changed. */
  close(removed: boolean, isReplaced: boolean): Promise<void>;
}

function nameOf(RED: NodeAPI, id: string): string {
  const node = RED.nodes.getNode(id);
  return node?.name || `${node?.type ?? 'node'} ${id}`;
}

function showFailure(node: Node, error: Error): void {
  node.status({ fill: 'red', shape: 'ring', text: error.message });
}

/** Throws if the node's properties are wrong. */
function startAction(RED: NodeAPI, node: Node, display: Display, action: Action, config: Config): Binding {
  const status = new DisplayStatus(node, display, (id) => nameOf(RED, id));
  const context: ActionContext = {
    id: node.id,
    display,
    memory: memoryOf(RED, node),
    status: (note) => status.setNote(note),
    warn: (text) => node.warn(text),
    send: (msg, output = 0) => node.send([...Array<null>(output).fill(null), msg]),
  };
  let runner: ActionRunner;
  try {
    runner = new ActionRunner(action, context, config);
  } catch (error) {
    status.end();
    throw error;
  }
  const properties = Object.fromEntries(action.options.names.map((name) => [name, config[name]]));
  const unclaim = claim(node.id, { display, properties, onGone: () => runner.markRemoved() });
  deployment.runners.set(node.id, runner);

  // The nodes that it may send to, or that may catch its error, are not there yet.
  let starting: NodeJS.Immediate | undefined = setImmediate(() => begin());
  const begin = (): void => {
    if (!starting) return;
    starting = undefined;
    runner.start().catch((error: unknown) => {
      status.end();
      showFailure(node, toError(error));
      node.error(toError(error).message, {});
    });
  };
  return {
    input(msg) {
      begin();
      return runner.input(msg);
    },
    close(removed, isReplaced) {
      starting = undefined;
      status.end();
      deployment.runners.delete(node.id);
      if (!isReplaced) unclaim();
      return runner.close(removed).catch(() => undefined);
    },
  };
}

/**
 * A deploy may replace a display without restarting its nodes: Node-RED does not see that a subflow instance uses the
 * display named in one of its properties. So each node checks after a deploy, and holds messages until then.
 */
class ActionNode {
  private deployed: DeployedDisplay | undefined;
  private binding: Binding;
  /** Present while messages are held. Resolves when the node is on its new display. */
  private rebinding: Promise<void> | undefined;
  private closed = false;

  constructor(
    private readonly RED: NodeAPI,
    private readonly node: Node,
    private readonly action: Action,
    private readonly config: Config,
  ) {
    this.binding = this.bind();
    deployment.on('displays', this.follow);
  }

  input(msg: NodeMessage): Promise<void> {
    return this.rebinding ? this.rebinding.then(() => this.binding.input(msg)) : this.binding.input(msg);
  }

  close(removed: boolean): Promise<void> {
    this.closed = true;
    deployment.off('displays', this.follow);
    return this.binding.close(removed, false);
  }

  private findDisplay(): DeployedDisplay | undefined {
    const { display } = this.config;
    return typeof display === 'string' ? deployment.displays.get(display) : undefined;
  }

  private bind(): Binding {
    const { RED, node, action, config } = this;
    const deployed = (this.deployed = this.findDisplay());
    try {
      if (!deployed)
        throw new InputError('display: none is chosen, or it is disabled; choose a vfd-display in the node');
      if (deployed.error) throw deployed.error;
      return startAction(RED, node, deployed.display, action, config);
    } catch (thrown) {
      const error = toError(thrown);
      showFailure(node, error);
      node.warn(error.message);
      return { input: () => Promise.reject(error), close: () => Promise.resolve() };
    }
  }

  private readonly follow = (): void => {
    if (!this.rebinding && this.findDisplay() !== this.deployed) this.rebinding = this.rebind();
  };

  private async rebind(): Promise<void> {
    // At a shutdown nothing settles, and the node is about to close too.
    await once(deployment, 'settled');
    if (!this.closed) await this.binding.close(false, true);
    if (!this.closed) this.binding = this.bind();
    this.rebinding = undefined;
  }
}

/** Registers a type of node that runs an action on a display. */
export function registerAction(RED: NodeAPI, type: string, action: Action): void {
  deployment.watch(RED);
  RED.nodes.registerType(type, function (this: Node, config: Config) {
    RED.nodes.createNode(this, config);
    const actionNode = new ActionNode(RED, this, action, config);
    this.on('input', (msg: NodeMessage, send, done) => {
      const pass = (): void => {
        if (!action.sendsItself) send(msg);
        done();
      };
      actionNode
        .input(msg)
        .then(pass, (error: unknown) => done(toError(error)))
        .catch((error: unknown) => this.error(toError(error).message));
    });
    this.on('close', (removed: boolean, done: () => void) => void actionNode.close(removed).then(done));
  });
}
