// Loads the optional native module of a link on first use, and explains how to install one that is missing.
import { toError } from '../base/errors';
import { hasDependencyFile, loadDependency } from '../base/package-files';
import { installFolder, isAlpine, isArmV6, isHomeAssistantAddOn } from '../base/platform';
import { LinkError } from './transport';

// Their types may be absent too, so each link declares the part of the API that it uses.
const LINK_NAMES = { 'node-hid': 'USB', serialport: 'Serial', 'i2c-bus': 'I2C', 'spi-device': 'SPI' };
type ModuleName = keyof typeof LINK_NAMES;

const LINUX_ONLY: readonly ModuleName[] = ['i2c-bus', 'spi-device'];

/** System packages, by their names on Debian and on Alpine. */
type Packages = readonly [debian: string, alpine: string];
const LIBRARIES: Record<string, Packages> = {
  libusb: ['libusb-1.0-0', 'libusb'],
  libudev: ['libudev1', 'eudev-libs'],
};
const COMPILER: Packages = ['build-essential python3', 'build-base linux-headers python3'];
const USB_HEADERS: Packages = ['pkg-config libusb-1.0-0-dev libudev-dev', 'pkgconf libusb-dev eudev-dev'];

function installing(...lists: Packages[]): string {
  if (process.platform !== 'linux') return 'Install a C++ compiler and Python.';
  const names = lists.map((list) => list[isAlpine() ? 1 : 0]).join(' ');
  return isAlpine()
    ? `Run "apk add ${names}" as root; for Docker, the package has a Dockerfile that does all of this.`
    : `Run "sudo apt install ${names}".`;
}

/** node-hid comes with no binary for ARMv6, and on Alpine only with one for x64. */
function needsCompiler(name: ModuleName): boolean {
  return name === 'node-hid'
    ? isArmV6() || (isAlpine() && process.arch !== 'x64')
    : LINUX_ONLY.includes(name);
}

const binaryPackage = (name: ModuleName): string =>
  name === 'serialport' ? '@serialport/bindings-cpp' : name;

function cure(name: ModuleName, verb: 'install' | 'rebuild'): string {
  if (isHomeAssistantAddOn()) {
    return name === 'serialport'
      ? "Add serialport to npm_packages in the add-on's configuration, and restart the add-on."
      : 'The Home Assistant add-on is given no such devices. Choose a serial or TCP connection.';
  }
  const tools = name === 'node-hid' ? installing(COMPILER, USB_HEADERS) : installing(COMPILER);
  // Otherwise node-hid's install script takes its ARMv7 binary for a usable one.
  const force = name === 'node-hid' && isArmV6() ? 'npm_config_build_from_source=true ' : '';
  const target = verb === 'rebuild' ? binaryPackage(name) : name;
  const first = verb === 'rebuild' || needsCompiler(name) ? `${tools} Then run` : 'Run';
  return `${first} "${force}npm ${verb} ${target}" in ${installFolder()}, and restart Node-RED.`;
}

function explain(name: ModuleName, error: Error): LinkError {
  const needs = `${LINK_NAMES[name]} needs ${name}`;
  const reason = error.message.split('\n')[0];
  if (reason.includes(`Cannot find module '${name}'`) || reason.includes(`Cannot find package '${name}'`))
    return new LinkError(`${name} is not installed`, `${needs}. ${cure(name, 'install')}`);
  const library = Object.keys(LIBRARIES).find((one) => new RegExp(`${one}[-.\\d]*\\.so`).test(reason));
  if (library)
    return new LinkError(
      `${library} is missing`,
      `${needs}, which needs this library. ${installing(LIBRARIES[library])}`,
    );
  return new LinkError(
    `${name} is not built`,
    `${needs}, which has no binary for this Node.js (${reason.replace(/\.? Tried:$/, '')}). ${cure(name, 'rebuild')} ` +
      `If npm blocks its install script, first run "npm install-scripts approve ${binaryPackage(name)}".`,
  );
}

/** Loads a link's native module, or throws a LinkError. `probe` forces a module that loads its binary lazily to do so. */
export function loadNative<T>(name: ModuleName, probe?: (loaded: T) => unknown): T {
  if (LINUX_ONLY.includes(name) && process.platform !== 'linux') {
    throw new LinkError(`${LINK_NAMES[name]} needs Linux`, 'Choose another connection on this system.');
  }
  if (name === 'node-hid' && isArmV6() && !hasDependencyFile(name, 'build/Release/HID_hidraw.node')) {
    const verb = hasDependencyFile(name, 'package.json') ? 'rebuild' : 'install';
    const why = "node-hid's own binary is for ARMv7, and would crash Node-RED on this processor.";
    throw new LinkError('node-hid is not built for ARMv6', `${why} ${cure(name, verb)}`);
  }
  try {
    const loaded = loadDependency<T>(name);
    probe?.(loaded);
    return loaded;
  } catch (error) {
    throw explain(name, toError(error));
  }
}
