// Reads the state objects and events that the Home Assistant nodes send.
import { isRecord, readNumber, startOf } from '../../base/values';
import { isForecast } from '../content/forecast';
import { boundedCopy } from './payload';
import { MAX_LABEL, MAX_TOPIC, MAX_UNIT, SWITCH, type Json, type Reading } from './reading';
import { readScalar, shortText, type Scalar } from './scalar';

export type StateObject = Json & { entity_id: string };

/** By domain, the attributes that get tiles beside an entity's state, and what each measures. */
const THERMOSTAT = { current_temperature: 'temperature', temperature: 'setpoint' };
export const TEMPERATURES = new Map<string, Record<string, string>>([
  ['climate', THERMOSTAT],
  ['water_heater', THERMOSTAT],
  ['weather', { temperature: 'temperature' }],
]);
const DOMAIN_ICONS = new Map([
  ['climate', 'thermostat'],
  ['water_heater', 'water-boiler'],
  ['alarm_control_panel', 'shield-home'],
  ['vacuum', 'robot-vacuum'],
  ['sun', 'weather-sunset'],
  ['update', 'update'],
]);
/** Domains and device classes that are only on or off. */
const SWITCHES = /^(?:switch|input_boolean|automation|script|update|running|power|remote|humidifier)$/;
/** Their attributes say more than their state. */
const KEPT_WHOLE = /^(?:timer|calendar|media_player|weather)$/;
const DESCRIBING_ATTRIBUTE =
  /^(?:friendly_name|icon|entity_picture|(?:device|state)_class|supported_features|attribution)$|unit/;
const MAX_ATTRIBUTES = 40;

/** The class that says most about an entity. A binary sensor without one is left to its name. */
export function classOf(domain: string, declared: string | undefined): string | undefined {
  if (domain === 'binary_sensor') return declared?.replace(SWITCHES, SWITCH);
  if (domain === 'sensor' || domain === 'number') return declared ?? domain;
  return SWITCHES.test(domain) && declared !== 'outlet'
    ? SWITCH
    : domain === 'cover' || domain === 'switch'
      ? (declared ?? domain)
      : domain;
}

function isStateObject(given: unknown): given is StateObject {
  return isRecord(given) && typeof given.entity_id === 'string' && 'state' in given;
}

/** A state object itself, or the new one of a `state_changed` event. An entity that was deleted has the state null. */
export function findState(given: unknown): StateObject | undefined {
  if (!isRecord(given)) return undefined;
  if (isStateObject(given)) return given;
  const event = [given, given.event, given.data].filter(isRecord).find((one) => 'new_state' in one);
  if (isStateObject(event?.new_state)) return event.new_state;
  return typeof event?.entity_id === 'string' ? { entity_id: event.entity_id, state: null } : undefined;
}

/** The entities in a payload, else the one in `msg.data`; undefined if there is none. */
export function findStates(payload: unknown, data: unknown): StateObject[] | undefined {
  const list: unknown[] = Array.isArray(payload) ? payload : [payload];
  // The first item decides, so that a long list of something else is not searched.
  const states = findState(list[0]) ? list.map(findState) : [findState(data)];
  return states.every((state) => state !== undefined) ? states : undefined;
}

export const attributesOf = (state: Json): Json => (isRecord(state.attributes) ? state.attributes : {});

/** "Artist - Title", if there is a title. */
export function trackText(artist: unknown, title: unknown): string | undefined {
  const parts = [artist, title].map((part) => shortText(part, MAX_LABEL));
  return parts[1] && parts.filter(Boolean).join(' - ');
}

/** The reading for an attribute, or a path in one. It is named after its entity. */
export function attributeOf(entity: Reading, attributes: Json, path: string, scalar: Scalar): Reading {
  const isTemperature = /temp|dew_point/.test(path) && !path.includes('color');
  const unit = attributes[isTemperature ? 'temperature_unit' : `${path.split('/').at(-1)}_unit`];
  return {
    topic: `${entity.topic}/${path}`,
    source: entity.topic,
    device: entity.name,
    field: path,
    rank: 'hidden',
    ...scalar,
    unit: scalar.unit ?? shortText(unit, MAX_UNIT),
  };
}

function readAttributes(entity: Reading, domain: string, attributes: Json, all: boolean): Reading[] {
  const shown = TEMPERATURES.get(domain) ?? {};
  const temperatures = Object.entries(shown).map(([key, name]): Reading => {
    const value = readNumber(attributes[key]) ?? null;
    return {
      ...attributeOf(entity, attributes, key, { value }),
      field: undefined,
      name,
      deviceClass: name,
      rank: 'plain',
    };
  });
  const others = (all ? Object.keys(attributes).slice(0, MAX_ATTRIBUTES) : []).flatMap((key) => {
    const given = attributes[key];
    const scalar = readScalar(typeof given === 'string' ? startOf(given, MAX_LABEL) : given);
    const isWanted =
      scalar && key.length <= MAX_LABEL && !Object.hasOwn(shown, key) && !DESCRIBING_ATTRIBUTE.test(key);
    return isWanted ? attributeOf(entity, attributes, key, scalar) : [];
  });
  return [...temperatures, ...others];
}

/** The entity's own reading, then those of its attributes. `payload` is the state as the node has converted it. */
export function readEntity(
  state: StateObject,
  payload: Scalar | undefined,
  allAttributes: boolean,
): Reading[] {
  const attributes = attributesOf(state);
  const [domain, objectId = domain] = state.entity_id.slice(0, MAX_LABEL).split('.');
  // The nodes can convert a state to a number or boolean, which turns "unavailable" into NaN or false.
  const own = readScalar(state.original_state ?? state.state) ?? { value: null };
  const isPlayer = domain === 'media_player' && (own.value === 'playing' || own.value === 'paused');
  const track = isPlayer ? trackText(attributes.media_artist, attributes.media_title) : undefined;
  const isWhole = KEPT_WHOLE.test(domain);
  const { value, unit } = track
    ? { value: track, unit: '' }
    : own.value === null || (isWhole && typeof payload?.value !== 'string')
      ? own
      : (payload ?? own);
  const entity: Reading = {
    topic: state.entity_id.slice(0, MAX_TOPIC),
    value,
    unit: unit ?? shortText(attributes.unit_of_measurement, MAX_UNIT) ?? '',
    name: shortText(attributes.friendly_name, MAX_LABEL) ?? objectId.replaceAll('_', ' '),
    deviceClass: classOf(domain, shortText(attributes.device_class, MAX_LABEL)),
    icon: shortText(attributes.icon, MAX_LABEL) ?? DOMAIN_ICONS.get(domain),
    rank: 'plain',
    content: track ? 'media' : domain === 'weather' && isForecast(attributes) ? 'forecast' : undefined,
    data: isWhole ? boundedCopy(state) : undefined,
  };
  return [entity, ...readAttributes(entity, domain, attributes, allAttributes)];
}
