// Panels as people set them up, each with its messages. They are sent on Saturday 14 March 2026 at 09:41 UTC.
const NOW = Date.UTC(2026, 2, 14, 9, 41);
const MINUTE = 60_000;
const DAY = 1440 * MINUTE;

const inMs = (ms) => new Date(NOW + ms).toISOString();
const entity = (entity_id, state, attributes = {}) => [entity_id, { entity_id, state, attributes }];
const wave = (count, middle, swing) =>
  Array.from({ length: count }, (_, step) => middle + swing * (Math.sin(step / 11) + Math.sin(step / 4) / 3));

const FORECAST = [
  ['partlycloudy', 12.4, 3.1],
  ['rainy', 9.2, 4],
  ['sunny', 14.6, -1.2],
  ['snowy', 2, -4],
  ['lightning-rainy', 17, 9],
].map(([condition, temperature, templow], day) => ({
  datetime: inMs(day * DAY),
  condition,
  temperature,
  templow,
}));

const PLAYER = entity('media_player.kitchen', 'playing', {
  friendly_name: 'Kitchen speaker',
  media_title: 'Blue in Green',
  media_artist: 'Miles Davis',
  media_duration: 337,
  media_position: 120,
  media_position_updated_at: inMs(-5000),
});

const TIMER = entity('timer.washer', 'active', {
  friendly_name: 'Washer',
  duration: '1:30:00',
  remaining: '1:30:00',
  finishes_at: inMs(23 * MINUTE + 10_000),
});

const DEPARTURES = [
  ['12', 'Central Station', 3],
  ['7', 'Airport', 8],
  ['N41', 'University Hospital', 14],
  ['12', 'Central Station', 18],
  ['7', 'Airport', 28],
].map(([line, to, minutes]) => ({ line, to, minutes }));

const HALL = {
  options: {
    tiles: [
      { kind: 'clock' },
      { topic: 'home/outside/temperature' },
      { topic: 'weather/forecast', kind: 'forecast', maxItems: 3 },
      { topic: 'bins', format: 'day', template: 'Paper, {{value}}' },
      {
        topic: 'zigbee2mqtt/+',
        field: 'contact',
        combine: 'count',
        is: 'open',
        unit: 'open',
        label: 'Windows',
      },
    ],
  },
  messages: [
    ['home/outside/temperature', 8.4],
    ['weather/forecast', FORECAST],
    ['bins', '2026-03-16'],
    ['zigbee2mqtt/Kitchen window', { contact: false, battery: 90 }],
    ['zigbee2mqtt/Bath window', { contact: false, battery: 90 }],
    ['zigbee2mqtt/Study window', { contact: true, battery: 90 }],
  ],
};

const HOMES = {
  hall: HALL,
  'hall-german': { ...HALL, options: { ...HALL.options, locale: 'de', convertTo: '°F' } },
  energy: {
    options: {
      convertTo: 'auto',
      tiles: [
        { topic: 'home/grid/power', kind: 'chart' },
        { topic: 'home/solar/power' },
        { topic: 'home/battery/soc', kind: 'bar' },
      ],
    },
    messages: [
      ['home/grid/power', [...wave(119, 900, 500), 1234]],
      ['home/solar/power', 950],
      ['home/battery/soc', 76],
    ],
  },
  playing: { messages: [PLAYER] },
  weather: {
    options: { autoTiles: false, tiles: HALL.options.tiles.slice(0, 3) },
    messages: HALL.messages,
  },
  washer: { messages: [TIMER] },
  departures: {
    options: {
      tiles: [
        {
          topic: 'stop',
          kind: 'list',
          label: 'Departures',
          page: 'Bus',
          columns: ['line', 'to', { field: 'minutes', unit: 'min' }],
        },
        { topic: 'home/shopping', kind: 'list', page: 'Shopping' },
      ],
    },
    messages: [
      ['stop', DEPARTURES],
      ['home/shopping', ['Milk', 'Bread', 'Coffee beans']],
    ],
  },
  zigbee: {
    messages: [
      ['zigbee2mqtt/Living room', { temperature: 21.43, humidity: 48.2, battery: 87, linkquality: 120 }],
      ['zigbee2mqtt/Bedroom', { temperature: 18.9, humidity: 55, battery: 64, linkquality: 80 }],
      ['zigbee2mqtt/Front door', { contact: true, battery: 100, linkquality: 90 }],
      ['zigbee2mqtt/Washing machine', { state: 'ON', power: 1843, energy: 12.34, linkquality: 99 }],
      ['zigbee2mqtt/Garden', { temperature: -3.5, humidity: 91, pressure: 1013.2, battery: 12 }],
      ['zigbee2mqtt/Smoke alarm north wing', { smoke: false, battery: 95 }],
      ['zigbee2mqtt/Smoke alarm south wing', { smoke: false, battery: 95 }],
      ['zigbee2mqtt/Hall motion', { occupancy: true, battery: 70 }],
    ],
  },
  'home-assistant': {
    messages: [
      entity('weather.home', 'partlycloudy', {
        friendly_name: 'Home',
        temperature: 8.4,
        temperature_unit: '°C',
      }),
      entity('calendar.bins', 'off', {
        friendly_name: 'Bins',
        message: 'Paper',
        all_day: true,
        start_time: '2026-03-16 00:00:00',
      }),
      TIMER,
      entity('climate.lounge', 'heat', {
        friendly_name: 'Lounge',
        current_temperature: 20.5,
        temperature: 21,
      }),
      entity('lock.front_door', 'locked', { friendly_name: 'Front door' }),
      entity('sensor.office_co2', '612', {
        friendly_name: 'Office CO2',
        unit_of_measurement: 'ppm',
        device_class: 'carbon_dioxide',
      }),
      PLAYER,
      ['weather/forecast', FORECAST],
    ],
  },
  japanese: {
    options: { locale: 'ja', tiles: [{ kind: 'clock' }] },
    messages: [
      ['家/居間/温度', 21.4],
      ['家/玄関/door', 'closed'],
      ['weather/forecast', FORECAST],
    ],
  },
};

module.exports = { NOW, MINUTE, DAY, HOMES, FORECAST, PLAYER, TIMER, DEPARTURES, entity, inMs, wave };
