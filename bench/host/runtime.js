// The runtime as one bundle, as it ships. Modules that are loaded one by one call each other through getters, and are slower.
const Module = require('node:module');
const path = require('node:path');
const esbuild = require('esbuild');

const root = path.join(__dirname, '..', '..');
const PARTS = [
  'actions/index',
  'actions/runner',
  'display/display',
  'display/settings',
  'graphics/bitmap',
  'models/index',
  'transports/loopback',
];

const { outputFiles } = esbuild.buildSync({
  stdin: { contents: PARTS.map((part) => `export * from './src/${part}';`).join('\n'), resolveDir: root },
  bundle: true,
  platform: 'node',
  packages: 'external',
  write: false,
});

// Under this name it finds the fonts and the dependencies.
const bundle = new Module('runtime');
bundle.filename = path.join(root, 'dist/nodes/lib/runtime.js');
bundle.paths = module.paths;
bundle._compile(outputFiles[0].text, bundle.filename);

module.exports = bundle.exports;
