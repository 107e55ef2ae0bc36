// Payloads in the shapes that these systems publish, cut down and with other names and values.
const assert = require('node:assert/strict');
const { MAX_MINOR } = require('../../../src/panel/store/entries');
const { useFakeTime } = require('../support');
const { each, entity, panelAfter, tilesAfter } = require('./support');

const mesh = (id, temperature) => [
  'msh/EU/2/json/main/!7a01',
  { from: 2102560276, id, sender: '!7a01', type: 'telemetry', payload: { temperature } },
];

/** The messages, and the tiles that they must give. */
const SYSTEMS = {
  'WeeWX, whose names spell their units': [
    [
      [
        'station/loop',
        {
          dateTime: '1716739200',
          usUnits: '1',
          interval: '5',
          outTemp_F: '61.5',
          barometer_inHg: '29.9',
          outTempBatteryStatus: '0',
        },
      ],
    ],
    ['Station out temp: 61.5 °F', 'Station barometer: 29.9 inHg'],
  ],
  'Ambient Weather, where only some names say Fahrenheit': [
    [
      [
        'mast',
        {
          macAddress: '00:11:22:33:44:55',
          lastData: { dateutc: 1659228720000, tempf: 45.8, dewPoint: 41.2, battout: 1, dailyrainin: 0.2 },
        },
      ],
    ],
    ['Mast temp: 45.8 °F', 'Mast dew point: 41.2 °F', 'Mast dailyrain: 0.2 in'],
  ],
  'Open-Meteo, with its units beside its values': [
    [
      [
        'sky',
        {
          latitude: 50.1,
          current_units: { temperature_2m: '°F' },
          current: { time: '2026-03-14T09:30', interval: 900, temperature_2m: 40.1 },
        },
      ],
    ],
    ['Sky current temperature 2m: 40.1 °F'],
  ],
  OwnTracks: [
    [
      [
        'owntracks/sam/handy',
        { _type: 'location', lat: 46.1, lon: 7.2, acc: 27, batt: 81, tst: 1449956430, tid: 'sh' },
      ],
    ],
    ['Handy batt: 81 %'],
  ],
  'a HomeWizard meter': [
    [
      [
        'p1',
        {
          wifi_strength: 90,
          meter_model: 'X',
          total_power_import_kwh: 1379.3,
          active_power_w: -43,
          any_power_fail_count: 4,
          gas_timestamp: 210606140010,
        },
      ],
    ],
    ['P1 total power import: 1379.3 kWh', 'P1 active power: -43 W'],
  ],
  'EMS-ESP, whose maximum power is a percentage': [
    [['ems-esp/boiler_data', { retTemp: 40.7, burnGas: 'off', burnMaxPower: 75, wWStarts: 2421 }]],
    ['Boiler ret temp: 40.7 °C', 'Boiler burn gas: off'],
  ],
  "a Bambu printer's humidity level": [
    [['printer', { ams: [{ id: '0', humidity: '4', temp: '22.7' }] }]],
    ['Ams 0 humidity: 4', 'Ams 0 temp: 22.7 °C'],
  ],
  "AirGradient's short names": [
    [['loft', { wifi: -46, atmp: 23.8, rhum: 41, tvocRaw: 33051, pm10Count: 0, boot: 6, firmware: '3.1.3' }]],
    ['Loft atmp: 23.8 °C', 'Loft rhum: 41 %'],
  ],
  "Sensor.Community's list of typed values": [
    [
      [
        'dust',
        {
          esp8266id: '1233',
          sensordatavalues: [
            { value_type: 'samples', value: '4222' },
            { value_type: 'humidity', value: '69.5' },
          ],
        },
      ],
    ],
    ['Dust humidity: 69.5 %'],
  ],
  'TeslaMate, whose charger power is in kW': [
    each('teslamate/cars/2', {
      battery_level: '64',
      outside_temp: '8.5',
      charger_power: '7',
      version: '2026.14.1',
    }),
    ['Cars 2 battery level: 64 %', 'Cars 2 outside temp: 8.5 °C', 'Cars 2 charger power: 7'],
  ],
  "Meshtastic, whose id is the message's": [
    [mesh(4072374199, 5), mesh(81234, 6)],
    ['!7a01 temperature: 6 °C'],
  ],
  ChirpStack: [
    [
      [
        'application/7/device/0102030405060799/event/up',
        {
          deviceInfo: { deviceName: 'bay_4', devEui: '0102030405060799' },
          fCnt: 6,
          data: 'AKwA',
          object: { distance_cm: 70 },
          txInfo: { frequency: 867900000 },
        },
      ],
    ],
    ['Bay 4 distance: 70 cm'],
  ],
  "Hubitat, which sends each of a device's values in turn": [
    [
      [
        'events',
        {
          source: 'DEVICE',
          name: 'temperature',
          displayName: 'Porch',
          value: '48',
          unit: '°F',
          deviceId: 12,
        },
      ],
      [
        'events',
        { source: 'DEVICE', name: 'humidity', displayName: 'Porch', value: '70', unit: null, deviceId: 12 },
      ],
    ],
    ['Porch temperature: 48 °F', 'Porch humidity: 70 %'],
  ],
  'a Ruuvi gateway': [
    [
      [
        'ruuvi',
        {
          tags: [
            {
              id: 'E5:F1:98:34:C0:01',
              name: 'Sauna',
              temperature: 75.5,
              pressure: 98702,
              movementCounter: 21,
              rssi: -43,
            },
          ],
        },
      ],
    ],
    ['Sauna temperature: 75.5 °C', 'Sauna pressure: 98702'],
  ],
  'a Glow meter, with one unit for several numbers': [
    [
      [
        'meter',
        {
          energy: { day: 13.2, week: 141.7, units: 'kWh', mpan: '1234' },
          power: { value: 0.95, units: 'kW' },
        },
      ],
    ],
    [
      'Meter energy day: 13.2 kWh',
      'Meter energy week: 141.7 kWh',
      'Meter energy mpan: 1234',
      'Meter power: 0.95 kW',
    ],
  ],
  "a Fronius inverter's symbols": [
    [['pv', { P_Grid: 740.7, SOC: 80, Mode: 'meter' }]],
    ['PV P grid: 740.7', 'PV SOC: 80 %'],
  ],
  'wmbusmeters, with two meters on one topic': [
    ['Tap', 'Well'].map((name, index) => [
      'wmbusmeters',
      { _: 'telegram', media: 'water', name, id: `7634879${index}`, total_m3: 6 + index },
    ]),
    ['Tap total: 6 m³', 'Well total: 7 m³'],
  ],
  'Network UPS Tools': [
    [
      [
        'ups',
        {
          'battery.charge': '90',
          'battery.charge.low': '15',
          'ups.load': '31',
          'ups.power.nominal': '1500',
          'ups.serial': 'AS1',
        },
      ],
    ],
    ['UPS battery charge: 90 %', 'UPS load: 31'],
  ],
  'evcc, whose energy is in Wh': [
    each('evcc/loadpoints/1', { chargePower: '3680', chargedEnergy: '150.4' }),
    ['Loadpoints 1 charge power: 3680 W', 'Loadpoints 1 charged energy: 150.4'],
  ],
  'Pi-hole, with commas between thousands': [
    [['dns', { queries: '18,108', share: '80.9' }]],
    ['Dns queries: 18108', 'Dns share: 80.9'],
  ],
  'DSMR-reader, whose id counts its messages': [
    [1, 2, 3, 4, 5].map((step) => [
      'dsmr/json',
      { id: 2864210 + step, electricity_returned_1: `0074${step}.5` },
    ]),
    ['Dsmr electricity returned 1: 745.5'],
  ],
  'twenty probes that are numbered in order': [
    Array.from({ length: 20 }, (_, id) => ['probes', { id, temp: id }]),
    Array.from({ length: 20 }, (_, id) => `Probes temp: ${id} °C`),
  ],
  "Netatmo's modules": [
    [
      [
        'station',
        {
          modules: [
            {
              _id: '02:00:00:00:00:02',
              module_name: 'Yard',
              dashboard_data: { Temperature: 8.3, date_max_temp: 1651475120 },
            },
          ],
        },
      ],
    ],
    ['Yard temperature: 8.3 °C'],
  ],
  "deCONZ's hundredths of a degree": [
    [
      [
        'deconz',
        {
          e: 'changed',
          id: '1',
          r: 'sensors',
          state: { lastupdated: '2026-03-08T19:35:24', temperature: 2062 },
        },
      ],
    ],
    ['Deconz temperature: 2062'],
  ],
  "YoLink's alerts and corrections": [
    [
      [
        'shed',
        { data: { alarm: { lowTemp: false, highHumidity: true }, temperature: 25.5, tempCorrection: 0 } },
      ],
    ],
    ['Alarm high humidity: on', 'Shed temperature: 25.5 °C'],
  ],
  "OctoPrint's flags": [
    [
      [
        'octo',
        {
          state: { flags: { paused: false }, text: 'Printing' },
          temperature: { bed: { actual: 50.2, offset: 0 } },
        },
      ],
    ],
    ['Octo text: Printing', 'Bed actual: 50.2'],
  ],
  "FordPass's status of each part": [
    [['van', { vehicle: { fuel: { fuelLevel: 22.5, status: 'CURRENT' }, gps: { status: 'LAST_KNOWN' } } }]],
    ['Fuel level: 22.5'],
  ],
  "SenseCAP's list of measurements": [
    [
      [
        'mast',
        {
          frm_payload: 'AQCFTQAAD0cAAA==',
          messages: [{ measurementId: '4097', measurementValue: 13.3, type: 'Air Temperature' }],
        },
      ],
    ],
    ['Air Temperature: 13.3 °C'],
  ],
  "Tempest's rows that start with their time": [
    [['mast', { type: 'rapid_wind', ob: [1665138642, 0.4, 90] }]],
    [],
  ],
  "RPi Reporter's paths": [
    [['pi', { drives: { root: { used_prcnt: 41, device: '/dev/root', mount_pt: '/' } } }]],
    ['Root used: 41 %'],
  ],
  "a Nuki bridge's code beside its word": [
    [['door', { state: 1, stateName: 'locked', timeOfSample: 1698720698088 }]],
    ['Door: locked'],
  ],
  "a battery's limits and secrets": [
    [
      ['bank', { Soc: 63, Info: { MaxChargeVoltage: 55.2 } }],
      ...each('bank', { password: 'sesame', apiKey: 'k1' }),
    ],
    ['Bank SOC: 63 %'],
  ],
  "a Sonos speaker's track": [
    [
      [
        'den',
        { currentTrack: { Artist: 'Band', Title: 'Song' }, nextTrack: { Artist: 'Duo', Title: 'Tune' } },
      ],
    ],
    ['Den: media Band - Song'],
  ],
  "tado's wrappers": [
    [['tado/den', { sensorDataPoints: { humidity: { type: 'PERCENTAGE', percentage: 45 } } }]],
    ['Den humidity: 45 %'],
  ],
  "Dirigera's names among its attributes": [
    ['Den', 'Loft'].map((customName, index) => [
      'hub',
      { id: `a7_${index}`, attributes: { customName, currentRH: 41 } },
    ]),
    ['Den current RH: 41 %', 'Loft current RH: 41 %'],
  ],
  "Signal K's paths, in a long list": [
    [['boat', Array.from({ length: 9 }, (_, index) => ({ path: `bank${index}.voltage`, value: 12 }))]],
    Array.from({ length: 9 }, (_, index) => `Bank ${index} voltage: 12 V`),
  ],
  "WLED's switches": [[['strip', { state: { on: true, nl: { on: false } } }]], ['Strip: on']],
  "an Aqara gateway's JSON in a field": [
    [['porch', { sid: '158d01', data: '{"status":"open"}' }]],
    ['Porch: open'],
  ],
  'a relay among flags that mention a measure': [
    [['shed', { relay: true, flowGridBattery: false, prohibitPower: false, temperature: 20 }]],
    ['Shed relay: on', 'Shed temperature: 20 °C'],
  ],
  "OpenBeken's reports on get topics, and no request": [
    each('dryer', { 'power/get': '41.50', 'get/voltage': '231', 'temperature/get': '1', 'mode/get': '4' }),
    ['Dryer power: 41.5 W', 'Dryer voltage: 231 V'],
  ],
  "a YouLess meter's list of one row": [[['p1', [{ net: 144.1 }]]], ['P1 1 net: 144.1']],
  "a receiver's power in a word": [
    [['amp', { power: 'standby', level: 3 }]],
    ['Amp power: standby', 'Amp level: 3'],
  ],
  SenML: [
    [
      [
        'cold_store',
        [
          { n: 'temperature', u: 'Cel', v: 3.5 },
          { n: 'load', u: 'kg', v: 120 },
        ],
      ],
    ],
    ['Cold store temperature: 3.5 °C', 'Load: 120 kg'],
  ],
};

describe('objects and lists', () => {
  useFakeTime();

  for (const [system, [messages, tiles]] of Object.entries(SYSTEMS)) {
    it(`reads ${system}`, async () => assert.deepEqual(await tilesAfter(messages), tiles));
  }

  it('shows unknown fields only until one of the device is recognised, in any message', async () => {
    const panel = await panelAfter([['still', { strength: 4, batch: 'B' }]]);
    assert.deepEqual(panel.tiles(), ['Still strength: 4', 'Still batch: B']);
    panel.sendAll([
      ['still', { temperature: 78 }],
      ['still', { strength: 5 }],
    ]);
    assert.deepEqual([panel.tiles(), panel.topics().length], [['Still temperature: 78 °C'], 3]);
  });

  it('gives ids, addresses and versions no tile as topics either, unless topics names them', async () => {
    const messages = each('node', {
      id: 7,
      ip: '192.0.2.4',
      uptime: 90,
      fw_version: '1.2',
      page: 'https://example.org/a',
      rssi: -60,
    });
    assert.deepEqual(await tilesAfter(messages), []);
    assert.deepEqual(await tilesAfter(messages, { topics: 'node/uptime' }), ['Node uptime: 90']);
  });

  it("shows a sensor's own battery only while it is low", async () => {
    const panel = await panelAfter([]);
    const counts = [80, 20, 100].map(
      (battery) => (panel.send('probe', { battery, temperature: 5 }), panel.tiles().length),
    );
    assert.deepEqual(counts, [1, 2, 1]);
  });

  it('takes a name among texts as content, not as a device', async () => {
    const messages = ['Ann', 'Bo'].map((name) => ['caller', { name, line: 'Office' }]);
    assert.deepEqual(await tilesAfter(messages), ['Caller name: Bo', 'Caller line: Office']);
  });

  it('gives the rows of a time series no tiles', async () => {
    const prices = [1, 2, 3].map((hour) => ({ startsAt: `2026-03-14T0${hour}:00:00Z`, price: 0.2 * hour }));
    assert.deepEqual(
      await tilesAfter([
        ['tariff', prices],
        ['tariff2', { today: prices }],
      ]),
      [],
    );
  });

  it('keeps a bounded number of values that have no tile, and always those that tiles name', async () => {
    const flood = Array.from({ length: MAX_MINOR + 50 }, (_, index) => [`beacon/${index}/rssi`, -70]);
    const panel = await panelAfter([['own/rssi', -50], ...flood], { tiles: ['own/rssi'] });
    assert.deepEqual([panel.topics().length, panel.tiles()], [MAX_MINOR + 1, ['Own RSSI: -50 dBm']]);
  });

  describe("a tile's field", () => {
    const valueOf = async (topic, field, ...messages) => {
      const { entry, meaning } = (await panelAfter(messages, { tiles: [{ topic, field }], autoTiles: false }))
        .shown()
        .find((one) => one.entry.topic === (field ? `${topic}/${field}` : topic));
      return `${entry.value} ${meaning.unit ?? ''}`.trim();
    };

    it('finds what it found before ids and values had their own topics', async () => {
      assert.equal(
        await valueOf('a', 'temp', ['a', { id: 'x1', temp: 5 }], ['a', { id: 'x2', temp: 6 }]),
        '6 °C',
      );
      assert.equal(await valueOf('a', 'val', ['a', { val: 3, ack: true, from: 'b' }]), '3');
      assert.equal(
        await valueOf('a', 'probes/2/temp', [
          'a',
          {
            probes: [
              { id: 1, temp: 5 },
              { id: 2, temp: 6 },
            ],
          },
        ]),
        '6 °C',
      );
      assert.equal(
        await valueOf('domoticz/out', 'svalue2', [
          'domoticz/out',
          { idx: 1, dtype: 'General', stype: 'kWh', svalue1: '5', svalue2: '7000' },
        ]),
        '7000',
      );
      assert.equal(await valueOf('value', undefined, { item: 'Hall', payload: 4 }), '4');
      assert.equal(await valueOf('a', undefined, ['a', { url: 'http://example.org' }]), 'http://example.org');
    });

    it("reaches a Home Assistant entity's attributes, and into their lists", async () => {
      const attributes = {
        temperature_unit: '°F',
        wind_speed: 12,
        wind_speed_unit: 'mph',
        forecast: [{ templow: 40 }, { templow: 38 }],
      };
      const weather = entity('weather.coast', 'sunny', attributes);
      assert.equal(await valueOf('weather.coast', 'wind_speed', weather), '12 mph');
      for (const field of ['forecast/2/templow', 'attributes/forecast/2/templow', 'forecast.2.templow'])
        assert.equal(await valueOf('weather.coast', field, weather), '38 °F');
    });
  });
});
