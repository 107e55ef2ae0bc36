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

/** Dialogs ask for the model at every check of a field, and compare the results. */
const modules = new Map<string, ModelFacts | undefined>();

/** The model of a `vfd-display`; undefined when it is invalid or an environment variable. */
export function moduleOf({ model }: Properties): ModelFacts | undefined {
  const partNumber = isBlank(model) ? FACTS.models[0].name : textOf(model);
  if (!modules.has(partNumber)) modules.set(partNumber, findModule(partNumber));
  return modules.get(partNumber);
}

function findModule(partNumber: string): ModelFacts | undefined {
  const { variant } = findPart(partNumber, FACTS.variants, FACTS.lookAlikes);
  const representative = variant && named(FACTS.models, variant.representedBy ?? variant.name);
  if (!representative) return undefined;
  const commands = representative.commands.map((command) => ({
    ...command,
    parameters: command.parameters.map(
      (one) => FACTS.ranges[variant.ranges][`${command.name}.${one.name}`] ?? one,
    ),
  }));
  return { ...representative, ...variant, ...FACTS.wirings[variant.wiring], commands };
}

/** The model of the display that a node has chosen, if any. */
export function modelOf(properties: Properties): ModelFacts | undefined {
  const display = displayOf(properties);
  return display && moduleOf(display);
}
