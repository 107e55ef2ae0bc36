// Reads what Home Assistant's statestream, Homie and others declare in topics beside a value, and applies it to the value.
// https://www.home-assistant.io/integrations/mqtt_statestream/ and https://homieiot.github.io/specification/
import { isRecord } from '../../base/values';
import { findNoun, measureOfUnit } from '../meaning/measures';
import { ownName, readable } from '../meaning/names';
import { readTime } from '../meaning/time';
import { isUnitSymbol, unitSymbol } from '../meaning/units';
import { wordsOf } from '../meaning/words';
import { classOf, TEMPERATURES } from '../reading/home-assistant';
import { MAX_LABEL, MAX_TOPIC, MAX_UNIT, type Reading } from '../reading/reading';
import { shortText } from '../reading/scalar';
import { afterDevice, type Declaration, type Description } from './declaration';

const DOMAINS =
  'sensor|binary_sensor|switch|light|fan|cover|valve|lock|climate|water_heater|humidifier|weather|sun|person|device_tracker|' +
  'media_player|vacuum|alarm_control_panel|timer|counter|calendar|automation|script|scene|zone|group|update|button|event|' +
  'number|select|text|siren|remote|camera|todo|air_quality|lawn_mower|date|time|datetime|image|schedule|plant|alert|input_[a-z]+';
/** <base>/<domain>/<object>/<attribute>, for the attributes that only Home Assistant would publish. */
const STATESTREAM = new RegExp(
  `^(.+/(?:${DOMAINS})/[a-z\\d_]+)/(friendly_name|(?:unit_of_measuremen|temperature_uni)t|device_class|state_class|last_changed|icon)$`,
);
/** The attributes that say more than a timer's or a calendar's state. */
const DETAILS = ['finishes_at', 'remaining', 'message', 'start_time', 'all_day'];
const DETAIL = new RegExp(`./(?:timer|calendar)/[a-z\\d_]+/(?:${DETAILS.join('|')})$`);
const HOMIE = /^(.+)\/\$(name|unit|description)$/;
/** The default root of Homie's topics, then a device, a node and a property. */
const HOMIE_PROPERTY = /^homie\/(?:5\/)?[^/]+\/[^/]+\/[^/]+$/;
/** `<topic>/unit`, `<topic>_unit`, `<topic>/meta/units`, or an object with `units` on `<topic>/meta`. */
const UNIT_TOPIC = /^(.+?)(?:\/meta(?:\/units?)?|[/_](?:units?|uom))$/i;
const MAX_PROPERTIES = 500;

export const isSiblingTopic = (topic: string): boolean =>
  [HOMIE, STATESTREAM, DETAIL, UNIT_TOPIC].some((form) => form.test(topic));

/** Homie's unit for a count is "#". */
const homieUnit = (given: unknown): string | undefined => {
  const unit = shortText(given, MAX_UNIT);
  return unit && unitSymbol(unit).replace(/^#$/, '');
};

/** Homie 5 describes a whole device in one document. */
function readHomieDescription(id: string, root: string, description: unknown): Declaration[] {
  const children = (holder: unknown, key: string): [string, Record<string, unknown>][] =>
    isRecord(holder) && isRecord(holder[key])
      ? Object.entries(holder[key]).filter((entry): entry is [string, Record<string, unknown>] =>
          isRecord(entry[1]),
        )
      : [];
  const device = isRecord(description) ? shortText(description.name, MAX_LABEL) : undefined;
  // Only the root of a tree of devices has a last will.
  const top = isRecord(description) ? shortText(description.root, MAX_LABEL) : undefined;
  const checks = [root, `${parentOf(root)}/${top}`].map((topic) =>
    JSON.stringify([`${topic}/$state`, "{{ value in ['lost', 'disconnected'] }}", 'False', 'True']),
  );
  return children(description, 'nodes')
    .flatMap(([nodeId, node]) =>
      children(node, 'properties').map(([propertyId, { name, unit }]): Declaration => {
        const topic = `${root}/${nodeId}/${propertyId}`;
        return {
          id,
          system: 'homie',
          topic,
          device,
          name: shortText(name, MAX_LABEL),
          unit: homieUnit(unit),
          availability: top ? { mode: 'all', checks } : undefined,
        };
      }),
    )
    .filter(({ topic }) => topic.length <= MAX_TOPIC)
    .slice(0, MAX_PROPERTIES);
}

function readUnitTopic(id: string, payload: unknown): Declaration[] {
  const [, topic] = UNIT_TOPIC.exec(id) ?? [];
  const given = isRecord(payload) ? (payload.units ?? payload.unit ?? payload.value) : payload;
  const unit = unitSymbol(shortText(given, MAX_UNIT) ?? '');
  return isUnitSymbol(unit) ? [{ id, system: 'unit', topic, unit }] : [];
}

/** What a message on a sibling topic declares: nothing if it is empty. */
export function readSibling(id: string, payload: unknown): Declaration[] {
  if (DETAIL.test(id)) {
    const name = shortText(payload === true ? 'true' : payload, MAX_LABEL);
    return name === undefined ? [] : [{ id, system: 'attribute', topic: id, name }];
  }
  const [, topic, attribute] = HOMIE.exec(id) ?? STATESTREAM.exec(id) ?? [];
  if (attribute === undefined) return readUnitTopic(id, payload);
  if (attribute === 'description') return readHomieDescription(id, topic, payload);
  const text = shortText(typeof payload === 'number' ? `${payload}` : payload, MAX_LABEL);
  if (text === undefined || (attribute === 'icon' && !text.startsWith('mdi:'))) return [];
  const descriptions: Record<string, Description> = {
    name: { name: text },
    unit: { unit: homieUnit(text) },
    friendly_name: { name: text },
    unit_of_measurement: { unit: text.slice(0, MAX_UNIT) },
    temperature_unit: { unit: text.slice(0, MAX_UNIT) },
    device_class: { deviceClass: text },
    icon: { icon: text },
  };
  return [{ id, system: HOMIE.test(id) ? 'homie' : 'statestream', topic, ...descriptions[attribute] }];
}

/** All that one system has declared about a topic; undefined if nothing. */
export type Lookup = (system: Declaration['system'], topic: string) => Description | undefined;

const parentOf = (topic: string): string => topic.slice(0, Math.max(topic.lastIndexOf('/'), 0));
const lastLevel = (topic: string): string => topic.slice(topic.lastIndexOf('/') + 1);

function withHomie(reading: Reading, lookup: Lookup): Reading {
  const { topic } = reading;
  const root = parentOf(parentOf(topic));
  const [own, owner] = [lookup('homie', topic), lookup('homie', root)];
  if (!own && !owner && !HOMIE_PROPERTY.test(topic)) return reading;
  const name = own?.name && afterDevice(own.name);
  return {
    ...reading,
    device: own?.device ?? owner?.name ?? readable(lastLevel(root)).slice(0, MAX_LABEL),
    deviceId: root,
    availability: own?.availability,
    name,
    // A node is often called after what it measures, and its property just "value".
    field:
      name === undefined ? topic.slice(root.length + 1).replace(/^[^/]*\/(?!value$|state$)/, '') : undefined,
    unit: own?.unit ?? reading.unit,
  };
}

/** A timer's or a calendar's attributes, as they are in a state object. */
function detailsOf(entityTopic: string, state: Reading['value'], lookup: Lookup): Reading['data'] {
  const given = Object.fromEntries(
    DETAILS.map((key) => [key, lookup('attribute', `${entityTopic}/${key}`)?.name]),
  );
  if (Object.values(given).every((text) => text === undefined)) return undefined;
  // Statestream leaves the attributes of a calendar's last event in place when it is over.
  const isOver = state === 'off' && (readTime(given.start_time ?? null)?.epochMs ?? 0) < Date.now();
  return { attributes: isOver ? {} : { ...given, all_day: given.all_day === 'true' } };
}

function withStatestream(reading: Reading, topic: string, lookup: Lookup): Reading {
  const entityTopic = parentOf(topic);
  const entity = lookup('statestream', entityTopic);
  if (!entity) return reading;
  const [domain, attribute] = [lastLevel(parentOf(entityTopic)), lastLevel(topic)];
  const name = entity.name ?? readable(lastLevel(entityTopic)).slice(0, MAX_LABEL);
  const temperatures = TEMPERATURES.get(domain);
  if (attribute === 'state' && reading.topic === topic) {
    // An entity whose attributes are published has no unit unless they give one.
    const unit = temperatures ? '' : (entity.unit ?? (entity.name === undefined ? reading.unit : ''));
    const data =
      domain === 'timer' || domain === 'calendar'
        ? detailsOf(entityTopic, reading.value, lookup)
        : reading.data;
    return {
      ...reading,
      name,
      unit,
      data,
      icon: entity.icon,
      deviceClass: classOf(domain, entity.deviceClass),
    };
  }
  const measure =
    temperatures && Object.hasOwn(temperatures, attribute) ? temperatures[attribute] : undefined;
  if (!measure) return { ...reading, rank: 'hidden' };
  return { ...reading, device: name, name: measure, deviceClass: measure, unit: entity.unit, rank: 'plain' };
}

/** A unit one level up is that of `value`, and of the numbers whose names say that they measure its quantity. */
function withUnitTopic(reading: Reading, lookup: Lookup): Reading {
  const { topic, value } = reading;
  const isUnit = typeof value === 'string' && isUnitSymbol(unitSymbol(value));
  if ((isUnit && UNIT_TOPIC.test(topic)) || /\/meta\//.test(topic)) return { ...reading, rank: 'hidden' };
  if (typeof value !== 'number' || reading.unit) return reading;
  const above = lookup('unit', parentOf(topic))?.unit;
  const isOfValue = (unit: string): boolean =>
    /^(?:value|val|state)$/i.test(lastLevel(topic)) ||
    (findNoun(wordsOf(ownName(reading)))?.measure.unit ?? false) === measureOfUnit(unit)?.unit;
  const unit = lookup('unit', topic)?.unit ?? (above && isOfValue(above) ? above : undefined);
  return unit ? { ...reading, unit } : reading;
}

/** A reading out of a message on `topic`, with what the topics beside that one declare. */
export function withSiblings(reading: Reading, topic: string, lookup: Lookup): Reading {
  const own = reading.topic === topic ? withHomie(reading, lookup) : reading;
  return withStatestream(withUnitTopic(own, lookup), topic, lookup);
}
