// Gives an action a store for its values: a persistent context store if Node-RED has one, or else memory.
import type { Node, NodeAPI, NodeContextData } from 'node-red';
import type { ActionContext } from '../actions/action';
import { isRecord } from '../base/values';
import { deployment } from './deployment';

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
let isWatching = false;

/** A node that is disabled keeps its values. In a subflow, its id is made of the ids of its instances and its own. */
function dropDeleted({ nodes }: NodeAPI): void {
  const ids = new Set<string>();
  nodes.eachNode(({ id }) => void ids.add(id));
  for (const id of acrossDeploys.keys()) {
    const exists = ids.has(id) || id.split('-').every((part) => ids.has(part)) || nodes.getNode(id);
    if (!exists) acrossDeploys.delete(id);
  }
}

function inProcess(RED: NodeAPI, id: string): Memory {
  if (!isWatching) deployment.on('settled', () => dropDeleted(RED));
  isWatching = true;
  return {
    get: (key) => Promise.resolve(acrossDeploys.get(id)?.get(key)),
    set(key, value) {
      acrossDeploys.set(id, (acrossDeploys.get(id) ?? new Map<string, unknown>()).set(key, value));
      return Promise.resolve();
    },
  };
}

/** The callback forms work with every context store. */
function inContext(context: NodeContextData, store: string, prefix = ''): Memory {
  return {
    get: (key) =>
      new Promise((resolve, reject) =>
        context.get(prefix + key, store, (error, value) => (error ? reject(error) : resolve(value))),
      ),
    set: (key, value) =>
      new Promise((resolve, reject) =>
        context.set(prefix + key, value, store, (error) => (error ? reject(error) : resolve())),
      ),
  };
}

export function memoryOf(RED: NodeAPI, node: Node): Memory {
  const store = nonVolatileStore(RED.settings);
  if (store === undefined) return inProcess(RED, node.id);
  // The path is the tab, each subflow instance around the node, and the node.
  const depth = String(RED.util.evaluateNodeProperty('NR_NODE_PATH', 'env', node, {})).split('/').length - 2;
  if (depth < 2) return inContext(node.context(), store);
  // At each deploy and start, Node-RED deletes the context of nodes in nested subflows. The outermost instance's stays.
  const prefix = `${'$parent.'.repeat(depth - 1)}vfd_${node.id.replace(/\W/g, '_')}_`;
  return inContext(node.context().flow, store, prefix);
}
