// Replays the npm commands of the Home Assistant add-on and of docker/Dockerfile. It runs them on this machine's
// system and processor, not in their Alpine containers.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { MODELS } = require('../../src/models');
const { root, DRAWING, shell, prepare, withNodeRed, assertWorks, assertLinkWorks } = require('./support');

describe('an install beside Node-RED', function () {
  this.timeout(900000);
  let runtimes, tarball, folder;
  before(async () => ({ runtimes, tarball, folder } = await prepare()));

  const optionsFor = (app) => ({
    node: runtimes[5].node,
    redJs: path.join(app, 'node_modules/node-red/red.js'),
    userDir: `${app}-data`,
  });

  it("draws, also over a serial port, after the add-on's install with no optional dependencies", async () => {
    const opt = folder('opt');
    const options = optionsFor(opt);
    // The add-on's image has the Serial node, whose serialport is the one that this package then finds.
    await shell(opt, 'npm install --omit=dev node-red@4 node-red-node-serialport@2.0.3', options);
    await shell(opt, `npm install --no-optional --only=production "${tarball}"`, options);
    assert.ok(!fs.existsSync(path.join(opt, 'node_modules/node-hid')));
    await withNodeRed(options, DRAWING, assertWorks);
    await assertLinkWorks(options, 'serial', MODELS[0]);
  });

  it('draws, also over USB with a node-hid that was compiled, after the steps of the Dockerfile', async () => {
    const app = folder('docker');
    const options = optionsFor(app);
    await shell(app, 'npm install --only=production node-red@5', options);
    fs.copyFileSync(tarball, path.join(app, 'vfd.tgz'));
    const steps = fs
      .readFileSync(path.join(root, 'docker/Dockerfile'), 'utf8')
      .match(/(?<=^RUN )(?!apk ).*/gm);
    for (const step of steps) await shell(app, step, options);
    // As on ARM, where none of these is for Alpine.
    fs.rmSync(path.join(app, 'node_modules/node-hid/prebuilds'), { recursive: true });
    await withNodeRed(options, DRAWING, assertWorks);
    await assertLinkWorks(options, 'hid', MODELS[0]);
  });
});
