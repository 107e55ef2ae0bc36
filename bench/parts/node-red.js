// In a real Node-RED: what the package adds to its start, and how long a large photo stalls it.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const sharp = require('sharp');
const { harnessed } = require('../../test/support/node-red');
const { median } = require('../host/measure');
const { startProbed } = require('../host/probed-node-red');
const { printTable } = require('../table');

const STARTS = 25;
const PHOTOS = 5;

async function oneStart(linked) {
  const start = performance.now();
  const red = await startProbed({ linked, flows: [] });
  const ms = performance.now() - start;
  const figures = await red.probe();
  await red.stop();
  return { ms, ...figures };
}

async function starts() {
  const [without, withIt] = [[], []];
  for (let run = 0; run < STARTS; run++) {
    without.push(await oneStart(false));
    withIt.push(await oneStart(true));
  }
  const row = (name, key) => {
    const [before, after] = [without, withIt].map((runs) => median(runs.map((run) => run[key])));
    // A shared machine's speed drifts, so each start is compared with the one just before it.
    const more = median(withIt.map((run, index) => run[key] - without[index][key]));
    return [name, ...[before, after, more].map(Math.round)];
  };
  console.log(`Node-RED's start, median of ${STARTS}.\n`);
  printTable(
    ['', 'without', 'with the package', 'more'],
    [
      row('time, ms', 'ms'),
      row('processor time, ms', 'processorMs'),
      row('resident memory, MB', 'megabytes'),
    ],
  );
}

async function photos(folder) {
  const filename = path.join(folder, 'photo.jpg');
  const noise = { type: 'gaussian', mean: 128, sigma: 20 };
  await sharp({ create: { width: 4000, height: 3000, channels: 3, noise } }).toFile(filename);
  const red = await startProbed({
    env: { PROBE_STALLS: '1' },
    flows: harnessed([
      { id: 'display', type: 'vfd-display' },
      { id: 'file', type: 'file in', display: 'display', filename, format: '', wires: [['image']] },
      { id: 'image', type: 'vfd-image', display: 'display', wires: [['small']] },
      { id: 'small', type: 'change', display: 'display', rules: [{ t: 'delete', p: 'payload', pt: 'msg' }] },
    ]),
  });
  // The first request warms up Node-RED's own HTTP nodes.
  await red.send('small');
  const rows = [];
  for (let photo = 1; photo <= PHOTOS; photo++) {
    await red.probe();
    const start = performance.now();
    const { error } = await red.send('file', { vfd: { invert: photo % 2 === 0, threshold: 120 + photo } });
    if (error) throw new Error(error.message);
    rows.push([photo, Math.round(performance.now() - start), (await red.probe()).stallMs.toFixed(1)]);
  }
  await red.stop();
  const megabytes = (fs.statSync(filename).size / 2 ** 20).toFixed(1);
  console.log(`A 12-megapixel JPEG of ${megabytes} MB, from a File In node.\n`);
  printTable(['photo', 'until shown, ms', 'longest stall, ms'], rows);
}

async function run() {
  await starts();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-bench-'));
  await photos(folder).finally(() => fs.rmSync(folder, { recursive: true }));
}

module.exports = { run };
