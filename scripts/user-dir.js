// A Node-RED user directory that loads this checkout, for the demo, the tests and the screenshots.
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');

/** Local only, with no call to the outside. */
const SETTINGS = {
  uiHost: '127.0.0.1',
  flowFilePretty: true,
  credentialSecret: false,
  telemetry: { enabled: false, updateNotification: false },
  editorTheme: { tours: false, palette: { catalogues: [] } },
};

/** Writes settings.js and, unless `linked` is false, links the checkout in. Gives Node-RED's arguments. */
function prepareUserDir(userDir, settings = {}, linked = true) {
  const link = path.join(userDir, 'node_modules', 'node-red-contrib-vfd');
  fs.mkdirSync(path.dirname(link), { recursive: true });
  if (linked) {
    if (fs.lstatSync(link, { throwIfNoEntry: false })) fs.unlinkSync(link);
    fs.symlinkSync(root, link, 'junction');
  }
  const file = path.join(userDir, 'settings.js');
  const all = { ...SETTINGS, flowFile: path.resolve(userDir, 'flows.json'), ...settings };
  fs.writeFileSync(file, `module.exports = ${JSON.stringify(all, null, 2)};\n`);
  return ['--userDir', userDir, '--settings', file];
}

module.exports = { prepareUserDir };
