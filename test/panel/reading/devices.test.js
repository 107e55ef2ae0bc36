const assert = require('node:assert/strict');
const { useFakeTime } = require('../support');
const { each, entity, panelAfter, tilesAfter } = require('./support');

const zigbee = (name, fields) => [`zigbee2mqtt/${name}`, { ...fields, linkquality: 80 }];
const radio = (fields) => ['rtl_433/pi/events', { time: '2026-03-14 09:41:00', ...fields }];

/** What is sent, and each tile that it must give, with its icon. */
const CASES = {
  'a radiator valve, without its settings': [
    [
      zigbee('Study', {
        battery: 30,
        closing_motor_voltage: 1490,
        local_temperature: 21.5,
        occupied_heating_setpoint: 20,
        open_window: 'ON',
        open_window_temperature: 5,
        position: 25,
        temperature_accuracy: -1,
        unoccupied_heating_setpoint: 16,
        voltage: 3000,
      }),
    ],
    [
      'Study local temperature: 21.5 °C thermometer',
      'Study position: 25 % valve',
      'Study occupied heating setpoint: 20 °C thermostat',
    ],
  ],
  'a Zigbee plug that is named after a door, its state first': [
    [zigbee('door_camera', { child_lock: 'UNLOCK', power: 12, power_reactive: 3, state: 'ON' })],
    ['Door camera: on toggle-switch', 'Door camera power: 12 W flash'],
  ],
  'a Zigbee cover, lock and light, each state once': [
    [
      zigbee('east', { position: 40, state: 'STOP' }),
      zigbee('shed', { lock_state: 'locked', state: 'LOCK' }),
      zigbee('ceiling', { brightness: 254, max_brightness: 254, state: 'ON' }),
    ],
    [
      'East position: 40 % window-shutter',
      'Shed lock: locked lock',
      'Ceiling: on lightbulb-on',
      'Ceiling brightness: 100 % brightness-6',
    ],
  ],
  'a presence sensor and an air sensor': [
    [zigbee('desk', { fading_time: 5, presence: true }), zigbee('air', { pm25: 7, voc_index: 102 })],
    ['Desk presence: present account', 'Air PM2.5: 7 µg/m³ blur', 'Air VOC index: 102 air-filter'],
  ],
  'a Zigbee device of an unknown kind': [
    [zigbee('pool', { battery: 100, operation_mode: 'fast', ph: 7.2 })],
    ['Pool ph: 7.2', 'Pool battery: 100 % battery'],
  ],
  "Zigbee2MQTT's topic for each field": [
    each('zigbee2mqtt/den', { brightness: '127', child_lock: 'LOCK', linkquality: '80', voltage: '3000' }),
    ['Den brightness: 50 % brightness-6'],
  ],
  'a Tasmota whose name comes before the prefix': [
    each('garage_door', {
      'tele/STATE': { Sleep: 50, POWER: 'OFF' },
      'stat/POWER': 'ON',
      'tele/HASS_STATE': { Module: 'Basic' },
    }),
    ['Garage door: on toggle-switch'],
  ],
  'a Tasmota shutter, whichever topic reports it': [
    [
      [
        'tele/east/SENSOR',
        { Epoch: 1773481260, ESP32: { Temperature: 48 }, Shutter1: { Position: 10, Target: 10 } },
      ],
      ['stat/east/RESULT', { Shutter1: { Position: 17, Direction: 1 } }],
      ['stat/east/SHUTTER1', '30'],
    ],
    ['East position: 30 % window-shutter'],
  ],
  'a Zigbee device behind a Tasmota bridge': [
    [
      [
        'tele/zb/SENSOR',
        {
          ZbReceived: {
            '0x51A0': { Device: '0x51A0', Name: 'Kettle', Power: 1, ActivePower: 1800, Endpoint: 1 },
          },
        },
      ],
    ],
    ['Kettle: on toggle-switch', 'Kettle active power: 1800 W flash'],
  ],
  'an ESPHome node, without its diagnostics': [
    [
      ...each('shed', {
        'sensor/uptime/state': '48213',
        'switch/restart/state': 'OFF',
        'switch/gate_motor/state': 'ON',
        'light/bench/state': { color_mode: 'brightness', state: 'ON', brightness: 128, effect: 'None' },
      }),
      ['esphome/discover/shed', { name: 'shed', port: 6053 }],
    ],
    [
      'Shed gate motor: on toggle-switch',
      'Shed bench: on lightbulb-on',
      'Bench brightness: 50 % brightness-6',
    ],
  ],
  'a Shelly with a prefix of its own': [
    each('pump/status', { sys: { ram_free: 9 }, cloud: { connected: false }, 'switch:0': { output: true } }),
    ['Pump: on toggle-switch'],
  ],
  "each sensor on rtl_433's shared topic, once, and no passing car": [
    [
      radio({ model: 'Nexus-TH', id: 181, channel: 1, temperature_C: 6.3 }),
      radio({ model: 'Acurite-Tower', id: 9012, temperature_C: 19.9, mic: 'CRC' }),
      radio({ model: 'Toyota', type: 'TPMS', id: 'f1a2', pressure_PSI: 33.5 }),
      radio({ center_frequency: 433920000 }),
      ...each('rtl_433/pi/devices/Nexus-TH/1/181', { id: '181', battery_ok: '1', temperature_C: '6.4' }),
    ],
    ['Nexus 181 temperature: 6.4 °C thermometer', 'Acurite 9012 temperature: 19.9 °C thermometer'],
  ],
  "the temperatures of Home Assistant's climate and weather": [
    [
      entity('climate.den', 'heat', { friendly_name: 'Den', current_temperature: 20.5, temperature: 21 }),
      entity('weather.coast', 'rainy', { friendly_name: 'Coast', temperature: 48, temperature_unit: '°F' }),
    ],
    [
      'Den: Heat thermostat',
      'Den temperature: 20.5 °C thermometer',
      'Den setpoint: 21 °C thermostat',
      'Coast: weather rainy weather-rainy',
      'Coast temperature: 48 °F thermometer',
    ],
  ],
  'a thermostat that has become unavailable': [
    [entity('climate.den', 'heat', { current_temperature: 20.5 }), entity('climate.den', 'unavailable')],
    ['Den: -- thermostat', 'Den temperature: -- °C thermometer'],
  ],
  'entities whose names would mislead': [
    [
      entity('switch.door_chime', 'on'),
      entity('binary_sensor.phone', 'on', { device_class: 'battery_charging' }),
      entity('sensor.lights', '1'),
      entity('cover.east', 'closed', { device_class: 'curtain' }),
    ],
    [
      'Door chime: on toggle-switch',
      'Phone: charging battery-charging',
      'Lights: 1',
      'East: closed window-shutter',
    ],
  ],
  'nothing of an event that holds no entity': [
    [
      [
        'call_service',
        { event_type: 'call_service', event: { domain: 'light' }, time_fired: '2026-03-14T09:41:00Z' },
      ],
    ],
    [],
  ],
};

describe('what a panel makes of devices', () => {
  useFakeTime();

  for (const [what, [messages, tiles]] of Object.entries(CASES)) {
    it(`shows ${what}`, async () => {
      const seen = (await panelAfter(messages)).shown();
      assert.deepEqual(
        seen.map(({ line, entry, meaning }) => `${line} ${entry.icon ?? meaning.icon ?? ''}`.trim()),
        tiles,
      );
    });
  }

  it("feeds a tile that is listed for a field of rtl_433's shared topic", async () => {
    const tiles = [{ topic: 'rtl_433/pi/events', field: 'humidity' }];
    const seen = await tilesAfter([radio({ model: 'Nexus-TH', id: 181, humidity: 81 })], { tiles });
    assert.ok(seen.includes('Nexus 181 humidity: 81 %'), seen.join());
  });

  it("marks an ESPHome node's values while it is offline, but not the status itself", async () => {
    const panel = await panelAfter([
      ['shed/status', 'offline'],
      { topic: 'shed/sensor/humidity/state', payload: '40', retain: true },
    ]);
    assert.deepEqual([panel.tiles().length, panel.staleTiles()], [2, ['Shed humidity: 40 %']]);
    panel.send('shed/status', 'online');
    assert.deepEqual(panel.staleTiles(), []);
  });

  it('reads a first-generation Shelly, whose energy is in watt-minutes', async () => {
    const sent = {
      'relay/0': 'on',
      'relay/0/power': '55.3',
      'relay/0/energy': '6000',
      temperature: '31.2',
      temperature_f: '88.2',
      overtemperature: '0',
      online: 'true',
      info: { serial: 3 },
    };
    const messages = Object.entries(sent).map(([path, value]) => [
      `shellies/shellyplug-s-7AE344/${path}`,
      value,
    ]);
    assert.deepEqual(await tilesAfter([...messages, ['shellies/announce', { model: 'SHPLG-S' }]]), [
      'Shelly E344: on',
      'Shelly E344 power: 55.3 W',
      'Shelly E344 energy: 0.1 kWh',
    ]);
  });

  it('has one tile for a later Shelly value, from its status or a notification', async () => {
    const status = {
      id: 1,
      source: 'init',
      output: true,
      apower: 8.9,
      aenergy: { total: 6532.1, by_minute: [4, 5, 6] },
      temperature: { tC: 43.5, tF: 110.3 },
    };
    const params = { ts: 1631186545.04, 'switch:1': { id: 1, apower: 120 }, sys: { ram_free: 9 } };
    const seen = await tilesAfter([
      ['pump/status/switch:1', status],
      ['pump/events/rpc', { src: 'shellyplus2pm-a8032ab12345', method: 'NotifyStatus', params }],
    ]);
    assert.deepEqual(seen, ['Pump 1: on', 'Pump 1 power: 120 W', 'Pump 1 energy: 6.532 kWh']);
  });

  it('reads a Shelly sensor once, in the right units', async () => {
    const seen = await tilesAfter([
      ['attic/status/temperature:0', { id: 0, tC: 21.2, tF: 70.2 }],
      [
        'attic/status/devicepower:0',
        { id: 0, battery: { V: 5.9, percent: 95 }, external: { present: false } },
      ],
    ]);
    assert.deepEqual(seen, ['Attic temperature: 21.2 °C']);
  });

  it('keeps the last action of a Zigbee button', async () => {
    const presses = ['double', ''].map((action) => ['zigbee2mqtt/button', { action }]);
    assert.deepEqual(await tilesAfter(presses), ['Button action: Double']);
  });

  it('shows only the measurements of an rtl_433 sensor', async () => {
    const report = {
      time: '2026-03-14',
      model: 'Mast',
      id: 7,
      channel: 'A',
      battery_ok: 1,
      temperature_F: 68,
      wind_avg_km_h: 12.3,
      mic: 'CRC',
    };
    assert.deepEqual(await tilesAfter([['roof', report]]), [
      'Roof temperature: 68 °F',
      'Roof wind avg: 12.3 km/h',
    ]);
  });

  it("passes over ESPHome's log, unless topics names it", async () => {
    const log = [['garage/debug', 'Booted']];
    assert.deepEqual(await tilesAfter(log), []);
    assert.deepEqual(await tilesAfter(log, { topics: 'garage/debug' }), ['Garage debug: Booted']);
  });
});
