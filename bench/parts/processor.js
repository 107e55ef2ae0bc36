// Processor time for a text update and for planning the hardest frames, and how it grows with displays and tiles.
const { msEach, readingAt } = require('../host/measure');
const { Bitmap } = require('../host/runtime');
const { PAIRS, Stand } = require('../host/stand');
const { seededRandom } = require('../../test/support/pictures');
const { printTable } = require('../table');

const FRAMES = 40;
const WORDS = 'Kitchen 21.4 °C door open, power 640 W, rain at 18:00; washer done, bus in 7 min'.split(' ');

async function textUpdate(pair, properties) {
  const stand = await Stand.start(pair);
  const text = await stand.node('text', properties);
  const ms = await msEach(300, (step) => text(readingAt(step)));
  await stand.stop();
  return ms;
}

function noise(model, litShare) {
  const random = seededRandom(1);
  const dots = () => Uint8Array.from({ length: model.width * model.height }, () => random() < litShare);
  return Array.from({ length: FRAMES }, () => new Bitmap(model.width, model.height, dots()));
}

async function pagesOfText(stand) {
  const random = seededRandom(2);
  const text = await stand.node('text', { size: 8, height: stand.display.model.height });
  const pages = [];
  while (pages.length < FRAMES) {
    await text(Array.from({ length: 90 }, () => WORDS[Math.floor(random() * WORDS.length)]).join(' '));
    pages.push(stand.display.screen().dots.clone());
  }
  return pages;
}

async function planning(pair) {
  const { model } = pair;
  const stand = await Stand.start(pair);
  const kinds = [noise(model, 0.5), noise(model, 0.03), await pagesOfText(stand)];
  await stand.stop();
  const figures = [];
  for (const frames of kinds) {
    const driver = model.createDriver(stand.display.settings.driver);
    driver.connect(0, 0);
    const frameAt = (step) => ({ dots: frames[step % FRAMES], level: 1, features: [], now: step * 1000 });
    figures.push(await msEach(FRAMES, (step) => driver.update(frameAt(step))));
  }
  return figures;
}

/** For one update of every display. */
async function withDisplays(count) {
  const stands = await Promise.all(Array.from({ length: count }, () => Stand.start(PAIRS[0])));
  const texts = await Promise.all(stands.map((stand) => stand.node('text', { size: 16 })));
  const ms = await msEach(100, (step) => Promise.all(texts.map((text) => text(readingAt(step)))));
  await Promise.all(stands.map((stand) => stand.stop()));
  return ms;
}

/** For one new value in every tile. */
async function withTiles(count) {
  const stand = await Stand.start(PAIRS[0]);
  const panel = await stand.node('panel');
  const ms = await msEach(20, async (step) => {
    for (let tile = 0; tile < count; tile++) {
      await panel(parseFloat(readingAt(step + tile)), { topic: `room ${tile}/temperature` });
    }
  });
  await stand.stop();
  return ms;
}

async function growth(name, measure, few) {
  const [small, large] = [await measure(few), await measure(few * 10)];
  return [`${few} and ${few * 10} ${name}`, small.toFixed(2), large.toFixed(2), (large / small).toFixed(1)];
}

async function run() {
  const rows = [];
  for (const pair of PAIRS) {
    const texts = [await textUpdate(pair, { size: 16 }), await textUpdate(pair, {})];
    rows.push([pair.title, ...[...texts, ...(await planning(pair))].map((ms) => ms.toFixed(2))]);
  }
  console.log('Milliseconds of processor time. Targets: 1 for a text update, 5 for a plan.\n');
  printTable(['link', 'text, size 16', 'text, fit', 'plan: noise', 'plan: specks', 'plan: text page'], rows);
  console.log('Milliseconds for one new value in each. Target: at most 10 times as much.\n');
  printTable(
    ['', 'few', 'many', 'times'],
    [await growth('displays', withDisplays, 2), await growth('tiles', withTiles, 10)],
  );
}

module.exports = { run };
