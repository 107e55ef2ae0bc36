// Messages in the shapes that users of these systems have published, with other names and values.
const assert = require('node:assert/strict');
const { useFakeTime } = require('../support');
const { each, entity, panelAfter } = require('./support');

const JPEG = Buffer.concat([Buffer.from('ffd8ffe000104a46494600010100', 'hex'), Buffer.alloc(4000, 0x9c)]);
const USE = [
  'homeassistant/sensor/p1/use/config',
  '{"dev_cla":"power","unit_of_meas":"kW","name":"Use","stat_t":"p1/sensor/power/state"}',
];
const beacon = (index) => {
  const mac = `AABBCC${index.toString(16).padStart(6, '0')}`;
  return [
    `gw/BTtoMQTT/${mac}`,
    {
      id: mac.replace(/..\B/g, '$&:'),
      rssi: -80,
      model: 'iBeacon',
      major: 0,
      txpower: -60,
      distance: 3.2,
      mfid: '4c00',
    },
  ];
};
const UPLINK = {
  end_device_ids: {
    device_id: 'north-field',
    application_ids: { application_id: 'farm' },
    dev_eui: '70B3D57ED0000001',
  },
  correlation_ids: ['as:up:01H'],
  received_at: '2026-03-14T09:41:00.123456789Z',
  uplink_message: {
    f_port: 2,
    f_cnt: 118,
    frm_payload: 'y/UJ',
    decoded_payload: { temperature: 7.5, humidity: 81, soil_moisture: 33 },
    rx_metadata: [
      {
        gateway_ids: { gateway_id: 'mast' },
        rssi: -97,
        channel_rssi: -97,
        snr: 8.2,
        location: { latitude: 52.1, altitude: 4 },
      },
    ],
    settings: { data_rate: { lora: { bandwidth: 125000, spreading_factor: 7 } }, frequency: '868100000' },
    consumed_airtime: '0.061696s',
  },
};

/** The messages, and the tiles that they must give in whichever order they come. */
const CASES = {
  "a camera's switch below a topic with door in it": [
    [['frigate/garden_door/detect/state', 'ON']],
    ['Garden door detect: on'],
  ],
  'a count of persons': [[['frigate/yard/person', '1']], ['Yard person: 1']],
  'a power setpoint': [
    [['N/a1/vebus/276/Hub4/L1/AcPowerSetpoint', '{"value":75}']],
    ['Hub4 L1 AC power setpoint: 75 W'],
  ],
  "a battery's amp hours": [
    [['N/a1/battery/279/ConsumedAmphours', '{"value":31}']],
    ['Battery 279 consumed: 31 Ah'],
  ],
  'a list of batteries': [
    [['N/a1/system/0/Batteries', '{"value":[{"active_battery_service":true,"name":"House","soc":64}]}']],
    ['House SOC: 64 %'],
  ],
  'a counter beside a power': [
    [['tele/meter/SENSOR', '{"Power":{"Total_in":2750.5,"Power_curr":410}}']],
    ['Meter total in: 2750.5', 'Meter power curr: 410 W'],
  ],
  'a nearly empty battery': [
    [['tele/ble/SENSOR', '{"ATC1":{"Temperature":20.1,"Battery":2}}']],
    ['Ble temperature: 20.1 °C', 'Ble battery: 2 %'],
  ],
  'a temperature in two units': [
    [['gw/BTtoMQTT/A4C138000001', '{"hum":"51.2","tempc":"18.4","tempf":"65.12"}']],
    ['Gw 0001 hum: 51.2 %', 'Gw 0001 temp: 18.4 °C'],
  ],
  'a unit from discovery': [[USE, ['p1/sensor/power/state', '1.25']], ['Use: 1.25 kW']],
  'a unit from statestream': [
    each('ha/sensor/porch_temperature', {
      state: '68.5',
      unit_of_measurement: '"°F"',
      friendly_name: '"Porch temperature"',
      last_changed: '2026-03-14T09:41:00+00:00',
      restored: 'true',
    }),
    ['Porch temperature: 68.5 °F'],
  ],
  'a unit from Homie': [
    each('homie/shed/air', { temperature: '66.2', 'temperature/$unit': '°F' }),
    ['Shed temperature: 66.2 °F'],
  ],
  'two devices on one topic': [
    [
      ['domoticz/out', '{"idx":7,"name":"Attic","dtype":"Temp + Humidity","svalue1":"19.4","svalue2":"55"}'],
      ['domoticz/out', '{"idx":9,"name":"Lamp","dtype":"Light/Switch","nvalue":0,"svalue1":"0"}'],
    ],
    ['Attic temperature: 19.4 °C', 'Attic humidity: 55 %', 'Lamp: off'],
  ],
  'items without a topic': [
    [
      { item: 'Hall_Temperature', payload: '20.5' },
      { item: 'Back_Door', payload: 'CLOSED' },
    ],
    ['Hall temperature: 20.5 °C', 'Back door: closed'],
  ],
  'a device far up its topic': [
    [['zwave/Cellar/Dryer/meter/endpoint_0/value/66049', '{"time":1735900000000,"value":38.5}']],
    ['Dryer: 38.5'],
  ],
  "a value among the transport's flags": [
    [['iob/0/pump/name', '{"val":"P2","ack":true,"ts":1,"q":0,"from":"a","user":"b","lc":1}']],
    ['Pump name: P2'],
  ],
  'a LoRaWAN uplink': [
    [['v3/farm@ttn/devices/north-field/up', UPLINK]],
    ['North field temperature: 7.5 °C', 'North field humidity: 81 %', 'North field soil moisture: 33 %'],
  ],
  '200 passing beacons': [
    [...Array.from({ length: 200 }, (_, index) => beacon(index)), ['home/den/temperature', 20]],
    ['Den temperature: 20 °C'],
  ],
  'a list of probes, and a picture': [
    [
      ['tank/probes', '[{"id":"28a1","temp":20.5},{"id":"28b2","temp":47}]'],
      ['frigate/yard/person/snapshot', JPEG],
    ],
    ['28a1 temp: 20.5 °C', '28b2 temp: 47 °C'],
  ],
  'a timer, a calendar, a duration and the weather': [
    [
      entity('timer.tea', 'active', {
        duration: '0:05:00',
        remaining: '0:05:00',
        finishes_at: '2026-03-14T09:44:00+00:00',
      }),
      entity('calendar.family', 'off', {
        message: 'Dentist',
        all_day: false,
        start_time: '2026-03-15T10:00:00Z',
      }),
      entity('sensor.wash', '4980', { device_class: 'duration', unit_of_measurement: 's' }),
      ['coast/condition', 'partlycloudy'],
    ],
    [
      'Tea: timer until 2026-03-14T09:44',
      'Family: Dentist at 2026-03-15T10:00',
      'Wash: duration 4980',
      'Coast condition: weather partlycloudy',
    ],
  ],
  'payloads that are nearly JSON': [
    [
      ['a', '{"temperature":NaN,"humidity":48}'],
      ['b', '{"temperature":nan,"humidity":48}'],
      ['c', "{'temperature': 21.5, 'door': True}"],
      ['d', '// saved\n{"temperature":21.5,}'],
    ],
    [
      'A temperature: --',
      'A humidity: 48 %',
      'B temperature: --',
      'B humidity: 48 %',
      'C temperature: 21.5 °C',
      'C door: open',
      'D temperature: 21.5 °C',
    ].map((line) => line.replace('--', '-- °C')),
  ],
};

describe('cases from the field', () => {
  useFakeTime();

  for (const [what, [messages, tiles]] of Object.entries(CASES)) {
    it(`reads ${what}`, async () => {
      const [forwards, backwards] = [await panelAfter(messages), await panelAfter(messages.toReversed())];
      assert.deepEqual(forwards.tiles(), tiles);
      assert.deepEqual(backwards.tiles().sort(), tiles.toSorted());
      assert.deepEqual([...forwards.warnings, ...backwards.warnings], []);
    });
  }

  it('gives a nearly empty battery an empty icon', async () => {
    const panel = await panelAfter(CASES['a nearly empty battery'][0]);
    assert.equal(panel.shown()[1].meaning.icon, 'battery-outline');
  });

  it('keeps the tiles of a full panel up to date, and warns once', async () => {
    const panel = await panelAfter([
      ['den', { temperature: 20 }],
      ...Array.from({ length: 499 }, (_, index) => [`t${index}`, index]),
    ]);
    panel.sendAll([
      ['den', { temperature: 21, humidity: 50 }],
      ['den', { temperature: 22, humidity: 50 }],
      ['more', 1],
    ]);
    assert.deepEqual([panel.tiles().length, panel.tiles()[0]], [500, 'Den temperature: 22 °C']);
    assert.equal(panel.warnings.length, 1);
    assert.match(panel.warnings[0], /full at 500 tiles, so "den\/humidity"/);
    panel.sendAll([
      ['t0', null],
      ['more', 2],
    ]);
    assert.equal(panel.tiles().at(-1), 'More: 2');
  });
});
