// Seeded choices among an emulator's quirks.
const { seededRandom } = require('./pictures');

/** Some of a model's quirks, with at most one from each exclusive list. One mix in four has as many as it can. */
function quirkMix({ quirks = [] }, seed) {
  const random = seededRandom(seed);
  const share = [0.25, 0.5, 0.5, 1][seed % 4];
  return quirks.flatMap((entry) => {
    const names = [entry].flat();
    return random() < share ? names[Math.floor(random() * names.length)] : [];
  });
}

module.exports = { quirkMix };
