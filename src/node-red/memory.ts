import type { Node, NodeAPI } from 'node-red';
import type { ActionContext } from '../actions/action';
import { isRecord } from '../base/values';

/**
 * The name of a context store that outlives a restart, the default one first. Many settings files keep the default in
 * memory, and name a second store for what must last.
 */
function lastingStore({ contextStorage }: NodeAPI['settings']): string | undefined {
  const stores: Record<string, unknown> = isRecord(contextStorage) ? contextStorage : {};
  const preferred = typeof stores.default === 'string' ? stores.default : 'default';
  return [preferred, ...Object.keys(stores)].find((name) => {
    const store = stores[name];
    return name !== '_' && isRecord(store) && store.module !== 'memory';
  });
}

/** The callback forms work with every context store. */
export function memoryOf(RED: NodeAPI, node: Node): ActionContext['memory'] {
  const context = node.context();
  const store = lastingStore(RED.settings);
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
