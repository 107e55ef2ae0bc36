// All readings of one message: its payload's, with what has been declared for its topic and what the options ask for.
import { isRecord } from '../../base/values';
import { ofDevice, withEntities } from '../declarations/entities';
import { withSiblings } from '../declarations/sibling-topics';
import type { DeclarationTable } from '../declarations/table';
import type { TileStyle } from '../options';
import type { TopicFilter } from '../topic-filter';
import { findStates, readEntity, type StateObject } from './home-assistant';
import { isQuantity } from './identity';
import { readPayload, readSimple, type PanelMessage } from './message';
import { boundedCopy } from './payload';
import type { Reading } from './reading';
import { needsMessage, wholeKind, wholeValue, withNamedFields } from './requested';
import { readScalar } from './scalar';
import { BRIDGE, isSystemTopic } from './topics';

/** A message whose payload has been unwrapped. */
interface Received extends PanelMessage {
  readonly topic: string;
  readonly style: TileStyle;
}

/** Of a longer list of entities, only the attributes that tiles name are kept. */
const MAX_DETAILED_ENTITIES = 20;

/** Some systems report a measurement on a `get` topic, where others ask for it with nothing, 0 or 1. */
function isReport(topic: string, payload: unknown): boolean {
  const [, before, after] = /([^/]{0,80})\/get(?:\/([^/]+))?$/.exec(topic) ?? [];
  if (before === undefined || typeof readScalar(payload)?.value !== 'number') return false;
  return !/^[01]$/.test(String(payload)) && isQuantity(after ?? before);
}

function readEntities(
  states: readonly StateObject[],
  { payload, style }: Received,
  filter: TopicFilter,
): Reading[] {
  const converted = payload === null ? undefined : readScalar(payload);
  return states.flatMap((state) => {
    const [own, ...attributes] = readEntity(state, converted, states.length <= MAX_DETAILED_ENTITIES);
    const { topic } = own;
    const entity = wholeKind(topic, filter, style) ? { ...own, data: boundedCopy(state) } : own;
    return withNamedFields([entity, ...attributes], { topic, root: state, entity }, filter, style);
  });
}

/** A reading for the payload as a whole, where its tile has such a kind or a template, or it is a list that gave no other. */
function withWhole(readings: Reading[], { topic, payload, style }: Received, filter: TopicFilter): Reading[] {
  const isTable =
    Array.isArray(payload) && filter.needs(topic) && readings.every(({ rank }) => rank === 'hidden');
  const lacksReading = readings.length === 0 && needsMessage(topic, filter, style);
  if (!wholeKind(topic, filter, style) && !isTable && !lacksReading) return readings;
  const own = readings.find((reading) => reading.topic === topic);
  const whole = {
    ...wholeValue(payload),
    ...(own && { value: own.value }),
    content: isTable ? ('list' as const) : own?.content,
  };
  const others = readings
    .filter((reading) => reading !== own)
    .map((reading): Reading => ({ ...reading, rank: 'hidden' }));
  return [{ topic, rank: 'plain', ...whole }, ...others];
}

/** A value just below a device's state topic, such as a button's action, belongs to that device. */
function withDeviceAbove(reading: Reading, topic: string, table: DeclarationTable): Reading {
  const end = topic.lastIndexOf('/');
  if (end <= 0 || reading.topic !== topic) return reading;
  return ofDevice(reading, table.entitiesOn(topic.slice(0, end)), topic.slice(end + 1));
}

/** Undefined for a payload that removes or empties its topic. Throws an InputError. */
export function readingsOf(
  message: Received,
  table: DeclarationTable,
  filter: TopicFilter,
): Reading[] | undefined {
  const { topic, payload, style } = message;
  if (payload === null) return undefined;
  const states = findStates(payload, message.data);
  if (states) return readEntities(states, message, filter);
  const isWhole = wholeKind(topic, filter, style) !== undefined;
  if (payload === '' || (Array.isArray(payload) && payload.length === 0 && !isWhole)) return undefined;

  const entities = BRIDGE.test(topic) ? [] : table.entitiesOn(topic);
  const isSystem =
    entities.length === 0 && isSystemTopic(topic) && !filter.names(topic) && !isReport(topic, payload);
  if (isSystem && !filter.feeds(topic)) return [];
  const isStructure = isRecord(payload) || (Array.isArray(payload) && readSimple(payload) === undefined);
  // A payload that is drawn whole may be too large to take apart.
  const isOnlyWhole = isWhole && isStructure && filter.fieldsOf(topic).length === 0;
  const guessed = isOnlyWhole
    ? []
    : readPayload(topic, payload, message.item, filter.options.temperatureUnit);
  const unitFor = (own: string): string | undefined =>
    style.unit ?? filter.listed.get(own)?.[0].unit ?? filter.options.unit;
  const declared =
    entities.length > 0
      ? withEntities(guessed, entities, { topic, payload }, unitFor)
      : guessed.map((reading) => withSiblings(withDeviceAbove(reading, topic, table), topic, table.describe));
  const isAuxiliary = entities.length === 0 && table.isAuxiliary(topic);
  const ranked = declared.map((reading): Reading => {
    const isAskedFor =
      filter.names(reading.topic) || (!isStructure && style.label !== undefined && !isSystem);
    return isAskedFor
      ? { ...reading, rank: 'plain' }
      : isSystem || isAuxiliary
        ? { ...reading, rank: 'hidden' }
        : reading;
  });
  return withNamedFields(withWhole(ranked, message, filter), { topic, root: payload }, filter, style);
}
