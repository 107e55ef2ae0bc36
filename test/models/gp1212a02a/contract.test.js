const { gp1212a02a } = require('../../../src/models/gp1212a02a/model');
const { describeDriverContract } = require('../driver-contract');

describeDriverContract(gp1212a02a, [
  {},
  { framing: 'reports', byteUs: 16, canRead: true },
  { optimize: false },
]);
