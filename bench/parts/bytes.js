// What a single update costs in six typical scenes, beside luma.core.
const { lumaBoxes, lumaVersion } = require('../bytes/luma');
const { plainCost } = require('../bytes/plain-writes');
const { meanAfterWarmUp, replay } = require('../bytes/replay');
const { drawSequences } = require('../bytes/sequences');
const { oneOfEachFraming } = require('../setups');
const { printTable } = require('../table');

const geometricMean = (values) => values.reduce((product, value) => product * value) ** (1 / values.length);

function measure(setup, sequence) {
  const luma = meanAfterWarmUp(lumaBoxes(sequence.frames).map((boxes) => plainCost(boxes, setup)));
  return { name: sequence.name, luma, ours: replay(setup, sequence, true) };
}

async function run(setups) {
  console.log(`Bytes, or USB reports, for an update: this package / luma.core ${lumaVersion()}.\n`);
  // The scenes are laid out for these heights.
  const fitting = setups.filter(({ model }) => [32, 64].includes(model.height));
  if (fitting.length === 0) return;
  const results = oneOfEachFraming(fitting).map((setup) => ({
    setup,
    scenes: drawSequences(setup.model).map((sequence) => measure(setup, sequence)),
  }));
  const rows = results.map(({ setup, scenes }) => {
    const digits = setup.link.framing === 'reports' ? 1 : 0;
    return [
      setup.title,
      ...scenes.map(({ ours, luma }) => `${ours.toFixed(digits)} / ${luma.toFixed(digits)}`),
      geometricMean(scenes.map(({ ours, luma }) => luma / ours)).toFixed(2),
    ];
  });
  printTable(['link', ...results[0].scenes.map(({ name }) => name), 'times fewer'], rows);
}

module.exports = { run };
