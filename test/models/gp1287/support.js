// What the tests of the GP1287 and GP1294 tubes share.
const { readModel } = require('../../../src/models');
const { hex } = require('../../../src/models/kit/fault-log');

const [GP1287, GP1294] = ['GP1287BI', 'GP1294AI'].map(readModel);

/** Commands as "AA, 78 08", one entry for each period of chip select. Long ones are cut short. */
const periods = (commands) =>
  commands
    .map(({ bytes }) =>
      bytes.length > 12 ? `${hex(...bytes.subarray(0, 4))} +${bytes.length - 4}` : hex(...bytes),
    )
    .join(', ');

module.exports = { GP1287, GP1294, periods };
