const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const esbuild = require('esbuild');
const { skipUnless } = require('../support/requirements');

const ROOT = path.join(__dirname, '..', '..');

describe('a native module that cannot be loaded', () => {
  let folder;
  beforeEach(function () {
    skipUnless(this, process.platform === 'linux', 'Linux');
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-native-'));
    const entryPoints = [path.join(ROOT, 'src/transports/devices.ts')];
    esbuild.buildSync({ entryPoints, bundle: true, platform: 'node', packages: 'external', outdir: folder });
  });
  afterEach(() => folder && fs.rmSync(folder, { recursive: true, force: true }));

  function copy(part) {
    const filter = (file) => !/\/(build|prebuilds|hidapi)$/.test(file);
    fs.cpSync(path.join(ROOT, part), path.join(folder, part), { recursive: true, filter });
  }

  function failureOf(kind, prelude = '', env = {}) {
    const script = `${prelude};require('./devices').listDevices('${kind}').catch((error) => console.log(error.message))`;
    return String(execFileSync(process.execPath, ['-e', script], { cwd: folder, env }));
  }

  it('is reported as not installed', () => {
    const modules = { hid: 'node-hid', serial: 'serialport', i2c: 'i2c-bus', spi: 'spi-device' };
    for (const [kind, name] of Object.entries(modules)) {
      assert.match(failureOf(kind), new RegExp(`^${name} is not installed.*npm install ${name}`));
    }
  });

  it('is reported as not built', function () {
    const parts = ['i2c-bus', 'bindings', 'file-uri-to-path', 'node-hid', 'pkg-prebuilds'].map(
      (name) => `node_modules/${name}`,
    );
    skipUnless(this, fs.existsSync(path.join(ROOT, parts[0])), 'i2c-bus');
    parts.forEach(copy);
    assert.match(failureOf('i2c'), /^i2c-bus is not built.*npm rebuild i2c-bus/);
    assert.match(failureOf('hid'), /^node-hid is not built.*npm rebuild node-hid/);
  });

  it('is refused on ARMv6 before it is loaded, unless it was compiled there', () => {
    const hid = path.join(folder, 'node_modules/node-hid');
    fs.mkdirSync(path.join(hid, 'build/Release'), { recursive: true });
    fs.writeFileSync(path.join(hid, 'package.json'), '{}');
    fs.writeFileSync(path.join(hid, 'index.js'), "console.log('loaded'); process.exit();");
    const on = (machine) => `require('node:os').machine = () => '${machine}'`;
    assert.match(
      failureOf('hid', on('armv6l')),
      /^node-hid is not built for ARMv6.*libudev-dev.*from_source=true npm rebuild/,
    );
    assert.equal(failureOf('hid', on('armv7l')), 'loaded\n');
    fs.writeFileSync(path.join(hid, 'build/Release/HID_hidraw.node'), '');
    assert.equal(failureOf('hid', on('armv6l')), 'loaded\n');
  });

  it("has Alpine's packages in its cure there, and the add-on's setting in the add-on", () => {
    const alpineOnArm = `require('node:fs').existsSync = (file) => file === '/etc/alpine-release';
      Object.defineProperty(process, 'arch', { value: 'arm64' })`;
    assert.match(
      failureOf('hid', alpineOnArm),
      /apk add build-base .* libusb-dev eudev-dev.*Dockerfile.*npm install node-hid/,
    );
    assert.match(failureOf('serial', '', { SUPERVISOR_TOKEN: '' }), /Add serialport to npm_packages/);
  });

  it("is reported as lacking libusb, in glibc's words and in musl's", () => {
    fs.mkdirSync(path.join(folder, 'node_modules'));
    for (const words of [
      'libusb-1.0.so.0: cannot open shared object file: No such file or directory',
      'Error loading shared library libusb-1.0.so.0: No such file or directory',
    ]) {
      const source = `exports.getHidapiVersion = () => { throw new Error('${words}'); };`;
      fs.writeFileSync(path.join(folder, 'node_modules', 'node-hid.js'), source);
      assert.match(failureOf('hid'), /^libusb is missing.*apt install libusb-1.0-0/);
    }
  });
});
