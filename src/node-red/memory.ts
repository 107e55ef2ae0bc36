// Gives an action a store for its values: a persistent context store if Node-RED has one, or else memory.
import type { Node, NodeAPI, NodeContext } from 'node-red';
import type { ActionContext } from '../actions/action';
import { isRecord } from '../base/values';

type Memory = ActionContext['memory'];

/**
 * The name of a context store that outlives a restart, the default one first. Many settings files keep the default in
 * memory, and name a second store for what must last.
 */
function nonVolatileStore({ contextStorage }: NodeAPI['settings']): string | undefined {
  const stores: Record<string, unknown> = isRecord(contextStorage) ? contextStorage : {};
  const preferred = typeof stores.default === 'string' ? stores.default : 'default';
  return [preferred, ...Object.keys(stores)].find((name) => {
    const store = stores[name];
    return name !== '_' && isRecord(store) && store.module !== 'memory';
  });
}

/** With no store configured, Node-RED empties a node's context at each deploy. By node id. */
const acrossDeploys = new Map<string, Map<string, unknown>>();

function inProcess(id: string): Memory {
  return {
    get: (key) => Promise.resolve(acrossDeploys.get(id)?.get(key)),
    set(key, value) {
      acrossDeploys.set(id, (acrossDeploys.get(id) ?? new Map<string, unknown>()).set(key, value));
      return Promise.resolve();
    },
  };
}

/** The callback forms work with every context store. */
function inContext(context: NodeContext, store: string): Memory {
  return {
    get: (key) =>
      new Promise((resolve, reject) =>
        context.get(key, store, (error, value) => (error ? reject(error) : resolve(value))),
      ),
    set: (key, value) =>
      new Promise((resolve, reject) =>
        context.set(key, value, store, (error) => (error ? reject(error) : resolve())),
      ),
  };
}

export function memoryOf(RED: NodeAPI, node: Node): Memory {
  const store = nonVolatileStore(RED.settings);
  return store === undefined ? inProcess(node.id) : inContext(node.context(), store);
}

/** For a node that is gone. Node-RED clears its context by itself. */
export function dropMemory(node: Node): void {
  acrossDeploys.delete(node.id);
}
