const assert = require('node:assert/strict');
const { panelAction } = require('../../src/actions/panel');
const { Bitmap } = require('../../src/graphics/bitmap');
const { previewPage } = require('../../src/panel/designer');
const { assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays } = require('../support/simulated-display');
const { HOME, KINDS, LARGE, NARROW, jsonMemory, pictureOf, startPanel, useFakeTime } = require('./support');

const CORNER = { left: 0, top: 0, width: 20, height: 20 };
const lit = (size) => Bitmap.ofSize(size).fill(1);

describe('the panel action', () => {
  const time = useFakeTime();

  describe('options', () => {
    for (const [properties, error] of [
      [{ tiles: '[{"topic": ' }, /^tiles: is not valid JSON \(.+\); expected a list/],
      [{ tiles: Array(501).fill('a') }, /^tiles: got a list of 501/],
      [
        { tiles: [{ topic: 'a', lable: 'x' }] },
        /^tiles\[0\]\.lable: unknown option \(did you mean label\?\)/,
      ],
      [{ tiles: [{ label: 'x' }] }, /^tiles\[0\]\.topic: got nothing/],
      [{ tiles: [{ topic: 'a/#' }] }, /wildcards belong in topics/],
      [{ tiles: [{ topic: 'a', iconName: 'thermometr' }] }, /did you mean mdi:thermometer/],
      [{ tiles: [{ kind: 'clock', timeZone: 'Mars' }] }, /^tiles\[0\]\.timeZone: got "Mars"/],
      [{ pages: [{ seconds: -1 }] }, /^pages\[0\]\.seconds: got -1/],
      [{ topics: 'a/#/b' }, /^topics\[0\]: got "a\/#\/b"; expected an MQTT filter/],
    ]) {
      it(`refuses with ${error}`, () =>
        assert.throws(() => panelAction.options.pick(properties), { message: error }));
    }

    it("follows a message's layout options for that message", async () => {
      const panel = await startPanel();
      panel.send('a', 1, { width: 100 });
      assertSameDots(panel.dots(), await pictureOf([['a', 1]], { width: 100 }));
      panel.send('a', 1);
      assertSameDots(panel.dots(), await pictureOf([['a', 1]]));
    });
  });

  describe('in the scene', () => {
    it("keeps lists within the display's budget, and goes on with other values", async () => {
      const panel = await startPanel({ tiles: [{ topic: 'power' }] });
      const rows = Array(100).fill({ title: 'x'.repeat(900) });
      const sendLists = () => {
        for (let index = 0; index < 200; index++) panel.send(`list/${index}`, rows, { kind: 'list' });
      };
      assert.throws(sendLists, /used up their 16 MB.*\(topic "list\/16\d"\)/);
      assert.throws(() => panel.scene.checkRoom(100_000), /used up their 16 MB/);
      panel.send('power', 950);
      panel.send('list/0', [{ title: 'new' }, ...rows.slice(1)], { kind: 'list' });
      const valueOf = (topic) => panel.handler.known.entries.find((entry) => entry.topic === topic);
      assert.deepEqual([valueOf('power').value, valueOf('list/0').data[0].title], [950, 'new']);
      panel.send('list/1', null);
      panel.send('list/199', rows, { kind: 'list' });
      assert.equal(valueOf('list/199').data.length, 100);
      panel.control({ reset: true });
      assert.equal(panel.handler.panel.bytes, 0);
    });

    it('covers nothing while it has no tile', async () => {
      const panel = await startPanel();
      panel.scene.paint(CORNER, lit(CORNER));
      panel.control({ page: 'next' });
      assertSameDots(panel.dots().crop(CORNER), lit(CORNER));
      panel.send('a', 1);
      panel.control({ reset: true });
      assert.deepEqual([panel.seen(), panel.dots().litBox()], [[], CORNER]);
    });

    it('stays under later drawing when a value comes', async () => {
      const panel = await startPanel();
      panel.send('a', 1);
      panel.scene.paint(CORNER, lit(CORNER));
      panel.send('a', 2);
      assertSameDots(panel.dots(), (await pictureOf([['a', 2]])).fill(1, CORNER));
    });

    it('is hidden by a clear until its next message, through a deploy too, and keeps its values', async () => {
      const panel = await startPanel();
      panel.send('a', 1);
      panel.scene.clear(panel.scene.box);
      await panel.handler.close(false);
      const deployed = await startPanel({}, { scene: panel.scene, memory: panel.memory });
      assert.equal(deployed.dots().litBox(), undefined);
      deployed.send('b', 2);
      assertSameDots(
        deployed.dots(),
        await pictureOf([
          ['a', 1],
          ['b', 2],
        ]),
      );
    });

    it('keeps a pinned page through a deploy', async () => {
      const panel = await startPanel();
      for (const message of HOME) panel.send(...message);
      panel.control({ page: 2, pin: true });
      const before = panel.dots();
      await panel.handler.close(false);
      const { dots, nextChange } = (
        await startPanel({}, { scene: panel.scene, memory: panel.memory })
      ).view();
      assertSameDots(dots, before);
      assert.equal(nextChange, undefined);
    });
  });

  describe('saved values', () => {
    it('bring back values, history and age after a restart', async () => {
      const properties = { tiles: [{ topic: 'a', kind: 'chart' }], staleMinutes: 10 };
      const panel = await startPanel(properties);
      for (const value of [1, 5, 2]) panel.send('a', value);
      panel.send('b', 'open', { label: 'Gate' });
      await panel.handler.close(false);
      time.tick(60_000);
      const restarted = await startPanel(properties, { memory: panel.memory });
      assertSameDots(restarted.dots(), panel.dots());
      assert.equal(restarted.view().nextChange - performance.now(), 9 * 60_000);
    });

    it('cost one write for a flood of messages', async () => {
      const writes = [];
      const panel = await startPanel(
        {},
        { memory: { ...jsonMemory(), set: async (_, value) => writes.push(value) } },
      );
      for (let value = 1; value <= 1000; value++) panel.send('a', value);
      time.tick(2000);
      assert.deepEqual(
        writes.map(({ entries }) => entries[0].value),
        [1000],
      );
    });

    for (const saved of [
      'rubbish',
      { version: 3, entries: [], offline: [] },
      { version: 1, entries: [{ topic: 5 }], offline: [] },
    ]) {
      it(`are set aside when they are ${JSON.stringify(saved)}`, async () => {
        const memory = jsonMemory(new Map([['panel', JSON.stringify(saved)]]));
        const panel = await startPanel({}, { memory });
        panel.send('a', 1);
        await panel.handler.close(false);
        assert.deepEqual(await memory.get(/panelSetAside\d+/.exec(panel.warnings[0])[0]), saved);
        assert.deepEqual((await startPanel({}, { memory })).seen(), ['A: 1']);
      });
    }

    it('are not written over when they could not be read', async () => {
      const memory = { ...jsonMemory(), get: () => Promise.reject(new Error('store is down')) };
      const panel = await startPanel({}, { memory });
      panel.send('a', 1);
      await panel.handler.close(false);
      assert.match(panel.warnings[0], /store is down/);
      assert.deepEqual([memory.stored.size, panel.seen()], [0, ['A: 1']]);
    });
  });

  describe('for the designer', () => {
    for (const size of [LARGE, NARROW]) {
      for (const count of [1, 5, 12]) {
        it(`turns ${count} tiles on ${size.width} columns into options that draw the same`, async () => {
          const properties =
            count > 1
              ? { tiles: [{ kind: 'clock', page: 'Time' }], pages: [{ name: 'Time', seconds: 3 }] }
              : {};
          const panel = await startPanel(properties, { size });
          for (const message of HOME.slice(0, count)) panel.send(...message);
          const layout = JSON.parse(JSON.stringify(panel.presentLayout()));
          const options = panelAction.options.pick(layout);
          for (const index of layout.pages.keys()) {
            const preview = previewPage(size, options, index, panel.handler.known);
            assertSameDots(preview.dots, panel.dots());
            assert.equal(layout.pages[index].seconds ?? 5, count > 1 && index === 0 ? 3 : 5);
            for (const { index: listed, box } of preview.tiles)
              assert.deepEqual(layout.tiles[listed], { ...layout.tiles[listed], ...box });
            panel.control({ page: 'next' });
          }
        });
      }
    }

    it('previews tiles that have no value yet with samples', async () => {
      for (const [tile] of KINDS.filter(([{ topic }]) => topic)) {
        const options = panelAction.options.pick({ tiles: [tile] });
        assert.ok(!previewPage(LARGE, options, 0).dots.equals(await pictureOf([], { tiles: [tile] })));
      }
    });

    it('charts a list of numbers in a field that a tile names, and gives it no tile otherwise', async () => {
      const power = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3];
      const look = { label: 'Power', kind: 'chart' };
      const nested = await pictureOf([['home', { power }]], {
        tiles: [{ topic: 'home', field: 'power', ...look }],
      });
      assert.ok(
        nested.equals(
          await pictureOf([['home/power', power]], { tiles: [{ topic: 'home/power', ...look }] }),
        ),
      );
      assert.equal((await pictureOf([['home', { power }]])).litBox(), undefined);
    });

    it('knows the topics that it does not show', async () => {
      const panel = await startPanel({ autoTiles: false });
      panel.send(...HOME[0]);
      const seen = {
        topic: HOME[0][0],
        label: 'Kitchen temperature',
        kind: 'value',
        text: '21.4 °C',
        unit: '°C',
        unitGuessed: true,
        isTime: false,
        iconName: 'thermometer',
      };
      assert.deepEqual([panel.topicsSeen(), panel.dots().litBox()], [[seen], undefined]);
    });
  });
});

describe('a panel on a display', () => {
  const simulate = useSimulatedDisplays();

  it('answers describe in the payload, and sends the module nothing for it', async () => {
    const sim = await simulate({ refreshSeconds: 0 });
    const node = sim.node('panel');
    await node.send(21.5, undefined, { topic: 'den/temperature' });
    let answer;
    const bytes = await sim.bytesDuring(async () => (answer = await node.send('ask', { describe: true })));
    assert.deepEqual([answer.payload.map(({ text }) => text), bytes.length], [['21.5'], 0]);
  });

  it('lights the screen when its hours begin, and darkens it when they end', async () => {
    const sim = await simulate({ refreshSeconds: 0 });
    const tiles = [{ topic: 'a', showWhen: { from: '12:01', to: '12:02' } }];
    await sim.run(sim.node('panel', { timeZone: 'UTC', tiles }).started);
    const isLit = [];
    for (let minute = 0; minute < 3; minute++) {
      await sim.pass(minute === 0 ? 30_000 : 60_000);
      isLit.push(sim.screen.litBox() !== undefined);
    }
    assert.deepEqual(isLit, [false, true, false]);
  });

  it('refuses a font file from a message', async () => {
    const node = (await simulate()).node('panel');
    await assert.rejects(node.send(1, { fontFile: 'font.ttf' }), /a message may not name a file/);
  });
});
