// Tests import the TypeScript source. Node-RED, the browser and the picture decoder load the build, so every run
// makes a fresh one first.
require('tsx/cjs');
const { build } = require('../../scripts/build');

process.setSourceMapsEnabled(true);

exports.mochaGlobalSetup = () => build();

// In watch mode the global setup runs only once.
exports.mochaHooks = { beforeAll: process.argv.includes('--watch') ? [() => build()] : [] };
