// Finds the fields by which an object says which device it is about.
import { boundedCache } from '../../base/bounded-cache';
import { isRecord, readNumber } from '../../base/values';
import { BATTERY, findNoun } from '../meaning/measures';
import { readable } from '../meaning/names';
import { readTwoState } from '../meaning/two-states';
import { splitSpeltUnit } from '../meaning/units';
import { wordsOf } from '../meaning/words';
import { MAX_LABEL, type Json } from './reading';

export interface Identity {
  /** What tells it from other devices on its topic. */
  readonly key: string;
  /** What people call it, if the object says. */
  readonly name?: string;
}

/** What sources call a device. */
const THINGS =
  'device dev sensor node station module meter thing entity tag probe plant inverter thermostat charger vehicle printer lock plug'.split(
    ' ',
  );
const withEnding = (ending: string): string[] => THINGS.map((thing) => thing + ending);
const PLACE_KEYS = ['roomname', 'room', 'location', 'zonename', 'zone', 'area'];
/** These may hold only a type, such as "DHT22", which several devices have. */
const TYPE_KEYS = ['device', 'sensor'];
/** Keys in lower case without separators, the best first. */
const NAME_KEYS = [
  'friendlyname',
  'displayname',
  'customname',
  ...withEnding('name'),
  'roomname',
  'name',
  'alias',
  ...TYPE_KEYS,
  ...PLACE_KEYS,
];
const THING_ID_KEYS = ['id', 'sn', 'serial', 'mac'].flatMap(withEnding);
const ID_KEYS = [
  'idx',
  ...THING_ID_KEYS,
  ...'deveui mac macaddress ieee ieeeaddr serial serialnumber serialno sn sid address sender id'.split(' '),
];
/** These have other meanings too, as in a television's `channel`. They count only beside a measurement with a unit. */
const WEAK_NAME_KEYS = ['meter', 'thing', 'entity', 'tag', 'hostname', 'host', 'label'];
const WEAK_ID_KEYS = 'node station channel imei chipid slaveid unitid uuid topic source'.split(' ');
/** Beside these keys, `source` is an input that is selected, and `sensor` may be the one that a thermostat goes by. */
const CONTROL_KEY = /^(?:state|status|output|volume)$|mode$|setpoint|^target/;
const SENSOR_SETTING = /^(?:internal|external|local|remote|both|auto|air|floor)$/i;
/** Objects that hold the ids of the object that they are in. */
const ID_HOLDER = /^(?:end)?device(?:ids|info)?$/;
/** Objects that may hold them, or the whole of a message in an envelope. */
const WRAPPER = /^(?:sensor|node|meta|metadata|header|info|attributes|data|payload|body)$/;
/** As `id`, a UUID or a number of ten digits or more is more likely to number the message. */
const MESSAGE_ID = /^[\da-f]{8}-[\da-f-]{27}$|^\d{10,13}$/i;
/** Keys that end in "id" and number something else than a device, or are words. */
const OTHER_ID =
  /(?:message|msg|event|request|session|transaction|job|task|order|track|song|trip|alert|alarm|status|state|mode|model|type|program|scene|weather|user|account)id$|(?:ss|uu|gu|val|gr|hum|liqu|flu)id$/;
const WORDY = /^(?![\da-f]+$)\p{L}[\p{L}_ -]{2,}\d{0,3}$/iu;
const MAX_KEY = 64;
const CACHED_KEYS = 4000;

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

export const isQuantity = boundedCache(CACHED_KEYS, (key: string): boolean => {
  const { words, unit } = splitSpeltUnit(key);
  return (unit ?? findNoun(words.map((word) => word.toLowerCase()))?.measure.likely) !== undefined;
});

/** A phone or a vacuum cleaner has a battery and no other measurement, and its `zone` is where it is now. */
function isMobile(object: Json): boolean {
  const isBattery = (key: string): boolean => findNoun(wordsOf(key))?.measure === BATTERY;
  const others = Object.entries(object).filter(([key]) => !isBattery(key));
  const isSensed = ([key, given]: [string, unknown]): boolean =>
    isQuantity(key) ||
    isRecord(given) ||
    typeof given === 'boolean' ||
    (typeof given === 'string' && readTwoState(given) !== undefined);
  return others.length < Object.keys(object).length && !others.some(isSensed);
}

/** Takes out the labels that change while the device stays the same. */
function dropChanging(labels: Map<string, string>, object: Json): void {
  const isSetting = SENSOR_SETTING.test(labels.get('sensor') ?? '');
  if (
    (isSetting || labels.has('source')) &&
    Object.keys(object).some((key) => CONTROL_KEY.test(plainKey(key)))
  ) {
    labels.delete('source');
    if (isSetting) labels.delete('sensor');
  }
  if ((labels.has('zone') || labels.has('area')) && isMobile(object)) {
    labels.delete('zone');
    labels.delete('area');
  }
}

/** A key such as `acmeId` is the device's id if the topic starts with Acme, or the object has a `deviceType`. */
function makersId(labels: ReadonlyMap<string, string>, topic: string): string | undefined {
  const keys = [...labels.keys()].filter((key) => /^.{3,}id$/.test(key) && !OTHER_ID.test(key));
  if (keys.length === 0) return undefined;
  const makers = wordsOf(topic.split('/').find((level) => !/^(?:home|house|)$/.test(level)) ?? '');
  const key = keys.find((one) => makers.includes(one.slice(0, -2)));
  return labels.get(key ?? (keys.length === 1 && labels.has('devicetype') ? keys[0] : ''));
}

function ownIdentity(object: Json, topic = ''): Identity | undefined {
  const holder = Object.keys(object).find((key) => isRecord(object[key]) && ID_HOLDER.test(plainKey(key)));
  const labels = labelsIn(holder ? { ...object, ...(object[holder] as Json) } : object);
  if (MESSAGE_ID.test(labels.get('id') ?? '')) labels.delete('id');
  dropChanging(labels, object);
  // In a mesh, the sender has only passed the message on.
  if (labels.has('sender')) labels.set('sender', labels.get('from') ?? labels.get('sender') ?? '');
  const first = (keys: string[], test = /./): string | undefined =>
    keys.map((key) => labels.get(key)).find((text) => text !== undefined && test.test(text));
  const id = first(ID_KEYS);
  const own = first(NAME_KEYS, /^(?!\/).*\p{L}/u);
  const place = id === undefined && own === first(TYPE_KEYS) ? first(PLACE_KEYS, /\p{L}/u) : undefined;
  const given = own && place && own !== place ? `${place} ${own}` : own;
  const weak = first(WEAK_NAME_KEYS, /\p{L}/u) ?? first(WEAK_ID_KEYS);
  const key =
    id ??
    given ??
    first(TYPE_KEYS) ??
    (weak && Object.keys(object).some(isQuantity) ? weak : makersId(labels, topic));
  const name = given ?? (key && WORDY.test(key) ? key : undefined);
  if (key === undefined) return undefined;
  // One device may report its channels or probes in turn.
  const part = Object.keys(object).some(isQuantity) ? first(['channel', 'sensor']) : undefined;
  return { key: id !== undefined && part !== undefined ? `${key}_${part}` : key, name };
}

/** In InfluxDB's form, which Telegraf sends, all the tags together say what is measured. */
function taggedIdentity({ tags, fields, name, measurement = name }: Json): Identity | undefined {
  const texts = isRecord(tags) && isRecord(fields) ? [...labelsIn(tags).values()] : [];
  if (texts.length === 0) return undefined;
  const key = [typeof measurement === 'string' ? measurement : [], texts].flat().join('_');
  return { key: key.slice(0, 2 * MAX_KEY), name: texts.join('_') };
}

/** A number in an envelope's `id` is as likely to count messages or rows. */
function wrappedIdentity([key, inner]: [string, Json], isOnlyObject: boolean): Identity | undefined {
  // A payload's only object is an envelope under any name, if it has a key such as `deviceMac`.
  const namesDevice = (): boolean => Object.keys(inner).some((one) => THING_ID_KEYS.includes(plainKey(one)));
  if (!WRAPPER.test(plainKey(key)) && !(isOnlyObject && namesDevice())) return undefined;
  return ownIdentity(readNumber(inner.id) === undefined ? inner : { ...inner, id: undefined });
}

export function identityOf(object: Json, topic?: string): Identity | undefined {
  const wrapped = (): Identity | undefined => {
    const objects = Object.entries(object).filter((entry): entry is [string, Json] => isRecord(entry[1]));
    return objects.map((entry) => wrappedIdentity(entry, objects.length === 1)).find(Boolean);
  };
  const { key, name: own } = taggedIdentity(object) ?? ownIdentity(object, topic) ?? wrapped() ?? {};
  if (key === undefined) return undefined;
  const details = object.attributes ?? object.metadata;
  const name = own ?? (isRecord(details) ? ownIdentity(details)?.name : undefined);
  return { key: key.replace(/[/+#]/g, '_'), name: name && readable(name).slice(0, MAX_LABEL) };
}

/** Whether a topic already tells which device it is. */
export function topicNames(topic: string, key: string): boolean {
  const wanted = plainKey(key);
  return wanted.length >= 6
    ? plainKey(topic).includes(wanted)
    : topic.split('/').some((level) => plainKey(level) === wanted);
}
