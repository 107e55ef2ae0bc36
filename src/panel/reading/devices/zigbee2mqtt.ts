// Zigbee2MQTT sends a device's settings among its readings. There are fewer kinds of reading, so those are listed here.
import { SWITCH, type Rank, type Reading, type Convention, type DeviceMessage } from '../reading';

const BASE_TOPIC = /^zigbee2mqtt\//;
/** With `output: attribute`, each field has a topic of its own. */
const ATTRIBUTE_TOPIC = /^zigbee2mqtt\/.+\/([^/]+)$/;
const CHANNEL = '(?:_(?:l?\\d+|(?:phase_)?[abc]|left|right|center|top|bottom))?';

/** In order of importance, as a tile that is listed for the device shows the first. */
const READINGS = [
  'state(?:_\\w+)?|(?:lock|fan)_state|(?:garage_door_)?contact|occupancy|presence|water_leak|smoke|gas|carbon_monoxide',
  'position|soil_moisture|(?:local_)?temperature',
  '(?:outdoor|floor|probe|room|water|external)_temperature|(?:current|occupied)_heating_setpoint',
  'humidity|moisture|brightness|valve_position|pi_heating_demand|(?:total_|active_)?power',
  'e?co2|pm25|pm10|voc|voc_index|aqi|pressure|illuminance(?:_lux)?|noise|uv|water_consumed',
  '(?:total_|produced_)?energy(?:_produced|_today)?|current|voltage',
  'action|alarm|vibration|window(?:_open)?|door_state',
  'battery|battpercentage',
].map((names) => new RegExp(`^(?:${names})${CHANNEL}$`));

/** A field, and the fields that make it redundant. */
const REPLACED_BY = new Map([
  ['state', ['position', 'lock_state']],
  ['illuminance', ['illuminance_lux']],
  ['occupied_heating_setpoint', ['current_heating_setpoint']],
  ['voltage', ['battery', 'battery_low']],
]);
const SETTING =
  /(?:^|_)(?:mode|type|delay|min|max|limit|offset|interval|duration|memory|protection|scale|preset|detection|led)(?:_|$)/;
const MAX_BRIGHTNESS = 254;
const MAX_VOLTS = 1000;
const MAX_AMPERES = 16;

type Fields = DeviceMessage['fields'];

export const isZigbee2mqtt = (topic: string, fields: Fields): boolean =>
  'linkquality' in fields || BASE_TOPIC.test(topic);

function deviceClassOf(name: string, { value }: Reading, fields: Fields): string | undefined {
  if (name === 'position' && 'local_temperature' in fields) return 'valve position';
  if (name === 'action') return 'button';
  if (!name.startsWith('state') || (value !== 'ON' && value !== 'OFF')) return undefined;
  return name.replace('state', 'brightness') in fields ? 'light' : SWITCH;
}

function measured(name: string, { value }: Reading, temperatureUnit: string): Partial<Reading> {
  if (typeof value !== 'number') return {};
  if (/^(?:battery|battpercentage|position|valve_position|pi_heating_demand)$/.test(name))
    return { usualUnit: '%' };
  if (/^(?:total_|active_)?power(?:_|$)/.test(name)) return { usualUnit: 'W' };
  if (/^(?:local_)?temperature$/.test(name) && temperatureUnit === 'C') return { usualUnit: '°C' };
  if (name === 'current' && Math.abs(value) <= MAX_AMPERES) return { usualUnit: 'A' };
  if (name.includes('energy')) return { usualUnit: 'kWh' };
  if (name === 'voltage' && value > MAX_VOLTS) return { usualUnit: 'mV', rank: 'hidden' };
  return /^brightness(?:_|$)/.test(name)
    ? { value: Math.round((value * 100) / MAX_BRIGHTNESS), usualUnit: '%' }
    : {};
}

export const zigbee2mqtt: Convention = (readings, { topic, fields, temperatureUnit }) => {
  const isObject = Object.keys(fields).length > 0;
  const attribute = isObject ? undefined : ATTRIBUTE_TOPIC.exec(topic)?.[1];
  if (!attribute && !(isObject && isZigbee2mqtt(topic, fields))) return readings;
  const named = readings.map((reading) => {
    const name = attribute ?? reading.path ?? '';
    return { reading, name, order: READINGS.findIndex((names) => names.test(name)) };
  });
  const rankOf = (name: string, order: number): Rank | undefined => {
    if (REPLACED_BY.get(name)?.some((better) => (fields[better] ?? null) !== null)) return 'hidden';
    if (order >= 0) return order === READINGS.length - 1 ? 'battery' : 'sensor';
    // A device of a kind that is not listed here shows what does not look like a setting.
    return name !== 'battery_low' && (isKnownKind || SETTING.test(name)) ? 'hidden' : undefined;
  };
  const isKnownKind = !isObject || named.some(({ order }) => order >= 0 && order < READINGS.length - 1);
  return (
    named
      // A button's action is emptied straight after each press.
      .filter(({ reading, name }) => name !== 'action' || reading.value !== null)
      .sort((a, b) => a.order - b.order)
      .map(({ reading, name, order }) => ({
        ...reading,
        rank: rankOf(name, order),
        deviceClass: deviceClassOf(name, reading, fields),
        ...measured(name, reading, temperatureUnit),
      }))
  );
};
