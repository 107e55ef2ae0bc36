// Validation that needs the runtime: icon names, templates, time zones. Node-RED validates synchronously, so a value
// passes until the response arrives, and the node is then validated again.
import type { PreviewRequest } from '../../../node-red/admin/preview/preview';
import { post } from '../../api';
import {
  displayOf,
  Form,
  isVariable,
  modelOf,
  type Properties,
  withoutVariables,
  type OptionReader,
  type Rule,
} from '../kit';

const BATCH_SIZE = 50;

const results = new Map<string, string>();
const waiting = new Map<string, Set<OptionReader>>();

export function displayRequest(properties: Properties): PreviewRequest['display'] {
  const display = displayOf(properties);
  const rotate = isVariable(display?.rotate) ? undefined : display?.rotate;
  return { id: display?.id, model: modelOf(properties)?.name, rotate };
}

function revalidate(reader: OptionReader): void {
  if (reader instanceof Form) return reader.refresh();
  const node = reader.values as EditorNode;
  RED.editor.validateNode(node);
  node.dirty = true;
  RED.view.redraw();
}

async function sendWaiting(): Promise<void> {
  while (waiting.size > 0) {
    const keys = [...waiting.keys()].slice(0, BATCH_SIZE);
    const requests = keys.map((key): unknown => JSON.parse(key));
    // If the request fails, the values pass, and are sent again at their next validation.
    const result = await post<{ errors: string[] }>('check', { requests }).catch(() => undefined);
    for (const [index, key] of keys.entries()) {
      if (result) results.set(key, result.errors[index]);
      if (result?.errors[index]) waiting.get(key)?.forEach(revalidate);
      waiting.delete(key);
    }
  }
}

/** The error that a node of this type gives with these properties; empty when there is none, or none is known yet. */
export function runtimeError(
  reader: OptionReader,
  type: string,
  properties: Properties,
  display = {},
): string {
  const key = JSON.stringify({ type, properties, display, payload: 1 } satisfies PreviewRequest);
  const result = results.get(key);
  if (result !== undefined || !RED.user.hasPermission('vfd.read')) return result ?? '';
  if (waiting.size === 0) queueMicrotask(() => void sendWaiting());
  waiting.set(key, (waiting.get(key) ?? new Set<OptionReader>()).add(reader));
  return '';
}

/** The runtime's error for one option of a node, or the text `problem.<name>` in its place. */
export function runtimeRule(type: string, name: string): Rule {
  return (node) => {
    const error = node.has(name) && runtimeError(node, type, withoutVariables({ [name]: node.values[name] }));
    return error && (node.t(`problem.${name}`) || error);
  };
}
