// Makes discovery messages in the form that Zigbee2MQTT's Home Assistant extension gives them.

/** What a device may expose: its platform, and the options beyond those that all entities have. */
const EXPOSES = {
  temperature: [
    'sensor',
    { device_class: 'temperature', state_class: 'measurement', unit_of_measurement: '°C' },
  ],
  humidity: ['sensor', { device_class: 'humidity', state_class: 'measurement', unit_of_measurement: '%' }],
  pressure: ['sensor', { device_class: 'atmospheric_pressure', unit_of_measurement: 'kPa' }],
  power: ['sensor', { device_class: 'power', state_class: 'measurement', unit_of_measurement: 'kW' }],
  soil_fertility: ['sensor', { name: 'Soil fertility', unit_of_measurement: 'µS/cm' }],
  battery: ['sensor', { device_class: 'battery', entity_category: 'diagnostic', unit_of_measurement: '%' }],
  voltage: ['sensor', { device_class: 'voltage', entity_category: 'diagnostic', unit_of_measurement: 'mV' }],
  linkquality: [
    'sensor',
    {
      name: 'Linkquality',
      enabled_by_default: false,
      entity_category: 'diagnostic',
      unit_of_measurement: 'lqi',
    },
  ],
  contact: ['binary_sensor', { device_class: 'door', payload_on: false, payload_off: true }],
  state: ['switch', { name: null, payload_on: 'ON', payload_off: 'OFF' }],
  child_lock: [
    'switch',
    { name: 'Child lock', entity_category: 'config', payload_on: 'LOCK', payload_off: 'UNLOCK' },
  ],
  light: [
    'light',
    { name: null, brightness: true, brightness_scale: 254, schema: 'json', value_template: undefined },
  ],
  cover: [
    'cover',
    (topic) => ({
      name: null,
      value_template: '{{ value_json["state"] }}',
      state_open: 'OPEN',
      state_closed: 'CLOSE',
      position_topic: topic,
      position_template: '{{ value_json["position"] }}',
    }),
  ],
  climate: [
    'climate',
    (topic) => ({
      name: null,
      state_topic: undefined,
      value_template: undefined,
      temperature_unit: 'C',
      current_temperature_topic: topic,
      current_temperature_template: '{{ value_json["local_temperature"] }}',
      temperature_state_topic: topic,
      temperature_state_template: '{{ value_json["occupied_heating_setpoint"] }}',
      mode_state_topic: topic,
      mode_state_template: '{{ value_json["system_mode"] }}',
    }),
  ],
};

/** A `[topic, JSON text]` for each thing that device number `index` exposes. */
function discoveryOf(name, index, exposes) {
  const address = `0x00158d${index.toString(16).padStart(10, '0')}`;
  const topic = `zigbee2mqtt/${name}`;
  return exposes.map((property) => {
    const [platform, own] = EXPOSES[property];
    const objectId = `${name.replace(/\s+/g, '_').toLowerCase()}_${property}`;
    const config = {
      availability: ['zigbee2mqtt/bridge/state', `${topic}/availability`].map((one) => ({
        topic: one,
        value_template: '{{ value_json.state }}',
      })),
      availability_mode: 'all',
      command_topic: platform.endsWith('sensor') ? undefined : `${topic}/set`,
      default_entity_id: `${platform}.${objectId}`,
      device: {
        identifiers: [`zigbee2mqtt_${address}`],
        manufacturer: 'Example',
        model: 'Sensor',
        name,
        via_device: 'zigbee2mqtt_bridge_0x01',
      },
      object_id: objectId,
      origin: { name: 'Zigbee2MQTT', sw: '2.6.0', url: 'https://www.zigbee2mqtt.io' },
      state_topic: topic,
      unique_id: `${address}_${property}_zigbee2mqtt`,
      value_template: `{{ value_json["${property}"] }}`,
      ...(typeof own === 'function' ? own(topic) : own),
    };
    return [`homeassistant/${platform}/${address}/${property}/config`, JSON.stringify(config)];
  });
}

module.exports = { discoveryOf };
