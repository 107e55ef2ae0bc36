// Turns a message into readings, whatever form its payload has.
import { refusal } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { isRecord, parseJson, readBuffer } from '../../base/values';
import { decodeText } from '../../graphics/text/decode';
import { splitUnit } from '../meaning/named-unit';
import { esphome } from './devices/esphome';
import { rtl433 } from './devices/rtl-433';
import { shelly } from './devices/shelly';
import { tasmota } from './devices/tasmota';
import { zigbee2mqtt } from './devices/zigbee2mqtt';
import { readFields } from './fields';
import { readEntities } from './home-assistant';
import { MAX_TOPIC, type PanelInput, type Reading } from './reading';
import { readScalar, readSeries } from './scalar';
import { availabilityDevice, tileTopic } from './topics';

export type PanelMessage = Readonly<Partial<Record<'topic' | 'payload' | 'data' | 'retain', unknown>>>;

const ACCEPTED = 'a number, text, true or false, an object with such fields, a list of them, or null';
const CONVENTIONS = [zigbee2mqtt, tasmota, esphome, shelly, rtl433];
const MAX_JSON = 1_000_000;

/** A message without a topic has the tile `value`. */
export function readTopic({ topic }: PanelMessage): string {
  if (topic === undefined || topic === null || topic === '') return 'value';
  if (typeof topic === 'number' || (typeof topic === 'string' && topic.length <= MAX_TOPIC))
    return `${topic}`;
  throw refusal('topic', topic, `text of at most ${MAX_TOPIC} characters`);
}

/** Decodes a Buffer and parses JSON text. */
function unwrap(payload: unknown): unknown {
  const buffer = readBuffer(payload);
  if (buffer && buffer.length > MAX_JSON) throw refusal('payload', payload, ACCEPTED);
  const content = buffer ? decodeText(buffer) : payload;
  if (typeof content !== 'string' || content.length > MAX_JSON || !/^\s*[{["]/.test(content)) return content;
  const parsed = parseJson(content);
  return parsed === undefined ? content : parsed;
}

function readList(topic: string, list: unknown[]): Reading {
  if (list.length > LIMITS.textCharacters) {
    throw refusal('payload', list, `a list of at most ${LIMITS.textCharacters} values`);
  }
  const numbers = readSeries(list);
  if (numbers) return { topic, ...numbers };
  if (list.some((item) => readScalar(item) === undefined)) throw refusal('payload', list, ACCEPTED);
  return { topic, value: null, ...readScalar(list.join(', ')) };
}

function readPayload(topic: string, payload: unknown): Reading[] {
  if (Array.isArray(payload)) return [readList(tileTopic(topic), payload)];
  if (payload instanceof Date) return [{ topic, value: payload.toJSON() }];
  if (isRecord(payload)) return readFields(topic, payload);
  const scalar = readScalar(payload);
  if (!scalar) throw refusal('payload', payload, ACCEPTED);
  return [{ topic: tileTopic(topic), ...scalar }];
}

export function readMessage(message: PanelMessage): PanelInput {
  const topic = readTopic(message);
  const payload = unwrap(message.payload);
  if (payload === null) return { type: 'removed' };
  const readings = readEntities(payload, message.data);
  if (readings) return { type: 'readings', readings };
  if (payload === '') return { type: 'emptied' };
  const fields = isRecord(payload) ? payload : {};
  const plain = readPayload(topic, payload).map((one) => ({
    ...one,
    unit: one.unit ?? splitUnit(one.topic).unit,
  }));
  // A Home Assistant event that holds no entity, such as the call of an action.
  if ('event_type' in fields && 'time_fired' in fields)
    return { type: 'readings', readings: plain.map((one) => ({ ...one, minor: true })) };
  let known: readonly Reading[] = plain;
  for (const convention of CONVENTIONS) known = convention(known, { topic, fields });
  return { type: 'readings', readings: known };
}

/** What Zigbee2MQTT's `availability`, Tasmota's `LWT`, ESPHome's `status` or Shelly's `online` says; undefined for any other message. */
export function readAvailability(message: PanelMessage): { device: string; online: boolean } | undefined {
  const device = availabilityDevice(readTopic(message), message.payload);
  if (device === undefined) return undefined;
  const payload = unwrap(message.payload);
  const state = readScalar(isRecord(payload) ? payload.state : payload)?.value;
  return { device, online: !/^(?:offline|false|0)$/i.test(String(state)) };
}
