// Rules that only the runtime can judge: icon names, templates, time zones. Node-RED wants its answer at once, so a
// value passes until the runtime has answered, and the node is then judged again.
import type { PreviewRequest } from '../../../node-red/admin/preview/preview';
import { post } from '../../api';
import { displayOf, Form, isVariable, modelOf, type Properties, type OptionReader } from '../kit';

const CHECKS_AT_ONCE = 50;

const answers = new Map<string, string>();
const waiting = new Map<string, Set<OptionReader>>();

export function displayRequest(properties: Properties): PreviewRequest['display'] {
  const display = displayOf(properties);
  const rotate = isVariable(display?.rotate) ? undefined : display?.rotate;
  return { id: display?.id, model: modelOf(properties)?.name, rotate };
}

function judgeAgain(reader: OptionReader): void {
  if (reader instanceof Form) return reader.refresh();
  const node = reader.values as EditorNode;
  RED.editor.validateNode(node);
  node.dirty = true;
  RED.view.redraw();
}

async function askAll(): Promise<void> {
  while (waiting.size > 0) {
    const questions = [...waiting.keys()].slice(0, CHECKS_AT_ONCE);
    const requests = questions.map((question): unknown => JSON.parse(question));
    // With no answer, the values pass, and are asked about again when they are next judged.
    const answer = await post<{ errors: string[] }>('check', { requests }).catch(() => undefined);
    for (const [index, question] of questions.entries()) {
      if (answer) answers.set(question, answer.errors[index]);
      if (answer?.errors[index]) waiting.get(question)?.forEach(judgeAgain);
      waiting.delete(question);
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
  const question = JSON.stringify({ type, properties, display, payload: 1 } satisfies PreviewRequest);
  const answer = answers.get(question);
  if (answer !== undefined || !RED.user.hasPermission('vfd.read')) return answer ?? '';
  if (waiting.size === 0) queueMicrotask(() => void askAll());
  waiting.set(question, (waiting.get(question) ?? new Set<OptionReader>()).add(reader));
  return '';
}
