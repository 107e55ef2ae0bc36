// Reads what a message means to a menu: a key press, or the state of an item.
import { refusal } from '../../base/errors';
import { isScalar, isRecord, parseJson, readBoolean, readBuffer, readNumber } from '../../base/values';
import { guessText } from '../../graphics/text/decode';
import type { Message } from '../action';
import { keyOf, type Item, type Scalar } from './options';

const MAX_TEXT = 100_000;
const MAX_KEY = 100;
const UNKNOWN = /^(?:unavailable|unknown|none|null)?$/i;
const NUMBER_WITH_UNIT = /^\s*([-+]?[\d.,]+)\s*[^\d\s]{1,8}\s*$/;
const STATE_WORDS = new Map([
  ['open', true],
  ['closed', false],
  ['playing', true],
  ['paused', false],
]);

/** Decodes a Buffer and parses JSON text, as MQTT may deliver either. */
function unwrap(payload: unknown): unknown {
  const buffer = readBuffer(payload);
  const content = buffer && buffer.length <= MAX_TEXT ? guessText(buffer) : payload;
  const isJson = typeof content === 'string' && content.length <= MAX_TEXT && /^\s*[{"]/.test(content);
  return (isJson ? parseJson(content) : undefined) ?? content;
}

/** The payload itself, or the `action` of a Zigbee2MQTT remote, in the form of `keyOf`. */
export function readKey({ topic, payload }: Message): string | undefined {
  // vfd-event sends the slot of a finished macro, which must not pass for a key code.
  if (topic === 'macro-end') return undefined;
  const content = unwrap(payload);
  const key = isRecord(content) ? content.action : content;
  return isScalar(key) && String(key).length <= MAX_KEY ? keyOf(key) || undefined : undefined;
}

/** Follows a path such as `a.b`, also through the attributes of a Home Assistant entity. */
function fieldOf(source: unknown, path: string): unknown {
  const own = (parent: unknown, name: string): unknown =>
    isRecord(parent) && Object.hasOwn(parent, name) ? parent[name] : undefined;
  const follow = (start: unknown): unknown => path.split(/[./]/).reduce(own, start);
  const direct = follow(source);
  return direct === undefined ? follow(own(source, 'attributes')) : direct;
}

/** The part of a message that holds an item's state; undefined if the message reports other fields only. */
function findState({ stateField, topic = '' }: Item, msg: Message): unknown {
  const content = unwrap(msg.payload);
  const entity = [fieldOf(msg.data, 'new_state'), msg.data].find(isRecord);
  if (!isRecord(content)) return stateField && entity ? fieldOf(entity, stateField) : content;
  // Zigbee2MQTT reports a field under the name that ends its `…/set/<field>` topic.
  const paths = stateField ? [stateField] : [topic.slice(topic.lastIndexOf('/') + 1), 'state', 'value'];
  return paths.map((path) => fieldOf(content, path)).find((value) => value !== undefined);
}

function parseState(item: Item, state: Scalar): Scalar | undefined {
  const matches = (payload: unknown): boolean => isScalar(payload) && keyOf(payload) === keyOf(state);
  if (item.type === 'choice') return item.choices.find(matches) ?? String(state).slice(0, MAX_KEY);
  if (item.type === 'number')
    return readNumber(state) ?? readNumber(NUMBER_WITH_UNIT.exec(`${state}`.slice(0, MAX_KEY))?.[1]);
  if (matches(item.onPayload) || matches(item.offPayload)) return matches(item.onPayload);
  return readBoolean(state) ?? STATE_WORDS.get(keyOf(state));
}

/** The state that a message reports for an item: null if the device does not know it, undefined if there is none. */
export function readState(item: Item, msg: Message): Scalar | null | undefined {
  const state = findState(item, msg);
  if (state === undefined || state === null) return state;
  const value = isScalar(state) ? parseState(item, state) : undefined;
  if (typeof state === 'string' && UNKNOWN.test(state) && !item.choices.includes(value ?? '')) return null;
  if (value !== undefined) return value;
  const accepted = item.type === 'toggle' ? 'on or off' : item.type === 'number' ? 'a number' : 'a text';
  throw refusal(`payload of ${item.stateTopic}`, state, `${accepted}, for the item "${item.label}"`);
}
