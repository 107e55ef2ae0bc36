const { gu126x32f } = require('../../../src/models/gu126x32f/model');
const { describeDriverContract } = require('../driver-contract');

describeDriverContract(gu126x32f, [{ byteUs: 521 }, { byteUs: 260, optimize: false }]);
