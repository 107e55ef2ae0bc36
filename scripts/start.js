// Runs Node-RED with the demo flow, in a user directory of its own.
const fs = require('node:fs');
const path = require('node:path');
const { prepareUserDir } = require('./user-dir');

const root = path.join(__dirname, '..');
const userDir = path.join(root, '.demo');
const flows = path.join(userDir, 'flows.json');
const port = Number(process.env.PORT || 1880);

if (!Number.isInteger(port) || port < 1 || port > 65535) {
  console.error(`PORT: got "${process.env.PORT}"; expected a number from 1 to 65535`);
  process.exit(1);
}

const args = prepareUserDir(userDir, { uiPort: port });
if (!fs.existsSync(flows)) fs.copyFileSync(path.join(root, 'examples', 'Demo.json'), flows);

console.log(`\nOpen http://127.0.0.1:${port}/ to see the displays in the VFD sidebar.`);
console.log('Your changes are kept in .demo; delete that folder to get the demo back.\n');

process.argv = [process.argv[0], require.resolve('node-red/red.js'), ...args];
require('node-red/red.js');
