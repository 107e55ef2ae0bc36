// A Display on fake time. Its link ends in an emulator that is separate from the preview's,
// as a real module would be.

const FakeTimers = require('@sinonjs/fake-timers');
const { setImmediate: nextTick } = require('node:timers/promises');
const { ACTIONS } = require('../../src/actions');
const { ActionRunner } = require('../../src/actions/runner');
const { Display } = require('../../src/display/display');
const { readSettings } = require('../../src/display/settings/index');
const { MODELS, readModel } = require('../../src/models');
const { Cable } = require('./cable');

const FAKED = ['setTimeout', 'clearTimeout', 'Date', 'performance'];
const STEP_MS = 10;
const POLL_MS = 100;
const REAL_WORK = /^(FSReq|FileHandle|CloseReq|Immediate)/;

async function finishRealWork() {
  do await nextTick();
  while (process.getActiveResourcesInfo().some((name) => REAL_WORK.test(name)));
}

function installClock(now = Date.UTC(2026, 0, 15, 12, 0, 0)) {
  return FakeTimers.install({ now, toFake: FAKED });
}

class SimulatedDisplay {
  /** Every byte that the module got. */
  received = [];
  events = [];
  /** Each node's context, by its id. */
  memories = new Map();
  onReceive = () => {};

  /** `properties` are the display's, and `quirks` for the module. */
  constructor(clock, properties, files) {
    const model = readModel(properties.model ?? MODELS[0].name);
    const link = model.links.serial
      ? { connection: 'serial', path: 'virtual' }
      : { connection: Object.keys(model.links)[0] };
    this.clock = clock;
    this.files = files;
    this.properties = { ...link, ...properties };
    const { driver } = readSettings(this.properties);
    this.model = model;
    this.module = model.createEmulator({ ...driver, quirks: properties.quirks });
    const receive = this.module.receive.bind(this.module);
    const deselect = this.module.deselect?.bind(this.module);
    this.module.receive = (bytes, at) => {
      receive(bytes, at);
      this.received.push(...bytes);
      if (!deselect) this.onReceive(bytes);
    };
    // Such a module acts on a command only when chip select rises.
    if (deselect) this.module.deselect = (at) => (deselect(at), this.onReceive([]));
    this.cable = new Cable(this.module, driver.byteUs, driver.framing === 'reports');
  }

  /** Starts a display, and lets no time pass. */
  launch(previous) {
    const open = (_link, listener, signal) => this.cable.open(listener, signal);
    this.display = new Display(readSettings(this.properties), { open, previous, files: this.files });
    for (const name of ['state', 'warning', 'input', 'macroEnd']) {
      this.display.on(name, (...values) => this.events.push([name, ...values]));
    }
    this.display.start();
  }

  start(previous) {
    this.launch(previous);
    return this.run(this.display.sendChanges());
  }

  async redeploy(changes = {}) {
    await this.run(this.display.stop('deploy'));
    Object.assign(this.properties, changes);
    await this.start(this.display);
  }

  async restart() {
    await this.run(this.display.stop('shutdown'));
    await this.start();
  }

  /** Lets fake time pass. It stands still while a file is being read or written, so every run is the same. */
  async pass(ms) {
    let over = false;
    await finishRealWork();
    setTimeout(() => (over = true), ms);
    while (!over) {
      this.clock.next();
      await finishRealWork();
    }
  }

  /** Lets fake time pass until a promise settles. */
  async run(promise) {
    let settled = false;
    const done = () => (settled = true);
    promise.then(done, done);
    await this.pass(0);
    for (let waited = 0; !settled; waited += STEP_MS) {
      if (waited > 300000) throw new Error('still not settled after five minutes');
      await this.pass(STEP_MS);
    }
    return promise;
  }

  /** Lets fake time pass until a condition holds, and gives false if it does not in time. */
  async until(holds, maxMs = 60_000) {
    for (let waited = 0; !holds(); waited += POLL_MS) {
      if (waited >= maxMs) return false;
      await this.pass(POLL_MS);
    }
    return true;
  }

  /** `send` gives the message as it leaves the node; `post` gives the same without letting time pass. */
  node(type, properties = {}, id = `${type} ${(this.nodes = (this.nodes ?? 0) + 1)}`) {
    const memory = this.memories.get(id) ?? new Map();
    this.memories.set(id, memory);
    const node = { statuses: [], warnings: [], sent: [], sentToSecond: [] };
    const context = {
      id,
      display: this.display,
      status: (text) => node.statuses.push(text),
      warn: (text) => node.warnings.push(text),
      send: (msg, output) => (output ? node.sentToSecond : node.sent).push(msg),
      memory: { get: async (key) => memory.get(key), set: async (key, value) => void memory.set(key, value) },
    };
    node.runner = new ActionRunner(ACTIONS[`vfd-${type}`], context, properties);
    node.started = node.runner.start();
    node.post = async (payload, vfd, rest) => {
      const msg = { payload, vfd, ...rest };
      await node.runner.input(msg);
      return msg;
    };
    node.send = (...parts) => this.run(node.post(...parts));
    return node;
  }

  get screen() {
    return this.module.screen(performance.now()).dots;
  }

  get brightness() {
    return this.module.screen(performance.now()).brightness;
  }

  /** The bytes that the module gets while `work` runs. */
  async bytesDuring(work) {
    const before = this.received.length;
    await work();
    return Buffer.from(this.received.slice(before));
  }
}

/** Call inside `describe`. Returns a function that starts a SimulatedDisplay; time is fake, and displays stop after each test. */
function useSimulatedDisplays(now) {
  let clock;
  let sims;
  beforeEach(() => {
    clock = installClock(now);
    sims = [];
  });
  afterEach(async () => {
    try {
      for (const sim of sims) await sim.run(sim.display.stop('deploy'));
    } finally {
      clock.uninstall();
    }
  });
  return async (properties = {}, files = undefined) => {
    const sim = new SimulatedDisplay(clock, properties, files);
    sims.push(sim);
    await sim.start();
    return sim;
  };
}

const MODEL_NAMES = MODELS.map(({ name }) => name);

module.exports = { SimulatedDisplay, installClock, useSimulatedDisplays, MODEL_NAMES };
