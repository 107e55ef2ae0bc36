// In real time, on links as slow as the real ones: a flood of messages, updates during a refresh, and an idle display.
const { createHook } = require('node:async_hooks');
const { setTimeout: delay } = require('node:timers/promises');
const { heapKb, readingAt } = require('../host/measure');
const { BenchDisplay } = require('../host/bench-display');
const { oneOfEachFraming } = require('../setups');
const { printTable } = require('../table');

const FLOOD_SECONDS = 2;
const IDLE_SECONDS = 1;
const REFRESH_UPDATES = 20;
const PAGE = 'Kitchen 21.4 °C, door open, power 640 W, rain at 18:00. '.repeat(9);

async function timed(promise) {
  const start = performance.now();
  await promise;
  return performance.now() - start;
}

/** The longest that any message took to leave the node, which it does when it or a newer one has been sent. */
async function flood(text, seconds) {
  const start = performance.now();
  let longest = 0;
  let last;
  for (let sent = 0; sent < seconds * 1000; await delay(1)) {
    for (; sent < performance.now() - start; sent++) {
      last = timed(text(readingAt(sent))).then((ms) => (longest = Math.max(longest, ms)));
    }
  }
  await last;
  return longest;
}

async function underFlood(setup) {
  const bench = await BenchDisplay.start(setup, { paced: true });
  const text = await bench.node('text', { size: 16 });
  await flood(text, FLOOD_SECONDS);
  // From the end of one frame to the end of the next.
  let frameMs = 0;
  let lastEnd;
  bench.display.on('settled', () => {
    frameMs = Math.max(frameMs, performance.now() - (lastEnd ?? performance.now()));
    lastEnd = performance.now();
  });
  const before = heapKb();
  const longest = await flood(text, FLOOD_SECONDS);
  const grown = heapKb() - before;
  await bench.stop();
  return [frameMs, longest, grown];
}

/** With one refresh after another: the longest that an update of a single dot takes. */
async function duringRefresh(setup) {
  const bench = await BenchDisplay.start(setup, { paced: true, refreshSeconds: 0.01 });
  await (
    await bench.node('text', { size: 8, top: 8, height: setup.model.height - 8 })
  )(PAGE);
  const draw = await bench.node('draw');
  let longest = 0;
  for (let step = 0; step < REFRESH_UPDATES; step++) {
    await delay((step * 37) % 250);
    longest = Math.max(longest, await timed(draw({ type: 'pixel', left: step, top: 0 })));
  }
  await bench.stop();
  return longest;
}

/** The timers that exist, and the bytes that are sent, while the same text comes again. */
async function whenIdle(setup) {
  const timers = new Set();
  const hook = createHook({
    init: (id, type) => type === 'Timeout' && timers.add(id),
    destroy: (id) => timers.delete(id),
  }).enable();
  const bench = await BenchDisplay.start(setup, { paced: true });
  const text = await bench.node('text');
  await text('Idle');
  const before = bench.bytes;
  await text('Idle');
  await delay(IDLE_SECONDS * 1000);
  await new Promise(setImmediate);
  hook.disable();
  const figures = [timers.size, bench.bytes - before];
  await bench.stop();
  return figures;
}

async function run(setups) {
  const rows = [];
  for (const setup of oneOfEachFraming(setups)) {
    const figures = [...(await underFlood(setup)), await duringRefresh(setup), ...(await whenIdle(setup))];
    rows.push([setup.title, ...figures.map(Math.round)]);
  }
  console.log('The longest times, in milliseconds. The flood is 1,000 messages a second.\n');
  printTable(
    ['link', 'frame', 'wait', 'heap growth, KB', 'during refresh', 'idle timers', 'idle bytes'],
    rows,
  );
}

module.exports = { run };
