const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { ACTIONS } = require('../src/actions');
const { useSimulatedDisplays, MODEL_NAMES } = require('./support/simulated-display');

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
  const simulate = useSimulatedDisplays();

  function sendSample(sim, type, node = sim.node(type, { autostart: false })) {
    const { payload, vfd, ...rest } = sampleOf(`vfd-${type}`);
    return node.send(payload, vfd, rest);
  }

  for (const model of MODEL_NAMES) {
    for (const type of ['panel', 'notify', 'menu', 'text', 'image', 'draw', 'scroll', 'clock']) {
      it(`${type}: lights a ${model}`, async () => {
        const sim = await simulate({ model });
        await sendSample(sim, type);
        await sim.pass(2000);
        assert.ok(sim.screen.litBox());
      });
    }

    it(`macro: defines one that a ${model} runs`, async () => {
      const sim = await simulate({ model });
      await sendSample(sim, 'macro');
      await sim.node('macro').send();
      await sim.pass(2000);
      assert.ok(sim.screen.litBox());
    });
  }

  it('display: shows through a text node', async () => {
    const sim = await simulate();
    await sendSample(sim, 'display', sim.node('text'));
    assert.ok(sim.screen.litBox());
  });

  it('clear: darkens the top rows', async () => {
    const sim = await simulate();
    await sim.node('draw').send({ type: 'rect', fill: true });
    await sendSample(sim, 'clear');
    assert.deepEqual(sim.screen.litBox(), { left: 0, top: 16, width: 256, height: 48 });
  });

  it('brightness: dims', async () => {
    const sim = await simulate();
    await sendSample(sim, 'brightness');
    await sim.pass(3000);
    assert.equal(sim.brightness, sim.model.levels[0]);
  });

  it('from: stores a picture', async () => {
    const sim = await simulate();
    await sendSample(sim, 'from');
    const { payload } = await sim.node('from', { action: 'list' }).send();
    assert.deepEqual(payload, [{ name: 'logo', sector: 1, width: 64, height: 64 }]);
  });

  it('command: gets the version of either Futaba module', async () => {
    for (const model of ['GP1212A02A', 'GP1219A01A']) {
      assert.equal((await sendSample(await simulate({ model }), 'command')).payload, '00.10');
    }
  });

  it('event: is what the node sends', async () => {
    const sim = await simulate();
    const node = sim.node('event');
    await sim.run(node.started);
    assert.deepEqual(node.sent, [sampleOf('vfd-event')]);
  });
});
