// Installs the package as a user would. It needs the npm registry and some minutes: `npm run test:package`.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const manifest = require('../../package.json');
const { MODELS } = require('../../src/models');
const { waitFor } = require('../support/wait');
const {
  root,
  TYPES,
  DRAWING,
  shell,
  prepare,
  withNodeRed,
  assertWorks,
  assertLinkWorks,
} = require('./support');

describe('the package', function () {
  this.timeout(900000);
  let packed, runtimes, tarball, folder;
  before(async () => ({ packed, runtimes, tarball, folder } = await prepare()));

  it('holds only what runs, with its licences, in under 5 MB', () => {
    const files = packed.files.map((file) => file.path);
    const shipped =
      /^(dist\/nodes\/|assets\/|docker\/|examples\/|resources\/|udev\/|package\.json$|README\.md$|LICENSE$)/;
    assert.deepEqual(
      files.filter((file) => !shipped.test(file) || /\.(ts|map|tmp)$/.test(file)),
      [],
    );
    for (const folder of ['fonts', 'icons']) {
      assert.ok(
        files.some((file) => file.startsWith(`assets/${folder}/`) && /licen[cs]e/i.test(file)),
        folder,
      );
    }
    assert.ok(packed.size < 5e6, `${packed.size} bytes`);
  });

  it("meets the flow library's rules", () => {
    assert.ok(
      manifest.keywords.includes('node-red') && manifest['node-red'].version && manifest.engines.node,
    );
    const examples = fs
      .readdirSync(path.join(root, 'examples'))
      .map((name) => fs.readFileSync(path.join(root, 'examples', name), 'utf8'));
    const shown = examples.flatMap((text) => JSON.parse(text)).map(({ type }) => type);
    for (const type of TYPES) {
      assert.match(
        fs.readFileSync(path.join(root, 'nodes', `${type}.html`), 'utf8'),
        new RegExp(`registerType\\('${type}', \\{`),
      );
      assert.ok(shown.includes(type), `${type} is in no example`);
    }
  });

  for (const version of [4, 5]) {
    for (const from of ['its tarball', 'a git URL']) {
      it(`installs from ${from} and draws, on Node-RED ${version}`, async () => {
        const source = from === 'a git URL' ? `git+${pathToFileURL(root)}` : tarball;
        const userDir = folder(`${from.replaceAll(' ', '-')}-${version}`);
        await shell(userDir, `npm install --omit=dev "${source}"`, runtimes[version]);
        await withNodeRed({ userDir, ...runtimes[version] }, DRAWING, async (red) => {
          assert.match(red.log(), new RegExp(`Node-RED version: v${version}`));
          await assertWorks(red);
        });
      });
    }
  }

  /** The errors of the displays whose native module does not load. */
  async function nativeErrors(userDir) {
    const links = ['serial', 'hid', 'i2c', 'spi'].map((connection) => ({
      id: `${connection}_display`,
      type: 'vfd-display',
      connection,
      path: folder(connection),
      bus: 999,
      model: connection === 'spi' ? 'GU128X32D-7003B' : '',
    }));
    let errors;
    await withNodeRed({ userDir }, links, async (red) => {
      const warnings = () => red.log().match(/(?<=\[warn\] \[vfd-display:\w+\] ).*/g) ?? [];
      await waitFor(() => warnings().length === links.length, 'a warning from each display');
      errors = warnings().filter((text) => /^\S+ is (not installed|not built|missing)/.test(text));
    });
    return errors.sort();
  }
  const subjects = (errors) => errors.map((text) => text.split('. ')[0]);

  /** Runs the npm command that each error quotes, in the folder that it names. */
  async function applyCures(errors) {
    for (const error of errors) {
      const [, command, where] = /"([^"]*npm (?:install|rebuild) [^"]*)" in (\S+), and restart/.exec(error);
      await shell(where, command);
    }
  }

  it('installs with no compiler and no Python, lacks only I2C and SPI, and says how to add them', async () => {
    const userDir = folder('no-compiler');
    const env = { CC: 'false', CXX: 'false', NODE_GYP_FORCE_PYTHON: folder('no-python') };
    await shell(userDir, `npm install "${tarball}"`, { env });
    await withNodeRed({ userDir }, DRAWING, assertWorks);
    const errors = await nativeErrors(userDir);
    assert.deepEqual(subjects(errors), ['i2c-bus is not installed', 'spi-device is not installed']);
    await applyCures(errors);
    assert.deepEqual(await nativeErrors(userDir), []);
  });

  it('says how to build what an npm that runs no scripts has left unbuilt', async () => {
    const userDir = folder('no-scripts');
    await shell(userDir, `npm install --ignore-scripts "${tarball}"`);
    const errors = await nativeErrors(userDir);
    assert.deepEqual(subjects(errors), ['i2c-bus is not built', 'spi-device is not built']);
    await applyCures(errors);
    assert.deepEqual(await nativeErrors(userDir), []);
  });

  it('says how to compile node-hid on ARMv6, and then uses that build', async () => {
    const userDir = folder('armv6');
    await shell(userDir, `npm install --ignore-scripts "${tarball}"`);
    fs.writeFileSync(folder('armv6.js'), "require('node:os').machine = () => 'armv6l';");
    const options = { userDir, env: { NODE_OPTIONS: `--require "${folder('armv6.js')}"` } };
    await withNodeRed(options, [{ id: 'usb', type: 'vfd-display', connection: 'hid' }], async (red) =>
      applyCures(await waitFor(() => red.log().match(/node-hid is not built for ARMv6.*/))),
    );
    await assertLinkWorks(options, 'hid', MODELS[0]);
  });

  it('says how to get back a sharp that does not load', async () => {
    const userDir = folder('no-sharp');
    await shell(userDir, `npm install --omit=optional "${tarball}" && rm -r node_modules/@img/sharp-wasm32`);
    await withNodeRed({ userDir }, DRAWING, async (red) => {
      const { error } = await red.send('image', { payload: 'P1 1 1 1' });
      const [, command, where] = /"(npm install [^"]*)" in (\S+)$/.exec(error.message);
      await shell(where, command);
      assert.equal((await red.send('image', { payload: 'P1 1 1 1' })).error, undefined);
    });
  });
});
