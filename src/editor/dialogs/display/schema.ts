// Which options a display has, given its model and its connection.
import { isBlank } from '../../../base/values';
import { readBrightness } from '../../../display/settings/brightness';
import { readTimeOfDay, readTimeZone } from '../../../display/settings/night';
import type { ModelFacts } from '../../../node-red/editor-facts';
import type { FieldDescription } from '../../../options/option-set';
import { FACTS, isVariable, moduleOf, named, textOf, type Properties, type Rule, type Schema } from '../kit';
import { modelRule } from './part-number';

type Options = readonly FieldDescription[];

function possibleModules(properties: Properties): readonly ModelFacts[] {
  const known = moduleOf(properties);
  return known ? [known] : FACTS.models;
}

/** One description that accepts what any of the cases accepts. */
function union(name: string, cases: readonly Options[]): FieldDescription {
  const all = cases.flat().filter((option) => option.name === name);
  const [first] = all;
  return {
    ...first,
    required: all.length === cases.length && all.every(({ required }) => required),
    default: all.every((option) => option.default === first.default) ? first.default : undefined,
    max: first.max && Math.max(...all.map(({ max = 0 }) => max)),
    choices: first.choices && [...new Set(all.flatMap(({ choices = [] }) => choices))],
  };
}

function merged(cases: readonly Options[]): Options {
  return [...new Set(cases.flat().map(({ name }) => name))].map((name) => union(name, cases));
}

/** The options are looked up on every read of a value, but depend only on the model and the connection. */
function memoized(describe: (properties: Properties) => Options): typeof describe {
  const known = new Map<string, Options>();
  return (properties) => {
    const key = JSON.stringify([properties.model, properties.connection]);
    if (!known.has(key)) known.set(key, describe(properties));
    return known.get(key) as Options;
  };
}

/** The options of the chosen connection; if an environment variable gives the model or connection, of all candidates. */
export const linkOptions = memoized((properties) => {
  const cases = possibleModules(properties).flatMap(({ connections }) =>
    isVariable(properties.connection) ? connections : (named(connections, properties.connection) ?? []),
  );
  return merged(cases.map(({ options }) => options));
});

const options = memoized((properties) => {
  const connections = possibleModules(properties).flatMap((module) => module.connections);
  const common = FACTS.displayOptions.map((option) =>
    option.name === 'connection'
      ? { ...option, choices: option.choices?.filter((one) => connections.some(({ name }) => name === one)) }
      : option,
  );
  const used = linkOptions(properties);
  const all = linkOptions({ model: '${any}', connection: '${any}' });
  return [...common, ...all.map((option) => used.find(({ name }) => name === option.name) ?? option)];
});

function isRead(name: string, properties: Properties): boolean {
  const used = linkOptions(properties);
  // An emulator with no rate has no line.
  const hasNoRate = isBlank(properties.baudRate) && named([{ name: 'emulator' }], properties.connection);
  if (name === 'parity' && hasNoRate) return false;
  return [...FACTS.displayOptions, ...used].some((option) => option.name === name);
}

function notJustSpaces(name: string): Rule {
  return (node) =>
    node.describe(name).required && !textOf(node.values[name]).trim() && node.t('problem.required');
}

function percentage(name: string, accepts: (percent: unknown) => boolean): Rule {
  return (node) =>
    !accepts(readBrightness(node.read(name))) && node.t('problem.number', { min: 0, max: 100 });
}

/** The night needs both of its ends, at different times. */
function nightEnd(name: string, other: string): Rule {
  return (node) => {
    if (!node.has(name)) return node.has(other) && node.t('problem.nightEnds');
    const time = readTimeOfDay(node.values[name]);
    if (time === undefined) return node.t('problem.timeOfDay');
    return name === 'nightTo' && time === readTimeOfDay(node.values[other]) && node.t('problem.sameTime');
  };
}

export const schema: Schema = {
  options,
  isRead,
  rules: {
    model: modelRule,
    path: notJustSpaces('path'),
    host: notJustSpaces('host'),
    brightness: percentage('brightness', (percent) => percent !== undefined),
    nightBrightness: percentage('nightBrightness', (percent) => typeof percent === 'number'),
    nightFrom: nightEnd('nightFrom', 'nightTo'),
    nightTo: nightEnd('nightTo', 'nightFrom'),
    timeZone: (node) =>
      node.has('timeZone') && !readTimeZone(node.values.timeZone) && node.t('problem.timeZone'),
  },
};
