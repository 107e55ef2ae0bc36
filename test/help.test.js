const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { ACTIONS } = require('../src/actions');
const { useWalls, MODEL_NAMES } = require('./support/wall');

const ROOT = path.join(__dirname, '..');
const TYPES = Object.keys(require('../package.json')['node-red'].nodes);
const LANGUAGES = ['en-US', 'ja'];

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const helpOf = (type, language = 'en-US') => read(`dist/nodes/locales/${language}/${type}.html`);
const allOf = (pattern, text) => [...text.matchAll(pattern)].map(([, found]) => found);
const sampleOf = (type, language) =>
  JSON.parse(allOf(/<pre>(.*?)<\/pre>/gs, helpOf(type, language))[0].replaceAll('&quot;', '"'));

/** The options that a help describes, under Options or as an input such as `vfd.page`. */
function optionsIn(help) {
  const listed = allOf(/<dt>([^<]+)<\/dt>/g, help).flatMap((names) => names.split(', '));
  return [...listed, ...allOf(/>\s*vfd\.(\w+)/g, help)];
}

/** Text options that these nodes accept, and that their help has no reason to offer. */
const UNLISTED = {
  'vfd-scroll': ['align', 'wrap', 'overflow'],
  'vfd-clock': ['decimals'],
};

describe('help and icons', () => {
  for (const type of TYPES) {
    it(`${type} has an icon, and the same help in each language`, () => {
      assert.match(read(`icons/${type}.svg`), /viewBox="0 0 40 60"/);
      const [english, ...others] = LANGUAGES.map((language) => {
        const help = helpOf(type, language);
        // The palette shows the first paragraph as the node's tooltip.
        assert.match(help, new RegExp(`^<script type="text/html" data-help-name="${type}">\\s*<p>`));
        return { outline: allOf(/<(h\d|p|dt|li|pre)\b/g, help), sample: sampleOf(type, language) };
      });
      for (const other of others) assert.deepEqual(other, english);
    });
  }

  for (const [type, { options }] of Object.entries(ACTIONS)) {
    it(`the help of ${type} describes the options that it has`, () => {
      for (const language of LANGUAGES) {
        const described = [...optionsIn(helpOf(type, language)), ...(UNLISTED[type] ?? [])];
        assert.deepEqual(described.toSorted(), options.names.toSorted());
      }
    });
  }
});

describe('the message in each help', () => {
  const hang = useWalls();

  function sendSample(wall, type, node = wall.node(type, { autostart: false })) {
    const { payload, vfd, ...rest } = sampleOf(`vfd-${type}`);
    return node.send(payload, vfd, rest);
  }

  for (const model of MODEL_NAMES) {
    for (const type of ['panel', 'notify', 'menu', 'text', 'image', 'draw', 'scroll', 'clock']) {
      it(`${type}: lights a ${model}`, async () => {
        const wall = await hang({ model });
        await sendSample(wall, type);
        await wall.pass(2000);
        assert.ok(wall.screen.litBox());
      });
    }

    it(`macro: defines one that a ${model} runs`, async () => {
      const wall = await hang({ model });
      await sendSample(wall, 'macro');
      await wall.node('macro').send();
      await wall.pass(2000);
      assert.ok(wall.screen.litBox());
    });
  }

  it('display: shows through a text node', async () => {
    const wall = await hang();
    await sendSample(wall, 'display', wall.node('text'));
    assert.ok(wall.screen.litBox());
  });

  it('clear: darkens the top rows', async () => {
    const wall = await hang();
    await wall.node('draw').send({ type: 'rect', fill: true });
    await sendSample(wall, 'clear');
    assert.deepEqual(wall.screen.litBox(), { left: 0, top: 16, width: 256, height: 48 });
  });

  it('brightness: dims', async () => {
    const wall = await hang();
    await sendSample(wall, 'brightness');
    await wall.pass(3000);
    assert.equal(wall.brightness, wall.model.levels[0]);
  });

  it('from: stores a picture', async () => {
    const wall = await hang();
    await sendSample(wall, 'from');
    const { payload } = await wall.node('from', { action: 'list' }).send();
    assert.deepEqual(payload, [{ name: 'logo', sector: 1, width: 64, height: 64 }]);
  });

  it('command: gets the version of either Futaba module', async () => {
    for (const model of ['GP1212A02A', 'GP1219A01A']) {
      assert.equal((await sendSample(await hang({ model }), 'command')).payload, '00.10');
    }
  });

  it('event: is what the node sends', async () => {
    const wall = await hang();
    const node = wall.node('event');
    await wall.run(node.started);
    assert.deepEqual(node.sent, [sampleOf('vfd-event')]);
  });
});
