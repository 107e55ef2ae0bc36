// The long fault simulation, then a month of a panel. Both run on fake time. See docs/reliability.md.
const { parseArgs } = require('node:util');
const { runPanel } = require('../test/simulation/long-panel');
const { simulate } = require('../test/simulation/simulation');

const OPTIONS = {
  faults: { type: 'string', default: '10000' },
  days: { type: 'string', default: '30' },
  seed: { type: 'string', default: '0' },
};
const REPORT_EVERY_RUNS = 50;
const MAX_FAILURES = 20;
/** Caches and charts fill up in the first days. */
const WARM_UP_DAYS = 2;
const MAX_GROWTH_MB = 1;

async function soakFaults(wanted, firstSeed) {
  const kinds = {};
  const total = { runs: 0, failed: 0, faults: 0, messages: 0 };
  for (let seed = firstSeed; total.faults < wanted && total.failed < MAX_FAILURES; seed++, total.runs++) {
    if (total.runs > 0 && total.runs % REPORT_EVERY_RUNS === 0) console.log(total);
    try {
      const { faults, messages } = await simulate(seed);
      total.faults += faults.length;
      total.messages += messages;
      for (const { name, idle } of faults)
        (kinds[name] ??= { 'at a byte': 0, 'at a time': 0 })[idle ? 'at a time' : 'at a byte']++;
    } catch (error) {
      total.failed++;
      console.error(error.message);
    }
  }
  console.table(kinds);
  console.log(total);
  return total.failed === 0;
}

function heapMb() {
  // Buffers are swept in the background, and only the next collection waits for that.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

async function soakPanel(days) {
  const heaps = [];
  const bytes = await runPanel(days * 24, (hour) => {
    if (hour % 24 === 0) console.log(`day ${heaps.push(heapMb())}: ${heaps.at(-1).toFixed(2)} MB`);
  });
  const growth = days > WARM_UP_DAYS ? heaps.at(-1) - heaps[WARM_UP_DAYS - 1] : 0;
  console.log(`${days} days, ${bytes} bytes sent, ${growth.toFixed(2)} MB more than on day ${WARM_UP_DAYS}`);
  return growth < MAX_GROWTH_MB;
}

async function main() {
  const { values } = parseArgs({ options: OPTIONS });
  const [faults, days, seed] = [values.faults, values.days, values.seed].map(Number);
  if (![faults, days, seed].every((value) => Number.isInteger(value) && value >= 0))
    throw new Error('--faults, --days and --seed take whole numbers');
  const healed = faults === 0 || (await soakFaults(faults, seed));
  const flat = days === 0 || (await soakPanel(days));
  process.exitCode = healed && flat ? 0 : 1;
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
