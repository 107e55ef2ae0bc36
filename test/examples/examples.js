// The example flows, and a Node-RED that runs them.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: delay } = require('node:timers/promises');
const { unpackColumns } = require('../../src/models/kit/columns');
const { assertReference } = require('../support/pictures');
const { waitFor } = require('../support/wait');

const FOLDER = path.join(__dirname, '..', '..', 'examples');
const NAMES = fs.readdirSync(FOLDER).map((file) => path.basename(file, '.json'));

/** The environment of a Node-RED in which it is always a quarter to seven on a Thursday morning. */
const FROZEN_DATE = {
  TZ: 'UTC',
  VFD_TEST_DATE: '2026-01-15T06:45:00Z',
  NODE_OPTIONS: `--require ${JSON.stringify(require.resolve('../support/frozen-date'))}`,
};

const readExample = (name) => JSON.parse(fs.readFileSync(path.join(FOLDER, `${name}.json`), 'utf8'));
const ofType = (nodes, type) => nodes.filter((node) => node.type === type);

/** Those that run with no other package. test/package/dashboard.check.js runs the remaining one. */
const SELF_CONTAINED = NAMES.filter((name) => ofType(readExample(name), 'ui-base').length === 0);

/** Loads an example with its broker moved to `brokerPort`, or disconnected, so that it never contacts the default one. */
function loadExample(name, brokerPort) {
  const nodes = readExample(name);
  for (const broker of ofType(nodes, 'mqtt-broker')) {
    Object.assign(broker, { port: brokerPort ?? 0, autoConnect: brokerPort !== undefined });
  }
  return nodes;
}

/** Keeps notices up, so that a slow test cannot miss one. */
const holdingNotices = (nodes) => nodes.map((node) => (node.type === 'vfd-notify' ? { ...node, seconds: 0 } : node));

/** Clicks the Inject nodes and reads the screens of a running example, through the editor's routes. */
function operate(red, nodes) {
  const [firstDisplay] = ofType(nodes, 'vfd-display');
  const post = async (route, body = {}) => {
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(`${red.url}/${route}`, { method: 'POST', headers, body: JSON.stringify(body) });
    assert.ok(response.ok, `${route} gave ${response.status}`);
    return response;
  };
  const screen = async (id = firstDisplay.id) => {
    const { displays } = await (await post('vfd/sidebar/feed')).json();
    const { state, running } = displays.find((display) => display.id === id);
    assert.equal(state.name, 'connected');
    const { dots, width, height, brightness } = running.screen;
    const bitmap = unpackColumns(Buffer.from(dots, 'base64'), width, height);
    return { dots: bitmap, brightness, faultCount: running.faultCount };
  };
  const until = (check, what, id) =>
    waitFor(async () => {
      const shown = await screen(id);
      assert.ok(await check(shown), `expected ${what}; at ${shown.brightness} %:\n${shown.dots}\n${red.log()}`);
      return shown;
    });
  return {
    screen,
    /** Gives the screen once it passes `check`. */
    until,
    lit: (id) => until(({ dots, brightness }) => brightness > 0 && dots.litBox(), 'a lit screen', id),
    /** Waits for a reference picture. A new reference has nothing to wait for, so the flow gets some time. */
    async shows(name, id) {
      if (process.env.UPDATE_REFERENCES) await delay(3000);
      return until(({ dots }) => assertReference(dots, `examples/${name}`).then(() => true), name, id);
    },
    /** With `payload`, the Inject node sends that in place of its own. */
    click(name, payload) {
      const { id } = ofType(nodes, 'inject').find((node) => node.name === name);
      const props = [{ p: 'payload', v: JSON.stringify(payload), vt: 'json' }];
      return post(`inject/${id}`, payload === undefined ? {} : { __user_inject_props__: props });
    },
    pressKey: (code) => post('vfd/sidebar/key', { id: firstDisplay.id, code }),
    plug: (plugged) => post('vfd/sidebar/plug', { id: firstDisplay.id, plugged }),
  };
}

/** The warnings and errors in a log, but for those that Node-RED gives about its own settings. */
const problemsIn = (log) =>
  log.split('\n').filter((line) => /\[(warn|error)\]/.test(line) && !/unencrypted credentials|Projects disabled/.test(line));

module.exports = { NAMES, SELF_CONTAINED, FROZEN_DATE, readExample, loadExample, holdingNotices, ofType, operate, problemsIn };
