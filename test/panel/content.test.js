// What tiles say, as msg.vfd.describe tells it: numbers, units, times, words and templates.
const assert = require('node:assert/strict');
const { panelAction } = require('../../src/actions/panel');
const { assertSameDots } = require('../support/pictures');
const { DAY, MINUTE, NOW, TIMER, entity, inMs } = require('./homes');
const { startPanel, useFakeTime } = require('./support');

const HOUR = 60 * MINUTE;

/** The text and unit of one listed tile after one message. */
async function shown(payload, tile = {}, node = {}, vfd = undefined) {
  const panel = await startPanel({ timeZone: 'UTC', ...node, tiles: [{ topic: 'a', ...tile }] });
  panel.send(tile.topic ?? 'a', payload, vfd);
  return (await panel.texts())[0];
}

describe("a tile's content", () => {
  const time = useFakeTime();

  describe('msg.vfd.describe', () => {
    it('gives every value on every page, and changes nothing', async () => {
      const panel = await startPanel({ tiles: [{ kind: 'clock', timeZone: 'UTC', page: 1 }] });
      panel.send('home/kitchen/temperature', 21.44);
      const before = panel.dots();
      const { payload } = await panel.input({ topic: 'ask', payload: 1, vfd: { describe: true, page: 2 } })
        .finished;
      assert.deepEqual(payload, [
        {
          page: 1,
          topic: '',
          kind: 'clock',
          label: 'Sat 14 Mar',
          text: '09:41',
          unit: '',
          unitGuessed: false,
          iconName: '',
        },
        {
          page: 2,
          topic: 'home/kitchen/temperature',
          kind: 'value',
          label: 'Kitchen temperature',
          text: '21.4',
          unit: '°C',
          unitGuessed: true,
          iconName: 'thermometer',
        },
      ]);
      assertSameDots(panel.dots(), before);
    });

    it('does not bring back a panel that was cleared', async () => {
      const panel = await startPanel();
      panel.send('a', 1);
      panel.scene.clear(panel.scene.box);
      await panel.describe();
      assert.equal(panel.dots().litBox(), undefined);
    });
  });

  describe('numbers', () => {
    for (const [payload, tile, expected] of [
      [215, { scale: 0.1, unit: '°C' }, '21.5 °C'],
      ['20 °C', { convertTo: '°F' }, '68.0 °F'],
      [68, { unit: '°F', convertTo: 'c' }, '20.0 °C'],
      [293.15, { unit: 'K', convertTo: '°C' }, '20.0 °C'],
      [100, { unit: 'km/h', convertTo: '°F, mph, kW' }, '62.1 mph'],
      [12, { unit: 'km', convertTo: 'in, mi' }, '7.46 mi'],
      [1013, { unit: 'hPa', convertTo: 'inHg' }, '29.91 inHg'],
      [48, { unit: '%', convertTo: '°F, auto' }, '48 %'],
      [1250, { unit: 'W', convertTo: 'kW' }, '1.25 kW'],
      [950, { unit: 'W', convertTo: 'auto' }, '950 W'],
      [999.7, { unit: 'W', convertTo: 'auto' }, '1.0 kW'],
      [-1234, { unit: 'W', convertTo: 'auto' }, '-1.2 kW'],
      [0.95, { unit: 'kW', convertTo: 'auto' }, '950 W'],
      [0, { unit: 'W', convertTo: 'auto' }, '0 W'],
      [230, { unit: 'V', convertTo: 'auto' }, '230 V'],
      [21.5, { locale: 'de' }, '21,5'],
      [1234.5, { locale: 'fr', decimals: 1 }, '1234,5'],
      [5580, { format: 'duration' }, '1 h 33 min'],
      [93, { format: 'duration', unit: 'min' }, '1 h 33 min'],
      [7195, { format: 'duration' }, '2 h'],
      [0, { format: 'duration' }, '0 s'],
      ['4980 s', {}, '1 h 23 min'],
      [90, { unit: 'min' }, '90 min'],
    ]) {
      it(`shows ${payload} with ${JSON.stringify(tile)} as ${expected}`, async () =>
        assert.equal(await shown(payload, tile), expected));
    }

    it("takes a message's options before the tile's, and the tile's before the node's", async () => {
      const [node, tile] = [
        { scale: 2, unit: 'W' },
        { scale: 3, unit: 'V' },
      ];
      assert.equal(await shown(10, {}, node), '20 W');
      assert.equal(await shown(10, tile, node), '30 V');
      assert.equal(await shown(10, tile, node, { scale: 2, unit: 'W' }), '20 W');
    });

    it('warns in the unit that is shown', async () => {
      const isHighlighted = async (payload) => {
        const panel = await startPanel({ convertTo: '°F', warnAbove: 80 });
        panel.send('temperature', payload);
        return panel.dots().get(2, 2) === 1;
      };
      assert.deepEqual([await isHighlighted(26), await isHighlighted(27)], [false, true]);
    });

    it('leaves out a guessed unit when guessUnits is off', async () => {
      assert.equal(await shown(21.5, { topic: 'hall/temperature' }, { guessUnits: false }), '21.5');
    });
  });

  describe('times', () => {
    for (const [payload, tile, expected] of [
      [inMs(-5 * MINUTE), { format: 'relative' }, '5 min ago'],
      [(NOW + 2 * HOUR) / 1000, { format: 'relative' }, 'in 2 h'],
      [NOW - 3 * DAY, { format: 'relative' }, '3 days ago'],
      [inMs(-10_000), { format: 'relative' }, 'now'],
      [inMs(-5 * MINUTE), { format: 'relative', locale: 'de' }, 'vor 5 Min.'],
      [inMs(1390_000), { format: 'countdown' }, '23:10'],
      [inMs(HOUR + 7000), { format: 'countdown' }, '1:00:07'],
      [inMs(-MINUTE), { format: 'countdown' }, '0:00'],
      [90, { format: 'countdown' }, '1:30'],
      ['0:23:10', { format: 'countdown' }, '23:10'],
      ['PT1H33M', { format: 'duration' }, '1 h 33 min'],
      ['2026-01-16T07:58:00Z', { locale: 'ja' }, '1/16 07:58'],
      ['2026-03-14', { format: 'day' }, 'Today'],
      ['2026-03-15', { format: 'day', timeZone: 'America/Los_Angeles' }, 'Tomorrow'],
      ['2026-03-16', { format: 'day' }, 'Monday'],
      ['2026-03-21', { format: 'day' }, '21 Mar'],
      ['2026-03-15', { format: 'day', locale: 'de' }, 'Morgen'],
      ['2026-03-14T20:00:00Z', { format: 'day', timeZone: 'Asia/Tokyo' }, 'Tomorrow'],
      ['2026-03-14T20:00:00Z', { format: 'HH:mm', timeZone: 'Europe/Berlin' }, '21:00'],
      ['2026-03-14 20:00:00', { format: 'HH:mm', timeZone: 'Asia/Tokyo' }, '20:00'],
      ['2026-01-16T07:58:00Z', {}, '16 Jan 07:58'],
    ]) {
      it(`shows ${payload} with ${JSON.stringify(tile)} as ${expected}`, async () =>
        assert.equal(await shown(payload, tile), expected));
    }

    for (const [format, startMs, lengthMs, stepMs] of [
      ['countdown', 3500, 6000, 250],
      ['relative', 100 * MINUTE, 170 * MINUTE, 15_000],
      ['day', 2 * DAY, 4 * DAY, 30 * MINUTE],
    ]) {
      it(`asks to be drawn again before each change of ${format}`, async () => {
        const panel = await startPanel({ timeZone: 'Europe/Berlin', tiles: [{ topic: 'a', format }] });
        panel.send('a', inMs(startMs));
        let [[text], due] = [await panel.texts(), panel.view().nextChange];
        const seen = new Set([text]);
        for (let elapsed = 0; elapsed < lengthMs; elapsed += stepMs) {
          time.tick(stepMs);
          const [now] = await panel.texts();
          if (now !== text) assert.ok(due <= performance.now(), `${text} became ${now} unannounced`);
          if (due <= performance.now()) [text, due] = [now, panel.view().nextChange];
          seen.add(now);
        }
        assert.ok(seen.size >= 4);
      });
    }

    it('counts a Home Assistant timer down, and takes its tile away at the end', async () => {
      const panel = await startPanel();
      panel.send(...TIMER);
      assert.deepEqual(await panel.texts(), ['23:10']);
      time.tick(23 * MINUTE + 9000);
      assert.deepEqual(await panel.texts(), ['0:01']);
      time.tick(1000);
      assert.deepEqual([await panel.texts(), panel.view().nextChange], [[], undefined]);
    });

    it("shows a calendar's event with its day or time", async () => {
      const panel = await startPanel({ timeZone: 'Europe/Berlin' });
      panel.send(
        ...entity('calendar.bins', 'off', {
          message: 'Paper',
          all_day: true,
          start_time: '2026-03-16 00:00:00',
        }),
      );
      panel.send(
        ...entity('calendar.me', 'off', {
          message: 'Dentist',
          all_day: false,
          start_time: '2026-03-14 15:30:00',
        }),
      );
      panel.send(...entity('calendar.all', 'on', { message: 'Holiday', start_time: '2026-03-10 08:00:00' }));
      assert.deepEqual(await panel.texts(), ['Paper, Monday', 'Dentist, 15:30', 'Holiday, Today']);
    });
  });

  describe('words', () => {
    for (const [locale, expected] of Object.entries({
      en: ['Open', 'Partly cloudy'],
      'de-AT': ['Offen', 'Teilweise bewölkt'],
      fr: ['Ouvert', 'Éclaircies'],
      es: ['Abierto', 'Poco nuboso'],
      it: ['Aperto', 'Poco nuvoloso'],
      nl: ['Open', 'Half bewolkt'],
      ja: ['開', '晴れ時々曇り'],
      sv: ['Open', 'Partly cloudy'],
    })) {
      it(`has states and the weather in ${locale}`, async () => {
        assert.deepEqual(
          [await shown('open', {}, { locale }), await shown('partlycloudy', { locale })],
          expected,
        );
      });
    }

    it('keeps a warning in English words in any language', async () => {
      const panel = await startPanel({ locale: 'de', tiles: [{ topic: 'door', warnWhen: 'open' }] });
      panel.send('door', true);
      assert.equal(panel.dots().get(2, 2), 1);
    });
  });

  describe('templates', () => {
    const tiles = [
      { topic: 'bins', label: '{{payload.street}}', template: '{{payload.type}}, {{payload.day}}' },
    ];

    it('fill the text and the label from the message', async () => {
      const panel = await startPanel({ tiles });
      panel.send('bins', '{"street": "Mill & Lane", "type": "Paper", "day": "Monday"}');
      const [{ label, text }, ...others] = await panel.describe();
      assert.deepEqual([label, text, others], ['Mill & Lane', 'Paper, Monday', []]);
    });

    it('give the formatted value, which keeps up by itself', async () => {
      const panel = await startPanel({
        tiles: [{ topic: 'a', format: 'countdown', template: 'Tea in {{value}}' }],
      });
      panel.send('a', 90);
      time.tick(panel.view().nextChange - performance.now());
      assert.deepEqual(await panel.texts(), ['Tea in 1:29']);
    });

    it('give one error for a message that cannot fill them, and the tile keeps its text', async () => {
      const panel = await startPanel({ tiles });
      panel.send('bins', { type: 'Paper', day: 'Monday' });
      assert.throws(() => panel.send('bins', { type: {} }), /^Error: template: .*\(topic "bins"\)$/);
      panel.send('bins', { type: {} });
      assert.deepEqual(await panel.texts(), ['Paper, Monday']);
    });

    it("reach an entity's attributes, as field does", async () => {
      const panel = await startPanel({
        autoTiles: false,
        tiles: [
          { topic: 'sun.sun', field: 'elevation ' },
          { topic: 'sun.sun', template: 'at {{payload.attributes.elevation}}' },
        ],
      });
      panel.send(...entity('sun.sun', 'above_horizon', { elevation: 31.5 }));
      assert.deepEqual(await panel.texts(), ['31.5', 'at 31.5']);
    });
  });

  describe('wrong options', () => {
    for (const [properties, error] of [
      [{ convertTo: '°F, furlong' }, /^convertTo: got "furlong"; expected auto, or units/],
      [{ locale: 'Klingon!' }, /^locale: got/],
      [{ timeZone: 'Mars' }, /^timeZone: got "Mars"/],
      [
        { tiles: [{ topic: 'a', format: 'countdwn' }] },
        /^tiles\[0\]\.format: .*expected relative, countdown/,
      ],
      [{ tiles: [{ kind: 'clock', format: 'day' }] }, /^tiles\[0\]\.format: .*for a clock/],
      [{ tiles: [{ topic: 'a', template: '{{#open}}' }] }, /^tiles\[0\]\.template: /],
      [{ tiles: [{ topic: 'a', label: '{{open' }] }, /^tiles\[0\]\.label: /],
      [
        { tiles: [{ topic: 'a', columns: [{ align: 'left' }] }] },
        /^tiles\[0\]\.columns\[0\]\.field: got nothing/,
      ],
      [{ tiles: [{ topic: 'a', showWhen: { from: '25:00' } }] }, /^tiles\[0\]\.showWhen\[0\]\.from: /],
      [{ tiles: [{ topic: 'a', showWhen: { days: 'mon-fry' } }] }, /showWhen\[0\]\.days: /],
      [{ tiles: [{ topic: 'a', showWhen: {} }] }, /showWhen\[0\]: is empty/],
      [{ pages: [{ showWhen: { is: 'on' } }] }, /^pages\[0\]\.showWhen\[0\]\.topic: got nothing/],
    ]) {
      it(`refuses ${JSON.stringify(properties)}`, () =>
        assert.throws(() => panelAction.options.pick(properties), { message: error }));
    }

    it('reads tiles with a comment or a last comma', () => {
      for (const tiles of ['// my tiles\n[{"topic":"a"}]', '[{"topic":"a"},]', '{"topic":"a"}'])
        assert.deepEqual(panelAction.options.pick({ tiles }).tiles, [{ topic: 'a' }]);
    });
  });
});
