// Checks that a message has the shape that its tile's kind takes, before it replaces the tile's last value.
import { describeValue, InputError } from '../base/errors';
import { renderTemplate } from '../graphics/text/template';
import type { Kind } from './content/content';
import { isForecast } from './content/forecast';
import { fieldAt } from './content/json';
import { readItems } from './content/list';
import { readPlayer } from './content/media';
import { readTwoState } from './meaning/two-states';
import type { TileSpec, TileStyle } from './options';
import { attributesOf, findStates } from './reading/home-assistant';
import { readTopic, type PanelMessage } from './reading/message';
import { unwrap } from './reading/payload';
import type { Reading } from './reading/reading';
import { wholeKind } from './reading/requested';
import type { TopicFilter } from './topic-filter';

/** A part of a message that goes to a tile whose kind takes only one shape. */
export interface Part {
  readonly topic: string;
  readonly kind: Kind;
  readonly data: unknown;
}

export interface Refusal {
  readonly part: Part;
  readonly error: InputError;
}

const SHAPES: Partial<Record<Kind, { readonly accepts: string; test(data: unknown): unknown }>> = {
  list: { accepts: 'a list of texts or objects', test: readItems },
  forecast: {
    accepts: 'a forecast as Home Assistant, OpenWeatherMap or Open-Meteo give it',
    test: isForecast,
  },
  media: { accepts: 'a Home Assistant media player, or an object with artist and title', test: readPlayer },
};

/** These remove a tile or empty it, whatever its kind. */
const isNothing = (data: unknown): boolean =>
  data === null || (typeof data === 'string' && /^(?:unavailable|unknown|)$/.test(data));

function unwrapped(payload: unknown): unknown {
  try {
    return unwrap(payload);
  } catch {
    return payload;
  }
}

/** Refuses a text whose tiles are all bars, gauges or charts. Undefined if the reading can be shown. */
export function refusalOfText(reading: Reading, filter: TopicFilter, style: TileStyle): Refusal | undefined {
  const { topic, value, on, deviceClass } = reading;
  // A timer's level is in its attributes.
  if (typeof value !== 'string' || on !== undefined || deviceClass === 'timer') return undefined;
  // The node's kind is not held against automatic tiles, as a wildcard also brings texts.
  const listed = filter.listed.get(topic)?.map((spec) => ({ kind: filter.options.kind, ...spec }));
  const specs = (listed ?? (reading.source ? [] : [{}])).map((spec): TileSpec => ({ ...spec, ...style }));
  const needsNumber = ({ kind, template, format, warnWhen, showWhen }: TileSpec): boolean =>
    /^(?:bar|gauge|chart)$/.test(kind ?? '') && !(template ?? format ?? warnWhen ?? showWhen);
  if (specs.length === 0 || !specs.every(needsNumber) || readTwoState(value) || filter.isWatched(topic))
    return undefined;
  const part = { topic, kind: specs[0].kind as Kind, data: value };
  return { part, error: wrongShape(part, `payload: got ${describeValue(value)}; expected a number`) };
}

/** The payload, entities and fields of a message that go to a tile whose kind takes only one shape. */
export function wholeParts(message: PanelMessage, filter: TopicFilter, style: TileStyle): Part[] {
  const kindOf = (topic: string): Kind | undefined => wholeKind(topic, filter, style) as Kind | undefined;
  const own = readTopic(message);
  const kind = kindOf(own);
  if (kind === 'image')
    return isNothing(message.payload) ? [] : [{ topic: own, kind, data: message.payload }];
  if (kind === undefined && !filter.hasWholeKind) return [];
  const payload = unwrapped(message.payload);
  const states = findStates(payload, message.data)?.filter(({ state }) => !isNothing(state));
  const roots = states?.map((state) => [state.entity_id, state] as const) ?? [[own, payload] as const];
  return roots.flatMap(([topic, root]) => {
    const fields = filter.fieldsOf(topic).map((path) => {
      const data =
        (states && fieldAt(attributesOf(root as Record<string, unknown>), path)) ?? fieldAt(root, path);
      return { topic: `${topic}/${path}`, data: data ?? null };
    });
    return [{ topic, data: root }, ...fields].flatMap((part) => {
      const partKind = kindOf(part.topic);
      // Home Assistant's weather entities no longer hold their forecast. It comes in another message.
      const isBareWeather =
        partKind === 'forecast' && states && part.topic.startsWith('weather.') && part.data === root;
      return partKind && !isNothing(part.data) && !isBareWeather ? { ...part, kind: partKind } : [];
    });
  });
}

export function wrongShape({ topic, kind }: Part, problem: string): InputError {
  return new InputError(`${problem} (topic ${JSON.stringify(topic)}, whose kind is ${kind})`);
}

/** Throws an InputError. Pictures and shapes are checked by decoding them. */
export function checkShape(part: Part): void {
  const shape = SHAPES[part.kind];
  if (shape && !shape.test(part.data))
    throw wrongShape(part, `payload: got ${describeValue(part.data)}; expected ${shape.accepts}`);
}

/** Throws an InputError if a template of the message's tiles cannot be filled from it. */
export function checkTemplates(message: PanelMessage, filter: TopicFilter, style: TileStyle): void {
  const own = readTopic(message);
  const specs = [own, ...filter.fieldsOf(own).map((path) => `${own}/${path}`)].flatMap(
    (topic) => filter.listed.get(topic) ?? [],
  );
  const templates = [style.label, ...specs.flatMap(({ label, template }) => [label, template])];
  try {
    for (const template of templates) if (template?.includes('{{')) renderTemplate(template, message);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${error.message} (topic ${JSON.stringify(own)})`)
      : error;
  }
}
