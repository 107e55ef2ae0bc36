// A display and its nodes in this process, with no Node-RED around them, on a link to an emulator.
const { costOf } = require('../bytes/plain-writes');
const { ACTIONS, ActionRunner, Display, Loopback, readSettings } = require('./runtime');

/** A public driver reached 14 frames of 33 reports a second on a real GP1212A02A. */
const USB_REPORT_US = 2000;

/** The command with the time that its USB reports take. */
function withReportTime(command, link) {
  const { length } = command.bytes;
  return { ...command, busyUs: (costOf([length], link) * USB_REPORT_US) / length };
}

class BenchDisplay {
  /** How many bytes the link has taken. */
  bytes = 0;
  /** Called with each command when it has been sent. */
  onCommand = () => {};
  #nodes = [];

  /** A `paced` link takes the time that the real one would; otherwise it takes every command at once. */
  constructor({ model, properties, link, byteUs }, { paced = false, ...more } = {}) {
    const cable = new Loopback(model.createEmulator(link), byteUs);
    const open = async (_link, listener) => {
      const transport = paced ? await cable.open(listener) : undefined;
      return {
        close: async () => transport?.close(),
        send: async (command, options) => {
          await transport?.send(
            link.framing === 'reports' ? withReportTime(command, link) : command,
            options,
          );
          this.bytes += command.bytes.length;
          this.onCommand(command);
        },
      };
    };
    this.display = new Display(readSettings({ ...properties, ...more }), { open });
  }

  static async start(setup, options) {
    const bench = new BenchDisplay(setup, options);
    bench.display.start();
    await bench.display.sendChanges();
    return bench;
  }

  /** Gives the function that sends the new node a message, and settles when that leaves it. */
  async node(type, properties = {}) {
    const ignore = () => {};
    const context = {
      id: `node ${this.#nodes.length}`,
      display: this.display,
      status: ignore,
      warn: console.warn,
      send: ignore,
      memory: { get: async () => undefined, set: async () => {} },
    };
    const runner = new ActionRunner(ACTIONS[`vfd-${type}`], context, properties);
    this.#nodes.push(runner);
    await runner.start();
    return (payload, rest) => runner.input({ payload, ...rest });
  }

  async stop() {
    await Promise.all(this.#nodes.map((runner) => runner.close(true)));
    await this.display.stop('deploy');
  }
}

module.exports = { BenchDisplay };
