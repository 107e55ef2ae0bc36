// The real vfd-panel with all defaults for 30 minutes of fake time, with every byte counted: connecting, values, page
// changes and refreshes. The comparison is luma.core on the same frames, plus one whole frame a minute.
const FakeTimers = require('@sinonjs/fake-timers');
const { seededRandom } = require('../../test/support/pictures');
const { longestHealingMs, WATCHED_MS } = require('../bytes/healing');
const { lumaBoxes, lumaVersion } = require('../bytes/luma');
const { costOf, plainCost, sum } = require('../bytes/plain-writes');
const { BenchDisplay } = require('../host/bench-display');
const { printTable } = require('../table');

const MINUTES = Number(process.env.BENCH_MINUTES ?? 30);
const VALUE_MS = 2000;
/** The power fails at these times after the start of a refresh. Just after it is the worst. */
const LOSS_DELAYS_MS = [20, 300, 1000, 3000, 20_000, 45_000];

/** Topic, first value, and the size of a step. */
const SENSORS = [
  ['living room/temperature', 21.4, 0.1],
  ['living room/humidity', 48, 1],
  ['outside/temperature', 12.9, 0.1],
  ['outside/humidity', 71, 1],
  ['house/power', 640, 23],
  ['office/co2', 720, 7],
  ['bedroom/temperature', 18.6, 0.1],
  ['bedroom/humidity', 52, 1],
  ['kitchen/temperature', 22.8, 0.1],
  ['solar/power', 1840, 31],
  ['outside/pressure', 1013, 1],
  ['garden/illuminance', 5200, 110],
];

/** Gives the next message at each call: the sensors in turn, each one to three steps from its last value. */
function sensorMessages(count) {
  const random = seededRandom(count);
  const offsets = Array(count).fill(0);
  let sent = 0;
  return () => {
    const index = sent++ % count;
    const [topic, start, step] = SENSORS[index];
    // The bias keeps a value near its start.
    offsets[index] += (1 + Math.floor(random() * 3)) * (random() < 0.5 + offsets[index] / 40 ? -1 : 1);
    return { topic, payload: Number((start + offsets[index] * step).toFixed(1)) };
  };
}

/** Notes the frames that the display's driver is given, and when it starts to refresh. */
function watchDriver(setup, { frames, refreshes }) {
  const { createDriver } = setup.model;
  setup.model.createDriver = (settings) => {
    const driver = createDriver(settings);
    const [update, startRefresh] = [driver.update.bind(driver), driver.startRefresh.bind(driver)];
    driver.update = (frame) => {
      if (!frames.length || Buffer.compare(frame.dots.dots, frames.at(-1).dots))
        frames.push(frame.dots.clone());
      return update(frame);
    };
    driver.startRefresh = (...parts) => {
      refreshes.push(performance.now());
      return startRefresh(...parts);
    };
    return driver;
  };
  return () => (setup.model.createDriver = createDriver);
}

async function record(setup, count, clock) {
  const log = { frames: [], refreshes: [], sent: [], waits: [] };
  const restore = watchDriver(setup, log);
  const bench = new BenchDisplay(setup, { paced: true });
  restore();
  bench.onCommand = ({ bytes }) => log.sent.push({ at: performance.now(), bytes });
  bench.display.start();
  const panel = await bench.node('panel');
  const next = sensorMessages(count);
  const send = async () => {
    const { topic, payload } = next();
    const sentAt = performance.now();
    await panel(payload, { topic });
    return performance.now() - sentAt;
  };
  // As retained MQTT messages do, the first values come together.
  const firstValues = Promise.all(Array.from({ length: count }, send));
  for (let step = 1; step < (MINUTES * 60_000) / VALUE_MS; step++) {
    await clock.tickAsync(VALUE_MS);
    void send().then((ms) => log.waits.push(ms));
  }
  await clock.tickAsync(VALUE_MS);
  await firstValues;
  bench.onCommand = () => {};
  await Promise.all([bench.stop(), clock.tickAsync(10_000)]);
  return log;
}

async function measure(setup, count) {
  const clock = FakeTimers.install({
    now: Date.UTC(2026, 0, 15, 12),
    toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'],
  });
  const { frames, refreshes, sent, waits } = await record(setup, count, clock).finally(() =>
    clock.uninstall(),
  );
  const { width, height } = setup.model;
  const ours =
    costOf(
      sent.map(({ bytes }) => bytes.length),
      setup.link,
    ) / MINUTES;
  const wholeFrame = plainCost([{ left: 0, top: 0, width, height }], setup);
  const luma = sum(lumaBoxes(frames).map((boxes) => plainCost(boxes, setup))) / MINUTES + wholeFrame;
  // A value on a page that is not shown waits for nothing, and would flatter the percentile.
  const shown = waits.filter((ms) => ms > 0).sort((a, b) => a - b);
  const losses = refreshes
    .filter((at) => at + LOSS_DELAYS_MS.at(-1) + WATCHED_MS < MINUTES * 60_000)
    .slice(-2)
    .flatMap((at) => LOSS_DELAYS_MS.map((delay) => at + delay));
  // USB notices a loss of power, and connects again.
  const healing =
    setup.link.framing === 'reports' ? '-' : (longestHealingMs(setup, sent, losses) / 1000).toFixed(1);
  const waitAt = (part) => Math.round(shown[Math.ceil(shown.length * part) - 1] ?? 0);
  return [
    setup.title,
    count,
    Math.round(ours),
    Math.round(luma),
    (luma / ours).toFixed(2),
    waitAt(0.5),
    waitAt(0.99),
    healing,
  ];
}

async function run(setups) {
  console.log(
    `Bytes, or USB reports, a minute over ${MINUTES} minutes, beside luma.core ${lumaVersion()} and a frame a minute.\n`,
  );
  const rows = [];
  for (const setup of setups) for (const count of [6, 12]) rows.push(await measure(setup, count));
  printTable(
    [
      'link',
      'values',
      'this package',
      'luma.core',
      'times fewer',
      'median wait, ms',
      '99 % wait, ms',
      'healed, s',
    ],
    rows,
  );
}

module.exports = { run };
