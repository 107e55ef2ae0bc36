// A panel's dots: reference pictures on screens of each shape, and what a new value may change.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { Bitmap } = require('../../src/graphics/bitmap');
const { boxOf, contains, overlaps } = require('../../src/graphics/box');
const { builtInFont } = require('../../src/graphics/fonts/built-in');
const { assertReference, assertSameDots } = require('../support/pictures');
const { HOMES } = require('./homes');
const { HOME, KINDS, LARGE, SMALL, STRIP, pictureOf, startPanel, useFakeTime } = require('./support');

const OTHER_SIZES = [
  STRIP,
  { width: 280, height: 16 },
  { width: 126, height: 32 },
  { width: 256, height: 48 },
  { width: 256, height: 50 },
  { width: 256, height: 128 },
];

function allPages(panel) {
  return panel.presentLayout().pages.map(() => {
    const dots = panel.dots();
    panel.control({ page: 'next' });
    return dots;
  });
}

/** Pages in rows, with a frame around each. */
function contactSheet(pages) {
  const [width, height] = [pages[0].width + 3, pages[0].height + 3];
  const columns = Math.min(pages.length, Math.floor(600 / width));
  const sheet = new Bitmap(columns * width + 1, Math.ceil(pages.length / columns) * height + 1);
  pages.forEach((page, index) => {
    const [left, top] = [(index % columns) * width, Math.floor(index / columns) * height];
    sheet.fill(1, { left, top, width: width + 1, height: height + 1 });
    sheet
      .fill(0, { left: left + 1, top: top + 1, width: width - 1, height: height - 1 })
      .draw(page, left + 2, top + 2);
  });
  return sheet;
}

async function pagesOf({ options, messages }, size) {
  const panel = await startPanel({ timeZone: 'UTC', ...options }, { size });
  for (const message of messages) panel.send(...message);
  return allPages(panel);
}

function changedBox(before, after) {
  return before.clone().draw(after, 0, 0, 'flip').litBox();
}

describe("a panel's pictures", () => {
  const time = useFakeTime();

  for (const size of [LARGE, SMALL, ...OTHER_SIZES]) {
    const name = `${size.width}x${size.height}`;

    it(`draws homes on ${name}`, async () => {
      const pages = [];
      for (const home of Object.values(HOMES)) pages.push(...(await pagesOf(home, size)));
      await assertReference(contactSheet(pages), `panel/${name}-homes`);
    });

    it(`draws plain values and each kind on ${name}`, async () => {
      const pages = [];
      for (const count of [1, 2, 3, 4, 12])
        pages.push(...(await pagesOf({ messages: HOME.slice(0, count) }, size)));
      const panel = await startPanel({ tiles: KINDS.map(([tile]) => tile), pageSeconds: 0 }, { size });
      for (const [{ topic }, payloads] of KINDS) for (const payload of payloads) panel.send(topic, payload);
      time.tick(60_000);
      await assertReference(contactSheet([...pages, ...allPages(panel)]), `panel/${name}-values`);
    });
  }

  it('draws the hall page', async () => assertReference((await pagesOf(HOMES.hall, LARGE))[0], 'panel/hall'));

  for (const size of [LARGE, SMALL, STRIP]) {
    it(`changes only the digit that changes on ${size.width}x${size.height}`, async () => {
      const panel = await startPanel({}, { size });
      const report = (temperature) => panel.send('zigbee2mqtt/Den', { temperature, humidity: 40 });
      report(21.4);
      const before = panel.dots();
      report(21.7);
      assert.ok(changedBox(before, panel.dots()).width <= size.width / 8);
    });
  }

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
    const panel = await startPanel();
    for (const value of [123456.7, 'some words', 0]) {
      panel.send('a', value);
      assertSameDots(panel.dots(), await pictureOf([['a', value]]));
    }
  });

  it('stands still while a text fits in any size', async () => {
    const panel = await startPanel({}, { size: SMALL });
    panel.send('note', 'The washing is done now');
    assert.equal(panel.view().nextChange, undefined);
  });

  it('scrolls a long text to its end', async () => {
    const panel = await startPanel({ label: 'none' }, { size: SMALL });
    panel.send('a', `${'.'.repeat(2000)}HHHH`);
    const heights = new Set();
    for (let step = 0; step < 200; step++) {
      heights.add(panel.dots().litBox()?.height);
      time.tick(2000);
    }
    assert.ok(heights.has(10), 'the capitals came');
  });

  it('looks up only the characters that can show of six texts of 10,000', async () => {
    const looked = new Set();
    const fonts = [8, 12, 16, 24, 32].map(builtInFont);
    const originals = fonts.map(({ glyph }) => glyph);
    fonts.forEach(
      (font, index) => (font.glyph = (character) => looked.add(character) && originals[index](character)),
    );
    try {
      const text = (field) =>
        Array.from({ length: 10_000 }, (_, index) =>
          String.fromCodePoint(0x4e00 + field * 2000 + index),
        ).join('');
      assert.ok(
        (
          await pictureOf([
            ['note', Object.fromEntries([0, 1, 2, 3, 4, 5].map((field) => [`text${field}`, text(field)]))],
          ])
        ).litBox(),
      );
    } finally {
      fonts.forEach((font, index) => (font.glyph = originals[index]));
    }
    assert.ok(looked.size > 0 && looked.size < 2000, `${looked.size} characters`);
  });

  it('keeps tiles apart and inside any box, and each new value inside its tile', async () => {
    const size = fc.record({
      width: fc.integer({ min: 1, max: 256 }),
      height: fc.integer({ min: 1, max: 64 }),
    });
    const check = async (box, tilesPerPage, first) => {
      const kinds = KINDS.slice(first).filter(([{ warnAbove }]) => warnAbove === undefined);
      const panel = await startPanel({ ...box, tilesPerPage, tiles: kinds.map(([tile]) => tile) });
      for (const [{ topic }, [payload]] of kinds) if (topic) panel.send(topic, payload);
      const tiles = panel.presentLayout().tiles.filter(({ page }) => page === '1');
      for (const [index, tile] of tiles.entries()) {
        assert.ok(contains(boxOf(box), boxOf(tile, tile.left, tile.top)));
        assert.ok(tiles.slice(0, index).every((other) => !overlaps(other, tile)));
        const before = panel.dots();
        const [payload] = kinds.find(([{ topic }]) => topic === tile.topic)[1];
        if (tile.topic)
          panel.send(
            tile.topic,
            typeof payload === 'number' ? payload * 0.7 : payload.replace('open', 'closed').slice(0, 11),
          );
        const changed = changedBox(before, panel.dots());
        assert.ok(!changed || contains(tile, changed));
      }
    };
    await fc.assert(fc.asyncProperty(size, fc.option(fc.integer({ min: 1, max: 24 })), fc.nat(11), check), {
      seed: 2,
      numRuns: 100,
    });
  });

  it('draws every home in any box', async () => {
    const size = fc.record({
      width: fc.integer({ min: 1, max: 280 }),
      height: fc.integer({ min: 1, max: 128 }),
    });
    const check = async (box, home) => assert.ok((await pagesOf(home, box)).length > 0);
    await fc.assert(fc.asyncProperty(size, fc.constantFrom(...Object.values(HOMES)), check), {
      seed: 3,
      numRuns: 80,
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

  describe('fontFile', () => {
    const block = (code) =>
      `STARTCHAR c\nENCODING ${code}\nDWIDTH 10 0\nBBX 8 14 0 0\nBITMAP\n${'FF\n'.repeat(14)}ENDCHAR\n`;
    const font = `STARTFONT 2.1\nFONTBOUNDINGBOX 8 14 0 0\nCHARS 2\n${block(48)}${block(55)}ENDFONT\n`;

    it('draws the values in that font', async () => {
      const dots = await pictureOf([['a', 7]], { fontFile: `data:;base64,${btoa(font)}`, label: 'none' });
      assertSameDots(dots.crop(dots.litBox()), new Bitmap(8, 14).fill(1));
    });

    it('warns of a file that is missing, and uses the built-in font', async () => {
      const panel = await startPanel({ fontFile: `${__filename}.ttf` });
      panel.send('a', 7);
      assert.match(panel.warnings[0], /^fontFile: cannot use .*no such file/);
      assertSameDots(panel.dots(), await pictureOf([['a', 7]]));
    });
  });
});
