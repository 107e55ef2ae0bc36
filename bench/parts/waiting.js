// In real time, on links as slow as the real ones: a flood of messages, updates during a refresh, and an idle display.
const { createHook } = require('node:async_hooks');
const { setTimeout: delay } = require('node:timers/promises');
const { heapKb, readingAt } = require('../host/measure');
const { PAIRS, Stand } = require('../host/stand');
const { printTable } = require('../table');

const FLOOD_SECONDS = 10;
const IDLE_SECONDS = 3;
const REFRESH_UPDATES = 60;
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

async function underFlood(pair) {
  const stand = await Stand.start(pair, { paced: true });
  const text = await stand.node('text', { size: 16 });
  await flood(text, FLOOD_SECONDS);
  // From the end of one frame to the end of the next.
  let frameMs = 0;
  let lastEnd;
  stand.display.on('settled', () => {
    frameMs = Math.max(frameMs, performance.now() - (lastEnd ?? performance.now()));
    lastEnd = performance.now();
  });
  const before = heapKb();
  const longest = await flood(text, FLOOD_SECONDS);
  const grown = heapKb() - before;
  await stand.stop();
  return [frameMs, longest, grown];
}

/** With one refresh after another: the longest that an update of a single dot takes. */
async function duringRefresh(pair) {
  const stand = await Stand.start(pair, { paced: true, refreshSeconds: 0.01 });
  await (
    await stand.node('text', { size: 8, top: 8, height: pair.model.height - 8 })
  )(PAGE);
  const draw = await stand.node('draw');
  let longest = 0;
  for (let step = 0; step < REFRESH_UPDATES; step++) {
    await delay((step * 37) % 250);
    longest = Math.max(longest, await timed(draw({ type: 'pixel', left: step, top: 0 })));
  }
  await stand.stop();
  return longest;
}

/** The timers that exist, and the bytes that are sent, while the same text comes again. */
async function whenIdle(pair) {
  const timers = new Set();
  const hook = createHook({
    init: (id, type) => type === 'Timeout' && timers.add(id),
    destroy: (id) => timers.delete(id),
  }).enable();
  const stand = await Stand.start(pair, { paced: true });
  const text = await stand.node('text');
  await text('Idle');
  const before = stand.bytes;
  await text('Idle');
  await delay(IDLE_SECONDS * 1000);
  await new Promise(setImmediate);
  hook.disable();
  const figures = [timers.size, stand.bytes - before];
  await stand.stop();
  return figures;
}

async function run() {
  const rows = [];
  for (const pair of PAIRS) {
    const figures = [...(await underFlood(pair)), await duringRefresh(pair), ...(await whenIdle(pair))];
    rows.push([pair.title, ...figures.map(Math.round)]);
  }
  console.log(
    'Targets: under 1,000 messages a second, a wait of two frames and flat memory; 300 ms during a',
  );
  console.log('refresh; one timer and no bytes when idle. Times are the longest, in milliseconds.\n');
  printTable(
    ['link', 'frame', 'wait', 'heap growth, KB', 'during refresh', 'idle timers', 'idle bytes'],
    rows,
  );
}

module.exports = { run };
