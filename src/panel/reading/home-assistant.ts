// Reads the state objects and events that the Home Assistant nodes send.
import { isRecord, readNumber } from '../../base/values';
import { MAX_LABEL, MAX_TOPIC, MAX_UNIT, SWITCH, type Reading } from './reading';
import { readScalar, shortText, type Scalar } from './scalar';

type Json = Record<string, unknown>;
type StateObject = Json & { entity_id: string };

/** The attributes that get tiles beside an entity's state, and what each measures. */
const THERMOSTAT = { current_temperature: 'temperature', temperature: 'setpoint' };
const TEMPERATURES = new Map<string, Record<string, string>>([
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
const SWITCHES = /^(?:input_boolean|automation|update|running)$/;

function isStateObject(given: unknown): given is StateObject {
  return isRecord(given) && typeof given.entity_id === 'string' && 'state' in given;
}

/** A state object itself, or the new one of a `state_changed` event. An entity that was deleted has none. */
function findState(given: unknown): StateObject | undefined {
  if (!isRecord(given)) return undefined;
  if (isStateObject(given)) return given;
  const event = [given, given.event, given.data].find((one) => isRecord(one) && 'new_state' in one) as
    Json | undefined;
  if (isStateObject(event?.new_state)) return event.new_state;
  return typeof event?.entity_id === 'string' ? { entity_id: event.entity_id, state: null } : undefined;
}

function playing(attributes: Json): Scalar | undefined {
  const parts = [attributes.media_artist, attributes.media_title].map((part) => shortText(part, MAX_LABEL));
  return parts[1] ? { value: parts.filter(Boolean).join(' - ') } : undefined;
}

/** A weather entity's states are nearly the names of their icons. */
function weather(condition: string): Scalar & { icon: string } {
  if (condition === 'exceptional') return { value: condition, icon: 'alert-circle-outline' };
  const name = condition.replace('partlycloudy', 'partly-cloudy');
  return {
    value: name.replaceAll('-', '_'),
    icon: `weather-${name.replace('clear-', '')}`.slice(0, MAX_LABEL),
  };
}

function readTemperatures(entity: Reading, domain: string, attributes: Json): Reading[] {
  return Object.entries(TEMPERATURES.get(domain) ?? {}).map(([attribute, measure]) => ({
    topic: `${entity.topic}/${attribute}`,
    source: entity.topic,
    value: readNumber(attributes[attribute]) ?? null,
    unit: shortText(attributes.temperature_unit, MAX_UNIT),
    name: `${entity.name ?? ''} ${measure}`.trim().slice(0, MAX_LABEL),
    deviceClass: measure,
  }));
}

function readState(state: StateObject, payload?: Scalar): Reading[] {
  const attributes = isRecord(state.attributes) ? state.attributes : {};
  const [domain, objectId = domain] = state.entity_id.split('.');
  // The nodes can convert a state to a number or boolean, which turns "unavailable" into NaN or false.
  const own = readScalar(state.original_state ?? state.state) ?? { value: null };
  const title = domain === 'media_player' && own.value === 'playing' ? playing(attributes) : undefined;
  const conditions = domain === 'weather' && typeof own.value === 'string' ? weather(own.value) : undefined;
  const { value, unit } = title ?? conditions ?? (own.value === null ? own : (payload ?? own));
  const deviceClass = shortText(attributes.device_class, MAX_LABEL) ?? shortText(domain, MAX_LABEL);
  const entity = {
    topic: state.entity_id.slice(0, MAX_TOPIC),
    value,
    unit: unit ?? shortText(attributes.unit_of_measurement, MAX_UNIT) ?? '',
    name:
      shortText(attributes.friendly_name, MAX_LABEL) ?? shortText(objectId.replaceAll('_', ' '), MAX_LABEL),
    deviceClass: deviceClass?.replace(SWITCHES, SWITCH).replace(/^garage$/, 'garage door'),
    icon: shortText(attributes.icon, MAX_LABEL) ?? conditions?.icon ?? DOMAIN_ICONS.get(domain),
  };
  return [entity, ...readTemperatures(entity, domain, attributes)];
}

/** The entities in a message of the Home Assistant nodes; undefined for any other message. */
export function readEntities(payload: unknown, data: unknown): Reading[] | undefined {
  const list: unknown[] = Array.isArray(payload) ? payload : [payload];
  // The first item decides, so that a long list of something else is not searched.
  const states = findState(list[0]) ? list.map(findState) : [];
  if (states.length > 0 && states.every((state) => state !== undefined)) {
    return states.flatMap((state) => readState(state));
  }
  const state = findState(data);
  return state && readState(state, payload === null ? undefined : readScalar(payload));
}
