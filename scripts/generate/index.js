// Writes the files that follow from the source: the node reference, the udev rules and the models' command tables.
const fs = require('node:fs');
const path = require('node:path');
const prettier = require('prettier');
const { readModel } = require('../../src/models');
const { nodeReference } = require('../help/reference');
const { commandTable } = require('./command-table');
const { udevRules } = require('./udev');

const root = path.join(__dirname, '..', '..');
const modelPages = path.join(root, 'docs', 'models');
/** A page may have several tables, each for the model that its first marker names. */
const COMMANDS = /(<!-- commands:start (\S+) -->)[^]*?(?=<!-- commands:end -->)/g;

async function formatted(filepath, text) {
  return [filepath, await prettier.format(text, { ...(await prettier.resolveConfig(filepath)), filepath })];
}

function modelPage(file) {
  const filepath = path.join(modelPages, file);
  const fill = (_, marker, name) => `${marker}\n\n${commandTable(readModel(name))}\n\n`;
  const text = fs.readFileSync(filepath, 'utf8').replace(COMMANDS, fill);
  return formatted(filepath, text);
}

/** Each file's path, and what it should hold. */
async function generatedFiles() {
  return [
    [path.join(root, 'udev', '60-vfd.rules'), udevRules()],
    await formatted(path.join(root, 'docs', 'nodes.md'), nodeReference()),
    ...(await Promise.all(fs.readdirSync(modelPages).map(modelPage))),
  ];
}

if (require.main === module) {
  generatedFiles().then((files) => files.forEach(([file, text]) => fs.writeFileSync(file, text)));
}

module.exports = { generatedFiles };
