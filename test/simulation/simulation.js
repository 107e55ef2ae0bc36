// Random messages and faults on fake time. After each round the display is left alone, and has to recover.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { MODELS, readModel } = require('../../src/models');
const { quirkMix } = require('../support/quirks');
const { SimulatedDisplay, installClock } = require('../support/simulated-display');
const { seededDice } = require('./dice');
const { FAULTS, faultsFor } = require('./faults');
const { Flow } = require('./flow');
const { hazardDots, randomMessage } = require('./messages');
const { awaitRightScreen } = require('./verdict');

/** Each model on each of its links, and a serial bridge. */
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
const ERASE_LABEL = /^(erase|store|delete (the )?macro)/;

class Run {
  injected = [];
  /** What has happened, for a report. */
  log = [];
  /** True while a fault is injected at a moment, not at a byte. */
  idle = false;
  #brightness = { on: true, percent: 100 };
  #nonVolatileCommands = 0;
  #withCommands = false;
  #commandsShow = false;

  constructor(sim, dice) {
    Object.assign(this, { sim, dice, flow: new Flow(sim) });
    sim.received = { push() {} };
    sim.cable.onCommand = ({ label, nonVolatile }) => {
      if (nonVolatile || ERASE_LABEL.test(label)) this.#nonVolatileCommands++;
    };
  }

  resetBrightness() {
    this.#brightness = { on: true, percent: 100 };
  }

  async round() {
    const { sim, dice } = this;
    // A command calls for a refresh, and a later fault for a repaint. Either would hide a fault that did not recover.
    this.#withCommands = sim.properties.refreshSeconds > 0 || dice.chance(0.25);
    for (let count = dice.pick(FAULTS_A_ROUND); count > 0; count--) await this.#fault();
    await this.#traffic(dice.below(3));
    await this.#awaitRecovery();
    assert.deepEqual(this.flow.problems, []);
    assert.ok(
      sim.module.nonVolatileWrites <= this.#nonVolatileCommands,
      'a stray write reached flash or EEPROM',
    );
    this.#nonVolatileCommands = sim.module.nonVolatileWrites;
  }

  #note(what) {
    this.log.push(`${Math.round(performance.now())} ms: ${what}`);
  }

  async #traffic(count, until = () => false) {
    const { sim, dice } = this;
    for (let sent = 0; sent < count && !until(); sent++) {
      const message = randomMessage(dice, sim.model, sim.properties, this.#withCommands);
      this.#note(JSON.stringify(message).slice(0, 240));
      this.#commandsShow ||= message.type === 'command';
      const brightness = this.#brightness;
      void this.flow.post(message).then((left) => {
        if (!left || message.type !== 'brightness') return;
        brightness.on = message.payload !== 0 && message.payload !== 'off';
        if (message.payload > 0) brightness.percent = message.payload;
      });
      if (dice.chance(0.7)) await sim.pass(dice.spread(2000));
    }
  }

  /** Injects a fault at a byte of any traffic, at a byte of a hazardous picture, or at no byte. */
  async #injectAt(inject, isInjected) {
    const { sim, dice, flow } = this;
    if (dice.chance(0.5)) {
      sim.cable.after(dice.spread(1500), inject);
      return this.#traffic(6, isInjected);
    }
    await sim.pass(dice.below(3000));
    if (dice.chance(0.5)) return;
    sim.cable.after(dice.below(16), inject);
    void flow.post({ type: 'draw', payload: hazardDots(dice, sim.model) });
    await sim.until(isInjected, 1000);
  }

  async #fault() {
    const { sim, dice } = this;
    const name = dice.pick(faultsFor(sim.properties));
    let injected = false;
    let followUp;
    const inject = () => {
      injected = true;
      this.injected.push({ name, idle: this.idle });
      this.#note(`${name}${this.idle ? ', at no chosen byte' : ''}`);
      followUp = FAULTS[name](this);
    };
    await this.#traffic(dice.below(4));
    await this.#injectAt(inject, () => injected);
    if (!injected) {
      sim.cable.disarm();
      this.idle = true;
      inject();
      this.idle = false;
    }
    const [ms, ending] = followUp ?? [0];
    const endsAt = performance.now() + ms;
    await this.#traffic(dice.below(4), () => performance.now() >= endsAt);
    await sim.pass(Math.max(0, endsAt - performance.now()));
    await ending?.();
    this.#note('over');
  }

  async #refreshByHand() {
    const { sim, flow } = this;
    while (!(await sim.run(flow.post({ type: 'command', payload: { command: 'refresh' } }))));
  }

  async #awaitRecovery() {
    const { sim, flow } = this;
    sim.cable.disarm();
    const completed = await sim.until(() => flow.open.size === 0, BACKLOG_MS);
    assert.ok(completed, `never completed: ${JSON.stringify([...flow.open])}`);
    // A macro may still be playing.
    await sim.pass(3000);
    // What a command did stays until a refresh.
    if (this.#commandsShow && sim.properties.refreshSeconds === 0) await this.#refreshByHand();
    this.#commandsShow = false;
    await awaitRightScreen(sim, this.#brightness.on ? this.#brightness.percent : 0);
  }
}

/** Runs the simulation of one seed, which also chooses the setup. Throws with its log if anything goes wrong. */
async function simulate(seed) {
  const dice = seededDice(seed);
  const setup = SETUPS[seed % SETUPS.length];
  const properties = {
    ...setup,
    quirks: quirkMix(readModel(setup.model), dice.below(10_000)),
    optimize: dice.chance(0.7),
    rotate: dice.pick([0, 0, 180]),
    pixelShift: dice.chance(0.3),
    onStop: dice.pick(['clear', 'keep']),
    refreshSeconds: dice.pick([0, REFRESH_SECONDS]),
  };
  const title = `seed ${seed}, ${JSON.stringify(properties)}`;
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-simulation-'));
  const clock = installClock();
  const sim = new SimulatedDisplay(
    clock,
    properties,
    path.join(fs.mkdtempSync(path.join(folder, 'run-')), 'display'),
  );
  const run = new Run(sim, dice);
  try {
    sim.launch();
    run.flow.startNodes();
    for (let round = 0; round < ROUNDS; round++) await run.round();
    await sim.run(run.flow.closeNodes(true).then(() => sim.display.stop('shutdown')));
    assert.deepEqual([clock.countTimers(), sim.cable.isOpen], [0, false], 'a timer or the port is left');
    return { faults: run.injected, messages: run.flow.posted };
  } catch (error) {
    throw new Error(`${title}\n${run.log.join('\n')}\n${error.message}`, { cause: error });
  } finally {
    clock.uninstall();
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

module.exports = { simulate, SETUPS };
