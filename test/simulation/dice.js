// Seeded random choices for the simulation.
const { seededRandom } = require('../support/pictures');

/** Random choices, the same for the same seed. */
function seededDice(seed) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  return {
    below,
    chance: (share) => random() < share,
    pick: (list) => list[below(list.length)],
    /** From 0 to `most`, with each order of magnitude as likely as the next. */
    spread: (most) => Math.floor((most + 2) ** random()) - 1,
  };
}

module.exports = { seededDice };
