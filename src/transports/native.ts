// Loads the optional native module of a link on first use, and explains how to install one that is missing.
import { toError } from '../base/errors';
import { loadDependency } from '../base/package-files';
import { LinkError } from './transport';

// Their types may be absent too, so each link declares the part of the API that it uses.
const LINK_NAMES = { 'node-hid': 'USB', serialport: 'Serial', 'i2c-bus': 'I2C', 'spi-device': 'SPI' };
type ModuleName = keyof typeof LINK_NAMES;

const LINUX_ONLY: readonly ModuleName[] = ['i2c-bus', 'spi-device'];
const SYSTEM_LIBRARIES = [
  { library: 'libusb', debian: 'libusb-1.0-0', alpine: 'libusb' },
  { library: 'libudev', debian: 'libudev1', alpine: 'eudev-libs' },
];
const TOOLS = 'Install a compiler and Python (sudo apt install build-essential python3)';
const WHERE = "in Node-RED's user directory, and restart Node-RED";

function explain(name: ModuleName, error: Error): LinkError {
  const needs = `${LINK_NAMES[name]} needs ${name}`;
  const reason = error.message.split('\n')[0];
  if (reason.includes(`Cannot find module '${name}'`) || reason.includes(`Cannot find package '${name}'`)) {
    const steps = LINUX_ONLY.includes(name) ? `${TOOLS}, run` : 'Run';
    return new LinkError(`${name} is not installed`, `${needs}. ${steps} "npm install ${name}" ${WHERE}.`);
  }
  const missing = SYSTEM_LIBRARIES.find(({ library }) => new RegExp(`${library}[-.\\d]*\\.so`).test(reason));
  if (missing) {
    return new LinkError(
      `${missing.library} is missing`,
      `${needs}, which needs this system library. Run "sudo apt install ${missing.debian}" (on Alpine, "apk add ${missing.alpine}").`,
    );
  }
  return new LinkError(
    `${name} is not built`,
    `${needs}, which is installed but has no binary for this Node.js. ${TOOLS}, let npm run its install script, ` +
      `run "npm rebuild ${name}" ${WHERE} (${reason.replace(/\.? Tried:$/, '')}).`,
  );
}

/** Loads a link's native module, or throws a LinkError. `probe` forces a module that loads its binary lazily to do so. */
export function loadNative<T>(name: ModuleName, probe?: (loaded: T) => unknown): T {
  if (LINUX_ONLY.includes(name) && process.platform !== 'linux') {
    throw new LinkError(`${LINK_NAMES[name]} needs Linux`, 'Choose another connection on this system.');
  }
  try {
    const loaded = loadDependency<T>(name);
    probe?.(loaded);
    return loaded;
  } catch (error) {
    throw explain(name, toError(error));
  }
}
