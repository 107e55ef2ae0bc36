// The table of families, and the model for a part number.
import { InputError, refusal } from '../base/errors';
import { nearestNames } from '../base/nearest';
import type { Family, Model } from './contract/model';
import { findPart, type LookAlike, type Variant } from './contract/variant';
import { gp1212a02aFamily } from './gp1212a02a/model';
import { gp1219a01aFamily } from './gp1219a01a/model';
import { gp1287Family } from './gp1287/model';
import { gu126x32fFamily } from './gu126x32f/model';
import { gu3900Family } from './gu3900/model';
import { gu7000Family } from './gu7000/model';

const FAMILIES: readonly Family[] = [
  gp1212a02aFamily,
  gp1219a01aFamily,
  gu126x32fFamily,
  gu7000Family,
  gu3900Family,
  gp1287Family,
];

/** Every supported module; the first is the default. */
export const VARIANTS: readonly Variant[] = FAMILIES.flatMap(({ variants }) => variants);
export const LOOK_ALIKES: readonly LookAlike[] = FAMILIES.flatMap(({ lookAlikes }) => lookAlikes ?? []);

/** A model is built when it is first wanted, so that more sizes do not slow the start. */
const builders = new Map(
  FAMILIES.flatMap((family) =>
    family.variants.map((variant) => {
      let model: Model | undefined;
      return [variant, (): Model => (model ??= family.createModel(variant))] as const;
    }),
  ),
);

export function findModel(partNumber: unknown): Model | undefined {
  const { variant } = typeof partNumber === 'string' ? findPart(partNumber, VARIANTS, LOOK_ALIKES) : {};
  return variant && builders.get(variant)?.();
}

/** As `findModel`, but throws an InputError that names a look-alike or the nearest part numbers. */
export function readModel(partNumber: unknown): Model {
  const model = findModel(partNumber);
  if (model) return model;
  const text = typeof partNumber === 'string' ? partNumber : '';
  const { lookAlike } = findPart(text, VARIANTS, LOOK_ALIKES);
  if (lookAlike) {
    throw new InputError(
      `model: ${text.trim()} is of the ${lookAlike.name}, which has another protocol and is not supported`,
    );
  }
  const names = VARIANTS.map(({ name }) => name);
  const nearest = nearestNames(text, names);
  const examples = nearest.length > 0 ? nearest : distinctModels().map(({ name }) => name);
  throw refusal('model', partNumber, `the part number on the board, such as ${examples.join(', ')}`);
}

/** One model for each set of commands. Tests, docs and dialogs go through these, not through every size. */
export function distinctModels(): Model[] {
  return VARIANTS.filter(({ representedBy }) => !representedBy).map(({ name }) => readModel(name));
}

/** For tests and the build. The annotation keeps it out of the runtime, which would else build them all at its start. */
export const MODELS: readonly Model[] = /* @__PURE__ */ distinctModels();
