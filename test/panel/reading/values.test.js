const assert = require('node:assert/strict');
const { hasIcon } = require('../../../src/graphics/icons/icons');
const { meaningOf } = require('../../../src/panel/meaning/meaning');
const { namesOf } = require('../../../src/panel/meaning/names');
const { assertSameDots } = require('../../support/pictures');
const { pictureOf, useFakeTime } = require('../support');
const { panelAfter, tilesAfter } = require('./support');

/** A topic, a payload, what it must read as, and the icon where that matters. */
const VALUES = {
  'takes a unit from the noun that the name ends in': [
    ['home/kitchen/temperature', 21.4375, 'Kitchen temperature: 21.438 °C', 'thermometer'],
    ['livingRoom/co2', '700', 'Living room CO2: 700 ppm', 'molecule-co2'],
    ['phone/battery', 42, 'Phone battery: 42 %', 'battery-40'],
    ['mower/battery/level', 64.5, 'Mower battery level: 64.5 %', 'battery-60'],
    ['porch/sensor/air_humidity/state', '48', 'Porch air humidity: 48 %'],
    ['boiler/curFlowTemp', 41, 'Boiler cur flow temp: 41 °C'],
    ['boiler/outdoortemp', 4, 'Boiler outdoortemp: 4 °C'],
    ['meter/voltage_l2', 231, 'Meter voltage L2: 231 V'],
    ['inverter/ac/power', 800, 'Inverter AC power: 800 W'],
    ['garage/sensor/wifi_signal/state', '-67', 'Garage wifi signal: -67 dBm', 'wifi'],
  ],
  'takes a unit that the payload or the name spells out': [
    ['garden', '70.25 °F', 'Garden: 70.25 °F', 'thermometer'],
    ['grid/power', '1.234kW', 'Grid power: 1.234 kW', 'flash'],
    ['boiler', '{"value":1.5,"unit":"bar"}', 'Boiler: 1.5 bar'],
    ['oven', { value: 350, unit: 'fahrenheit' }, 'Oven: 350 °F'],
    ['shed/temperature_F', 70.2, 'Shed temperature: 70.2 °F', 'thermometer'],
    ['mast/windspeedmph', 4, 'Mast windspeed: 4 mph'],
    ['grid/power_kw', 1.234, 'Grid power: 1.234 kW', 'flash'],
    ['grid/Power (kW)', 1.2, 'Grid power: 1.2 kW'],
    ['grid/energyWh', 5230, 'Grid energy: 5230 Wh'],
    ['boat/battery_v', 12.6, 'Boat battery: 12.6 V', 'battery'],
    ['tank/fill_percent', 61, 'Tank fill: 61 %'],
  ],
  'shows a bare number where the unit is in doubt': [
    ['temperature/attic', 19, 'Attic temperature: 19', 'thermometer'],
    ['tyre/pressure', 2.4, 'Tyre pressure: 2.4', 'gauge'],
    ['boat/battery', 12.6, 'Boat battery: 12.6', 'battery-unknown'],
    ['lamp/color_temp', 120, 'Lamp color temp: 120', undefined],
    ['lamp/brightness', 80, 'Lamp brightness: 80'],
    ['probe/temperature', 293.2, 'Probe temperature: 293.2'],
    ['room/humidity', 0.48, 'Room humidity: 0.48'],
    ['tv/power', 1, 'TV power: 1'],
    ['meter/power', 1.193, 'Meter power: 1.193'],
    ['meter/energy', 52_300, 'Meter energy: 52300'],
    ['tariff/price_per_kwh', 0.31, 'Tariff price per kwh: 0.31'],
    ['tariff/price/current', 31, 'Tariff price current: 31'],
    ['mast/rain_24_hours', 3, 'Mast rain 24 hours: 3'],
    ['bank/Alarms/LowVoltage', 0, 'Alarms low voltage: 0'],
    ['stove/power_state', 2, 'Stove power: 2'],
    ['porch/temperature', 68.5, 'Porch temperature: 68.5'],
    ['pump/pressure/setpoint', 6, 'Pump pressure setpoint: 6'],
    ['printer/current_page', 7, 'Printer current page: 7', undefined],
  ],
  'shows a state only where the value says so': [
    ['hall/light', 'ON', 'Hall light: on', 'lightbulb-on'],
    ['hall/light', 'false', 'Hall light: off', 'lightbulb-outline'],
    ['shed', 'OPEN', 'Shed: open', 'door-open'],
    ['back/window', true, 'Back window: open', 'window-open'],
    ['back/window', 'closed', 'Back window: closed', 'window-closed'],
    ['back/window', 0, 'Back window: 0'],
    ['front_door/chime', 'ON', 'Front door chime: on', 'toggle-switch'],
    ['car/locked', true, 'Car locked: locked', 'lock'],
    ['hall/no_motion', true, 'Hall no motion: on'],
    ['zwave/hall/lamp/37/0/currentValue', true, 'Hall lamp: on'],
    ['frigate/yard/motion/state', 'ON', 'Yard motion: on'],
    ['shed/lock', true, 'Shed lock: on'],
    ['shed/lock', 'LOCKED', 'Shed lock: locked', 'lock'],
    ['garage/switch/garage_door/state', 'OFF', 'Garage door: off', 'toggle-switch-off-outline'],
  ],
  'knows times and durations': [
    ['sun/sunrise', '2026-01-16T06:58:12+00:00', 'Sun sunrise: time 2026-01-16T06:58'],
    ['sun/sunrise', 1768546692, 'Sun sunrise: time 2026-01-16T06:58'],
    [undefined, 1768546692000, 'Value: time 2026-01-16T06:58'],
    ['backup/finished', 1773478800, 'Backup finished: time 2026-03-14T09:00'],
    ['router/bytes', 1773478800, 'Router bytes: 1773478800'],
    ['router/traffic', 1768546692, 'Router traffic: 1768546692'],
    ['router/bytes', 1768546692, 'Router bytes: 1768546692'],
    ['oven/remaining_seconds', 4980, 'Oven remaining: duration 4980'],
    ['router/ping', '230 ms', 'Router ping: 230 ms'],
  ],
  'leaves other text as it is': [
    ['agent', '007', 'Agent: 007'],
    ['note', '[draft] hello', 'Note: [draft] hello'],
    ['shopping', ['milk', 'eggs'], 'Shopping: milk, eggs'],
    ['probe', NaN, 'Probe: --'],
  ],
};

describe('the meaning of a single value', () => {
  useFakeTime();

  for (const [what, rows] of Object.entries(VALUES)) {
    it(what, async () => {
      const results = [];
      for (const [topic, payload, ...expected] of rows) {
        const [{ line, meaning } = { meaning: {} }] = (await panelAfter([[topic, payload]])).shown();
        results.push([topic, payload, line, meaning.icon].slice(0, 2 + expected.length));
        if (meaning.icon) assert.ok(hasIcon(meaning.icon), meaning.icon);
      }
      assert.deepEqual(results, rows);
    });
  }

  it('is the same for every spelling of the value', async () => {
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
    ])
      assertSameDots(await pictureOf([['hall/temperature', payload]]), clean);
  });

  it('takes a bare temperature as Fahrenheit when told', async () => {
    assert.deepEqual(await tilesAfter([['den/temp', 72]], { temperatureUnit: 'f' }), ['Den temp: 72 °F']);
  });

  it('ranks the evidence for a unit, and marks or drops a guess', () => {
    const unitOf = (reading, hints) => {
      const { unit, unitGuessed } = meaningOf({ topic: 'grid/power', value: 50, ...reading }, hints);
      return `${unit ?? 'none'}${unitGuessed ? '?' : ''}`;
    };
    const evidence = [
      [{ topic: 'grid/power_kw', unit: 'MW', usualUnit: 'mW' }, { unit: 'hp' }],
      [{ topic: 'grid/power_kw', unit: 'MW', usualUnit: 'mW' }],
      [{ topic: 'grid/power_kw', usualUnit: 'mW' }],
      [{ usualUnit: 'mW' }],
      [{}],
      [{ unit: '' }],
    ];
    assert.deepEqual(
      evidence.map(([reading, hints]) => unitOf(reading, hints)),
      ['hp', 'MW', 'kW', 'mW?', 'W?', 'none'],
    );
    assert.deepEqual(
      evidence.map(([reading, hints]) => unitOf(reading, { ...hints, guessUnits: false })),
      ['hp', 'MW', 'kW', 'none', 'none', 'none'],
    );
  });

  it('makes a state of 0 and 1 where the tile asks for one', async () => {
    for (const options of [{ kind: 'state' }, { warnWhen: 'open' }, { onText: 'Ajar' }]) {
      const tiles = [{ topic: 'back/window', ...options }];
      assert.deepEqual(await tilesAfter([['back/window', 1]], { tiles }), ['Back window: open']);
    }
  });

  it('has the same device key as its siblings, and another than a device of the same name', () => {
    const topics = ['flat/kitchen/humidity', 'flat/kitchen/co2', 'cabin/kitchen/humidity'];
    const [first, sibling, other] = topics.map((topic) => namesOf({ topic }));
    assert.deepEqual([sibling.deviceKey, other.device], [first.deviceKey, first.device]);
    assert.notEqual(other.deviceKey, first.deviceKey);
  });
});
