// Tiles and pages that come and go: showWhen, expireMinutes, ownPage and combine.
const assert = require('node:assert/strict');
const { Bitmap } = require('../../src/graphics/bitmap');
const { assertSameDots } = require('../support/pictures');
const { DAY, MINUTE, PLAYER, entity, inMs } = require('./homes');
const { startPanel, useFakeTime } = require('./support');

const topicsOf = async (panel) => (await panel.describe()).map(({ topic }) => topic);

describe("a panel's conditions", () => {
  const time = useFakeTime();

  for (const [showWhen, passes, fails] of [
    [{ is: 'open' }, { contact: false }, { contact: true }],
    [{ is: false }, { contact: false }, { contact: true }],
    [{ is: 'on' }, 'ON', 'OFF'],
    [{ is: 'washing, rinsing' }, 'Rinsing', 'done'],
    [{ is: 0 }, '0.0', 1],
    [{ isNot: 'idle' }, 'busy', 'Idle'],
    [{ isNot: 'idle' }, 'busy', 'unavailable'],
    [{ above: 10, below: 20 }, 15, 20],
    [[{ above: 10 }, { isNot: 15 }], 16, 15],
    [
      { field: 'mode', is: 'eco' },
      { power: 5, mode: 'eco' },
      { power: 5, mode: 'boost' },
    ],
  ]) {
    it(`shows a tile with ${JSON.stringify(showWhen)} for ${JSON.stringify(passes)}, and not for ${JSON.stringify(fails)}`, async () => {
      const panel = await startPanel({ tiles: [{ topic: 'a', showWhen }] });
      assert.deepEqual(await topicsOf(panel), []);
      panel.send('a', passes);
      assert.deepEqual(await topicsOf(panel), ['a']);
      panel.send('a', fails);
      assert.deepEqual([await topicsOf(panel), panel.dots().litBox()], [[], undefined]);
    });
  }

  it('gives no tile to a topic that only a condition names, nor to its fields', async () => {
    const panel = await startPanel({
      tiles: [{ topic: 'a', showWhen: { topic: 'plug', field: 'power', above: 5 } }],
    });
    panel.send('plug', { power: 40, energy: 3 });
    assert.deepEqual(await topicsOf(panel), ['a']);
  });

  it('shows a page only while a player plays, and numbers the pages that show', async () => {
    const [topic] = PLAYER;
    const panel = await startPanel({
      pages: [{ name: 'Music', showWhen: { topic, is: 'playing' } }, { name: '24h' }],
      tiles: [
        { topic, page: 'Music' },
        { topic: 'a', page: '24h' },
      ],
    });
    const pages = async () => (await panel.describe()).map(({ page, kind }) => `${page} ${kind}`);
    panel.send(...PLAYER);
    assert.deepEqual(await pages(), ['1 media', '2 value']);
    panel.send(...entity(topic, 'paused', PLAYER[1].attributes));
    assert.deepEqual([await pages(), panel.view().nextChange], [['1 value'], undefined]);
  });

  it('turns to a page that the same message brings, and stays if it brings none', async () => {
    const tiles = [
      { topic: 'a', page: 'Home' },
      { topic: 'bell', page: 'Door', showWhen: { is: 'on' } },
    ];
    const panel = await startPanel({ tiles });
    const pageAfter = (payload) => {
      panel.send('bell', payload, { page: 'door' });
      panel.view();
      return panel.handler.panel.pager.page.name;
    };
    assert.deepEqual([pageAfter('OFF'), pageAfter('ON')], ['Home', 'Door']);
    panel.send('bell', 'OFF');
    assert.throws(() => panel.control({ page: 'Door' }), /^Error: page: got "Door"/);
  });

  it('takes a countdown away when it ends', async () => {
    const panel = await startPanel({
      tiles: [{ topic: 'a', format: 'countdown', showWhen: { above: 0 } }, { topic: 'b' }],
    });
    panel.send('a', inMs(2000));
    time.tick(1999);
    assert.deepEqual([await topicsOf(panel), panel.view().nextChange - performance.now()], [['a', 'b'], 1]);
    time.tick(1);
    assert.deepEqual([await topicsOf(panel), panel.view().nextChange], [['b'], undefined]);
  });

  /** When a lone tile comes and goes in four days, if the panel is looked at only when it asks. */
  async function changesOf(showWhen, timeZone) {
    const panel = await startPanel({ timeZone, tiles: [{ topic: 'a', showWhen }] });
    const changes = [];
    const end = Date.now() + 4 * DAY;
    for (let isLit = false; Date.now() < end;) {
      const { dots, nextChange } = panel.view();
      if (isLit !== (dots.litBox() !== undefined)) changes.push(new Date().toISOString().slice(8, 16));
      isLit = dots.litBox() !== undefined;
      time.tick(nextChange - performance.now());
    }
    return changes;
  }

  it('follows the hours and days of its time zone, with no message', async () => {
    assert.deepEqual(await changesOf({ from: '06:30', to: '09:00', days: 'mon-tue' }, 'Europe/Berlin'), [
      '16T05:30',
      '16T08:00',
      '17T05:30',
      '17T08:00',
    ]);
  });

  it('knows the weekend by name', async () =>
    assert.deepEqual(await changesOf({ days: 'weekend' }, 'UTC'), ['14T09:41', '16T00:00']));

  it('counts hours past midnight to the day on which they start', async () => {
    assert.deepEqual(await changesOf({ from: '22:00', to: '02:15', days: 'sun' }, 'UTC'), [
      '15T22:00',
      '16T02:15',
    ]);
  });

  it('covers nothing while it waits for its hours', async () => {
    const panel = await startPanel({ timeZone: 'UTC', tiles: [{ topic: 'a', showWhen: { from: '10:00' } }] });
    const corner = { left: 0, top: 0, width: 8, height: 8 };
    panel.scene.paint(corner, Bitmap.ofSize(corner).fill(1));
    panel.scene.remove({ owner: 'panel' });
    panel.send('a', 1);
    assert.deepEqual(panel.dots().litBox(), corner);
  });

  describe('expireMinutes', () => {
    it('takes a tile away until its next value', async () => {
      const panel = await startPanel({
        expireMinutes: 10,
        tiles: [{ topic: 'a', expireMinutes: 1 }, { kind: 'clock' }],
      });
      for (const topic of 'ab') panel.send(topic, 1);
      time.tick(MINUTE);
      assert.deepEqual(await topicsOf(panel), ['', 'b']);
      time.tick(9 * MINUTE);
      panel.send('a', 2);
      assert.deepEqual(await topicsOf(panel), ['a', '']);
    });

    it('lets one message add a page that leaves by itself', async () => {
      const panel = await startPanel({ pageSeconds: 0 });
      for (const topic of 'ab') panel.send(topic, 1);
      panel.send('todo', ['Milk', 'Tea'], { kind: 'list', ownPage: true, expireMinutes: 2 });
      assert.deepEqual(
        (await panel.describe()).map(({ page }) => page),
        [1, 1, 2],
      );
      assert.equal(panel.view().nextChange - performance.now(), 2 * MINUTE);
      time.tick(2 * MINUTE);
      assert.deepEqual([await topicsOf(panel), panel.view().nextChange], [['a', 'b'], undefined]);
      assert.equal(panel.handler.known.entries.length, 2);
    });
  });

  describe('combine', () => {
    it('counts open windows, which get no tile of their own', async () => {
      const tile = { topic: 'z/+', field: 'contact', combine: 'count', is: 'open', unit: 'open' };
      const panel = await startPanel({ tiles: [tile] });
      assert.deepEqual(await panel.texts(), ['0 open']);
      for (const room of ['Bath', 'Den', 'Attic'])
        panel.send(`z/${room}`, { contact: room === 'Den', battery: 90 });
      assert.deepEqual(await panel.texts(), ['2 open']);
      panel.send('z/Bath', { contact: true, battery: 90 });
      panel.send('z/Attic', null);
      assert.deepEqual(await panel.texts(), ['0 open']);
    });

    it('counts Home Assistant entities by a pattern', async () => {
      const panel = await startPanel({
        tiles: [{ topic: 'binary_sensor.*_window', combine: 'count', is: 'on' }],
      });
      for (const [name, state] of [
        ['a_window', 'on'],
        ['b_window', 'off'],
        ['door', 'on'],
      ])
        panel.send(...entity(`binary_sensor.${name}`, state, { device_class: 'opening' }));
      assert.deepEqual(await panel.texts(), ['1', 'Open']);
    });

    for (const [combine, expected] of Object.entries({
      sum: '1800 W',
      min: '100 W',
      max: '1500 W',
      mean: '600 W',
      count: '3',
    })) {
      it(`gives the ${combine} across units, without what is unavailable`, async () => {
        const panel = await startPanel({ tiles: [{ topic: 'home/+/power', combine }] });
        [100, 200, '1.5 kW', 'unavailable'].forEach((value, index) =>
          panel.send(`home/${index}/power`, value),
        );
        assert.deepEqual(await panel.texts(), [expected]);
      });
    }

    it('leaves each value out when it expires, with no further message', async () => {
      const tiles = [{ topic: 'p/+', combine: 'sum', expireMinutes: 10 }];
      const [panel, fresh] = [await startPanel({ tiles }), await startPanel({ tiles })];
      panel.send('p/a', 30);
      time.tick(6 * 60_000);
      for (const one of [panel, fresh]) one.send('p/b', 5);
      assert.deepEqual(await panel.texts(), ['35']);
      panel.dots();
      time.tick(5 * 60_000);
      assertSameDots(panel.dots(), fresh.dots());
      time.tick(6 * 60_000);
      assert.deepEqual(await panel.texts(), []);
    });

    it('charts the result', async () => {
      const [combined, plain] = await Promise.all(
        [{ topic: 'p/+', combine: 'sum' }, { topic: 'p/a' }].map((tile) =>
          startPanel({ tiles: [{ ...tile, kind: 'chart', label: 'Sum', scale: 2, min: 0, max: 20 }] }),
        ),
      );
      for (const value of [1, 9, 4]) for (const panel of [combined, plain]) panel.send('p/a', value);
      assertSameDots(combined.dots(), plain.dots());
    });

    it('gives the result its format', async () => {
      const panel = await startPanel({ tiles: [{ topic: 'p/+', combine: 'sum', format: 'duration' }] });
      for (const topic of ['p/a', 'p/b']) panel.send(topic, '50 min');
      assert.deepEqual(await panel.texts(), ['1 h 40 min']);
    });

    it('scales each value once, and converts the result', async () => {
      const panel = await startPanel({
        tiles: [{ topic: 'p/#', combine: 'sum', scale: 10, unit: 'W', convertTo: 'auto' }],
      });
      for (const topic of ['p/a', 'p/b/c']) panel.send(topic, 60);
      assert.deepEqual(await panel.texts(), ['1.2 kW']);
    });
  });
});
