// The kinds that show a whole payload: list, forecast, media, image and shapes.
// The forecasts have the fields that Home Assistant, OpenWeatherMap and Open-Meteo publish, with made-up values.
const assert = require('node:assert/strict');
const { Bitmap } = require('../../src/graphics/bitmap');
const { encodePng } = require('../../src/graphics/images/png');
const { drawShapes } = require('../../src/graphics/shapes/shapes');
const { assertSameDots, randomPicture } = require('../support/pictures');
const { DAY, DEPARTURES, FORECAST, MINUTE, NOW, PLAYER, entity, inMs } = require('./homes');
const { LARGE, SMALL, startPanel, useFakeTime } = require('./support');

const HOUR = 60 * MINUTE;

async function panelWith(tile, payload, size = LARGE) {
  const panel = await startPanel({ timeZone: 'UTC', tiles: tile && [{ topic: 'a', ...tile }] }, { size });
  await panel.send('a', payload);
  return panel;
}

const rowsOf = async (panel) =>
  (await panel.describe()).find(({ rows }) => rows).rows.map((row) => row.join('|'));

describe("a panel's kinds", () => {
  const time = useFakeTime();

  describe('list', () => {
    for (const [name, tile, payload, expected] of [
      ['texts', {}, '["Milk", "Tea"]', ['Milk', 'Tea']],
      ['nothing', {}, [], []],
      [
        'named columns',
        { columns: 'to, line', maxItems: 2 },
        DEPARTURES,
        ['Central Station|12', 'Airport|7'],
      ],
      ['columns with no kind', { kind: undefined, columns: 'minutes', maxItems: 1 }, DEPARTURES, ['3']],
      [
        'its own columns',
        { maxItems: 1 },
        DEPARTURES.map((one) => ({ tripId: 5, ...one })),
        ['12|Central Station|3'],
      ],
      ['a field', { field: 'trips', columns: 'line.name' }, { trips: [{ line: { name: 'S1' } }] }, ['S1']],
      [
        'formats and units',
        { columns: [{ field: 'at', format: 'relative' }, { field: 'km', unit: 'km' }, 'at'], locale: 'en' },
        [{ at: inMs(4 * MINUTE), km: 1.5 }],
        ['in 4 min|1.5 km|09:45'],
      ],
      [
        'the line, direction and time of departures with many fields',
        { timeZone: 'Pacific/Kiritimati' },
        [{ when: inMs(30 * MINUTE), delay: 0, platform: '4', direction: 'Zoo', line: { name: 'S7' } }],
        ['S7|Zoo|00:11'],
      ],
      [
        "a calendar's events with their times",
        {},
        {
          events: [
            { summary: 'Dentist', start: inMs(2 * DAY) },
            { summary: 'Bins', start: '2026-03-17' },
          ],
        },
        ['Dentist|Mon 09:41', 'Bins|Tuesday'],
      ],
      [
        'a Home Assistant to-do list',
        {},
        {
          'todo.shop': {
            items: [
              { summary: 'Milk', uid: '1', status: 'needs_action' },
              { summary: 'Tea', uid: '2', status: 'completed' },
            ],
          },
        },
        ['Milk'],
      ],
    ]) {
      it(`shows ${name}`, async () =>
        assert.deepEqual(await rowsOf(await panelWith({ kind: 'list', ...tile }, payload)), expected));
    }

    it('shows the rows that do not fit in turn', async () => {
      const tile = { kind: 'list', label: 'none' };
      const panel = await panelWith(tile, [...'abcdef'], SMALL);
      for (const rows of ['abc', 'def', 'abc']) {
        assertSameDots(panel.dots(), (await panelWith(tile, [...rows], SMALL)).dots());
        time.tick(panel.view().nextChange - performance.now());
      }
    });

    it('goes on with the next rows when its page comes again', async () => {
      const panel = await panelWith({ kind: 'list', label: 'none', page: 1 }, [...'abcdef'], SMALL);
      panel.send('b', 1);
      const visits = [];
      for (let page = 0; page < 5; page++) {
        if (page % 2 === 0) visits.push(panel.dots());
        time.tick(panel.view().nextChange - performance.now());
      }
      assert.deepEqual([visits[0].equals(visits[1]), visits[0].equals(visits[2])], [false, true]);
    });
  });

  describe('forecast', () => {
    const midnight = NOW - (NOW % DAY);
    const threeHourly = Array.from({ length: 40 }, (_, step) => ({
      dt: (midnight + 9 * HOUR + step * 3 * HOUR) / 1000,
      main: { temp: 283.15 + (step % 8), temp_min: 280, temp_max: 290 },
      weather: [step < 5 ? { id: 800, icon: '01d' } : { id: 500, icon: '10d' }],
    }));
    const oneCall = {
      timezone_offset: -18_000,
      current: { dt: NOW / 1000, temp: 5 },
      hourly: [0, 1].map((hour) => ({
        dt: (midnight + (9 + hour) * HOUR) / 1000,
        temp: 5 + hour,
        weather: [{ id: 801, icon: '02n' }],
      })),
      daily: [0, 1].map((day) => ({
        dt: (midnight + day * DAY + 17 * HOUR) / 1000,
        temp: { day: 9, min: 2, max: 11 },
        weather: [{ id: 601 }],
      })),
    };
    const openMeteo = {
      utc_offset_seconds: 3600,
      daily_units: { temperature_2m_max: '°F' },
      daily: {
        time: ['2026-03-13', '2026-03-14', '2026-03-15'],
        weather_code: [0, 3, 95],
        temperature_2m_max: [0, 50, 59],
        temperature_2m_min: [0, 32, null],
      },
    };
    const hourly = {
      utc_offset_seconds: 3600,
      hourly: {
        time: ['09', '10', '11'].map((hour) => `2026-03-14T${hour}:00`),
        temperature_2m: [1, 2, 3],
        weathercode: [0, 45, 61],
      },
    };
    const DAYS = ['Sat|weather-partly-cloudy|12°|3°', 'Sun|weather-rainy|9°|4°'];

    for (const [name, tile, payload, expected] of [
      ["Home Assistant's list", {}, FORECAST, DAYS],
      [
        "Home Assistant's list in German and °F",
        { locale: 'de', convertTo: '°F' },
        FORECAST,
        ['Sa|weather-partly-cloudy|54°|38°', 'So|weather-rainy|49°|39°'],
      ],
      ['the response of weather.get_forecasts', {}, { 'weather.home': { forecast: FORECAST } }, DAYS],
      [
        "OpenWeatherMap's five days in kelvins",
        {},
        { cod: '200', list: threeHourly, city: { timezone: 0 } },
        ['Sat|weather-sunny|14°|10°', 'Sun|weather-rainy|17°|10°'],
      ],
      [
        'its list alone, by the hour',
        { period: 'hours' },
        threeHourly,
        ['09:00|weather-sunny|10°|', '12:00|weather-sunny|11°|'],
      ],
      ['One Call', {}, oneCall, ['Sat|weather-snowy|11°|2°', 'Sun|weather-snowy|11°|2°']],
      [
        "One Call's hours",
        { period: 'hours' },
        oneCall,
        ['09:00|weather-night-partly-cloudy|5°|', '10:00|weather-night-partly-cloudy|6°|'],
      ],
      [
        "Open-Meteo's days, from today",
        { convertTo: '°C' },
        JSON.stringify(openMeteo),
        ['Sat|weather-cloudy|10°|0°', 'Sun|weather-lightning-rainy|15°|'],
      ],
      [
        "Open-Meteo's one day",
        {},
        { daily: { time: ['2026-03-14'], temperature_2m_max: [6] } },
        ['Sat||6°|'],
      ],
      ["Open-Meteo's hours, from this one", {}, hourly, ['09:00|weather-fog|2°|', '10:00|weather-rainy|3°|']],
    ]) {
      it(`shows ${name}`, async () =>
        assert.deepEqual(
          await rowsOf(await panelWith({ kind: 'forecast', maxItems: 2, ...tile }, payload)),
          expected,
        ));

      it(`needs no set-up for ${name}`, async () => {
        assert.deepEqual(
          (await (await panelWith(undefined, payload)).describe()).map(({ kind }) => kind),
          ['forecast'],
        );
      });
    }

    it('drops a day when it has passed', async () => {
      const panel = await panelWith({ kind: 'forecast', maxItems: 1 }, FORECAST);
      time.tick(DAY);
      assert.deepEqual(await rowsOf(panel), [DAYS[1]]);
    });

    it("keeps a weather entity's forecast through its next state, which triggers the call", async () => {
      const [topic, state] = entity('weather.home', 'sunny', { temperature: 8 });
      const panel = await startPanel({
        timeZone: 'UTC',
        autoTiles: false,
        tiles: [{ topic, kind: 'forecast', maxItems: 2 }],
      });
      const trigger = { topic, payload: 'sunny', data: { entity_id: topic, new_state: state } };
      panel.input(trigger);
      assert.deepEqual(await panel.texts(), ['Sunny']);
      panel.input({ ...trigger, payload: { [topic]: { forecast: FORECAST } } });
      panel.input(trigger);
      assert.deepEqual(await rowsOf(panel), DAYS);
    });
  });

  it('shows a to-do list that still has the entity that triggered the call', async () => {
    const [topic, state] = entity('todo.shop', '1');
    const panel = await startPanel({ tiles: [{ topic, kind: 'list' }] });
    const payload = { [topic]: { items: [{ summary: 'Milk', status: 'needs_action' }] } };
    panel.input({ topic, payload, data: { entity_id: topic, new_state: state } });
    assert.deepEqual(await rowsOf(panel), ['Milk']);
  });

  describe('media', () => {
    it('runs its bar on while it plays, and stands still when paused', async () => {
      const panel = await startPanel();
      panel.send(...PLAYER);
      const first = panel.view();
      assert.deepEqual(
        [await panel.texts(), first.nextChange - performance.now()],
        [['Miles Davis - Blue in Green'], 1000],
      );
      time.tick(MINUTE);
      assert.ok(!panel.dots().equals(first.dots));
      panel.send(...entity(PLAYER[0], 'paused', PLAYER[1].attributes));
      assert.deepEqual([(await panel.describe())[0].iconName, panel.view().nextChange], ['pause', undefined]);
    });

    for (const [name, tile, payload, expected] of [
      [
        'Spotify',
        { kind: 'media' },
        { is_playing: true, item: { name: 'B', artists: [{ name: 'A' }] } },
        'A - B',
      ],
      ['an empty title', { kind: 'media' }, { artist: '', title: '' }, 'Stopped'],
      ['a radio', undefined, entity('media_player.a', 'playing', { media_channel: 'Jazz' })[1], 'Jazz'],
    ]) {
      it(`shows ${name}`, async () => {
        const [{ kind, text }] = await (await panelWith(tile, payload)).describe();
        assert.deepEqual([kind, text], ['media', expected]);
      });
    }

    it('takes any object with an artist and a title, and stops at the end of the track', async () => {
      const panel = await panelWith(undefined, {
        artist: 'A',
        title: 'B',
        status: 'play',
        seek: 58_000,
        duration: 60,
      });
      assert.equal(panel.view().nextChange - performance.now(), 1000);
      time.tick(2000);
      assert.deepEqual([await panel.texts(), panel.view().nextChange], [['A - B'], undefined]);
    });
  });

  describe('image and shapes', () => {
    const shapes = Array.from({ length: 150 }, (_, left) => ({ type: 'pixel', left, top: left % 7 }));

    it('draws all shapes in its box, also after a restart', async () => {
      const tiles = [{ topic: 'a', kind: 'shapes', left: 10, top: 20, width: 200, height: 30 }];
      const expected = Bitmap.ofSize(LARGE).draw(
        (await drawShapes(shapes, tiles[0], assert.fail)).dots,
        10,
        20,
      );
      const panel = await startPanel({ tiles });
      await panel.send('a', shapes);
      assertSameDots(panel.dots(), expected);
      await panel.handler.close(false);
      const restarted = await startPanel({ tiles }, { memory: panel.memory });
      await new Promise((resolve) => {
        restarted.view();
        restarted.scene.listener.touched = resolve;
      });
      assertSameDots(restarted.dots(), expected);
    });

    it('shows a picture from one message', async () => {
      const picture = randomPicture(SMALL, 1, 0.2);
      const panel = await startPanel({}, { size: SMALL });
      await panel.send('camera', encodePng(picture), { kind: 'image' });
      assertSameDots(panel.dots(), picture);
    });
  });

  for (const [kind, good, bad, expected] of [
    ['bar', 40, 'banana', 'a number'],
    ['gauge', '40 %', { note: 'banana' }, 'a number'],
    ['chart', [1, 2], ['a', 'b'], 'a number'],
    ['list', ['a'], 42, 'a list of texts or objects'],
    ['forecast', FORECAST, [{ temperature: 3 }], 'a forecast as Home Assistant'],
    ['media', { title: 'A' }, { volume: 3 }, 'a Home Assistant media player'],
    ['image', 'mdi:home', { a: 1 }, 'PNG'],
    ['shapes', { type: 'rect' }, [{ type: 'blob' }], 'rect'],
  ]) {
    it(`gives one error for a wrong payload on a ${kind} tile, which keeps its value`, async () => {
      const panel = await panelWith({ kind }, good);
      const before = panel.dots();
      await assert.rejects(async () => panel.send('a', bad), {
        message: new RegExp(`expected .*${expected}.* \\(topic "a", whose kind is ${kind}\\)$`),
      });
      await panel.send('a', bad);
      assertSameDots(panel.dots(), before);
    });
  }

  it("refuses a text in a bar's field or entity", async () => {
    const tiles = [{ topic: 'a', field: 'level' }, { topic: 'sensor.b' }];
    const panel = await startPanel({ kind: 'bar', tiles });
    assert.throws(() => panel.send('a', { level: 'full' }), /topic "a\/level", whose kind is bar/);
    assert.throws(() => panel.send(...entity('sensor.b', 'full')), /topic "sensor.b", whose kind is bar/);
  });

  it("takes a message's other values when one is refused, and says so once", async () => {
    const panel = await panelWith({ kind: 'bar', field: 'level' }, { level: 40, volts: '3 V' });
    assert.throws(() => panel.send('a', { level: 'full', volts: '4 V' }), /topic "a\/level"/);
    panel.send('a', { level: 'full', volts: '5 V' });
    assert.deepEqual(await panel.texts(), ['40', '5 V']);
  });

  it('takes on a bar a text that a discovery template makes a number of', async () => {
    const panel = await startPanel({ tiles: [{ topic: 'a', kind: 'bar' }] });
    panel.send('homeassistant/sensor/a/config', { stat_t: 'a', val_tpl: "{{ value.split(';')[0] }}" });
    panel.send('a', '40;ok');
    assert.deepEqual(await panel.texts(), ['40']);
  });

  it('shows no value for an attribute that its entity has dropped', async () => {
    const panel = await startPanel({ autoTiles: false, tiles: [{ topic: 'fan.a', field: 'preset' }] });
    panel.send(...entity('fan.a', 'on', { friendly_name: 'A', preset: 'Night' }));
    assert.deepEqual(await panel.texts(), ['Night']);
    panel.send(...entity('fan.a', 'off', { friendly_name: 'A' }));
    assert.deepEqual(await panel.texts(), ['--']);
  });

  for (const [tile, payload, expected] of [
    [{}, 'unavailable', ['--']],
    [{}, 'ON', ['On']],
    [{}, { level: 7, note: 'x' }, ['7']],
    [{ warnWhen: 'fault' }, 'fault', ['fault']],
  ]) {
    it(`takes ${JSON.stringify(payload)} on a bar with ${JSON.stringify(tile)}`, async () =>
      assert.deepEqual(await (await panelWith({ kind: 'bar', ...tile }, payload)).texts(), expected));
  }

  it("shows a timer's share of time left on a bar", async () => {
    const panel = await startPanel({ tiles: [{ topic: 'timer.a', kind: 'bar' }] });
    panel.send(...entity('timer.a', 'paused', { duration: '0:10:00', remaining: '0:05:00' }));
    const bar = { left: 0, top: 48, width: 256, height: 16 };
    assertSameDots(panel.dots().crop(bar), (await panelWith({ kind: 'bar' }, 50)).dots().crop(bar));
  });
});
