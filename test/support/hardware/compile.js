// Builds the C helpers of the virtual hardware on first use.
const { execFileSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { findProgram } = require('../requirements');

const CACHE = path.join(__dirname, '..', '..', '..', 'node_modules', '.cache', 'virtual-hardware');

const findCompiler = () => findProgram('cc', 'gcc', 'clang');

/** Compiles a C file of this folder, once for each version of it, and gives the result's path. */
function compile(name, ...flags) {
  const source = path.join(__dirname, `${name}.c`);
  const version = createHash('sha256').update(fs.readFileSync(source)).digest('hex').slice(0, 12);
  const result = path.join(CACHE, `${name}-${process.arch}-${version}`);
  if (!fs.existsSync(result)) {
    fs.mkdirSync(CACHE, { recursive: true });
    execFileSync(findCompiler(), [source, '-o', `${result}.${process.pid}`, ...flags]);
    fs.renameSync(`${result}.${process.pid}`, result);
  }
  return result;
}

module.exports = { compile, findCompiler };
