// Processor time for a text update and for planning the hardest frames, and how it grows with displays and tiles.
const { msEach, readingAt } = require('../host/measure');
const { Bitmap } = require('../host/runtime');
const { BenchDisplay } = require('../host/bench-display');
const { oneOfEachFraming } = require('../setups');
const { seededRandom } = require('../../test/support/pictures');
const { printTable } = require('../table');

const FRAMES = 40;
const WORDS = 'Kitchen 21.4 °C door open, power 640 W, rain at 18:00; washer done, bus in 7 min'.split(' ');

async function textUpdate(setup, properties) {
  const bench = await BenchDisplay.start(setup);
  const text = await bench.node('text', properties);
  const ms = await msEach(300, (step) => text(readingAt(step)));
  await bench.stop();
  return ms;
}

function noise(model, litShare) {
  const random = seededRandom(1);
  const dots = () => Uint8Array.from({ length: model.width * model.height }, () => random() < litShare);
  return Array.from({ length: FRAMES }, () => new Bitmap(model.width, model.height, dots()));
}

async function pagesOfText(bench) {
  const random = seededRandom(2);
  const text = await bench.node('text', { size: 8, height: bench.display.model.height });
  const pages = [];
  while (pages.length < FRAMES) {
    await text(Array.from({ length: 90 }, () => WORDS[Math.floor(random() * WORDS.length)]).join(' '));
    pages.push(bench.display.screen().dots.clone());
  }
  return pages;
}

async function planning(setup) {
  const { model } = setup;
  const bench = await BenchDisplay.start(setup);
  const kinds = [noise(model, 0.5), noise(model, 0.03), await pagesOfText(bench)];
  await bench.stop();
  const figures = [];
  for (const frames of kinds) {
    const driver = model.createDriver(bench.display.settings.driver);
    driver.connect(0, 0);
    const frameAt = (step) => ({ dots: frames[step % FRAMES], level: 1, features: [], now: step * 1000 });
    figures.push(await msEach(FRAMES, (step) => driver.update(frameAt(step))));
  }
  return figures;
}

/** For one update of every display. */
async function withDisplays(setup, count) {
  const benches = await Promise.all(Array.from({ length: count }, () => BenchDisplay.start(setup)));
  const texts = await Promise.all(benches.map((bench) => bench.node('text', { size: 16 })));
  const ms = await msEach(100, (step) => Promise.all(texts.map((text) => text(readingAt(step)))));
  await Promise.all(benches.map((bench) => bench.stop()));
  return ms;
}

/** For one new value in every tile. */
async function withTiles(setup, count) {
  const bench = await BenchDisplay.start(setup);
  const panel = await bench.node('panel');
  const ms = await msEach(20, async (step) => {
    for (let tile = 0; tile < count; tile++) {
      await panel(parseFloat(readingAt(step + tile)), { topic: `room ${tile}/temperature` });
    }
  });
  await bench.stop();
  return ms;
}

async function growth(setup, name, measure, few) {
  const [small, large] = [await measure(setup, few), await measure(setup, few * 10)];
  return [`${few} and ${few * 10} ${name}`, small.toFixed(2), large.toFixed(2), (large / small).toFixed(1)];
}

async function run(setups) {
  const rows = [];
  for (const setup of oneOfEachFraming(setups)) {
    const texts = [await textUpdate(setup, { size: 16 }), await textUpdate(setup, {})];
    rows.push([setup.title, ...[...texts, ...(await planning(setup))].map((ms) => ms.toFixed(2))]);
  }
  console.log('Milliseconds of processor time.\n');
  printTable(['link', 'text, size 16', 'text, fit', 'plan: noise', 'plan: dots', 'plan: text page'], rows);
  console.log(`Milliseconds for one new value in each, on the ${setups[0].title}.\n`);
  printTable(
    ['', 'few', 'many', 'times'],
    [await growth(setups[0], 'displays', withDisplays, 2), await growth(setups[0], 'tiles', withTiles, 10)],
  );
}

module.exports = { run };
