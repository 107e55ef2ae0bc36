// Runs the transports in a child process, because LD_PRELOAD only takes effect when a process starts.
const assert = require('node:assert/strict');
const { fork } = require('node:child_process');
const { once } = require('node:events');
const path = require('node:path');
const { createRig, skipWithoutRig } = require('../support/hardware');
const { waitFor } = require('../support/wait');

/** The transports, running in a child process that sees a rig's devices. */
class LinkProcess {
  #links = [];
  #calls = [];

  constructor(env) {
    const options = { env: { ...process.env, ...env }, serialization: 'advanced', execArgv: ['--expose-gc'] };
    this.child = fork(path.join(__dirname, 'link-child.js'), options);
    this.exited = once(this.child, 'exit');
    this.child.on('message', ({ call, result, error, link, data, lost }) => {
      if (data) this.#links[link].data.push(...data);
      else if (lost) this.#links[link].losses.push(lost);
      else if (error) this.#calls[call].reject(Object.assign(new Error(), error));
      else this.#calls[call].resolve(result);
    });
  }

  call(method, ...args) {
    return new Promise((resolve, reject) => {
      this.child.send({ call: this.#calls.push({ resolve, reject }) - 1, method, args });
    });
  }

  /** A link that is still opening: see its `opened`. */
  startOpening(settings) {
    const id = this.#links.length;
    const link = {
      data: [],
      losses: [],
      opened: this.call('open', id, settings),
      abortOpen: () => this.call('abortOpen', id),
      send: (bytes, more, options) => this.call('send', id, { bytes, label: 'test', ...more }, options),
      close: () => this.call('close', id),
    };
    this.#links.push(link);
    return link;
  }

  async open(settings) {
    const link = this.startOpening(settings);
    await link.opened;
    return link;
  }

  /** Runs the child's clock faster, so that a time-out comes soon. */
  async withFastClock(work) {
    await this.call('setClockRate', 10);
    await work();
    await this.call('setClockRate', 1);
  }

  /** The child must end by itself: a handle, thread or timer that is left would keep it alive. */
  async end() {
    await Promise.allSettled(this.#links.map((link) => link.close()));
    this.child.disconnect();
    const timer = setTimeout(() => this.child.kill('SIGKILL'), 4000);
    const exit = await this.exited;
    clearTimeout(timer);
    assert.deepEqual(exit, [0, null], 'the process did not end cleanly');
  }
}

/** Gives each test of a suite a new `fixture.rig` and `fixture.host`, and checks the link's framing after it. */
function useLinkFixture(kind, options) {
  const fixture = {
    open: (changes) => fixture.host.open({ ...fixture.rig.settings, ...changes }),
    async addRig(more) {
      return createRig(kind, { ...more, beside: fixture.rig });
    },
    async expectReceived(bytes, rig = fixture.rig) {
      await waitFor(() => rig.received.length >= bytes.length);
      assert.deepEqual(rig.received, Buffer.from(bytes));
    },
  };
  before(function () {
    skipWithoutRig(this, kind);
  });
  beforeEach(async () => {
    fixture.rig = await createRig(kind, options);
    fixture.host = new LinkProcess(fixture.rig.env);
  });
  afterEach(async () => {
    const rigs = [...fixture.rig.machine.rigs];
    for (const rig of rigs) rig.resume();
    await fixture.host.end().finally(() => Promise.all(rigs.map((rig) => rig.close())));
    for (const rig of rigs) assert.deepEqual(rig.faults, []);
  });
  return fixture;
}

/** Every byte value, in an order with no short period. */
const pattern = (length) => Buffer.from(Array.from({ length }, (_, index) => index * 7 + (index >> 8)));

module.exports = { pattern, useLinkFixture };
