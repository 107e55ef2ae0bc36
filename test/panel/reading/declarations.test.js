const assert = require('node:assert/strict');
const fc = require('fast-check');
const { MAX_DECLARATIONS } = require('../../../src/panel/declarations/table');
const { useFakeTime } = require('../support');
const { each, panelAfter, tilesAfter } = require('./support');
const { discoveryOf } = require('./zigbee2mqtt-discovery');

const config = (path, options) => [`homeassistant/${path}/config`, options];
const USE = config('sensor/use', { name: 'Use', stat_t: 'p1/power', unit_of_meas: 'kW' });
/** An entity of the device "Barn", whose state topic is its name. */
const barn = (platform, name, options) =>
  config(`${platform}/${name}`, { name, stat_t: name, dev: { ids: 'b1', name: 'Barn' }, ...options });
const HOUSE = [
  ...discoveryOf('Cellar', 1, [
    'temperature',
    'pressure',
    'soil_fertility',
    'battery',
    'voltage',
    'linkquality',
  ]),
  ...discoveryOf('Back door', 2, ['contact']),
  ...discoveryOf('Kiln', 3, ['state', 'power', 'child_lock']),
  ...discoveryOf('Desk', 4, ['light']),
  ...discoveryOf('East', 5, ['cover']),
  ...discoveryOf('Study', 6, ['climate']),
  ...each('zigbee2mqtt', {
    Cellar: {
      temperature: 11.5,
      pressure: 99.1,
      soil_fertility: 310,
      battery: 9,
      voltage: 2900,
      linkquality: 60,
    },
    'Back door': { contact: false },
    Kiln: { state: 'ON', power: 2.4, child_lock: 'LOCK' },
    Desk: { state: 'OFF', brightness: 127, color_temp: 300 },
    East: { state: 'OPEN', position: 40 },
    Study: { local_temperature: 19, occupied_heating_setpoint: 21, system_mode: 'heat' },
  }),
];

/** The messages, and the tiles that they must give in every order. */
const CASES = {
  "Zigbee2MQTT's devices, without their settings and diagnostics": [
    HOUSE,
    [
      'Cellar temperature: 11.5 °C',
      'Cellar atmospheric pressure: 99.1 kPa',
      'Cellar soil fertility: 310 µS/cm',
      'Back door: open',
      'Kiln: on',
      'Kiln power: 2.4 kW',
      'Desk: off',
      'Desk brightness: 50 %',
      'East position: 40 %',
      'Study: Heat',
      'Study temperature: 19 °C',
      'Study setpoint: 21 °C',
    ],
  ],
  "Z-Wave JS UI's values": [
    [
      config('sensor/Dryer/electric_w_value', {
        name: 'Dryer_electric_w',
        state_topic: 'zwave/Dryer/50/0/value/66049',
        value_template: '{{ value_json.value }}',
        json_attributes_topic: 'zwave/Dryer/50/0/value/66049',
        unit_of_measurement: 'W',
        device: { identifiers: ['zwavejs2mqtt_0x1_node7'], name: 'Dryer' },
        availability: [
          {
            topic: 'zwave/Dryer/status',
            payload_available: 'true',
            payload_not_available: 'false',
            value_template: "{{'true' if value_json.value else 'false'}}",
          },
        ],
      }),
      config('binary_sensor/Hall/door', {
        name: 'Hall door',
        stat_t: 'zwave/Hall/113/0/Door_state',
        val_tpl: '{{ value_json.value }}',
        pl_on: 22,
        pl_off: 23,
        dev_cla: 'door',
      }),
      config('light/Lamp/dimmer', {
        name: 'Lamp',
        state_topic: 'zwave/Lamp/38/0/currentValue',
        state_value_template: '{{ "OFF" if value_json.value == 0 else "ON" }}',
        brightness_state_topic: 'zwave/Lamp/38/0/currentValue',
        brightness_value_template: '{{ value_json.value }}',
        brightness_scale: 99,
      }),
      ['zwave/Dryer/50/0/value/66049', { time: 1735900000000, value: 38.5 }],
      ['zwave/Dryer/status', { time: 1735900000000, value: true, status: 'Alive', nodeId: 7 }],
      ['zwave/Hall/113/0/Door_state', { time: 1735900000000, value: 23 }],
      ['zwave/Lamp/38/0/currentValue', { time: 1735900000000, value: 99 }],
    ],
    ['Dryer electric w: 38.5 W', 'Hall door: closed', 'Lamp: on', 'Lamp brightness: 100 %'],
  ],
  "ESPHome's abbreviations": [
    [
      ...[
        [
          'sensor/shed/t',
          { name: 'Bench', stat_t: 'shed/sensor/t/state', unit_of_meas: '°F', dev_cla: 'temperature' },
        ],
        [
          'sensor/shed/heat',
          { name: 'Chip temperature', stat_t: 'shed/sensor/heat/state', ent_cat: 'diagnostic' },
        ],
        ['sensor/shed/spare', { name: 'Spare', stat_t: 'shed/sensor/spare/state', en: false }],
        ['sensor/shed/level', { name: 'Power', stat_t: 'shed/sensor/power/state' }],
        [
          'binary_sensor/shed/pir',
          { name: 'PIR', stat_t: 'shed/binary_sensor/pir/state', dev_cla: 'motion' },
        ],
      ].map(([path, own]) =>
        config(path, { ...own, avty_t: 'shed/status', dev: { ids: 'a1b2', name: 'shed' } }),
      ),
      ...each('shed/sensor', {
        't/state': '66.2',
        'heat/state': '51',
        'spare/state': '1',
        'power/state': '3',
      }),
      ...each('shed', { 'binary_sensor/pir/state': 'ON', status: 'online' }),
    ],
    ['Shed bench: 66.2 °F', 'Shed power: 3', 'Shed PIR: motion'],
  ],
  "a device's components, a base topic and a template that computes": [
    [
      config('device/pump', {
        '~': 'plant/pump',
        dev: { ids: ['p1'], name: 'Pump' },
        o: { name: 'example' },
        stat_t: '~/state',
        cmps: {
          flow: {
            p: 'sensor',
            name: 'Flow',
            unit_of_meas: 'L/min',
            val_tpl: '{{ (value_json.raw.flow | float / 10) | round(1) }}',
          },
          dry: {
            p: 'binary_sensor',
            name: 'Dry run',
            dev_cla: 'problem',
            stat_t: '~/dry',
            pl_on: '1',
            pl_off: '0',
            json_attr_t: '~/details',
          },
          gone: { p: 'sensor' },
        },
      }),
      ...each('plant/pump', {
        state: { raw: { flow: 125, spare: 3 } },
        dry: 1,
        details: { temperature: 40 },
      }),
    ],
    ['Pump flow: 12.5 L/min', 'Pump dry run: problem'],
  ],
  'a state topic with wildcards, and a device that only one entity names': [
    [
      config('sensor/a4-t', {
        stat_t: '+/+/BTtoMQTT/A4',
        name: 'Soil',
        unit_of_meas: '%',
        val_tpl: '{{ value_json.moi | is_defined }}',
        dev: { ids: ['A4'] },
      }),
      config('sensor/a4-b', {
        stat_t: '+/+/BTtoMQTT/A4',
        name: 'Cell',
        ent_cat: 'diagnostic',
        val_tpl: '{{ value_json.volt }}',
        dev: { ids: ['A4'], name: 'Fern' },
      }),
      ['home/gw/BTtoMQTT/A4', { moi: 31, volt: 2.9 }],
    ],
    ['Fern soil: 31 %'],
  ],
  'two entities on a topic that their devices share': [
    [
      ...[1, 2].map((id) =>
        config(`sensor/probe${id}`, {
          name: `Probe ${id}`,
          stat_t: 'rf',
          unit_of_meas: '°F',
          val_tpl: `{% if value_json.id == ${id} %}{{ value_json.t }}{% endif %}`,
        }),
      ),
      ['rf', { id: 1, t: 60 }],
      ['rf', { id: 2, t: 70 }],
    ],
    ['Probe 1: 60 °F', 'Probe 2: 70 °F'],
  ],
  'a field that a later message lacks': [
    [
      ...discoveryOf('Kiln', 1, ['power']),
      ['zigbee2mqtt/Kiln', { power: 5 }],
      ['zigbee2mqtt/Kiln', { linkquality: 4 }],
    ],
    ['Kiln power: 5 kW'],
  ],
  'the states of each platform': [
    [
      barn('cover', 'gate', { pos_t: 'gate', stat_open: 255, stat_clsd: 0, stat_closing: 252 }),
      barn('cover', 'blind', {
        stat_t: '',
        pos_t: 'blind',
        pos_open: 50,
        pos_tpl: '{% if value %}{{ value }}{% endif %}',
      }),
      barn('lock', 'bolt', { stat_jam: 9 }),
      barn('valve', 'tap', { pos: true }),
      barn('siren', 'horn'),
      barn('humidifier', 'mist', { mode_stat_t: 'mode' }),
      barn('lawn_mower', 'goat', { stat_t: '', activity_state_topic: 'goat' }),
      barn('light', 'lamp', {
        schema: 'template',
        stat_tpl: '{{ value_json.s }}',
        bri_tpl: '{{ value_json.b }}',
      }),
      barn('text', 'code', { mode: 'password' }),
      barn('button', 'bell', { stat_t: '', cmd_t: 'bell' }),
      ...Object.entries({
        gate: 252,
        blind: 10,
        bolt: 9,
        tap: { position: 40 },
        horn: { state: 'ON' },
        mist: 'OFF',
      }),
      ...Object.entries({ mode: 'eco', goat: 'mowing', lamp: { s: 'on', b: 51 }, code: 4711, bell: 'PRESS' }),
    ],
    [
      'gate: Closing',
      'blind position: 20 %',
      'bolt: Jammed',
      'tap position: 40 %',
      'horn: on',
      'mist: off',
      'goat: Mowing',
      'lamp: on',
      'lamp brightness: 20 %',
    ].map((line) => `Barn ${line}`),
  ],
  'names in title case, from a class, from an object id and of a child device': [
    [
      barn('sensor', 'Wind Gust'),
      barn('sensor', 'depth', { name: undefined, unit_of_meas: 'cm' }),
      config('sensor/pond', { stat_t: 'p', dev_cla: 'temperature', unit_of_meas: '°C' }),
      config('device/hub', {
        child_devices: [{ ids: 'c', name: 'Loft', cmps: { a: { p: 'switch', stat_t: 'c' } } }],
      }),
      ...Object.entries({ 'Wind Gust': '3 knots', depth: '0012', p: 4, c: 'ON' }),
    ],
    ['Barn Wind Gust: 3 knots', 'Barn depth: 12 cm', 'Pond temperature: 4 °C', 'Loft: on'],
  ],
  'no guess for a field that a template reads through a variable, or for a bare number': [
    [
      barn('sensor', 'use', {
        unit_of_meas: 'kW',
        val_tpl: '{% set v = value_json %}{{ v.power or states(entity_id) }}',
      }),
      ['use', { power: 120, frequency: 20 }],
    ],
    ['Barn use: 120 kW'],
  ],
  'one tile for a sensor that two gateways hear': [
    [
      barn('sensor', 'soil', { stat_t: 'ble/+/A4', unit_of_meas: '%', val_tpl: '{{ value_json.moisture }}' }),
      ...each('ble', { 'east/A4': { moisture: 31 }, 'west/A4': { moisture: 31 } }),
    ],
    ['Barn soil: 31 %'],
  ],
  "statestream's entities": [
    [
      ...each('ha/binary_sensor/b1', { state: 'on', device_class: '"window"', friendly_name: '"Loft"' }),
      ...each('ha/sensor/battery', { state: '7', friendly_name: '"Spare battery"', icon: '"mdi:egg"' }),
      ...each('ha/climate/den', {
        state: 'heat',
        friendly_name: '"Den"',
        current_temperature: '20.5',
        min_temp: '7',
        hvac_modes: '["off"]',
      }),
    ],
    ['Loft: open', 'Spare battery: 7', 'Den: Heat', 'Den temperature: 20.5 °C'],
  ],
  "statestream's timers and calendars": [
    [
      ...each('ha/timer/egg', {
        state: 'active',
        friendly_name: '"Egg"',
        finishes_at: '"2026-03-14T09:45:00+00:00"',
      }),
      ...each('ha/timer/tea', { remaining: '"0:02:00"', friendly_name: '"Tea"', state: 'paused' }),
      ...each('ha/calendar/bins', {
        state: 'off',
        friendly_name: '"Bins"',
        message: '"Paper"',
        start_time: '"2026-03-16T07:00:00Z"',
      }),
      ...each('ha/calendar/work', {
        state: 'off',
        friendly_name: '"Work"',
        message: '"Over"',
        start_time: '"2026-03-12T07:00:00Z"',
      }),
    ],
    [
      'Egg: timer until 2026-03-14T09:45',
      'Tea: timer paused at 120',
      'Bins: Paper at 2026-03-16T07:00',
      'Work: No event',
    ],
  ],
  'topics that only look like statestream': [
    each('home/weather/today', { icon: 'sun', temperature: 9 }),
    ['Today icon: sun', 'Today temperature: 9 °C'],
  ],
  "Homie's names and units": [
    [
      ...each('devices/d1', {
        $name: 'Boiler',
        $state: 'ready',
        '$stats/uptime': '9',
        'n/$name': 'Node',
        'n/p': '1.4',
        'n/p/$name': 'Pressure',
        'n/p/$unit': 'bar',
      }),
      ...each('homie/5/car', {
        $description: {
          homie: '5.0',
          name: 'Van',
          nodes: { engine: { properties: { t: { name: 'Oil', unit: '°F', datatype: 'float' } } } },
        },
        'engine/t': '190',
        'engine/t/$target': '200',
      }),
    ],
    ['Boiler pressure: 1.4 bar', 'Van oil: 190 °F'],
  ],
};

describe('what sources declare', () => {
  const time = useFakeTime();

  for (const [what, [messages, tiles]] of Object.entries(CASES)) {
    it(`gives ${what}, in any order`, async () => {
      const orders = fc.sample(fc.shuffledSubarray(messages, { minLength: messages.length }), {
        seed: 11,
        numRuns: 6,
      });
      for (const order of [messages, messages.toReversed(), ...orders]) {
        const panel = await panelAfter(order);
        assert.deepEqual([panel.tiles().sort(), panel.warnings], [tiles.toSorted(), []]);
      }
    });
  }

  it('gives the same tiles with a restart between the values and the declarations', async () => {
    for (const [what, [messages, tiles]] of Object.entries(CASES)) {
      const declares = ([topic]) => /\/(?:config|\$\w+|friendly_name|device_class)$/.test(topic);
      const panel = await panelAfter(messages.filter((message) => !declares(message)));
      await panel.handler.close(false);
      const restarted = await panelAfter(messages.filter(declares), {}, { memory: panel.memory });
      assert.deepEqual(restarted.tiles().sort(), tiles.toSorted(), what);
    }
  });

  it('applies a config that changes after a restart', async () => {
    const panel = await panelAfter([USE, ['p1/power', 5]]);
    await panel.handler.close(false);
    const changed = [USE[0], { ...USE[1], name: 'Draw', unit_of_meas: 'W' }];
    assert.deepEqual((await panelAfter([changed], {}, { memory: panel.memory })).tiles(), ['Draw: 5 W']);
  });

  it('keeps the declared name, unit and sense when another topic reports the same value', async () => {
    const meter = (name, unit_of_meas, field) =>
      barn('sensor', name, {
        stat_t: 'shelly1/status/switch:0',
        unit_of_meas,
        val_tpl: `{{ value_json.${field} }}`,
      });
    const reading = (apower, total) => ({ id: 0, apower, aenergy: { total } });
    const panel = await panelAfter([
      meter('load', 'W', 'apower'),
      meter('used', 'Wh', 'aenergy.total'),
      barn('binary_sensor', 'hatch', {
        stat_t: 'tele/t/STATE',
        val_tpl: '{{ value_json.POWER }}',
        dev_cla: 'door',
        pl_on: 'OFF',
        pl_off: 'ON',
      }),
      ['shelly1/status/switch:0', reading(8, 6500)],
      ['shelly1/events/rpc', { method: 'NotifyStatus', params: { 'switch:0': reading(12, 6540) } }],
      ['tele/t/STATE', { POWER: 'ON' }],
      ['stat/t/POWER', 'OFF'],
    ]);
    assert.deepEqual(panel.tiles(), ['Barn load: 12 W', 'Barn used: 6500 Wh', 'Barn hatch: open']);
  });

  it('keeps entities that share a field apart, until one is removed', async () => {
    const door = (name) =>
      barn('binary_sensor', name, { stat_t: 'rf', pl_on: `${name}1`, pl_off: `${name}0` });
    const panel = await panelAfter([door('east'), door('west'), ['rf', 'east1'], ['rf', 'west0']]);
    assert.deepEqual(panel.tiles(), ['Barn east: on', 'Barn west: off']);
    panel.send(door('east')[0], '');
    assert.deepEqual(panel.tiles(), ['Barn west: off']);
  });

  it("counts a value just below a device's state topic as that device's", async () => {
    const panel = await panelAfter([barn('switch', 'pump'), ['pump', 'ON'], ['pump/action', 'single']]);
    assert.deepEqual(panel.tiles(), ['Barn pump: on', 'Barn action: single']);
  });

  it("keeps an entity's tile when its topic is emptied", async () => {
    const use = barn('sensor', 'use', { unit_of_meas: 'W', val_tpl: '{{ value_json.p }}' });
    assert.deepEqual(await tilesAfter([use, ['use', { p: 4 }], ['use', '']]), ['Barn use: -- W']);
  });

  it('marks the state "on" stale after off_delay', async () => {
    const sensors = ['east', 'west'].map((name) => barn('binary_sensor', name, { off_dly: 60 }));
    const panel = await panelAfter([...sensors, ['east', 'ON'], ['west', 'OFF']]);
    time.tick(60_000);
    assert.deepEqual(panel.staleTiles(), ['Barn east: on']);
  });

  it('marks a Homie device stale with its root, and removes it with its state', async () => {
    const $description = { name: 'Van', root: 'hub', nodes: { n: { properties: { oil: { name: 'Oil' } } } } };
    const panel = await panelAfter([
      ...each('homie/5/van', { $description, 'n/oil': 9 }),
      ['homie/5/hub/$state', 'lost'],
    ]);
    assert.deepEqual(panel.staleTiles(), ['Van oil: 9']);
    panel.sendAll(each('homie/5/van', { $state: '', $description: '', 'n/oil': '' }));
    assert.deepEqual(panel.tiles(), []);
  });

  it('keeps the values without a tile for the designer, and for a tile that is listed', async () => {
    const panel = await panelAfter(HOUSE, { tiles: [{ topic: 'zigbee2mqtt/Cellar', field: 'battery' }] });
    assert.ok(panel.tiles().includes('Cellar battery: 9 %'));
    assert.ok(panel.topics().includes('zigbee2mqtt/Cellar/linkquality'));
  });

  it("leaves the number as it is sent to a tile that says that number's unit", async () => {
    const scaled = config('sensor/use', {
      name: 'Use',
      stat_t: 'p1',
      unit_of_meas: 'kW',
      val_tpl: '{{ value_json.p / 1000 }}',
    });
    const tiles = [{ topic: 'p1', field: 'p', unit: 'W' }];
    assert.deepEqual(await tilesAfter([scaled, ['p1', { p: 1250 }]], { tiles }), ['Use: 1250 W']);
  });

  it('ignores a payload that is neither on nor off, and a message without the field', async () => {
    const gate = config('binary_sensor/gate', {
      name: 'Gate',
      stat_t: 'gate',
      val_tpl: '{{ value_json.s }}',
      pl_on: 'up',
      pl_off: 'down',
    });
    assert.deepEqual(
      await tilesAfter([
        gate,
        ...[{ s: 'up' }, { s: 'moving' }, { other: 1 }].map((payload) => ['gate', payload]),
      ]),
      ['Gate: open'],
    );
  });

  it('shows the bare number and warns once if a template cannot be read', async () => {
    const val_tpl = '{{ value_json.power * states("input_number.factor") }}';
    const odd = config('sensor/odd', { name: 'Odd', stat_t: 'odd', unit_of_meas: 'kW', val_tpl });
    const panel = await panelAfter([odd, ['odd', { power: 1200 }], odd, ['odd', { power: 1250 }]]);
    assert.deepEqual([panel.tiles(), panel.warnings.length], [['Odd: 1250'], 1]);
    assert.match(panel.warnings[0], /homeassistant\/sensor\/odd\/config.*"states" is not supported/);
  });

  it('removes the tiles of entities whose config is emptied, and no others', async () => {
    const panel = await panelAfter(HOUSE);
    const before = panel.tiles();
    panel.sendAll(HOUSE.slice(0, 6).map(([topic]) => [topic, '']));
    assert.deepEqual(
      panel.tiles(),
      before.filter((line) => !line.startsWith('Cellar')),
    );
  });

  it('follows an entity to another topic, and into the device form', async () => {
    const moved = { ...USE[1], stat_t: 'p2/power' };
    const panel = await panelAfter([USE, ['p1/power', 1.25], [USE[0], moved], ['p2/power', 2]]);
    assert.deepEqual(panel.tiles(), ['Use: 2 kW']);
    panel.sendAll([
      [USE[0], { migrate_discovery: true }],
      config('device/p2', { cmps: { use: { p: 'sensor', ...moved } } }),
      [USE[0], ''],
    ]);
    assert.deepEqual(panel.tiles(), ['Use: 2 kW']);
  });

  it('marks values stale by their availability topics, in either order', async () => {
    const offline = { topic: 'zigbee2mqtt/Kiln/availability', payload: '{"state":"offline"}' };
    const retained = HOUSE.map(([topic, payload]) => ({ topic, payload, retain: true }));
    for (const order of [
      [offline, ...retained],
      [...retained, offline],
    ]) {
      const panel = await panelAfter(order);
      assert.deepEqual(panel.staleTiles(), ['Kiln: on', 'Kiln power: 2.4 kW']);
      panel.sendAll([
        ['zigbee2mqtt/bridge/state', { state: 'offline' }],
        [offline.topic, { state: 'online' }],
      ]);
      assert.deepEqual(panel.staleTiles(), panel.tiles());
    }
  });

  for (const [avty_mode, stale] of Object.entries({
    all: [true, true],
    any: [false, false],
    latest: [true, false],
  })) {
    it(`combines availability topics by the mode ${avty_mode}`, async () => {
      const avty = ['a', 'b'].map((t) => ({ t, pl_avail: 'up', pl_not_avail: 'down' }));
      const panel = await panelAfter([
        [USE[0], { ...USE[1], avty, avty_mode }],
        ['p1/power', 1],
        ['a', 'up'],
        ['b', 'down'],
      ]);
      const first = panel.staleTiles().length > 0;
      panel.send('a', 'up');
      assert.deepEqual([first, panel.staleTiles().length > 0, panel.tiles().length], [...stale, 1]);
    });
  }

  it('marks a value stale after expire_after, counted from when it came', async () => {
    const panel = await panelAfter([['p1/power', 1.25]]);
    time.tick(50_000);
    panel.send(USE[0], { ...USE[1], exp_aft: 60 });
    assert.deepEqual(panel.staleTiles(), []);
    time.tick(10_000);
    assert.deepEqual(panel.staleTiles(), ['Use: 1.25 kW']);
  });

  it("marks a lost Homie device's values stale", async () => {
    const panel = await panelAfter(each('homie/shed', { 'air/humidity': 40, $state: 'lost' }));
    assert.deepEqual(panel.staleTiles(), ['Shed humidity: 40 %']);
  });

  it('outlasts a restart and a reset', async () => {
    const panel = await panelAfter([...HOUSE, ['zigbee2mqtt/bridge/state', { state: 'offline' }]]);
    await panel.handler.close(false);
    const restarted = await panelAfter([], {}, { memory: panel.memory });
    assert.deepEqual([restarted.tiles(), restarted.staleTiles()], [panel.tiles(), panel.tiles()]);
    restarted.input({ vfd: { reset: true } });
    restarted.send('zigbee2mqtt/Kiln', { power: 3 });
    assert.deepEqual(restarted.tiles(), ['Kiln power: 3 kW']);
  });

  it('is applied to a value that was saved before it came', async () => {
    const panel = await panelAfter([
      ['p1/power', 12],
      ['zigbee2mqtt/Kiln', { power: 2 }],
    ]);
    await panel.handler.close(false);
    assert.deepEqual(
      (await panelAfter([USE, ...discoveryOf('Kiln', 1, ['power'])], {}, { memory: panel.memory })).tiles(),
      ['Use: 12 kW', 'Kiln power: 2 kW'],
    );
  });

  it('is bounded, with one warning', async () => {
    const cmps = Object.fromEntries(
      Array.from({ length: 500 }, (_, index) => [index, { p: 'sensor', stat_t: `t${index}` }]),
    );
    const panel = await panelAfter(
      Array.from({ length: 23 }, (_, index) => config(`device/d${index}`, { cmps })),
    );
    assert.deepEqual(
      [panel.handler.values.toSave.declarations.length, panel.warnings.length],
      [MAX_DECLARATIONS, 1],
    );
  });

  it('never makes an error or damages the saved state, whatever its options hold', async () => {
    const key = fc.constantFrom(
      ...'~ name dev ids cmps p stat_t val_tpl avty t avty_t pl_on dev_cla unit_of_meas exp_aft pos_t schema __proto__'.split(
        ' ',
      ),
    );
    const values = [
      fc.constantFrom('a', '~', '+/#', 'light', '{{ value_json.name }}', '{{', '', null, true, 0, -1e300),
    ];
    const topic = fc.constantFrom(
      ...['sensor/a', 'device/a', 'cover/a/b'].map((path) => config(path)[0]),
      'a',
      'a/$description',
      'a/$unit',
    );
    const check = async (messages) => {
      const panel = await panelAfter(messages);
      await panel.handler.close(false);
      const again = await panelAfter([], {}, { memory: panel.memory });
      assert.deepEqual([again.warnings, again.tiles()], [[], panel.tiles()]);
    };
    const message = fc.tuple(topic, fc.object({ key, values, maxDepth: 2, maxKeys: 8 }));
    await fc.assert(fc.asyncProperty(fc.array(message, { maxLength: 6 }), check), { seed: 5, numRuns: 150 });
  });
});
