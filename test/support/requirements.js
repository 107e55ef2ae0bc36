const fs = require('node:fs');
const path = require('node:path');

/** The path of a program, also where Debian puts servers; undefined when it is not installed. */
function findProgram(...names) {
  const folders = [...(process.env.PATH ?? '').split(path.delimiter), '/usr/sbin', '/usr/local/sbin'];
  const candidates = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return candidates.find((file) => fs.existsSync(file));
}

/** Call from a test or `before` hook written as `function`: skips it, and says what to install. */
function skipUnless(context, present, needed) {
  if (present) return;
  console.log(`      skipped: needs ${needed}`);
  context.skip();
}

module.exports = { findProgram, skipUnless };
