const assert = require('node:assert/strict');
const fc = require('fast-check');
const { Bitmap } = require('../../src/graphics/bitmap');
const { boxOf, contains, overlaps } = require('../../src/graphics/box');
const { assertReference, assertSameDots } = require('../support/pictures');
const { HOME, KINDS, LARGE, NARROW, SMALL, pictureOf, startPanel, useFakeTime } = require('./support');

/** All pages, one below the other. */
function allPages(panel, { width, height }) {
  const count = panel.presentLayout().pages.length;
  const sheet = new Bitmap(width, count * (height + 4) - 4);
  for (let index = 0; index < count; index++) {
    sheet.draw(panel.dots(), 0, index * (height + 4));
    panel.control({ page: 'next' });
  }
  return sheet;
}

function changedBox(before, after) {
  return before.clone().draw(after, 0, 0, 'flip').litBox();
}

describe("a panel's pictures", () => {
  const time = useFakeTime();

  for (const size of [LARGE, SMALL, NARROW]) {
    const name = `${size.width}x${size.height}`;

    for (const count of [1, 2, 3, 4, 6, 12]) {
      it(`lays out ${count} tiles on ${name}`, async () => {
        const panel = await startPanel({}, { size });
        for (const message of HOME.slice(0, count)) panel.send(...message);
        await assertReference(allPages(panel, size), `panel/${name}-${count}-tiles`);
      });
    }

    for (const tilesPerPage of { 256: [1, 2, 4, 6], 128: [1, 2], 126: [2] }[size.width]) {
      it(`draws each kind, ${tilesPerPage} to a page on ${name}`, async () => {
        const panel = await startPanel(
          { tiles: KINDS.map(([tile]) => tile), tilesPerPage, pageSeconds: 0 },
          { size },
        );
        for (const [{ topic }, payloads] of KINDS) for (const payload of payloads) panel.send(topic, payload);
        time.tick(60_000);
        await assertReference(allPages(panel, size), `panel/${name}-kinds-${tilesPerPage}-a-page`);
      });
    }
  }

  it("tells one device's percentages apart", async () => {
    const panel = await startPanel({}, { size: SMALL });
    panel.send('zigbee2mqtt/upstairs_bathroom', { humidity: 15, battery: 15 });
    const [first, second] = panel.presentLayout().tiles.map((box) => panel.dots().crop(box));
    assert.ok(!first.equals(second));
  });

  it("starts a chart's line at the right, and lets it grow", async () => {
    const plotted = async (count) => {
      const dots = await pictureOf(Array(count).fill(['a', 5]), { kind: 'chart', label: 'none' });
      return dots.crop({ left: 90, top: 0, width: 166, height: 50 }).litBox().left;
    };
    assert.ok((await plotted(1)) > 150);
    assert.ok((await plotted(20)) < (await plotted(1)));
    assert.ok((await plotted(80)) < 4);
  });

  it('leaves nothing of an earlier value', async () => {
    assertSameDots(
      await pictureOf([
        ['a', 123456.7],
        ['a', 'some words'],
        ['a', 0],
      ]),
      await pictureOf([['a', 0]]),
    );
  });

  it('stands still while a text fits in any size', async () => {
    const panel = await startPanel({}, { size: SMALL });
    panel.send('note', 'The washing is done now');
    assert.equal(panel.view().nextChange, undefined);
  });

  it('keeps tiles apart and inside any box, and each value inside its tile', async () => {
    const size = fc.record({
      width: fc.integer({ min: 1, max: 256 }),
      height: fc.integer({ min: 1, max: 64 }),
    });
    const check = async (box, tilesPerPage, first) => {
      const kinds = KINDS.slice(first);
      const panel = await startPanel({ ...box, tilesPerPage, tiles: kinds.map(([tile]) => tile) });
      const tiles = panel.presentLayout().tiles.filter(({ page }) => page === '1');
      for (const [index, tile] of tiles.entries()) {
        assert.ok(contains(boxOf(box), boxOf(tile, tile.left, tile.top)));
        assert.ok(tiles.slice(0, index).every((other) => !overlaps(other, tile)));
        const before = panel.dots();
        if (tile.topic) panel.send(tile.topic, kinds.find(([{ topic }]) => topic === tile.topic)[1][0]);
        const changed = changedBox(before, panel.dots());
        assert.ok(!changed || contains(tile, changed));
      }
    };
    await fc.assert(fc.asyncProperty(size, fc.option(fc.integer({ min: 1, max: 24 })), fc.nat(11), check), {
      seed: 2,
      numRuns: 150,
    });
  });

  it("gives a message's style to its own tile", async () => {
    const style = { label: 'Tank', unit: 'l', decimals: 1, iconName: 'water', kind: 'bar', max: 500 };
    const listed = await pictureOf(
      [
        ['a', 120],
        ['b', 3],
      ],
      { tiles: [{ topic: 'a', ...style }] },
    );
    const panel = await startPanel();
    panel.send('a', 120, style);
    panel.send('b', 3);
    assertSameDots(panel.dots(), listed);
  });

  it('puts the other tiles beside one with a box', async () => {
    const panel = await startPanel({ tiles: JSON.stringify([{ kind: 'clock', width: 100 }]) });
    panel.send('a', 1);
    assert.deepEqual(panel.presentLayout().tiles[1], {
      topic: 'a',
      page: '1',
      left: 101,
      top: 0,
      width: 155,
      height: 64,
    });
  });
});
