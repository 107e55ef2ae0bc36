const { describeDriverContract } = require('../driver-contract');
const { model, USB } = require('./support');

describeDriverContract(model, [{}, USB, { optimize: false }]);
