// A node of each type on one display, deployed as Node-RED does it, with a record of what became of each message.
const assert = require('node:assert/strict');
const { claim } = require('../../src/node-red/ownership');
const { INPUT_NODES } = require('./messages');

const TYPES = [...INPUT_NODES, 'event'];
const PROPERTIES = {
  clock: { format: 'HH:mm:ss', size: 16, width: 100, timeZone: 'UTC' },
  event: { frames: true, frameSeconds: 5 },
};
/** Why a good message may fail: the module is out of reach, or cannot do it, or has not stored what it names. */
const EXPECTED_ERRORS =
  /deploy|has stopped|did not connect|Cable pulled|unplugged|Write failed|Command refused|takes no data|No answer|no reply|cannot read|has no memory|a slot that has|stored picture/;

class Flow {
  posted = 0;
  /** Messages that have neither left nor failed. */
  open = new Set();
  /** What went wrong with messages, in words. */
  problems = [];
  #nodes = new Map();
  #versions = 0;

  constructor(sim) {
    this.sim = sim;
  }

  startNodes(types = TYPES, changed = false) {
    for (const type of types) {
      const node = this.sim.node(type, PROPERTIES[type], type);
      node.started.catch((error) => this.problems.push(`${type} did not start: ${error.message}`));
      node.unclaim = claim(type, {
        display: this.sim.display,
        properties: { version: changed ? ++this.#versions : 0 },
        onGone: () => node.runner.markRemoved(),
      });
      this.#nodes.set(type, node);
    }
  }

  async closeNodes(removed, types = TYPES) {
    for (const type of types) this.#nodes.get(type).unclaim();
    await Promise.all(types.map((type) => this.#nodes.get(type).runner.close(removed)));
  }

  /** Gives whether the message left the node. */
  post(message) {
    const { type, payload, vfd, rest, bad } = message;
    const report = (what) => this.problems.push(`${type} ${JSON.stringify(vfd)}: ${what}`);
    this.posted++;
    this.open.add(message);
    const completed = (error) => {
      assert.ok(this.open.delete(message));
      if (bad && !/colour/.test(error?.message)) report('was not refused');
      if (!bad && error && !EXPECTED_ERRORS.test(error.message)) report(error.stack);
      return !error;
    };
    return this.#nodes
      .get(type)
      .post(payload, vfd, rest)
      .then(() => completed(), completed);
  }
}

module.exports = { Flow };
