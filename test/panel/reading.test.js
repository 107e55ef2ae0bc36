const assert = require('node:assert/strict');
const fc = require('fast-check');
const { InputError } = require('../../src/base/errors');
const { assertSameDots } = require('../support/pictures');
const { pictureOf, startPanel, useFakeTime } = require('./support');

async function seenAfter(messages, properties) {
  const panel = await startPanel(properties);
  for (const message of messages)
    panel.input(Array.isArray(message) ? { topic: message[0], payload: message[1] } : message);
  return panel.seen();
}

const entity = (entity_id, state, attributes = {}) => ({ entity_id, state, attributes });

describe('what a panel reads', () => {
  useFakeTime();

  describe('plain values', () => {
    for (const [topic, payload, expected, icon] of [
      ['home/kitchen/temperature', 21.4375, 'Kitchen temperature: 21.4 °C', 'thermometer'],
      ['temperature/attic', '-0.04', 'Attic temperature: 0.0 °C', 'thermometer'],
      ['garden', '70.25 °F', 'Garden: 70.3 °F', 'thermometer'],
      ['livingRoom/co2', '700', 'Living room CO2: 700 ppm', 'molecule-co2'],
      ['grid/power', '1.234kW', 'Grid power: 1.23 kW', 'flash'],
      ['tyre/pressure', 2.4, 'Tyre pressure: 2.4', 'gauge'],
      ['phone/battery', 42, 'Phone battery: 42 %', 'battery-40'],
      ['printer/current_page', 7, 'Printer current page: 7'],
      ['shed/temperature_F', 70.2, 'Shed temperature: 70.2 °F', 'thermometer'],
      ['grid/power_kw', 1.234, 'Grid power: 1.23 kW', 'flash'],
      ['boat/battery_v', 12.6, 'Boat battery: 12.6 V', 'battery'],
      ['power/phase_v', 40, 'Phase v power: 40 W', 'flash'],
      ['garage/switch/relay/state', 'OFF', 'Garage relay: Off', 'toggle-switch-off-outline'],
      ['garage/sensor/wifi_signal/state', '-67', 'Garage wifi signal: -67 dBm', 'wifi'],
      ['count', 0, 'Count: 0'],
      ['ratio', 0.1 + 0.2, 'Ratio: 0.3'],
      ['agent', '007', 'Agent: 007'],
      ['hall/light', 'ON', 'Hall light: On', 'lightbulb-on'],
      ['hall/light', 'false', 'Hall light: Off', 'lightbulb-outline'],
      ['shed', 'OPEN', 'Shed: Open', 'door-open'],
      ['back/window', 0, 'Back window: Closed', 'window-closed'],
      ['boiler', '{"value":1.5,"unit":"bar"}', 'Boiler: 1.5 bar'],
      ['note', '[draft] hello', 'Note: [draft] hello'],
      ['shopping', ['milk', 'eggs'], 'Shopping: milk, eggs'],
      [undefined, 5, 'Value: 5'],
    ]) {
      it(`shows ${topic} ${JSON.stringify(payload)} as ${expected}`, async () => {
        const panel = await startPanel();
        panel.send(topic, payload);
        assert.deepEqual(panel.seen(), [expected]);
        assert.equal(panel.topicsSeen()[0].iconName, icon);
      });
    }

    it('draws every spelling of a value alike', async () => {
      const clean = await pictureOf([['hall/temperature', 21.5]]);
      const utf16 = Buffer.from('\ufeff21.5°C\r\n', 'utf16le');
      const viaJson = JSON.parse(JSON.stringify(Buffer.from('21.5')));
      for (const payload of [
        '21,5',
        ' 21.50 ',
        '21.5 °C',
        '"21.5"',
        Buffer.from('21.5°C', 'latin1'),
        utf16,
        viaJson,
      ]) {
        assertSameDots(await pictureOf([['hall/temperature', payload]]), clean);
      }
    });

    it('takes bare temperatures as Fahrenheit when told', async () => {
      assert.deepEqual(await seenAfter([['den/temp', 72]], { temperatureUnit: 'f' }), ['Den temp: 72.0 °F']);
    });

    it('shows an ISO time as a clock would, unless the tile is for text', async () => {
      const time = '2026-01-16T06:58:12+00:00';
      const shown = (payload, tile) =>
        pictureOf([['sunrise', payload]], { tiles: [{ topic: 'sunrise', iconName: 'none', ...tile }] });
      const berlin = { timeZone: 'Europe/Berlin', locale: 'en-GB' };
      const written = await shown('16 Jan 07:58');
      assertSameDots(await shown(time, berlin), written);
      assert.ok(!written.equals(await shown(time, { ...berlin, kind: 'text' })));
      await assert.rejects(
        startPanel({ tiles: [{ topic: 'a', timeZone: 'Berlin' }] }),
        /tiles\[0\].timeZone/,
      );
    });

    it('tells two values of the same name apart', async () => {
      const seen = await seenAfter([
        ['flat/kitchen/humidity', 40],
        ['cabin/kitchen/humidity', 60],
      ]);
      assert.deepEqual(seen, ['Kitchen flat humidity: 40 %', 'Kitchen cabin humidity: 60 %']);
    });
  });

  describe('Zigbee2MQTT', () => {
    it('gives each useful field a tile', async () => {
      const sensor = '{"battery":97,"humidity":44.72,"linkquality":120,"temperature":27.34,"voltage":3005}';
      const lamp = {
        state: 'ON',
        brightness: 127,
        color_temp: 325,
        color: { x: 1 },
        update: { state: 'idle' },
      };
      const window = {
        contact: false,
        tamper: false,
        device_temperature: 24,
        action: '',
        sensitivity: 'low',
      };
      const seen = await seenAfter([
        ['zigbee2mqtt/Den sensor', sensor],
        ['zigbee2mqtt/lamp', lamp],
        ['zigbee2mqtt/bath_window', window],
      ]);
      assert.deepEqual(seen, [
        'Den temperature: 27.3 °C',
        'Den humidity: 45 %',
        'Den battery: 97 %',
        'Lamp: On',
        'Lamp brightness: 50 %',
        'Bath window: Open',
      ]);
    });

    it('passes over the bridge, commands, discovery and availability', async () => {
      const topics = [
        'zigbee2mqtt/bridge/state',
        'zigbee2mqtt/bridge/devices',
        'zigbee2mqtt/lamp/set',
        'zigbee2mqtt/lamp/availability',
        'homeassistant/sensor/a/config',
        '$SYS/broker/uptime',
      ];
      assert.deepEqual(await seenAfter(topics.map((topic) => [topic, { state: 'online' }])), []);
    });

    it('shows link quality in a tile that is listed for it', async () => {
      const tiles = [{ topic: 'zigbee2mqtt/den', field: 'linkquality' }];
      assert.deepEqual(await seenAfter([['zigbee2mqtt/den', { linkquality: 120 }]], { tiles }), [
        'Den linkquality: 120',
      ]);
    });

    it('keeps a tile that is listed for a whole device to one field', async () => {
      const tiles = [{ topic: 'zigbee2mqtt/den', label: 'Den' }];
      const messages = [{ battery: 90, temperature: 20 }, { battery: 80 }].map((payload) => [
        'zigbee2mqtt/den',
        payload,
      ]);
      const alone = await pictureOf([['den/temperature', 20]], { label: 'Den' });
      assertSameDots(await pictureOf(messages, { tiles }), alone);
    });
  });

  describe('Tasmota', () => {
    it('reads sensors with their units', async () => {
      const ENERGY = {
        TotalStartTime: '2020-01-01T00:00:00',
        Today: 0.5,
        Period: 1,
        Power: 2068,
        ApparentPower: 2100,
        Factor: 0.98,
      };
      const payload = {
        Time: '2026-03-14T09:41:00',
        ENERGY,
        DS18B20: { Id: '0316', Temperature: 73.4 },
        TempUnit: 'F',
      };
      assert.deepEqual(await seenAfter([['tele/shed/SENSOR', payload]]), [
        'Shed today: 0.5 kWh',
        'Shed power: 2068 W',
        'Shed temperature: 73.4 °F',
      ]);
    });

    it('has one tile for a relay, whichever topic reports it', async () => {
      const state = {
        Uptime: '0T00:00:11',
        Heap: 28,
        Sleep: 50,
        LoadAvg: 19,
        POWER: 'ON',
        Wifi: { RSSI: 30 },
      };
      const seen = await seenAfter([
        ['tele/pump/LWT', 'Online'],
        ['tele/pump/STATE', state],
        ['stat/pump/POWER', 'ON'],
        ['cmnd/pump/POWER', 'TOGGLE'],
        ['stat/pump/RESULT', { POWER: 'OFF' }],
      ]);
      assert.deepEqual(seen, ['Pump: Off']);
    });
  });

  describe('Home Assistant', () => {
    const state = entity('sensor.t1', '12.34', {
      friendly_name: 'Porch',
      unit_of_measurement: '°C',
      device_class: 'temperature',
    });
    const event = { entity_id: 'sensor.t1', old_state: null, new_state: state };

    for (const [shape, message] of Object.entries({
      'a state object': { payload: state },
      'a list of them': { payload: [state] },
      'an entity in msg.data': { payload: '12.34', data: state },
      'a change in msg.data': { topic: 'sensor.t1', payload: 12.34, data: event },
      'a trigger in msg.data': { payload: '12.34', data: { entity_id: 'sensor.t1', event } },
      'an event': {
        topic: 'state_changed',
        payload: { event_type: 'state_changed', entity_id: 'sensor.t1', event },
      },
    })) {
      it(`reads ${shape}`, async () => assert.deepEqual(await seenAfter([message]), ['Porch: 12.3 °C']));
    }

    it('follows device classes, domains and icons', async () => {
      const panel = await startPanel();
      panel.send('', [
        entity('binary_sensor.a', 'on', { friendly_name: 'Patio', device_class: 'door' }),
        entity('person.sam', 'not_home'),
        entity('sensor.b', '3', { friendly_name: 'Eggs', icon: 'mdi:egg' }),
        entity('climate.hall', 'heat_cool', { icon: 'custom:unknown' }),
        entity('weather.today', 'partlycloudy'),
        entity('media_player.den', 'playing', { media_artist: 'Band', media_title: 'Song' }),
      ]);
      assert.deepEqual(panel.seen(), [
        'Patio: Open',
        'Sam: Away',
        'Eggs: 3',
        'Hall: Heat cool',
        'Today: Partly cloudy',
        'Den: Band - Song',
      ]);
      const icons = panel.topicsSeen().map(({ iconName }) => iconName);
      assert.deepEqual(icons, [
        'door-open',
        'home-outline',
        'mdi:egg',
        undefined,
        'weather-partly-cloudy',
        'music',
      ]);
    });

    it('keeps the name and unit of an entity that becomes unavailable', async () => {
      const gone = { payload: NaN, data: { new_state: entity('sensor.t1', 'unavailable') } };
      assert.deepEqual(await seenAfter([{ payload: state }, gone]), ['Porch: -- °C']);
    });
  });

  describe('topics', () => {
    it('filters with wildcards, by a message or by a field', async () => {
      const messages = [
        ['a/x/t', 1],
        ['a/x/y/t', 2],
        ['b', 3],
        ['b/c/d', 4],
        ['c', { p: 5, q: 6 }],
        ['d', { p: 7 }],
        ['e', Buffer.from([0, 1, 2])],
      ];
      const seen = await seenAfter(messages, { topics: 'a/+/t, b/#, c/q\nd' });
      assert.deepEqual(
        seen.map((line) => line.at(-1)),
        ['1', '3', '4', '6', '7'],
      );
    });

    it('removes a tile or the tiles of its fields on null, and no topic below it', async () => {
      assert.deepEqual(
        await seenAfter([
          ['a', 1],
          ['a/b', 2],
          ['c', { p: 3, q: 4 }],
          ['a', null],
          ['c', null],
        ]),
        ['A b: 2'],
      );
    });
  });

  describe('bad messages', () => {
    const circular = {};
    for (const key of 'abcdefgh') circular[key] = circular;

    for (const [what, message, error] of [
      ['no payload', { topic: 'a' }, /^payload: got nothing; expected a number, text/],
      ['NaN', { topic: 'a', payload: NaN }, /^payload: got NaN/],
      ['binary data', { topic: 'a', payload: Buffer.from([0x89, 0x50, 0, 1, 2]) }, /not binary data/],
      ['too much text', { topic: 'a', payload: 'x'.repeat(10_001) }, /at most 10000 characters/],
      ['a circular object', { topic: 'a', payload: circular }, /at most 5000 fields/],
      ['an object as topic', { topic: {}, payload: 1 }, /^topic: got an object/],
      [
        'an unknown page',
        { topic: 'a', payload: 2, vfd: { page: 'cellar' } },
        /^page: got "cellar"; expected next, previous or 1/,
      ],
    ]) {
      it(`refuses ${what} and keeps the picture`, async () => {
        const panel = await startPanel();
        panel.send('a', 1);
        const before = panel.dots();
        assert.throws(
          () => panel.input(message),
          (thrown) => thrown instanceof InputError && error.test(thrown.message),
        );
        assertSameDots(panel.dots(), before);
      });
    }

    it('takes 500 tiles, refuses one more, and goes on', async () => {
      const panel = await startPanel();
      for (let index = 0; index < 499; index++) panel.send(`t${index}`, index);
      assert.throws(() => panel.send('pair', { p: 1, q: 2 }), /501 tiles; expected at most 500/);
      panel.send('last', 1);
      assert.throws(() => panel.send('more', 1), /at most 500/);
      panel.send('t0', 5);
      assert.equal(panel.seen().length, 500);
      assert.equal(panel.seen()[0], 'T0: 5');
    });

    it('draws any message or refuses it, and can restore what it saved', async () => {
      const word = fc.constantFrom(
        'temperature',
        'state',
        'value',
        'unit',
        'entity_id',
        'attributes',
        '__proto__',
        'contact',
        '',
      );
      const topic = fc.oneof(
        fc.string({ unit: 'binary' }),
        fc.array(word).map((words) => words.join('/')),
      );
      const payload = fc.anything({
        key: word,
        values: [fc.double(), fc.boolean(), fc.string({ unit: 'binary' }), word, fc.constant(null)],
        maxDepth: 2,
      });
      const check = async (messages) => {
        const panel = await startPanel();
        for (const message of messages) {
          try {
            panel.send(...message);
          } catch (error) {
            assert.ok(error instanceof InputError, error);
          }
          panel.dots();
        }
        await panel.handler.close(false);
        const again = await startPanel({}, { memory: panel.memory });
        assert.deepEqual([again.warnings, again.seen()], [[], panel.seen()]);
      };
      await fc.assert(fc.asyncProperty(fc.array(fc.tuple(topic, payload), { maxLength: 6 }), check), {
        seed: 4,
        numRuns: 150,
      });
    });
  });
});
