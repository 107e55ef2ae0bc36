const { describeDriverContract } = require('../driver-contract');
const { model } = require('./support');

describeDriverContract(model, [{ byteUs: 521 }, { byteUs: 260, optimize: false }]);
