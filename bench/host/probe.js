// Preloaded into Node-RED. On SIGURG it prints what the process has used, and the longest stall since the last time.
const { monitorEventLoopDelay } = require('node:perf_hooks');

const delays = monitorEventLoopDelay({ resolution: 1 });

process.on('SIGURG', () => {
  const { user, system } = process.cpuUsage();
  const figures = {
    processorMs: (user + system) / 1000,
    megabytes: process.memoryUsage.rss() / 2 ** 20,
    stallMs: delays.max / 1e6,
  };
  console.log(`probe ${JSON.stringify(figures)}`);
  delays.reset();
  // Watching costs processor time of its own.
  if (process.env.PROBE_STALLS) delays.enable();
});
