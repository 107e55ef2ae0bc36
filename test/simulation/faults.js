// The faults of the simulation. Each is injected between two bytes, and may return `[ms, end]`: its length and its end.
const fs = require('node:fs');
const path = require('node:path');
const { LinkError } = require('../../src/transports/transport');
const { INPUT_NODES } = require('./messages');

/** Long enough at times to outlast a job's timeout. */
const outageMs = ({ spread }) => spread(15_000);

function redeploy({ wall, flow }, reason, changes) {
  const stopping = flow.closeNodes(reason !== 'deploy').then(() => wall.display.stop(reason));
  return async () => {
    await wall.run(stopping);
    Object.assign(wall.properties, changes);
    wall.launch(reason === 'deploy' ? wall.display : undefined);
    flow.startNodes();
  };
}

const FAULTS = {
  'cable pulled, module on'({ wall: { cable }, dice }) {
    cable.setPulled(true);
    return [outageMs(dice), () => cable.setPulled(false)];
  },

  'cable and power pulled'({ wall: { cable }, dice }) {
    cable.setPlugged(false);
    return [outageMs(dice), () => cable.setPlugged(true)];
  },

  'cable pulled unnoticed'({ wall: { cable }, dice }) {
    cable.silent = true;
    return [outageMs(dice), () => (cable.silent = false)];
  },

  'power lost unnoticed'({ wall }) {
    wall.module.powerCycle(performance.now());
  },

  'write fails'({ wall, idle }) {
    const fail = () => {
      throw new LinkError('Write failed', 'Check the cable.');
    };
    if (idle) wall.cable.after(0, fail);
    else fail();
  },

  'write never returns'({ wall: { cable }, dice }) {
    cable.stuck = true;
    return [outageMs(dice), () => (cable.stuck = false)];
  },

  'Node-RED killed'(run) {
    const { wall, dice } = run;
    // The next process finds the files as they are now, whatever this one goes on to write.
    const folder = path.dirname(wall.files);
    const copy = fs.mkdtempSync(path.join(path.dirname(folder), 'run-'));
    for (const name of fs.readdirSync(folder).filter((one) => one.endsWith('.json')))
      fs.copyFileSync(path.join(folder, name), path.join(copy, name));
    wall.cable.setPulled(true);
    const restart = redeploy(run, 'shutdown');
    const start = () => {
      wall.files = path.join(copy, 'display');
      wall.cable.setPulled(false);
      run.resetBrightness();
      return restart().then(() => fs.rmSync(folder, { recursive: true }));
    };
    return [2000 + outageMs(dice), start];
  },

  'Node-RED restarted'(run) {
    const restart = redeploy(run, 'shutdown');
    return [4000, () => restart().then(() => run.resetBrightness())];
  },

  'full deploy': (run) => [0, redeploy(run, 'deploy')],

  'deploy of a changed display'(run) {
    const { properties } = run.wall;
    const name = run.dice.pick(['optimize', 'rotate', 'pixelShift']);
    const value = name === 'rotate' ? 180 - properties.rotate : !properties[name];
    return [0, redeploy(run, 'deploy', { [name]: value })];
  },

  'deploy of a changed or deleted node'({ flow, dice }) {
    const types = [dice.pick(INPUT_NODES)];
    const closing = flow.closeNodes(dice.chance(0.5), types);
    return [0, () => closing.then(() => flow.startNodes(types, true))];
  },
};

/** Only the refresh repairs what the host cannot notice; all else has to recover without it. USB notices a pulled cable. */
function faultsFor({ refreshSeconds, connection }) {
  const names = Object.keys(FAULTS).filter((name) => refreshSeconds > 0 || !name.endsWith('unnoticed'));
  return names.filter((name) => connection !== 'hid' || name !== 'cable pulled unnoticed');
}

module.exports = { FAULTS, faultsFor };
