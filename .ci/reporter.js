// Mocha's usual report, and each run's counts appended to the file that COUNTS names.
const fs = require('node:fs');
const { reporters } = require('mocha');

module.exports = class extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    runner.once('end', () => {
      const { passes, failures, pending } = this.stats;
      fs.appendFileSync(process.env.COUNTS, `${passes} ${failures + pending}\n`);
    });
  }
};
