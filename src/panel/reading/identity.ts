// Finds the fields by which an object says which device it is about.
import { isRecord } from '../../base/values';
import { readable } from '../meaning/names';
import { MAX_LABEL, type Json } from './reading';

export interface Identity {
  /** What tells it from other devices on its topic. */
  readonly key: string;
  /** What people call it, if the object says. */
  readonly name?: string;
}

/** Keys in lower case without separators, the best first. */
const NAME_KEYS =
  'friendlyname displayname devicename nodename sensorname stationname modulename roomname name alias device sensor room location'.split(
    ' ',
  );
const ID_KEYS =
  'idx deviceid devid sensorid nodeid stationid moduleid deveui mac macaddress serial serialnumber sn address sender id'.split(
    ' ',
  );
/** Objects that hold the ids of the object that they are in. */
const ID_HOLDER = /^(?:end)?device(?:ids|info)?$/;
/** As `id`, a UUID or a number of ten digits or more is more likely to number the message. */
const MESSAGE_ID = /^[\da-f]{8}-[\da-f-]{27}$|^\d{10,13}$/i;
const WORDY = /^(?![\da-f]+$)\p{L}[\p{L}_ -]{2,}\d{0,3}$/iu;
const MAX_KEY = 64;

export const plainKey = (key: string): string => key.toLowerCase().replace(/[^\p{L}\d]/gu, '');

/** An object's short texts and whole numbers, by plain key. */
export function labelsIn(object: Json): Map<string, string> {
  const labels = new Map<string, string>();
  for (const [key, given] of Object.entries(object)) {
    const text = typeof given === 'string' ? given.trim() : Number.isInteger(given) ? String(given) : '';
    if (text !== '' && text.length <= MAX_KEY) labels.set(plainKey(key), text);
  }
  return labels;
}

export function identityOf(object: Json): Identity | undefined {
  const holder = Object.keys(object).find((key) => isRecord(object[key]) && ID_HOLDER.test(plainKey(key)));
  const labels = labelsIn(holder ? { ...object, ...(object[holder] as Json) } : object);
  if (MESSAGE_ID.test(labels.get('id') ?? '')) labels.delete('id');
  const first = (keys: string[], test = /./): string | undefined =>
    keys.map((key) => labels.get(key)).find((text) => text !== undefined && test.test(text));
  const id = first(ID_KEYS);
  const name = first(NAME_KEYS, /\p{L}/u) ?? (id && WORDY.test(id) ? id : undefined);
  const key = id ?? name ?? first(['device', 'sensor']);
  if (key === undefined) return undefined;
  return { key: key.replace(/[/+#]/g, '_'), name: name && readable(name).slice(0, MAX_LABEL) };
}

/** Whether a topic already tells which device it is. */
export function topicNames(topic: string, key: string): boolean {
  const wanted = plainKey(key);
  return wanted.length >= 6
    ? plainKey(topic).includes(wanted)
    : topic.split('/').some((level) => plainKey(level) === wanted);
}
