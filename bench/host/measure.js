// Helpers that measure processor time and memory.
const v8 = require('node:v8');
const vm = require('node:vm');

const ROUNDS = 5;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Processor time of all threads, so with compiling and collecting garbage. */
function processorMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The processor time of one call of `step`: the median of five rounds of `count` calls, after one to warm up. */
async function msEach(count, step) {
  const rounds = [];
  for (let round = 0; round <= ROUNDS; round++) {
    const before = processorMs();
    for (let index = 0; index < count; index++) await step(round * count + index);
    rounds.push((processorMs() - before) / count);
  }
  return median(rounds.slice(1));
}

/** What is in use after a full collection. */
function heapKb() {
  v8.setFlagsFromString('--expose-gc');
  const collect = vm.runInNewContext('gc');
  collect();
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1024;
}

/** A reading that wanders, so that one to three digits change at each step. */
const readingAt = (step) => `${(20 + 9 * Math.sin(step / 7) + (step % 10) / 10).toFixed(1)} °C`;

module.exports = { median, msEach, heapKb, readingAt };
