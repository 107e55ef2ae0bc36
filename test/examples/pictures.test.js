// The examples of everyday jobs, on a large and a small display, against reference pictures of each page.
const assert = require('node:assert/strict');
const { MODELS } = require('../../src/models');
const { harnessed, startNodeRed } = require('../support/node-red');
const { waitFor } = require('../support/wait');
const { FROZEN_DATE, loadExample, ofType, operate, problemsIn } = require('./examples');

const SIZES = { '256x64': 'GP1212A02A', '128x32': 'GU128X32D-7003B' };

/** By example and panel: the name of its pictures, and the label, text and unit of each value. */
const PANELS = {
  'Hall page': { Hall: ['hall', '06:45', 'Outside 7.5 °C', 'Bins Paper, Monday', 'Windows 2 open'] },
  'Energy page': { Energy: ['energy', 'House 950 W', 'Solar 1.8 kW', 'Today 8.4 kWh'] },
  'Now playing': { Music: ['now-playing', 'Clair de lune'] },
  'Washer countdown': { Laundry: ['washer', 'Washer 23:10'] },
  'Departures and to-do list': { Lists: ['lists', 'S1 Airport 3 min', 'Water the plants'] },
  'German and Fahrenheit': {
    German: ['german', 'Außen 7,5 °C', 'Abfuhr Papier, Montag', 'Fenster 2 offen'],
    Fahrenheit: ['fahrenheit', 'Outside 45.5 °F'],
  },
};

describe('the pictures of the examples', function () {
  this.timeout(90000);
  let red;
  before(async () => (red = await startNodeRed({ flows: [], env: FROZEN_DATE })));
  after(() => red?.stop());
  afterEach(() => assert.deepEqual(problemsIn(red.log()), []));

  /** Runs an example on a model, with pages that turn only by message. */
  async function run(name, model) {
    const nodes = loadExample(name).filter(({ type }) => type !== 'tab');
    for (const node of nodes) {
      if (node.z) node.z = 'tab';
      if (node.type === 'vfd-display') node.model = model;
      if (node.type === 'vfd-panel') Object.assign(node, { pageSeconds: 0, wires: [['_answer']] });
    }
    await red.deploy([]);
    await red.deploy(harnessed(nodes));
    return { nodes, ...operate(red, nodes) };
  }
  const describePanel = async (id) => (await red.send(id, { vfd: { describe: true } })).payload;
  const wordsOf = (entries) =>
    entries.flatMap(({ label, text, unit, rows = [] }) => [[label, text, unit], ...rows].map((row) => row.filter(Boolean).join(' ')));
  const says = (id, words) =>
    waitFor(async () => {
      const shown = wordsOf(await describePanel(id)).join('\n');
      for (const one of words) assert.ok(shown.includes(one), `"${one}" is not in:\n${shown}`);
      return true;
    });

  for (const [size, model] of Object.entries(SIZES)) {
    for (const [name, panels] of Object.entries(PANELS)) {
      it(`${name} on ${size}`, async () => {
        const { nodes, shows } = await run(name, model);
        for (const { id, name, display } of ofType(nodes, 'vfd-panel')) {
          const [picture, ...words] = panels[name];
          await says(id, words);
          for (const page of new Set((await describePanel(id)).map((entry) => entry.page))) {
            await red.send(id, { vfd: { page } });
            await shows(`${picture}-${size}-${page}`, display);
          }
        }
      });
    }

    it(`Menu on four buttons on ${size}`, async () => {
      const { shows, click } = await run('Menu on four buttons', model);
      await shows(`menu-${size}-1`);
      for (const button of ['Down', 'Select', 'Up']) await click(button);
      await shows(`menu-${size}-2`);
    });

    it(`Night dimming on ${size}`, async () => {
      const { shows, until } = await run('Night dimming', model);
      await shows(`night-${size}`);
      const [dimmest] = MODELS.find(({ name }) => name === model).levels;
      await until(({ brightness }) => brightness === dimmest, 'the dimmest level');
    });
  }

  it('Energy page changes to kW, Now playing goes with the music, and the washer with its time', async () => {
    const panelOf = ({ nodes }) => ofType(nodes, 'vfd-panel')[0].id;
    const onlyClock = (id) => waitFor(async () => `${(await describePanel(id)).map(({ kind }) => kind)}` === 'clock', 'only the clock');
    const energy = await run('Energy page', SIZES['256x64']);
    await says(panelOf(energy), ['950 W']);
    await energy.click('The kettle goes on');
    await says(panelOf(energy), ['House 1.2 kW']);

    const music = await run('Now playing', SIZES['256x64']);
    await says(panelOf(music), ['Clair de lune']);
    await music.click('Pause');
    await onlyClock(panelOf(music));

    const laundry = await run('Washer countdown', SIZES['256x64']);
    const washer = panelOf(laundry);
    await says(washer, ['23:10']);
    await red.send(washer, { topic: 'home/washer/end', payload: FROZEN_DATE.VFD_TEST_DATE });
    await onlyClock(washer);
    await laundry.shows('washer-done');
  });

  // Last, because the next deploy could stop one of its repeating messages, which logs an error.
  it('Demo opens on the hall page', async () => {
    await red.deploy(loadExample('Demo'));
    await operate(red, loadExample('Demo')).shows('demo');
  });
});
