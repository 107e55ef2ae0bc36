// The faults of the simulation. Each is injected between two bytes, and may return `[ms, end]`: its length and its end.
const fs = require('node:fs');
const path = require('node:path');
const { LinkError } = require('../../src/transports/transport');
const { INPUT_NODES } = require('./messages');

/** Long enough at times to outlast a job's timeout. */
const outageMs = ({ spread }) => spread(15_000);

function redeploy({ sim, flow }, reason, changes) {
  const stopping = flow.closeNodes(reason !== 'deploy').then(() => sim.display.stop(reason));
  return async () => {
    await sim.run(stopping);
    Object.assign(sim.properties, changes);
    sim.launch(reason === 'deploy' ? sim.display : undefined);
    flow.startNodes();
  };
}

const FAULTS = {
  'cable pulled, module on'({ sim: { cable }, dice }) {
    cable.setPulled(true);
    return [outageMs(dice), () => cable.setPulled(false)];
  },

  'cable and power pulled'({ sim: { cable }, dice }) {
    cable.setPlugged(false);
    return [outageMs(dice), () => cable.setPlugged(true)];
  },

  'cable pulled unnoticed'({ sim: { cable }, dice }) {
    cable.silent = true;
    return [outageMs(dice), () => (cable.silent = false)];
  },

  'power lost unnoticed'({ sim }) {
    sim.module.powerCycle(performance.now());
  },

  'write fails'({ sim, idle }) {
    const fail = () => {
      throw new LinkError('Write failed', 'Check the cable.');
    };
    if (idle) sim.cable.after(0, fail);
    else fail();
  },

  'write never returns'({ sim: { cable }, dice }) {
    cable.stuck = true;
    return [outageMs(dice), () => (cable.stuck = false)];
  },

  'Node-RED killed'(run) {
    const { sim, dice } = run;
    // The next process finds the files as they are now, whatever this one goes on to write.
    const folder = path.dirname(sim.files);
    const copy = fs.mkdtempSync(path.join(path.dirname(folder), 'run-'));
    for (const name of fs.readdirSync(folder).filter((one) => one.endsWith('.json')))
      fs.copyFileSync(path.join(folder, name), path.join(copy, name));
    sim.cable.setPulled(true);
    const restart = redeploy(run, 'shutdown');
    const start = () => {
      sim.files = path.join(copy, 'display');
      sim.cable.setPulled(false);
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
    const { properties } = run.sim;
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
