// node bench/run.js bytes [model…]: what an update costs on each link, beside whole frames and luma.core.
const { boxOf } = require('../../src/graphics/box');
const { LUMA_CURE, lumaBoxes, lumaVersion } = require('../bytes/luma');
const { MODULES, linksOf, loadModel } = require('../bytes/modules');
const { changedBytes, plainPrice, replay } = require('../bytes/replay');
const { drawSequences } = require('../bytes/sequences');
const { printTable } = require('../table');

const figure = (value, digits = 1) => (Number.isNaN(value) ? '-' : value.toFixed(digits));
const geometricMean = (values) => values.reduce((product, value) => product * value) ** (1 / values.length);

/** The folders of the models that the words name, in whole or in part ("7003b"); all when there are no words. */
function chooseFolders(words) {
  const folders = Object.keys(MODULES);
  const isNamed = (folder, word) => MODULES[folder].name.toLowerCase().includes(word.toLowerCase());
  const unknown = words.find((word) => !folders.some((folder) => isNamed(folder, word)));
  if (unknown) throw new Error(`There is no model ${unknown}. The models are: ${folders.join(', ')}.`);
  return folders.filter((folder) => words.length === 0 || words.some((word) => isNamed(folder, word)));
}

function measure(model, ways, link, sequence, version) {
  const { frames } = sequence;
  const { update: refreshed, dearestRefresh } = replay(model, link, sequence, {
    optimize: true,
    refreshes: true,
  });
  return {
    name: sequence.name,
    whole: plainPrice(
      frames.map(() => [boxOf(model)]),
      ways,
      link,
    ),
    changed: changedBytes(frames),
    luma: version ? plainPrice(lumaBoxes(frames, version), ways, link) : NaN,
    plain: replay(model, link, sequence, { optimize: false }).update,
    ours: replay(model, link, sequence, { optimize: true }).update,
    refreshed,
    dearestRefresh,
  };
}

function printLink(title, link, rows) {
  console.log(`${title}: ${link.framing === 'reports' ? 'reports' : 'bytes'} an update\n`);
  printTable(
    [
      'sequence',
      'changed bytes',
      'whole frame',
      'luma.core',
      'optimize off',
      'optimize on',
      'with refresh',
      'times fewer',
    ],
    rows.map(({ name, changed, whole, luma, plain, ours, refreshed }) => [
      name,
      ...[changed, whole, luma, plain, ours, refreshed].map((value) => figure(value)),
      figure(luma / ours, 2),
    ]),
  );
}

function summarise(title, rows, target) {
  const gains = (key) => rows.map((row) => row.luma / row[key]);
  const means = ['plain', 'ours', 'refreshed'].map((key) => geometricMean(gains(key)));
  const worst = Math.min(...gains('ours'));
  const verdict = means[1] >= target && worst >= 1 ? 'met' : 'MISSED';
  const dearestRefresh = Math.max(...rows.map((row) => row.dearestRefresh));
  const goal = target && !Number.isNaN(worst) ? `${target}: ${verdict}` : '-';
  return [title, ...[...means, worst].map((value) => figure(value, 2)), goal, dearestRefresh];
}

async function run(words) {
  const version = lumaVersion();
  console.log(
    version ? `Beside luma.core ${version}. Every frame is checked on the emulator.\n` : `${LUMA_CURE}\n`,
  );
  const summary = [];
  for (const folder of chooseFolders(words)) {
    const model = loadModel(folder);
    const { ways, targets } = MODULES[folder];
    const sequences = drawSequences(model);
    for (const link of linksOf(model)) {
      const title = `${model.name} ${link.name}`;
      const rows = sequences.map((sequence) => measure(model, ways, link, sequence, version));
      printLink(title, link, rows);
      summary.push(summarise(title, rows, targets[link.name]));
    }
  }
  console.log('Times fewer than luma.core, geometric mean of the six sequences\n');
  printTable(
    ['link', 'optimize off', 'optimize on', 'with refresh', 'worst sequence', 'target', 'dearest refresh'],
    summary,
  );
}

module.exports = { run };
