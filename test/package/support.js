// Packs the package, installs it as users do, and checks that an installed copy works.
const assert = require('node:assert/strict');
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { promisify } = require('node:util');
const sharp = require('sharp');
const { encodePng } = require('../../src/graphics/images/png');
const manifest = require('../../package.json');
const { createRig } = require('../support/hardware');
const { harnessed, startNodeRed } = require('../support/node-red');
const { assertSameDots, randomPicture } = require('../support/pictures');
const { waitFor } = require('../support/wait');

const root = path.join(__dirname, '..', '..');
const TYPES = Object.keys(manifest['node-red'].nodes);

/** Runs a shell command in a folder, which it makes if needed. `node` chooses the Node.js on the PATH. */
async function shell(cwd, command, { node = process.execPath, env } = {}) {
  fs.mkdirSync(cwd, { recursive: true });
  if (!fs.existsSync(path.join(cwd, 'package.json'))) fs.writeFileSync(path.join(cwd, 'package.json'), '{}');
  // The settings of the npm that runs this test would point the inner one back at the checkout.
  const outer = Object.entries(process.env).filter(([name]) => !/^npm_config_(local_)?prefix$/i.test(name));
  const PATH = `${path.dirname(node)}${path.delimiter}${process.env.PATH}`;
  const quiet = { npm_config_audit: 'false', npm_config_fund: 'false', npm_config_prefer_offline: 'true' };
  const options = { cwd, env: { ...Object.fromEntries(outer), ...quiet, PATH, ...env }, maxBuffer: 1 << 26 };
  return (await promisify(execFile)('sh', ['-c', command], options)).stdout;
}

let prepared;

/** Packs the package and installs Node-RED 5, once. `runtimes` has the options of `startNodeRed` for each version. */
function prepare() {
  return (prepared ??= (async () => {
    const work = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-package-'));
    process.once('exit', () => fs.rmSync(work, { recursive: true, force: true }));
    const [packed] = JSON.parse(await shell(root, `npm pack --json --pack-destination "${work}"`));
    const red5 = path.join(work, 'red5');
    await shell(root, `scripts/install-node-red-5.sh "${red5}"`);
    const runtimes = {
      4: { node: process.execPath, redJs: require.resolve('node-red/red.js') },
      5: {
        node: path.join(red5, 'bin/node'),
        redJs: path.join(red5, 'node_modules/node-red/red.js'),
      },
    };
    return {
      packed,
      runtimes,
      tarball: path.join(work, packed.filename),
      folder: (name) => path.join(work, name),
    };
  })());
}

/** `options` are those of `startNodeRed`. The checkout is not linked in. */
async function withNodeRed(options, nodes, use) {
  const red = await startNodeRed({ ...options, linked: false, flows: harnessed(nodes) });
  try {
    await use(red);
  } finally {
    await red.stop();
  }
}

const DRAWING = [
  { id: 'display', type: 'vfd-display' },
  { id: 'event', type: 'vfd-event', display: 'display', frames: true },
  ...['text', 'draw', 'image'].map((id) => ({ id, type: `vfd-${id}`, display: 'display' })),
];

async function assertWorks(red) {
  const get = (route) => fetch(`${red.url}/${route}`, { headers: { accept: 'application/json' } });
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

/** Shows a picture on a virtual module, through the installed copy's own native module for that kind of link. */
async function assertLinkWorks(options, kind, model) {
  const rig = await createRig(kind, { model });
  const nodes = [
    { id: 'display', type: 'vfd-display', model: model.name, ...rig.config },
    { id: 'image', type: 'vfd-image', display: 'display' },
  ];
  const picture = randomPicture(model, 3);
  try {
    await withNodeRed({ ...options, env: { ...options.env, ...rig.env } }, nodes, async (red) => {
      await red.send('image', { payload: encodePng(picture) });
      await waitFor(() => assertSameDots(rig.screen().dots, picture) ?? true);
    });
  } finally {
    await rig.close();
  }
}

module.exports = { root, TYPES, DRAWING, shell, prepare, withNodeRed, assertWorks, assertLinkWorks };
