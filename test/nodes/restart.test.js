const fs = require('node:fs');
const { useTempFolder } = require('../support/folders');
const { harnessed, startNodeRed } = require('../support/node-red');
const { waitFor } = require('../support/wait');

const flows = harnessed([
  { id: 'display', type: 'vfd-display' },
  { id: 'panel', type: 'vfd-panel', display: 'display' },
  { id: 'event', type: 'vfd-event', display: 'display', frames: true },
]);
const STORES = {
  'the default store': { default: { module: 'localfilesystem' } },
  'a second store': { default: 'quick', quick: { module: 'memory' }, file: { module: 'localfilesystem' } },
};

const lastFrame = async (red) =>
  JSON.stringify((await red.events()).findLast(({ topic }) => topic === 'frame')?.payload);

describe('a panel across a restart of Node-RED', function () {
  this.timeout(90_000);
  const inFolder = useTempFolder();
  let red;
  afterEach(() => red?.stop());

  for (const [name, contextStorage] of Object.entries(STORES)) {
    it(`keeps its values when ${name} is persistent`, async () => {
      const options = { flows, userDir: inFolder(), settings: { contextStorage } };
      red = await startNodeRed(options);
      const empty = await waitFor(() => lastFrame(red), 'the first frame');
      await red.send('panel', { topic: 'home/kitchen/temperature', payload: 21.4 });
      await waitFor(async () => (await lastFrame(red)) !== empty, 'the tile');
      const withTile = await lastFrame(red);
      await red.stop();

      // Emptied, as the list of events is in the context too.
      fs.rmSync(inFolder('context', 'tab', 'flow.json'), { force: true });
      red = await startNodeRed(options);
      await waitFor(async () => (await lastFrame(red)) === withTile, 'the tile to return');
    });
  }
});
