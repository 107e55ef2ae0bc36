// One real Node-RED with a display on each of many virtual links, so that a fault can be tried on all of them at once.
const assert = require('node:assert/strict');
const { MODELS } = require('../../src/models');
const { createRig, skipWithoutRig } = require('../support/hardware');
const { harnessed, startNodeRed } = require('../support/node-red');
const { assertSameDots } = require('../support/pictures');
const { waitFor } = require('../support/wait');
const { sendPicture } = require('./picture');

const TIMEOUT_MS = 40_000;

/** Each model on each of its links. */
const LINKS = MODELS.flatMap((model) => {
  const { hid, serial, i2c, spi } = model.links;
  const kinds = [hid && 'hid', serial && 'serial', serial && 'tcp', i2c && 'i2c'].filter(Boolean);
  const variants = (spi?.variants ?? []).map(({ name }) => ({ model, kind: 'spi', spiVariant: name }));
  return [...kinds.map((kind) => ({ model, kind })), ...variants];
}).map((link) => ({ ...link, id: `${link.model.name}_${link.spiVariant ?? link.kind}` }));

/** A node on the harness's tab. */
const onTab = (node) => ({ z: 'tab', x: 100, y: 100, wires: [], ...node });

/** A module, its display and that display's nodes. Their ids are the device's, with `_image` and so on. */
class Device {
  #seed = 0;

  constructor(testbed, link, rig) {
    Object.assign(this, link, { testbed, rig });
  }

  /** `properties` are the display's. */
  nodes(properties) {
    const { id, model, rig } = this;
    const display = { id, type: 'vfd-display', model: model.name, refreshSeconds: 0, ...rig.config };
    return [
      { ...display, ...properties },
      ...['image', 'brightness', 'command'].map((type) => this.node(type)),
    ];
  }

  node(type, properties) {
    return { id: `${this.id}_${type}`, type: `vfd-${type}`, display: this.id, ...properties };
  }

  send(type, payload) {
    return this.testbed.red.send(`${this.id}_${type}`, { payload });
  }

  /** Sends a new picture, which the screen is then expected to show. */
  async draw() {
    this.dots = (await sendPicture(this.testbed.red, `${this.id}_image`, this.model, ++this.#seed)).dots;
  }

  /** Sets one of the model's levels, likewise. */
  async dim(level) {
    this.brightness = this.model.levels[level];
    assert.equal((await this.send('brightness', this.brightness)).error, undefined);
  }

  /** `part` picks the dots that count. */
  async untilShown(part = (dots) => dots) {
    const brightness = this.brightness ?? 100;
    let screen;
    const isRight = () => {
      screen = this.rig.screen();
      return screen.brightness === brightness && part(screen.dots).equals(part(this.dots));
    };
    // The comparisons below tell more than the time-out does.
    await waitFor(isRight, 'the picture', TIMEOUT_MS).catch(() => undefined);
    assertSameDots(part(screen.dots), part(this.dots));
    assert.equal(screen.brightness, brightness);
  }

  untilStatus(fill, text = '') {
    const label = `status of ${this.id}_image: `;
    const shows = (log) => log.startsWith(`${label}${fill} ${text}`, log.lastIndexOf(label));
    return waitFor(() => shows(this.testbed.red.log()), `the status ${fill} ${text}`, TIMEOUT_MS);
  }

  /** What its display has logged as a warning or an error in this test. */
  loggedProblems() {
    const lines = this.testbed.red.log().slice(this.testbed.logStart).split('\n');
    return lines.filter((line) => /\[(warn|error)\]/.test(line) && line.includes(this.id));
  }
}

const STATUS_WATCH = [
  onTab({ id: '_status', type: 'status', wires: [['_log']] }),
  onTab({
    id: '_log',
    type: 'function',
    func: "const { source, fill, text } = msg.status; if (source.type === 'vfd-image') node.log(`status of ${source.id}: ${fill} ${text}`);",
  }),
];

class Testbed {
  devices = [];
  logStart = 0;

  flows(nodes) {
    return harnessed([...STATUS_WATCH, ...nodes]);
  }

  async start(nodes = []) {
    // Each write that hangs keeps a worker thread, and here many hang at once.
    const env = { ...this.devices[0].rig.env, UV_THREADPOOL_SIZE: '24' };
    this.red = await startNodeRed({ env, flows: this.flows(nodes) });
    this.logStart = 0;
  }

  deploy(nodes, type) {
    return this.red.deploy(this.flows(nodes), type);
  }

  /** The devices on some kinds of link. */
  on(...kinds) {
    return this.devices.filter(({ kind }) => kinds.includes(kind));
  }

  /** Runs `work` on devices side by side, and names each one on which it fails. */
  async each(work, devices = this.devices) {
    const failures = [];
    const attempt = async (device) => work(device);
    await Promise.all(
      devices.map((device) =>
        attempt(device).catch(({ message }) => failures.push(`${device.id}: ${message}`)),
      ),
    );
    assert.ok(devices.length > 0);
    if (failures.length > 0) assert.fail(`${failures.join('\n')}\n${this.red.log().slice(this.logStart)}`);
  }
}

/** Gives a suite, written as `function`, a testbed with no display deployed. `optionsFor(link)` are for `createRig`. */
function useTestbed(suite, optionsFor = () => ({})) {
  const testbed = new Testbed();
  suite.timeout(180_000);
  before(async function () {
    for (const { kind } of LINKS) skipWithoutRig(this, kind);
    for (const link of LINKS) {
      const rig = await createRig(link.kind, {
        ...link,
        ...optionsFor(link),
        beside: testbed.devices[0]?.rig,
      });
      testbed.devices.push(new Device(testbed, link, rig));
    }
    await testbed.start();
  });
  beforeEach(() => (testbed.logStart = testbed.red.log().length));
  after(async () => {
    await testbed.red?.stop('SIGKILL');
    for (const { rig } of testbed.devices) await rig.close();
  });
  return testbed;
}

/** A whole frame then takes 0.6 s at most. */
const fastSerial = ({ model }) => (model.width > 128 ? { baudRate: 38400 } : {});

module.exports = { LINKS, onTab, fastSerial, useTestbed };
