const assert = require('node:assert/strict');
const fc = require('fast-check');
const { InputError } = require('../../../src/base/errors');
const { assertSameDots } = require('../../support/pictures');
const { pictureOf, useFakeTime } = require('../support');
const { panelAfter, tilesAfter } = require('./support');

const entity = (entity_id, state, attributes = {}) => ({ entity_id, state, attributes });

describe('what a panel reads', () => {
  useFakeTime();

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
      const seen = await tilesAfter([
        ['zigbee2mqtt/Den sensor', sensor],
        ['zigbee2mqtt/lamp', lamp],
        ['zigbee2mqtt/bath_window', window],
      ]);
      assert.deepEqual(seen, [
        'Den temperature: 27.34 °C',
        'Den humidity: 44.72 %',
        'Lamp: on',
        'Lamp brightness: 50 %',
        'Bath window: open',
      ]);
    });

    it('has its usual units also for numbers that would be in doubt elsewhere', async () => {
      const messages = [
        ['zigbee2mqtt/Loft', { temperature: 58 }],
        ['zigbee2mqtt/plug', { current: 1 }],
      ];
      assert.deepEqual(await tilesAfter(messages), ['Loft temperature: 58 °C', 'Plug current: 1 A']);
      assert.equal((await tilesAfter(messages, { temperatureUnit: 'F' }))[0], 'Loft temperature: 58 °F');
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
      assert.deepEqual(await tilesAfter(topics.map((topic) => [topic, { state: 'online' }])), []);
    });

    it('shows link quality in a tile that is listed for it', async () => {
      const tiles = [{ topic: 'zigbee2mqtt/den', field: 'linkquality' }];
      assert.deepEqual(await tilesAfter([['zigbee2mqtt/den', { linkquality: 120 }]], { tiles }), [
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
      assert.deepEqual(await tilesAfter([['tele/shed/SENSOR', payload]]), [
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
      const seen = await tilesAfter([
        ['tele/pump/LWT', 'Online'],
        ['tele/pump/STATE', state],
        ['stat/pump/POWER', 'ON'],
        ['cmnd/pump/POWER', 'TOGGLE'],
        ['stat/pump/RESULT', { POWER: 'OFF' }],
      ]);
      assert.deepEqual(seen, ['Pump: off']);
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
      it(`reads ${shape}`, async () => assert.deepEqual(await tilesAfter([message]), ['Porch: 12.34 °C']));
    }

    it('follows device classes, domains and icons', async () => {
      const panel = await panelAfter([]);
      panel.send('', [
        entity('binary_sensor.a', 'on', { friendly_name: 'Patio', device_class: 'door' }),
        entity('person.sam', 'not_home'),
        entity('sensor.b', '3', { friendly_name: 'Eggs', icon: 'mdi:egg' }),
        entity('climate.hall', 'heat_cool', { icon: 'custom:unknown' }),
        entity('weather.today', 'partlycloudy'),
        entity('media_player.den', 'playing', { media_artist: 'Band', media_title: 'Song' }),
      ]);
      assert.deepEqual(panel.tiles(), [
        'Patio: open',
        'Sam: away',
        'Eggs: 3',
        'Hall: Heat cool',
        'Today: weather partlycloudy',
        'Den: media Band - Song',
      ]);
      const icons = panel.shown().map(({ entry, meaning }) => entry.icon ?? meaning.icon);
      assert.deepEqual(icons, [
        'door-open',
        'home-outline',
        'mdi:egg',
        'custom:unknown',
        'weather-partly-cloudy',
        'music',
      ]);
    });

    it('keeps the name and unit of an entity that becomes unavailable', async () => {
      const gone = { payload: NaN, data: { new_state: entity('sensor.t1', 'unavailable') } };
      assert.deepEqual(await tilesAfter([{ payload: state }, gone]), ['Porch: -- °C']);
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
      const seen = await tilesAfter(messages, { topics: 'a/+/t, b/#, c/q\nd' });
      assert.deepEqual(
        seen.map((line) => line.at(-1)),
        ['1', '3', '4', '6', '7'],
      );
    });

    it('removes a tile or the tiles of its fields on null, and no topic below it', async () => {
      assert.deepEqual(
        await tilesAfter([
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
        const panel = await panelAfter([], { tiles: ['a'] });
        panel.send('a', 1);
        const before = panel.dots();
        assert.throws(
          () => panel.input(message),
          (thrown) => thrown instanceof InputError && error.test(thrown.message),
        );
        assertSameDots(panel.dots(), before);
      });
    }

    it('passes over what it cannot read on a wildcard', async () => {
      const unreadable = [
        Buffer.from([0x89, 0x50, 0, 1, 2]),
        'x'.repeat(10_001),
        circular,
        [[1], [2]],
        '{"cut": 1',
        [],
      ];
      const panel = await panelAfter(unreadable.map((payload, index) => [`t${index}`, payload]));
      assert.deepEqual([panel.tiles(), panel.warnings], [[], []]);
    });

    it('names the topic of a refusal, and does not repeat it', async () => {
      const panel = await panelAfter([], { tiles: ['a', 'b'] });
      assert.throws(() => panel.send('a', Buffer.from([0, 1, 2])), /not binary data \(topic "a"\)$/);
      panel.send('a', Buffer.from([0, 1, 2, 3, 4]));
      assert.throws(() => panel.send('b', Buffer.from([0, 1, 2])), /topic "b"/);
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
        'id',
        'name',
        'config',
        'sensor',
        '$name',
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
        const panel = await panelAfter([]);
        for (const message of messages) {
          try {
            panel.send(...message);
          } catch (error) {
            assert.ok(error instanceof InputError, error);
          }
          panel.dots();
        }
        await panel.handler.close(false);
        const again = await panelAfter([], {}, { memory: panel.memory });
        assert.deepEqual([again.warnings, again.tiles()], [[], panel.tiles()]);
      };
      await fc.assert(fc.asyncProperty(fc.array(fc.tuple(topic, payload), { maxLength: 6 }), check), {
        seed: 4,
        numRuns: 150,
      });
    });
  });
});
