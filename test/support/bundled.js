const path = require('node:path');
const esbuild = require('esbuild');

const root = path.join(__dirname, '..', '..');

/** Bundles a source module for a process that cannot load TypeScript, and gives the file's path. */
function bundled(entry) {
  // Three folders deep, as the built runtime is, so that it finds the assets and the dependencies.
  const outfile = path.join(root, 'test-output/bundled', entry.replaceAll('/', '-'), 'index.js');
  const entryPoints = [path.join(root, entry)];
  esbuild.buildSync({ entryPoints, outfile, bundle: true, platform: 'node', packages: 'external' });
  return outfile;
}

module.exports = { bundled };
