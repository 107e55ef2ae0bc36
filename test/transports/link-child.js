// Runs in a child process under a rig's environment, and does what link-process.js asks.
require('tsx/cjs');
const { listDevices } = require('../../src/transports/devices');
const { openTransport } = require('../../src/transports/open');
const { LinkError } = require('../../src/transports/transport');

const links = new Map();
const plain = (error) => ({
  message: error.message,
  summary: error.summary,
  isLinkError: error instanceof LinkError,
});

const real = { now: performance.now.bind(performance), setTimeout };
let clock = { since: 0, at: 0, rate: 1 };
performance.now = () => clock.at + (real.now() - clock.since) * clock.rate;
globalThis.setTimeout = (callback, ms) => real.setTimeout(callback, ms / clock.rate);

const methods = {
  async open(id, settings) {
    const link = { opening: new AbortController() };
    links.set(id, link);
    const listener = {
      data: (bytes) => process.send({ link: id, data: bytes }),
      lost: (error) => process.send({ link: id, lost: plain(error) }),
    };
    link.transport = await openTransport(settings, listener, link.opening.signal);
  },
  abortOpen: (id) => links.get(id).opening.abort(),
  async send(id, command, { abortAfter = Infinity } = {}) {
    const sending = new AbortController();
    const progress = [];
    const onProgress = (sent) => progress.push(sent) && sent >= abortAfter && sending.abort();
    const start = performance.now();
    await links.get(id).transport.send(command, { signal: sending.signal, onProgress });
    return { progress, ms: performance.now() - start };
  },
  close: (id) => links.get(id).transport.close(),
  listDevices,
  setClockRate: (rate) => void (clock = { at: performance.now(), since: real.now(), rate }),
  timers: () => process.getActiveResourcesInfo().filter((name) => name === 'Timeout').length,
  collectGarbage: () => globalThis.gc(),
};

process.on('message', async ({ call, method, args }) => {
  try {
    process.send({ call, result: await methods[method](...args) });
  } catch (error) {
    if (process.connected) process.send({ call, error: plain(error) });
  }
});
