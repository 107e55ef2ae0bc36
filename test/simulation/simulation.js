// Random messages and faults on fake time. After each round the display is left alone, and has to heal.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { MODELS } = require('../../src/models');
const { Wall, installClock } = require('../support/wall');
const { seededDice } = require('./dice');
const { FAULTS, faultsFor } = require('./faults');
const { Flow } = require('./flow');
const { hazardDots, randomMessage } = require('./messages');
const { awaitRightScreen } = require('./verdict');

/** The nine pairs of model and link, and a bridge. */
const SETUPS = [
  ...MODELS.flatMap(({ name, links }) =>
    Object.keys(links).map((connection) => ({ model: name, connection })),
  ),
  { model: MODELS[0].name, connection: 'tcp', host: '127.0.0.1', port: 1 },
];
const ROUNDS = 6;
const FAULTS_A_ROUND = [1, 1, 1, 2, 3, 5];
const REFRESH_SECONDS = 20;
/** For the jobs that have piled up, flash writes among them. */
const BACKLOG_MS = 300_000;
const LASTING_COMMAND = /^(write \d+ bytes to sector|erase|store|delete the macro)/;

class Run {
  struck = [];
  /** What has happened, for a report. */
  story = [];
  /** True while a fault strikes at a moment, not at a byte. */
  idle = false;
  #light = { on: true, percent: 100 };
  #nonVolatileCommands = 0;
  #withCommands = false;
  #commandsShow = false;

  constructor(wall, dice) {
    Object.assign(this, { wall, dice, flow: new Flow(wall) });
    wall.received = { push() {} };
    wall.cable.onCommand = ({ label }) => {
      if (LASTING_COMMAND.test(label)) this.#nonVolatileCommands++;
    };
  }

  startsAfresh() {
    this.#light = { on: true, percent: 100 };
  }

  async round() {
    const { wall, dice } = this;
    // A command calls for a refresh, and a later fault for a repaint. Either would hide a fault that did not heal.
    this.#withCommands = wall.properties.refreshSeconds > 0 || dice.chance(0.25);
    for (let count = dice.pick(FAULTS_A_ROUND); count > 0; count--) await this.#fault();
    await this.#traffic(dice.below(3));
    await this.#heal();
    assert.deepEqual(this.flow.complaints, []);
    assert.ok(
      wall.module.nonVolatileWrites <= this.#nonVolatileCommands,
      'a stray write reached flash or EEPROM',
    );
    this.#nonVolatileCommands = wall.module.nonVolatileWrites;
  }

  #tell(what) {
    this.story.push(`${Math.round(performance.now())} ms: ${what}`);
  }

  async #traffic(count, until = () => false) {
    const { wall, dice } = this;
    for (let sent = 0; sent < count && !until(); sent++) {
      const message = randomMessage(dice, wall.model, wall.properties, this.#withCommands);
      this.#tell(JSON.stringify(message).slice(0, 240));
      this.#commandsShow ||= message.type === 'command';
      const light = this.#light;
      void this.flow.post(message).then((left) => {
        if (!left || message.type !== 'brightness') return;
        light.on = message.payload !== 0 && message.payload !== 'off';
        if (message.payload > 0) light.percent = message.payload;
      });
      if (dice.chance(0.7)) await wall.pass(dice.spread(2000));
    }
  }

  /** Lets a fault strike at a byte of any traffic, at a byte of a hazardous picture, or at no byte. */
  async #aim(strike, hasStruck) {
    const { wall, dice, flow } = this;
    if (dice.chance(0.5)) {
      wall.cable.after(dice.spread(1500), strike);
      return this.#traffic(6, hasStruck);
    }
    await wall.pass(dice.below(3000));
    if (dice.chance(0.5)) return;
    wall.cable.after(dice.below(16), strike);
    void flow.post({ type: 'draw', payload: hazardDots(dice, wall.model) });
    await wall.until(hasStruck, 1000);
  }

  async #fault() {
    const { wall, dice } = this;
    const name = dice.pick(faultsFor(wall.properties));
    let struck = false;
    let sequel;
    const strike = () => {
      struck = true;
      this.struck.push({ name, idle: this.idle });
      this.#tell(`${name}${this.idle ? ', at no chosen byte' : ''}`);
      sequel = FAULTS[name](this);
    };
    await this.#traffic(dice.below(4));
    await this.#aim(strike, () => struck);
    if (!struck) {
      wall.cable.disarm();
      this.idle = true;
      strike();
      this.idle = false;
    }
    const [ms, ending] = sequel ?? [0];
    const endsAt = performance.now() + ms;
    await this.#traffic(dice.below(4), () => performance.now() >= endsAt);
    await wall.pass(Math.max(0, endsAt - performance.now()));
    await ending?.();
    this.#tell('over');
  }

  async #refreshByHand() {
    const { wall, flow } = this;
    while (!(await wall.run(flow.post({ type: 'command', payload: { command: 'refresh' } }))));
  }

  async #heal() {
    const { wall, flow } = this;
    wall.cable.disarm();
    const completed = await wall.until(() => flow.open.size === 0, BACKLOG_MS);
    assert.ok(completed, `never completed: ${JSON.stringify([...flow.open])}`);
    // A macro may still be playing.
    await wall.pass(3000);
    // What a command did stays until a refresh.
    if (this.#commandsShow && wall.properties.refreshSeconds === 0) await this.#refreshByHand();
    this.#commandsShow = false;
    await awaitRightScreen(wall, this.#light.on ? this.#light.percent : 0);
  }
}

/** Runs the simulation of one seed, which also chooses the setup. Throws with its story if anything goes wrong. */
async function simulate(seed) {
  const dice = seededDice(seed);
  const properties = {
    ...SETUPS[seed % SETUPS.length],
    optimize: dice.chance(0.7),
    rotate: dice.pick([0, 0, 180]),
    pixelShift: dice.chance(0.3),
    onStop: dice.pick(['clear', 'keep']),
    refreshSeconds: dice.pick([0, REFRESH_SECONDS]),
  };
  const title = `seed ${seed}, ${JSON.stringify(properties)}`;
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-simulation-'));
  const clock = installClock();
  const wall = new Wall(clock, properties, path.join(fs.mkdtempSync(path.join(folder, 'run-')), 'display'));
  const run = new Run(wall, dice);
  try {
    wall.launch();
    run.flow.startNodes();
    for (let round = 0; round < ROUNDS; round++) await run.round();
    await wall.run(run.flow.closeNodes(true).then(() => wall.display.stop('shutdown')));
    assert.deepEqual([clock.countTimers(), wall.cable.isOpen], [0, false], 'a timer or the port is left');
    return { faults: run.struck, messages: run.flow.posted };
  } catch (error) {
    throw new Error(`${title}\n${run.story.join('\n')}\n${error.message}`, { cause: error });
  } finally {
    clock.uninstall();
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

module.exports = { simulate, SETUPS };
