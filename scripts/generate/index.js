// Writes the files that follow from the model table: the udev rules, and the command list of each model's page.
const fs = require('node:fs');
const path = require('node:path');
const prettier = require('prettier');
const { MODELS } = require('../../src/models');
const { commandTable } = require('./command-table');
const { udevRules } = require('./udev');

const root = path.join(__dirname, '..', '..');
const COMMANDS = /(?<=<!-- commands:start -->)[^]*(?=<!-- commands:end -->)/;

async function modelPage(model) {
  const filepath = path.join(root, 'docs', 'models', `${model.name.toLowerCase()}.md`);
  const text = fs.readFileSync(filepath, 'utf8').replace(COMMANDS, () => `\n\n${commandTable(model)}\n\n`);
  return [filepath, await prettier.format(text, { ...(await prettier.resolveConfig(filepath)), filepath })];
}

/** Each file's path, and what it should hold. */
async function generatedFiles() {
  return [
    [path.join(root, 'udev', '60-vfd.rules'), udevRules()],
    ...(await Promise.all(MODELS.map(modelPage))),
  ];
}

if (require.main === module) {
  generatedFiles().then((files) => files.forEach(([file, text]) => fs.writeFileSync(file, text)));
}

module.exports = { generatedFiles };
