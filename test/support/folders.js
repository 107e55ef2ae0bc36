const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

/** Call inside `describe`. Gives a function that names files in a folder which is new for each test. */
function useTempFolder() {
  let folder;
  beforeEach(() => (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-test-'))));
  afterEach(() => fs.rmSync(folder, { recursive: true, force: true }));
  return (...parts) => path.join(folder, ...parts);
}

module.exports = { useTempFolder };
