import { isRecord } from '../../base/values';
import { LONGEST_LABEL, LONGEST_TOPIC, LONGEST_UNIT, type Reading } from './reading';
import { readScalar, shortText, type Scalar } from './scalar';

type Json = Record<string, unknown>;
type StateObject = Json & { entity_id: string };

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
  const parts = [attributes.media_artist, attributes.media_title].map((part) =>
    shortText(part, LONGEST_LABEL),
  );
  return parts[1] ? { value: parts.filter(Boolean).join(' - ') } : undefined;
}

/** A weather entity's states are nearly the names of their icons. */
function weather(condition: string): Scalar & { icon: string } {
  const name = condition.replace('partlycloudy', 'partly-cloudy');
  return {
    value: name.replaceAll('-', '_'),
    icon: `weather-${name.replace('clear-', '')}`.slice(0, LONGEST_LABEL),
  };
}

function readState(state: StateObject, payload?: Scalar): Reading {
  const attributes = isRecord(state.attributes) ? state.attributes : {};
  const [domain, objectId = domain] = state.entity_id.split('.');
  // The nodes can convert a state to a number or boolean, which turns "unavailable" into NaN or false.
  const own = readScalar(state.original_state ?? state.state) ?? { value: null };
  const title = domain === 'media_player' && own.value === 'playing' ? playing(attributes) : undefined;
  const sky = domain === 'weather' && typeof own.value === 'string' ? weather(own.value) : undefined;
  const { value, unit } = title ?? sky ?? (own.value === null ? own : (payload ?? own));
  const deviceClass = shortText(attributes.device_class, LONGEST_LABEL);
  return {
    topic: state.entity_id.slice(0, LONGEST_TOPIC),
    value,
    unit: unit ?? shortText(attributes.unit_of_measurement, LONGEST_UNIT) ?? '',
    name:
      shortText(attributes.friendly_name, LONGEST_LABEL) ??
      shortText(objectId.replaceAll('_', ' '), LONGEST_LABEL),
    deviceClass: deviceClass ?? shortText(domain, LONGEST_LABEL),
    icon: shortText(attributes.icon, LONGEST_LABEL) ?? sky?.icon,
  };
}

/** The entities in a message of the Home Assistant nodes; undefined for any other message. */
export function readEntities(payload: unknown, data: unknown): Reading[] | undefined {
  const list: unknown[] = Array.isArray(payload) ? payload : [payload];
  // A long list of anything else is to be refused, not walked.
  const states = findState(list[0]) ? list.map(findState) : [];
  if (states.length > 0 && states.every((state) => state !== undefined)) {
    return states.map((state) => readState(state));
  }
  const state = findState(data);
  return state && [readState(state, payload === null ? undefined : readScalar(payload))];
}
