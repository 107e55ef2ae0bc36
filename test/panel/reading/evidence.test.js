// What stands beside a value: fields that tell devices apart, and fields or topics that give or withhold a unit.
const assert = require('node:assert/strict');
const { startPanel, useFakeTime } = require('../support');
const { each, tilesAfter } = require('./support');

const valuesAfter = async (messages, properties) =>
  (await tilesAfter(messages, properties)).map((line) => line.split(': ')[1]);

const uuid = (number) => `${`${number}`.padStart(8, '0')}-38ed-4cb5-9dcd-6193df6fc493`;

async function drawn(properties, ...message) {
  const panel = await startPanel(properties);
  panel.send(...message);
  return (await panel.describe()).map(({ text, unit }) => `${text} ${unit}`.trim());
}

describe('what stands beside a value', () => {
  useFakeTime();

  describe('tells devices on one topic apart', () => {
    const PAIRS = [
      [{ node: 4 }, { node: 5 }],
      [{ channel: 1 }, { channel: 2 }],
      [{ host: 'nas' }, { host: 'router' }],
      [{ zone: 'Attic' }, { zone: 'Porch' }],
      [{ meta: { device_id: 'Den' } }, { meta: { device_id: 'Loft' } }],
      [
        { id: 'em3', channel: 1 },
        { id: 'em3', channel: 2 },
      ],
      [{ meter_id: 71 }, { meter_id: 12 }],
      [{ gatewayId: 71 }, { gatewayId: 12 }],
      [
        { acmeId: 71, deviceType: 0 },
        { acmeId: 12, deviceType: 0 },
      ],
      [{ source: 'attic' }, { source: 'porch' }],
      [{ topic: 'up/attic' }, { topic: 'up/porch' }],
      [{ uuid: uuid(1) }, { uuid: uuid(2) }],
      [
        { id: 'hub1', name: 'Attic' },
        { id: 'hub1', name: 'Porch' },
      ],
      [
        { sensor: 'DHT22', location: 'attic' },
        { sensor: 'DHT22', location: 'porch' },
      ],
      [
        { from: 11, sender: '!7a01' },
        { from: 22, sender: '!7a01' },
      ],
    ];
    for (const pair of PAIRS) {
      it(`by ${Object.keys(pair[0]).join(' and ')}`, async () => {
        const messages = pair.map((ids, index) => ['gateway/data', { ...ids, temperature: 5 + index }]);
        assert.deepEqual(await valuesAfter(messages), ['5 °C', '6 °C']);
        assert.deepEqual(await valuesAfter([...messages, ...messages.toReversed()]), ['5 °C', '6 °C']);
      });
    }

    it("but not by a television's channel, a meter's count or a row's number", async () => {
      const changing = (key, rest) => [1, 2].map((count) => ['den/box', { [key]: count, ...rest }]);
      assert.deepEqual(await valuesAfter(changing('channel', { state: 'ON' })), ['on']);
      assert.deepEqual(await valuesAfter(changing('meter', { power: 40 })), ['40 W']);
      assert.deepEqual(await valuesAfter(changing('programId', { power: 40 })), ['40 W']);
      assert.deepEqual(await valuesAfter(changing('messageId', { deviceType: 0, power: 40 })), ['40 W']);
      const rows = [1, 2].map((id) => ['den/box', { data: { id, power: 40 } }]);
      assert.deepEqual(await valuesAfter(rows), ['40 W']);
    });

    it('by an id inside an envelope, by tags, and by what a value measures', async () => {
      for (const payloadOf of [
        (name, temperature) => ({ data: { name, temperature } }),
        (deviceMac, temperature) => ({ eventType: 'change', context: { deviceMac, temperature } }),
        (host, temperature) => ({ name: 'sensors', tags: { host }, fields: { temperature } }),
        (which, value) => ({ name: 'Den', characteristic: `${which}Temperature`, value }),
      ]) {
        const messages = ['Floor', 'Air'].map((name, index) => ['gateway', payloadOf(name, 5 + index)]);
        assert.deepEqual(await valuesAfter(messages), ['5 °C', '6 °C']);
      }
    });

    it("but not by a Zigbee thermostat's settings", async () => {
      const messages = ['internal', 'external'].map((sensor) => [
        'zigbee2mqtt/Bath',
        { sensor, local_temperature: 20 },
      ]);
      assert.deepEqual(await tilesAfter(messages), ['Bath local temperature: 20 °C']);
    });

    it('but not by a setting, a place that it moves to, or a new name for its address', async () => {
      for (const [key, texts, rest, count] of [
        ['sensor', ['internal', 'external'], { temperature: 20, setpoint: 21 }, 2],
        ['source', ['mains', 'battery'], { voltage: 230, status: 'on' }, 2],
        ['area', ['Hall', 'Den'], { battery: 80, state: 'cleaning' }, 3],
        ['name', ['Hall', 'Den'], { id: 'A4:C1:38:00:00:01', temperature: 20 }, 1],
      ]) {
        const messages = texts.map((text) => ['den/box', { [key]: text, ...rest }]);
        assert.equal((await tilesAfter(messages)).length, count, key);
      }
    });

    it('but not by a UUID that never comes again', async () => {
      const sent = (numbers) => numbers.map((number) => ['den/box', { uuid: uuid(number), power: 40 }]);
      const twenty = Array.from({ length: 20 }, (_, index) => index);
      assert.deepEqual(await valuesAfter(sent(twenty)), ['40 W']);
      assert.equal((await valuesAfter(sent([0, ...twenty]))).length, 20);
    });

    it('and rows of one name by their position', async () => {
      const rows = { 0: { name: 'temp1', value: 40 }, 1: { name: 'temp1', value: 35 } };
      assert.deepEqual(await valuesAfter([['ebusd/bai/Status01', rows]]), ['40 °C', '35 °C']);
    });
  });

  for (const [topics, expected] of [
    [{ temperature: '45', 'temperature/unit': '°F' }, ['45 °F']],
    [{ temperature: '45', temperature_unit: 'F' }, ['45 °F']],
    [{ temperature: '45', humidity: '50', unit: 'fahrenheit' }, ['45 °F', '50 %']],
    [{ 'power/value': '12', 'power/unit': 'kW' }, ['12 kW']],
    [{ Power: '12', 'Power/meta': { type: 'value', units: 'kW' } }, ['12 kW']],
    [{ heating_unit: 'ON' }, ['on']],
  ]) {
    it(`reads the topics ${Object.keys(topics).join(', ')} in either order`, async () => {
      const messages = each('barn', topics);
      for (const order of [messages, messages.toReversed()])
        assert.deepEqual((await valuesAfter(order)).sort(), expected);
    });
  }

  it('gives or withholds a unit', async () => {
    for (const [topic, payload, expected] of [
      ['barn', { power: 12, uom: 'kW' }, ['12 kW']],
      ['barn', { current: 21.5, target: 22 }, ['21.5']],
      ['barn', { current: 2.5, voltage: 230 }, ['2.5 A', '230 V']],
      ['weather/loop', { outTemp: 45.2, inTemp: 68.1 }, ['45.2', '68.1']],
      ['barn', { cur_power: 123, cur_current: 45, cur_voltage: 2301 }, ['123', '45', '2301']],
      ['barn', { Consumption_W: 400, capacity_ah: 200 }, ['400 W', '200 Ah']],
      ['barn', { inside: { celsius: 23, fahrenheit: 73.4 } }, ['23 °C']],
      ['barn/power', 12.5, ['12.5']],
      ['barn/battery', 12, ['12']],
      ['barn/CURRENT', 45, ['45']],
      ['home/washer/power', 12.5, ['12.5 W']],
      ['barn', { name: 'Fridge', power: 0.4 }, ['0.4 W']],
      ['grid/power', 2, ['2']],
      ['barn/plug/current', 5, ['5']],
      ['barn/plug/current', 0.3, ['0.3 A']],
      ['barn', { power: 226, current: 45.2, voltage: 5 }, ['226', '45.2', '5 V']],
      ['barn', { batteryLevel: 2 }, ['2']],
      ['barn/soc', 0.56, ['0.56']],
      ['barn/temperature', 68, ['68']],
      ['barn/boiler/temperature', 68, ['68 °C']],
      ['barn', { KiloWattHour: 660, use_kwh_today: 4, CubicMeter: 45 }, ['660 kWh', '4 kWh', '45 m³']],
      ['barn', { value: '7.6', unit: '&deg;C' }, ['7.6 °C']],
      ['barn', { temp: { f: 53.6, c: 12 }, wind: { mph: 6, knots: 5.2 } }, ['12 °C', '6 mph']],
      ['barn', { temp: 43.7, dew_point: 41.3 }, ['43.7', '41.3']],
      ['barn', { soc: { power: 62 } }, ['62']],
      ['barn', { load: [1.5, 'kW'] }, ['1.5 kW']],
      ['barn', { humidityin: 49, powerdc: 220 }, ['49 %', '220 W']],
      ['barn', { power: 12.5, current: 0.07, voltage: 230 }, ['12.5 W', '0.07 A', '230 V']],
      ['barn', { power: 7300, current: 32, voltage: 230 }, ['7300 W', '32 A', '230 V']],
      ['barn', { power: 2, current: 12, voltage: 230 }, ['2', '12', '230 V']],
      ['barn', { power: 3000, current: 250, voltage: 12 }, ['3000', '250', '12 V']],
      ['barn', { cumulative_power: 12345.6, phases_current: 3 }, ['12345.6', '3']],
      ['barn', { power: 45, odometer: 11359 }, ['45']],
      ['barn', { inverter_temp: 570, module_temp: 120 }, ['570', '120']],
      ['barn', { temp: { unit: 'c', value: 20 }, humidity: { unit: 'pct', value: 45 } }, ['20 °C', '45 %']],
      ['barn/price/energy', 0.12, ['0.12']],
      ['barn/fahrenheit/temperature', 45, ['45']],
      ['dsmr/reading/phase_power_current_l1', 5, ['5']],
    ])
      assert.deepEqual(await valuesAfter([[topic, payload]]), expected);
  });

  it('does not withhold the °F that the user chose', async () => {
    const messages = [['barn', { temperature: 45, wind_mph: 3 }]];
    assert.deepEqual(await valuesAfter(messages, { temperatureUnit: 'F' }), ['45 °F', '3 mph']);
  });

  it('gives no second tile for a listed field that is the value', async () => {
    const tiles = [{ topic: 'barn/power', field: 'value' }];
    assert.deepEqual(await drawn({ tiles }, 'barn/power', { value: 75 }), ['75 W']);
  });

  it('loses its unit to a scale that changes the prefix, and keeps it otherwise', async () => {
    assert.deepEqual(await drawn({ scale: 0.001 }, 'barn/power', 2000), ['2']);
    assert.deepEqual(await drawn({ scale: 0.001 }, 'barn/voltage', 3000), ['3 V']);
    assert.deepEqual(await drawn({ scale: -1 }, 'barn/power', -200), ['200 W']);
  });

  it('takes units in words, and a list of them to convert to', async () => {
    const tiles = [{ topic: 'oven', format: 'duration', unit: 'minutes' }];
    assert.deepEqual(await drawn({ tiles }, 'oven', 93), ['1 h 33 min']);
    assert.deepEqual(await drawn({ convertTo: ['°F', 'kW'] }, 'barn/power', 1500), ['1.5 kW']);
  });
});
