// Installs the package as a user would. It needs the npm registry and some minutes: `npm run test:package`.
const assert = require('node:assert/strict');
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { promisify } = require('node:util');
const sharp = require('sharp');
const { encodePng } = require('../../src/graphics/images/png');
const manifest = require('../../package.json');
const { harnessed, startNodeRed } = require('../support/node-red');
const { randomPicture } = require('../support/pictures');
const { waitFor } = require('../support/wait');

const root = path.join(__dirname, '..', '..');
const TYPES = Object.keys(manifest['node-red'].nodes);

describe('the package', function () {
  this.timeout(900000);
  let work;
  let packed;
  const runtimes = {};

  async function npm(cwd, args, env) {
    fs.mkdirSync(cwd, { recursive: true });
    // The settings of the npm that runs this test would point the inner one back at the checkout.
    const outer = Object.entries(process.env).filter(([name]) => !/^npm_config_(local_)?prefix$/i.test(name));
    const options = { cwd, env: { ...Object.fromEntries(outer), ...env }, maxBuffer: 1 << 26 };
    return (await promisify(execFile)('npm', [...args, '--no-audit', '--no-fund'], options)).stdout;
  }

  async function install(name, source, { node = process.execPath } = {}, env = {}) {
    const userDir = path.join(work, name);
    const PATH = `${path.dirname(node)}${path.delimiter}${process.env.PATH}`;
    await npm(userDir, ['install', '--prefix', userDir, '--omit=dev', source], { PATH, ...env });
    return userDir;
  }

  async function withNodeRed(userDir, runtime, nodes, use) {
    const red = await startNodeRed({ ...runtime, userDir, linked: false, flows: harnessed(nodes) });
    try {
      await use(red, async (route) =>
        fetch(`${red.url}/${route}`, { headers: { accept: 'application/json' } }),
      );
    } finally {
      await red.stop();
    }
  }

  async function assertWorks(red, get) {
    const picture = randomPicture({ width: 256, height: 64 }, 7);
    for (const [to, payload, vfd] of [
      ['text', '気温 21 °C'],
      ['text', 'Łódź', { font: 'rom', template: '{{payload}}' }],
      [
        'draw',
        [
          { type: 'icon', iconName: 'home' },
          { type: 'qr', text: 'a' },
        ],
      ],
      ['image', encodePng(picture)],
    ]) {
      assert.equal((await red.send(to, { payload, vfd })).error, undefined);
    }
    await waitFor(async () => {
      const frame = (await red.events()).findLast(({ topic }) => topic === 'frame');
      const grey = await sharp(Buffer.from(frame.payload.data)).extractChannel(0).raw().toBuffer();
      return grey.every((dot, index) => dot >> 7 === picture.dots[index]);
    }, 'the picture');

    const sets = (await (await get('nodes')).json()).filter(({ module }) => module === manifest.name);
    assert.deepEqual(sets.flatMap(({ types }) => types).sort(), TYPES.toSorted());
    assert.deepEqual(
      sets.filter(({ err }) => err),
      [],
    );
    const icons = (await (await get('icons')).json())[manifest.name];
    assert.deepEqual(
      icons.toSorted(),
      fs
        .readdirSync(path.join(root, 'icons'))
        .filter((name) => name.endsWith('.svg'))
        .sort(),
    );
    assert.equal(
      await (await get(`icons/${manifest.name}/${icons[0]}`)).text(),
      fs.readFileSync(path.join(root, 'icons', icons[0]), 'utf8'),
    );
    assert.equal((await get(`resources/${manifest.name}/editor.js`)).status, 200);
    const examples = await (await get(`library/examples/flows/${manifest.name}`)).json();
    assert.equal(examples.length, fs.readdirSync(path.join(root, 'examples')).length);
    const complaints = red.log().match(/.*(\[warn\]|\[error\]|Warning).*/g) ?? [];
    assert.deepEqual(
      complaints.filter((line) => !/Projects disabled|unencrypted credentials/.test(line)),
      [],
    );
  }

  const DRAWING = [
    { id: 'display', type: 'vfd-display' },
    { id: 'event', type: 'vfd-event', display: 'display', frames: true },
    ...['text', 'draw', 'image'].map((id) => ({ id, type: `vfd-${id}`, display: 'display' })),
  ];

  before(async () => {
    work = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-package-'));
    [packed] = JSON.parse(await npm(root, ['pack', '--json', '--pack-destination', work]));
    const red5 = path.join(work, 'red5');
    await npm(red5, ['install', '--prefix', red5, 'node@22', 'node-red@5']);
    runtimes[4] = {};
    runtimes[5] = {
      node: path.join(red5, 'node_modules/node/bin/node'),
      redJs: path.join(red5, 'node_modules/node-red/red.js'),
    };
  });

  after(() => fs.rmSync(work, { recursive: true, force: true }));

  it('holds only what runs, with its licences, in under 5 MB', () => {
    const files = packed.files.map((file) => file.path);
    const shipped =
      /^(dist\/nodes\/|assets\/|examples\/|resources\/|udev\/|package\.json$|README\.md$|LICENSE$)/;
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
        const source = from === 'a git URL' ? `git+${pathToFileURL(root)}` : path.join(work, packed.filename);
        const userDir = await install(`${from.replaceAll(' ', '-')}-${version}`, source, runtimes[version]);
        await withNodeRed(userDir, runtimes[version], DRAWING, async (red, get) => {
          assert.match(red.log(), new RegExp(`Node-RED version: v${version}`));
          await assertWorks(red, get);
        });
      });
    }
  }

  it('installs with no compiler and no Python, and lacks only I2C and SPI', async () => {
    const none = { CC: 'false', CXX: 'false', NODE_GYP_FORCE_PYTHON: path.join(work, 'no-python') };
    const userDir = await install('no-compiler', path.join(work, packed.filename), {}, none);
    const links = ['serial', 'hid', 'i2c', 'spi'].flatMap((connection) => [
      {
        id: `${connection}-display`,
        type: 'vfd-display',
        connection,
        path: path.join(work, connection),
        model: connection === 'spi' ? 'GU128X32D-7003B' : '',
      },
      { id: `${connection}-event`, type: 'vfd-event', display: `${connection}-display` },
    ]);
    await withNodeRed(userDir, {}, DRAWING, assertWorks);
    await withNodeRed(userDir, {}, links, async (red) => {
      const events = await waitFor(async () =>
        (await red.events()).length === 4 ? red.events() : undefined,
      );
      const causes = events
        .map(({ payload }) => payload)
        .filter((cause) => /not (installed|built)|missing/.test(cause));
      assert.deepEqual(causes.map((cause) => cause.split(' ')[0]).sort(), ['i2c-bus', 'spi-device']);
    });
  });
});
