import { refusal } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { isRecord, parseJson, readBuffer } from '../../base/values';
import { decodeText } from '../../graphics/text/decode';
import { splitUnit } from '../meaning/named-unit';
import { withDeviceMeaning } from './devices';
import { readFields } from './fields';
import { isOtherEvent, readEntities } from './home-assistant';
import { MAX_TOPIC, type PanelInput, type Reading } from './reading';
import { readScalar, readSeries } from './scalar';
import { availabilityDevice, tileTopic } from './topics';

export interface PanelMessage {
  readonly topic?: unknown;
  readonly payload?: unknown;
  readonly data?: unknown;
  readonly retain?: unknown;
}

const ACCEPTED = 'a number, text, true or false, an object with such fields, a list of them, or null';
const MAX_JSON = 1_000_000;

/** A message without a topic has the tile `value`. */
export function readTopic({ topic }: PanelMessage): string {
  if (topic === undefined || topic === null || topic === '') return 'value';
  if (typeof topic === 'number' || (typeof topic === 'string' && topic.length <= MAX_TOPIC))
    return `${topic}`;
  throw refusal('topic', topic, `text of at most ${MAX_TOPIC} characters`);
}

/** What a Buffer or a JSON text holds. */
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

function withNamedUnit(reading: Reading): Reading {
  return { ...reading, unit: reading.unit ?? splitUnit(reading.topic).unit };
}

/** What a message tells the panel. */
export function readMessage(message: PanelMessage): PanelInput {
  const topic = readTopic(message);
  const payload = unwrap(message.payload);
  if (payload === null) return { type: 'removed' };
  const readings = readEntities(payload, message.data);
  if (readings) return { type: 'readings', readings };
  if (payload === '') return { type: 'emptied' };
  const fields = isRecord(payload) ? payload : {};
  const plain = readPayload(topic, payload).map(withNamedUnit);
  if (isOtherEvent(fields))
    return { type: 'readings', readings: plain.map((one) => ({ ...one, minor: true })) };
  return { type: 'readings', readings: withDeviceMeaning(plain, { topic, fields }) };
}

/** What Zigbee2MQTT's `availability`, Tasmota's `LWT`, ESPHome's `status` or Shelly's `online` says; undefined for any other message. */
export function readAvailability(message: PanelMessage): { device: string; online: boolean } | undefined {
  const device = availabilityDevice(readTopic(message), message.payload);
  if (device === undefined) return undefined;
  const payload = unwrap(message.payload);
  const state = readScalar(isRecord(payload) ? payload.state : payload)?.value;
  return { device, online: !/^(?:offline|false|0)$/i.test(String(state)) };
}
