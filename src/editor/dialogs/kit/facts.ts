// The option schemas and model data that the build embeds, so that validation needs no request.
import { isBlank } from '../../../base/values';
import { findPart } from '../../../models/contract/variant';
import type { EditorFacts, ModelFacts } from '../../../node-red/editor-facts';
import { textOf, type Properties } from './option-reader';

/** JSON that the build fills in. */
declare const EDITOR_FACTS: string;

export const FACTS = JSON.parse(EDITOR_FACTS) as EditorFacts;

/** The `vfd-display` that a node has chosen, as the editor has it now: deployed or not. */
export function displayOf({ display }: Properties): EditorNode | undefined {
  return (typeof display === 'string' && RED.nodes.node(display)) || undefined;
}

/** Finds an item by its name, in any letter case. A blank name gives the first. */
export function named<T extends { name: string }>(all: readonly T[], value: unknown): T | undefined {
  const wanted = textOf(value).trim().toLowerCase();
  return isBlank(value) ? all[0] : all.find(({ name }) => name.toLowerCase() === wanted);
}

/** The model of a `vfd-display`; undefined when it is invalid or an environment variable. */
export function moduleOf({ model }: Properties): ModelFacts | undefined {
  if (isBlank(model)) return FACTS.models[0];
  const { variant } = findPart(textOf(model), FACTS.variants, FACTS.lookAlikes);
  const representative = variant && named(FACTS.models, variant.representedBy ?? variant.name);
  return representative && { ...representative, ...variant, ...FACTS.wirings[variant.wiring] };
}

/** The model of the display that a node has chosen, if any. */
export function modelOf(properties: Properties): ModelFacts | undefined {
  const display = displayOf(properties);
  return display && moduleOf(display);
}
