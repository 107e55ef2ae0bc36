// Processor time for a panel: a page of conditions and running times, a page change, a full panel, and very long texts.
const { BenchDisplay } = require('../host/bench-display');
const { msEach, readingAt } = require('../host/measure');
const { chooseSetups } = require('../setups');
const { printTable } = require('../table');

const HOUR_MS = 3_600_000;
const showWhen = [
  { topic: 'presence', is: 'home' },
  { from: '00:00', to: '24:00', days: 'mon-sun' },
];
const TIMED = [
  { topic: 'washer', format: 'countdown', showWhen: [...showWhen, { above: 0 }] },
  { topic: 'dryer', format: 'countdown', showWhen: [...showWhen, { above: 0 }] },
  { topic: 'post', format: 'relative', showWhen },
  { topic: 'bus', format: 'relative', showWhen },
  { topic: 'bins', format: 'day', showWhen },
  { topic: 'hall/temperature', showWhen: [...showWhen, { above: -50 }], expireMinutes: 600 },
];

async function withPanel(properties, measure) {
  const bench = await BenchDisplay.start(chooseSetups(['GP1219A01A'])[0]);
  const send = await bench.node('panel', properties);
  const realNow = Date.now;
  let aheadMs = 0;
  Date.now = () => realNow() + aheadMs;
  try {
    const layer = () => bench.display.scene.layerIn({ owner: 'node 0' });
    return await measure({
      send,
      draw: () => layer().view(performance.now()),
      skip: (ms) => (aheadMs += ms),
    });
  } finally {
    Date.now = realNow;
    await bench.stop();
  }
}

function timedPage() {
  return withPanel({ tiles: TIMED }, async ({ send, draw, skip }) => {
    await send('home', { topic: 'presence' });
    for (const { topic } of TIMED.slice(0, 5))
      await send(new Date(Date.now() + 5 * HOUR_MS).toISOString(), { topic });
    await send(20, { topic: 'hall/temperature' });
    const second = await msEach(300, () => (skip(1000), draw()));
    const value = await msEach(
      300,
      (step) => (skip(1000), send(readingAt(step), { topic: 'hall/temperature' })),
    );
    return [
      ['a page of conditions and times: draw the next second', second],
      ['the same with a new value, from the message to its bytes', value],
    ];
  });
}

function fullPanel() {
  return withPanel({ pageSeconds: 0 }, async ({ send }) => {
    const report = (room, step) =>
      send({ temperature: 20 + (step % 10), humidity: 50 }, { topic: `zigbee2mqtt/Room ${room}` });
    await Promise.all(Array.from({ length: 249 }, (_, room) => report(room, 0)));
    return [
      ['500 tiles: a new value', await msEach(100, (step) => report(0, step))],
      ['500 tiles: the next page', await msEach(20, () => send(undefined, { vfd: { page: 'next' } }))],
      [
        '500 tiles: a tile comes or goes',
        await msEach(6, (step) => send(step % 2 ? null : 1, { topic: 'visitor' })),
      ],
    ];
  });
}

function longTexts() {
  const text = (first) =>
    Array.from({ length: 10_000 }, (_, index) =>
      String.fromCodePoint(0x4e00 + ((first + index) % 20_000)),
    ).join('');
  const payloads = Array.from({ length: 6 }, (_, round) =>
    Object.fromEntries([...'abcdef'].map((name, field) => [name, text(round * 3000 + field * 400)])),
  );
  const tiles = [...'abcdef'].map((field) => ({ topic: 'notes', field }));
  return withPanel({ tiles }, async ({ send }) => [
    [
      'six texts of 10,000 Chinese characters',
      await msEach(1, (step) => send(payloads[step], { topic: 'notes' })),
    ],
  ]);
}

async function run() {
  const rows = [...(await timedPage()), ...(await fullPanel()), ...(await longTexts())];
  printTable(
    ['on 256×64', 'ms of processor time'],
    rows.map(([name, ms]) => [name, ms.toFixed(2)]),
  );
}

module.exports = { run };
