// Makes a fresh clone ready to run: installs the dependencies when they are missing or out of date, then builds.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(root, ...parts), 'utf8'));

function isInstalled() {
  const { dependencies, devDependencies } = readJson('package.json');
  const { packages } = readJson('package-lock.json');
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    if (!fs.existsSync(path.join(root, folder, 'package.json'))) return false;
    return readJson(folder, 'package.json').version === packages[folder]?.version;
  });
}

function run(command, args) {
  // On Windows npm is a script that only a shell can run.
  const shell = command === 'npm' && process.platform === 'win32';
  const { status } = spawnSync(command, args, { cwd: root, stdio: 'inherit', shell });
  if (status !== 0) process.exit(status ?? 1);
}

if (!isInstalled()) {
  console.log('Installing the dependencies. This takes a minute or two, once.');
  run('npm', ['ci', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error']);
}
run(process.execPath, [path.join(__dirname, 'build.js')]);
