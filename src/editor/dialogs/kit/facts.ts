import type { EditorFacts, ModelFacts } from '../../../node-red/editor-facts';
import { textOf, type Properties } from './values';

/** JSON that the build fills in. */
declare const EDITOR_FACTS: string;

export const FACTS = JSON.parse(EDITOR_FACTS) as EditorFacts;

/** The `vfd-display` that a node has chosen, as the editor has it now: deployed or not. */
export function displayOf({ display }: Properties): EditorNode | undefined {
  return (typeof display === 'string' && RED.nodes.node(display)) || undefined;
}

/** Undefined when no display is chosen, or only the runtime knows its model. */
export function modelOf(properties: Properties): ModelFacts | undefined {
  const display = displayOf(properties);
  if (!display) return undefined;
  const wanted = textOf(display.model).trim().toLowerCase();
  return FACTS.models.find(({ name }) => wanted === '' || name.toLowerCase() === wanted);
}
