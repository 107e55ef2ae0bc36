// A display and its nodes in this process, in real time, with no Node-RED around them.
const { ACTIONS, ActionRunner, Display, Loopback, MODELS, readSettings } = require('./runtime');

/** Each model on its serial line at the factory rate, and on USB. */
const PAIRS = MODELS.flatMap((model) => {
  const { serial, hid } = model.links;
  const on = (name, link) => ({ title: `${model.name} ${name}`, model, link });
  return [
    serial && on(`${serial.baudRates[0].value} baud`, { connection: 'serial', path: 'virtual' }),
    hid && on('USB', { connection: 'hid' }),
  ].filter(Boolean);
});

class Stand {
  /** How many bytes the link has taken. */
  bytes = 0;
  #nodes = [];

  /** A `paced` link takes the time that the real one would; otherwise it takes every command at once. */
  static async start({ model, link }, { paced = false, ...properties } = {}) {
    const stand = new Stand();
    const settings = readSettings({ model: model.name, ...link, ...properties });
    const cable = new Loopback(model.createEmulator(settings.driver), settings.driver.byteUs);
    const open = async (_link, listener) => {
      const transport = paced ? await cable.open(listener) : undefined;
      return {
        close: async () => transport?.close(),
        async send(command, options) {
          await transport?.send(command, options);
          stand.bytes += command.bytes.length;
        },
      };
    };
    stand.display = new Display(settings, { open });
    stand.display.start();
    await stand.display.sendChanges();
    return stand;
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

module.exports = { Stand, PAIRS };
