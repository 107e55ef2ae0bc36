const assert = require('node:assert/strict');
const { Bitmap } = require('../../src/graphics/bitmap');
const { panelAction } = require('../../src/actions/panel');
const { previewPage } = require('../../src/panel/designer');
const { assertSameDots } = require('../support/pictures');
const { SMALL, startPanel, useFakeTime } = require('./support');

const THREE_PAGES = {
  tiles: [
    { topic: 'a', page: 'One' },
    { topic: 'b', page: 'Two', warnAbove: 10 },
    { topic: 'c', page: 'Three', warnWhen: 'open' },
  ],
  pages: [{ name: 'One', seconds: 2 }, { name: 'Two', seconds: 7 }, 'Three'],
};
const LONG_TEXT = 'A text that is much too long to stand still on so small a display. '.repeat(3);

/** A panel with values for a, b and c, and `showing()`: the topic of the first tile of the page that shows. */
async function startPages(properties = THREE_PAGES) {
  const panel = await startPanel(properties, { size: SMALL });
  for (const topic of 'abc') panel.send(topic, 1);
  const options = panelAction.options.pick(properties);
  const header = { left: 0, top: 0, width: SMALL.width - 4, height: 11 };
  const showing = () => {
    const dots = panel.dots().crop(header);
    const pages = [0, 1, 2].map((index) => previewPage(SMALL, options, index, panel.handler.known));
    return pages.find((page) => page.dots.crop(header).equals(dots)).tiles[0].topic;
  };
  showing();
  return { ...panel, showing, untilChange: () => panel.view().nextChange - performance.now() };
}

describe("a panel's pages", () => {
  const time = useFakeTime();

  it('change, each after its own time', async () => {
    const panel = await startPages();
    for (const [topic, ms] of [
      ['a', 2000],
      ['b', 7000],
      ['c', 5000],
      ['a', 2000],
    ]) {
      assert.deepEqual([panel.showing(), panel.untilChange()], [topic, ms]);
      time.tick(ms - 1);
      assert.equal(panel.showing(), topic);
      time.tick(1);
    }
  });

  it('give their times to automatic pages too', async () => {
    const panel = await startPages({ pages: '[{"seconds": 1}, {"seconds": 9}]' });
    assert.equal(panel.untilChange(), 1000);
    time.tick(1000);
    assert.deepEqual([panel.showing(), panel.untilChange()], ['c', 9000]);
  });

  it('skip none when the link is slow', async () => {
    const panel = await startPages();
    time.tick(14_000);
    assert.deepEqual([panel.showing(), panel.untilChange()], ['b', 7000]);
  });

  it('keep their time when values come', async () => {
    const panel = await startPages();
    time.tick(1500);
    panel.send('a', 2);
    panel.send('d', 2);
    assert.equal(panel.untilChange(), 500);
  });

  it('go to a name, a number, the next and the previous', async () => {
    const panel = await startPages();
    for (const [page, topic] of [
      ['three', 'c'],
      ['NEXT', 'a'],
      ['previous', 'c'],
      [2, 'b'],
      ['1', 'a'],
    ]) {
      panel.control({ page });
      assert.equal(panel.showing(), topic);
    }
    assert.throws(
      () => panel.control({ page: 4 }),
      /page: got 4; expected next, previous, One, Two, Three or a number from 1 to 3/,
    );
  });

  it("step on a key's message without giving the key a tile", async () => {
    const panel = await startPages();
    panel.send('key', 3, { page: 'next' });
    assert.deepEqual([panel.showing(), panel.seen().length], ['b', 3]);
    panel.send('c', 9, { page: 'Three' });
    assert.deepEqual([panel.showing(), panel.seen()[2]], ['c', 'C: 9']);
  });

  it('hold when pinned, even against a warning, and get their full time when released', async () => {
    const panel = await startPages();
    panel.control({ page: 'Three', pin: true });
    panel.send('b', 99);
    time.tick(60_000);
    assert.deepEqual([panel.showing(), panel.view().nextChange], ['c', undefined]);
    panel.control({ pin: 'toggle' });
    assert.equal(panel.untilChange(), 5000);
  });

  it('come forward when a warning begins, and then rotate on', async () => {
    const panel = await startPages();
    panel.send('b', 11);
    assert.equal(panel.showing(), 'b');
    time.tick(7000);
    assert.equal(panel.showing(), 'c');
    panel.send('b', 12);
    assert.equal(panel.showing(), 'c');
    panel.control({ page: 1 });
    panel.send('c', 'OPEN');
    assert.equal(panel.showing(), 'c');
  });

  it('show the next at once, with its own time, when the one that shows is removed', async () => {
    const panel = await startPages();
    time.tick(1500);
    panel.send('a', null);
    assert.deepEqual([panel.showing(), panel.untilChange()], ['b', 7000]);
  });

  it('go on past overlong text, which resumes where it was', async () => {
    const panel = await startPages();
    panel.send('a', LONG_TEXT);
    assert.equal(panel.untilChange(), 1025);
    time.tick(1900);
    const scrolled = panel.dots();
    for (const [ms, topic] of [
      [100, 'b'],
      [7000, 'c'],
      [5000, 'a'],
    ]) {
      time.tick(ms);
      assert.equal(panel.showing(), topic);
    }
    panel.send('a', LONG_TEXT);
    assertSameDots(panel.dots(), scrolled);
  });

  it('wait under a notice, and return with the new value', async () => {
    const panel = await startPages();
    time.tick(500);
    const notice = {
      owner: 'n',
      priority: 0,
      durationMs: 10_000,
      at: () => ({ dots: Bitmap.ofSize(SMALL) }),
    };
    panel.scene.notices.add(notice, performance.now());
    panel.view();
    time.tick(5000);
    panel.send('a', 42);
    time.tick(5000);
    assert.deepEqual([panel.showing(), panel.untilChange(), panel.seen()[0]], ['a', 1500, 'A: 42']);
  });
});
