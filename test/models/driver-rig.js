// A driver wired straight to its emulator on a simulated clock. It checks everything that the driver sends.
const assert = require('node:assert/strict');
const { assertSameDots } = require('../support/pictures');

const BYTE_MS_AT_9600 = 10 / 9.6;
const REPORT_BYTES = 63;
const REPORT_MS = 4;
const PORT_OPEN_MS = 50;
const MAX_STEP_MS = 250;
const MAX_REFRESH_STEPS = 200;
/** Longer than any module needs to start, and than the least time between two switches of its power. */
const OUTAGE_MS = 15_000;
/** Absorbs rounding errors, which would make a byte early. */
const MARGIN_MS = 1e-6;

const busyMs = ({ busyUs = 0 }, index) => (typeof busyUs === 'function' ? busyUs(index) : busyUs) / 1000;

/** How long commands take on the model's slowest link of their framing. */
function slowestMs(commands, { links }, { framing, byteUs }) {
  const byteMs = links.serial ? BYTE_MS_AT_9600 : byteUs / 1000;
  let total = 0;
  for (const command of commands) {
    total += command.holdMs ?? 0;
    if (framing === 'reports') total += Math.ceil(command.bytes.length / REPORT_BYTES) * REPORT_MS;
    else command.bytes.forEach((_, index) => (total += Math.max(byteMs, busyMs(command, index))));
  }
  return total;
}

class DriverRig {
  now = 0;
  /** False from a cut or a power loss until the driver has had its chance to recover. */
  inStep = true;

  /** `settings` are the driver's, and `quirks` for the emulator. */
  constructor(model, settings) {
    this.model = model;
    this.settings = settings;
    this.driver = model.createDriver(settings);
    this.emulator = model.createEmulator(settings);
    this.now += OUTAGE_MS;
  }

  get screen() {
    return this.emulator.screen(this.now);
  }

  /** Sends at the pace that the commands ask for; stops after `limit` bytes. */
  send(commands, limit = Infinity) {
    const faults = [...this.emulator.faults];
    let left = limit;
    for (const command of commands) {
      // A USB report arrives whole or not at all.
      if (this.settings.framing === 'reports' && left < command.bytes.length) left -= left % REPORT_BYTES;
      this.#transmit(command, command.bytes.subarray(0, left));
      left = Math.max(0, left - command.bytes.length);
    }
    assert.equal(this.emulator.nonVolatileWrites, 0, 'flash or EEPROM was written');
    if (this.inStep) assert.deepEqual(this.emulator.faults, faults);
  }

  connect() {
    this.send(this.driver.connect(this.now, 0));
    this.inStep = true;
  }

  /** Updates to a frame, given as `{dots, level}` with any other part of a Frame. Returns the commands. */
  show(frame) {
    const commands = this.driver.update(this.complete(frame));
    this.#sendWithoutFlicker(commands, frame);
    return commands;
  }

  /** Shows the frame and sends the next part of a refresh; false when there is none. */
  refreshStep(frame) {
    this.show(frame);
    const commands = this.driver.refreshStep(this.complete(frame));
    if (!commands) return false;
    const ms = slowestMs(commands, this.model, this.settings);
    assert.ok(ms <= MAX_STEP_MS, `a refresh step takes ${ms} ms`);
    this.#sendWithoutFlicker(commands, frame);
    return true;
  }

  /** A whole refresh; `frameAt` gives the frame for each step. */
  refresh(frameAt) {
    this.driver.startRefresh();
    for (let step = 0; this.refreshStep(frameAt(step)); step++) {
      assert.ok(step < MAX_REFRESH_STEPS, 'the refresh does not end');
    }
  }

  /** Sends only the start of the commands: `part` is from 0 to 1. */
  cut(commands, part) {
    const length = commands.reduce((sum, command) => sum + command.bytes.length, 0);
    this.inStep = false;
    this.send(commands, Math.floor(part * length));
    this.now += OUTAGE_MS;
  }

  losePower() {
    this.inStep = false;
    this.emulator.powerCycle(this.now);
    this.now += OUTAGE_MS;
  }

  /** Power returns, and the driver connects as soon as a port can be open. */
  replug() {
    this.now += OUTAGE_MS;
    this.emulator.powerCycle(this.now);
    this.now += PORT_OPEN_MS;
    this.connect();
  }

  wait(ms = OUTAGE_MS) {
    this.now += ms;
  }

  assertShows({ dots, level }) {
    const { screen } = this;
    assert.equal(screen.brightness, level === 0 ? 0 : this.model.levels[level - 1]);
    if (level > 0) assertSameDots(screen.dots, dots);
  }

  complete(frame) {
    return { features: [], ...frame, now: this.now };
  }

  #transmit(command, bytes) {
    if (bytes.length === 0 && command.bytes.length > 0) return;
    const byteMs = this.settings.byteUs / 1000;
    if (this.settings.framing === 'reports') this.#transmitReports(command, bytes);
    else if (!command.busyUs) {
      this.now += bytes.length * byteMs + MARGIN_MS;
      this.emulator.receive(bytes, this.now, byteMs);
    } else {
      bytes.forEach((_, index) => {
        this.now += Math.max(byteMs, index > 0 ? busyMs(command, index - 1) : 0) + MARGIN_MS;
        this.emulator.receive(bytes.subarray(index, index + 1), this.now, byteMs);
      });
    }
    this.emulator.deselect?.(this.now);
    this.now += busyMs(command, bytes.length - 1) + (command.holdMs ?? 0);
  }

  #transmitReports({ filler, label }, bytes) {
    for (let start = 0; start < bytes.length; start += REPORT_BYTES) {
      const report = bytes.subarray(start, start + REPORT_BYTES);
      this.now += (report.length * this.settings.byteUs) / 1000 + MARGIN_MS;
      if (this.emulator.refusesReport?.(report, this.now))
        return assert.ok(filler || !this.inStep, `the module refuses "${label}"`);
      this.emulator.receive(report, this.now);
    }
  }

  #sendWithoutFlicker(commands, frame) {
    const before = commands.length > 1 && this.inStep && frame.level > 0 ? this.screen : undefined;
    if (!before?.brightness) return this.send(commands);
    for (const command of commands) {
      this.send([command]);
      const { dots, brightness } = this.screen;
      assert.ok(brightness > 0, `the screen is dark after "${command.label}"`);
      for (let index = 0; index < dots.dots.length; index++) {
        if (before.dots.dots[index] & frame.dots.dots[index] & ~dots.dots[index]) {
          assert.fail(
            `dot ${index % dots.width},${Math.floor(index / dots.width)} goes dark after "${command.label}"`,
          );
        }
      }
    }
  }
}

module.exports = { DriverRig };
