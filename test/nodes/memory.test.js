const assert = require('node:assert/strict');
const fs = require('node:fs');
const { useTempFolder } = require('../support/folders');
const { harnessed, startNodeRed } = require('../support/node-red');
const { waitFor } = require('../support/wait');

const flows = harnessed([
  { id: 'display', type: 'vfd-display' },
  { id: 'panel', type: 'vfd-panel', display: 'display' },
  { id: 'event', type: 'vfd-event', display: 'display', frames: true },
]);

/** The panel is three subflows deep, and the outermost instance has its id. */
const nested = flows.flatMap((node) => {
  if (node.id !== 'panel') return node;
  const types = ['subflow:s1', 'subflow:s2', 'subflow:s3', node.type];
  const levels = [1, 2, 3].flatMap((level) => {
    const port = [{ wires: [{ id: `n${level}`, port: 0 }] }];
    return [
      { id: `s${level}`, type: 'subflow', name: `s${level}`, in: port, out: port },
      { ...node, id: `n${level}`, type: types[level], z: `s${level}`, wires: [[]] },
    ];
  });
  return [{ ...node, type: types[0] }, ...levels];
});
const FILE = { module: 'localfilesystem' };
const STORES = {
  'the default store is persistent': [flows, { default: FILE }],
  'a second store is persistent': [flows, { default: 'quick', quick: { module: 'memory' }, file: FILE }],
  'it is in nested subflows': [nested, { default: FILE }],
};

const lastFrame = async (red) =>
  JSON.stringify((await red.events()).findLast(({ topic }) => topic === 'frame')?.payload);

describe('the values of a panel in a real Node-RED', function () {
  this.timeout(90_000);
  const inFolder = useTempFolder();
  let red;
  afterEach(() => red?.stop());

  /** Gives the frames before and after the panel's first value. */
  async function startWithTile(options) {
    red = await startNodeRed(options);
    const empty = await waitFor(() => lastFrame(red), 'the first frame');
    await red.send('panel', { topic: 'home/kitchen/temperature', payload: 21.4 });
    await waitFor(async () => (await lastFrame(red)) !== empty, 'the tile');
    return { empty, withTile: await lastFrame(red) };
  }

  /** A message makes sure that the panel has started. The frame then comes from a new vfd-event. */
  async function frameAfterDeploy(type, change = {}) {
    const changed = flows.map((node) => (node.id === 'panel' ? { ...node, ...change } : node));
    await red.deploy(
      changed.filter(({ id }) => id !== 'event'),
      type,
    );
    await red.send('panel', { vfd: { pin: false } });
    const count = (await red.events()).length;
    await red.deploy(changed, 'nodes');
    await waitFor(async () => (await red.events()).slice(count).some(({ topic }) => topic === 'frame'));
    return lastFrame(red);
  }

  it('survive each kind of deploy with no context store, stay while it is disabled, and go with the node', async () => {
    const { empty, withTile } = await startWithTile({ flows });
    for (const type of ['full', 'flows', 'nodes']) {
      assert.equal(await frameAfterDeploy(type, { name: type }), withTile, type);
    }
    await red.deploy(flows.map((node) => (node.id === 'panel' ? { ...node, d: true } : node)));
    assert.equal(await frameAfterDeploy('nodes'), withTile);
    await red.deploy(flows.filter(({ id }) => id !== 'panel'));
    assert.equal(await frameAfterDeploy('full'), empty);
  });

  for (const [name, [flows, contextStorage]] of Object.entries(STORES)) {
    it(`survive a restart when ${name}`, async () => {
      const options = { flows, userDir: inFolder(), settings: { contextStorage } };
      const { withTile } = await startWithTile(options);
      await red.stop();

      // Emptied, as the list of events is in the context too.
      fs.rmSync(inFolder('context', 'tab', 'flow.json'), { force: true });
      red = await startNodeRed(options);
      await waitFor(async () => (await lastFrame(red)) === withTile, 'the tile to return');
    });
  }
});
