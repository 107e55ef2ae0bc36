// Turns a message into readings, whatever form its payload has.
import { refusal } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { isRecord } from '../../base/values';
import { isForecast } from '../content/forecast';
import { domoticz } from './devices/domoticz';
import { entityTopics } from './devices/entity-topics';
import { rtl433 } from './devices/rtl-433';
import { shelly } from './devices/shelly';
import { tasmota } from './devices/tasmota';
import { zigbee2mqtt } from './devices/zigbee2mqtt';
import { readFields } from './fields';
import { trackText } from './home-assistant';
import { topicNames } from './identity';
import { boundedCopy } from './payload';
import { ranked } from './ranking';
import { MAX_LABEL, MAX_TOPIC, type Json, type Reading } from './reading';
import { readScalar, readSeries, shortText } from './scalar';
import { siblingFields } from './sibling-fields';
import { tileTopic } from './topics';

export type PanelMessage = Readonly<
  Partial<Record<'topic' | 'payload' | 'data' | 'retain' | 'item', unknown>>
>;

export const NO_TOPIC = 'value';
const ACCEPTED = 'a number, text, true or false, an object with such fields, a list of them, or null';
const CONVENTIONS = [siblingFields, zigbee2mqtt, tasmota, entityTopics, shelly, rtl433, domoticz];

/** A message without a topic has the tile `value`. */
export function readTopic({ topic }: PanelMessage): string {
  if (topic === undefined || topic === null || topic === '') return NO_TOPIC;
  if (typeof topic === 'number' || (typeof topic === 'string' && topic.length <= MAX_TOPIC))
    return `${topic}`;
  throw refusal('topic', topic, `text of at most ${MAX_TOPIC} characters`);
}

/** One value out of a single value or a list of them; undefined for an object or a list that holds one. */
export function readSimple(given: unknown): Omit<Reading, 'topic'> | undefined {
  if (given instanceof Date) return { value: given.toJSON() };
  if (!Array.isArray(given)) return readScalar(given);
  if (given.length > LIMITS.textCharacters)
    throw refusal('payload', given, `a list of at most ${LIMITS.textCharacters} values`);
  const isFlat = given.every((item) => readScalar(item) !== undefined);
  return readSeries(given) ?? (isFlat ? readScalar(given.join(', ')) : undefined);
}

/** A reading whose tile draws all of an object or list. */
function wholeReading(topic: string, payload: Json | unknown[]): Reading | undefined {
  const song = isRecord(payload) ? [payload, payload.currentTrack, payload.track].filter(isRecord) : [];
  const track = song
    .filter((one) => 'artist' in one || 'Artist' in one)
    .map((one) => trackText(one.artist ?? one.Artist, one.title ?? one.Title))
    .find(Boolean);
  if (track) return { topic, value: track, content: 'media', rank: 'known', data: boundedCopy(payload) };
  if (isForecast(payload))
    return { topic, value: '', content: 'forecast', rank: 'known', data: boundedCopy(payload) };
  return undefined;
}

function readStructure(topic: string, payload: unknown): Reading[] {
  if (!isRecord(payload) && !Array.isArray(payload)) throw refusal('payload', payload, ACCEPTED);
  const fields = readFields(topic, payload);
  const whole = wholeReading(topic, payload);
  // A Home Assistant event that holds no entity, such as the call of an action.
  const isEvent = 'event_type' in payload && 'time_fired' in payload;
  if (!whole && !isEvent) return fields;
  const others = fields
    .filter((one) => one.topic !== topic)
    .map((one): Reading => ({ ...one, rank: 'hidden' }));
  return whole ? [whole, ...others] : others;
}

/** The openHAB nodes name the item in `msg.item`, and may send all items with one topic or none. */
function ofItem(readings: Reading[], topic: string, item: string | undefined): Reading[] {
  if (item === undefined || topicNames(topic, item)) return readings;
  const prefix = topic === NO_TOPIC ? item : `${topic}/${item}`;
  return readings.map((reading) => ({
    ...reading,
    topic: prefix + reading.topic.slice(topic.length),
    source: topic,
    alias: reading.topic,
    field: reading.topic === topic ? item : reading.field,
  }));
}

/** The readings in an unwrapped payload, each with its rank. Throws an InputError. */
export function readPayload(
  topic: string,
  payload: unknown,
  item: unknown,
  temperatureUnit: string,
): Reading[] {
  const simple = readSimple(payload);
  const plain = simple ? [{ topic: tileTopic(topic), ...simple }] : readStructure(topic, payload);
  const fields = isRecord(payload) ? payload : {};
  let readings: readonly Reading[] = ofItem(plain, topic, shortText(item, MAX_LABEL));
  for (const convention of CONVENTIONS) readings = convention(readings, { topic, fields, temperatureUnit });
  return ranked(readings, fields, temperatureUnit);
}
