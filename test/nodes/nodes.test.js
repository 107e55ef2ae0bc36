const assert = require('node:assert/strict');
const fs = require('node:fs');
const helper = require('node-red-node-test-helper');
const sharp = require('sharp');
const { Bitmap } = require('../../src/graphics/bitmap');
const { encodePng } = require('../../src/graphics/images/png');
const { MODELS } = require('../../src/models');
const manifest = require('../../package.json');
const { screenWith } = require('../support/expected');
const { useTempFolder } = require('../support/folders');
const { assertReference, assertSameDots, randomPicture } = require('../support/pictures');
const { waitFor } = require('../support/wait');

const NODES = [
  ...Object.values(manifest['node-red'].nodes).map((file) => require(`../../${file}`)),
  require('@node-red/nodes/core/common/25-catch'),
];

/** Deploys one node of each given type on a display. */
async function deploy(display, types) {
  const on = (id, type, more) => ({
    id,
    type,
    z: 'tab',
    x: 1,
    y: 1,
    display: 'display',
    wires: [['out']],
    ...more,
  });
  await helper.load(NODES, [
    { id: 'tab', type: 'tab' },
    { id: 'display', type: 'vfd-display', ...display },
    on('event', 'vfd-event', { frames: true, frameSeconds: 0.05, wires: [['frames']] }),
    on('catch', 'catch', { display: undefined }),
    ...['out', 'frames'].map((id) => on(id, 'helper', { display: undefined, wires: [] })),
    ...Object.entries(types).map(([id, properties]) => on(id, `vfd-${id}`, properties)),
  ]);
  const left = [];
  let png;
  helper.getNode('out').on('input', (msg) => left.push(msg));
  helper.getNode('frames').on('input', (msg) => (png = msg.topic === 'frame' ? msg.payload : png));
  const screen = async () => {
    const { data, info } = await sharp(png).extractChannel(0).raw().toBuffer({ resolveWithObject: true });
    return new Bitmap(
      info.width,
      info.height,
      Uint8Array.from(data, (grey) => grey >> 7),
    );
  };
  return {
    left,
    async send(id, msg) {
      const count = left.length;
      helper.getNode(id).receive(msg);
      return waitFor(() => left[count], `a message from ${id}`);
    },
    shows: (check) => waitFor(async () => (await check(await screen())) ?? true, 'the screen'),
  };
}

describe('the nodes, in Node-RED', () => {
  const file = useTempFolder();
  before(() => helper.init(require.resolve('node-red')));
  afterEach(() => helper.unload());

  for (const model of MODELS) {
    const display = { model: model.name };
    const assertShows = (flow, expected) => flow.shows((dots) => assertSameDots(dots, expected));

    it(`draw text, a picture and shapes, clear and dim, on the ${model.name}`, async () => {
      const flow = await deploy(display, {
        text: { size: '16' },
        image: {},
        draw: {},
        clear: {},
        brightness: {},
      });
      const msg = await flow.send('text', { payload: 21.5, topic: 'kept', vfd: { left: 4 } });
      assert.deepEqual([msg.payload, msg.topic, 'vfd' in msg], [21.5, 'kept', false]);
      await assertShows(flow, screenWith(model, ['21.5', 16, 4]));
      const picture = randomPicture(model, 3);
      await flow.send('image', { payload: encodePng(picture) });
      await assertShows(flow, picture);
      const box = { left: 3, top: 5, width: 20, height: 9 };
      await flow.send('draw', { payload: { type: 'rect', fill: true, ...box } });
      await assertShows(flow, picture.clone().fill(1, box));
      await flow.send('brightness', { payload: 'off' });
      await assertShows(flow, Bitmap.ofSize(model));
      await flow.send('clear', { vfd: box });
      await flow.send('brightness', { payload: 'on' });
      await assertShows(flow, picture.clone().fill(0, box));
    });

    it(`run a panel, a notice, a scroll, a clock, a macro and a command, on the ${model.name}`, async () => {
      const flow = await deploy(display, {
        panel: {},
        notify: {},
        scroll: {},
        clock: { autostart: false },
        macro: {},
        command: {},
        clear: {},
      });
      for (const [id, msg] of [
        ['panel', { topic: 'home/kitchen/temperature', payload: 21.4375 }],
        ['scroll', { payload: 'moving' }],
        ['clock', { payload: 'start' }],
        ['notify', { payload: 'Door', vfd: { seconds: 1 } }],
      ]) {
        assert.equal((await flow.send(id, msg)).error, undefined);
        await flow.shows((dots) => dots.litBox() ?? false);
        await flow.send('clear', {});
        await assertShows(flow, Bitmap.ofSize(model));
      }
      await flow.send('macro', { payload: [{ text: 'M', size: 8, width: 8 }], vfd: { action: 'define' } });
      await flow.send('macro', {});
      await assertShows(flow, screenWith(model, ['M', 8]));
      await flow.send('command', { payload: { command: 'clear' } });
      await assertShows(flow, Bitmap.ofSize(model));
    });
  }

  it('store and list a picture from a file', async () => {
    fs.writeFileSync(file('logo.png'), encodePng(randomPicture({ width: 20, height: 10 }, 1)));
    const flow = await deploy({}, { from: { image: 'logo', file: file('logo.png') } });
    await flow.send('from', {});
    const { payload } = await flow.send('from', { vfd: { action: 'list' } });
    assert.deepEqual(payload, [{ name: 'logo', sector: 1, width: 20, height: 10 }]);
  });

  it('render as the reference picture', async () => {
    const flow = await deploy(
      {},
      { image: { width: 64 }, text: { left: 70, align: 'center', valign: 'middle' } },
    );
    await flow.send('image', { payload: 'mdi:home-thermometer' });
    await flow.send('text', { payload: ['Küche 21 °C', 'Привет 気温'] });
    await flow.shows((dots) =>
      dots.litBox()?.width > 64 ? assertReference(dots, 'nodes/icon-and-text') : false,
    );
  });

  it('let messages take effect in the order they came, however slow a picture is', async () => {
    const [model] = MODELS;
    const photo = await sharp({ create: { width: 3000, height: 2000, channels: 3, background: 'white' } })
      .jpeg()
      .toBuffer();
    const flow = await deploy({}, { image: { fit: 'cover' }, text: { size: 8 } });
    helper.getNode('image').receive({ payload: photo });
    helper.getNode('text').receive({ payload: 'on top' });
    await waitFor(() => flow.left.length === 2);
    const expected = screenWith(model, ['on top', 8]).fill(1, { left: 0, top: 8, width: 256, height: 56 });
    await flow.shows((dots) => assertSameDots(dots, expected));
  });

  it('give one catchable error for a bad message, and leave the screen', async () => {
    const flow = await deploy({}, { text: { size: 8 }, image: {}, clock: { size: 'huge' } });
    await flow.send('text', { payload: 'kept' });
    for (const [id, msg, message] of [
      ['text', { payload: { foo: 1 } }, /template/],
      [
        'text',
        { payload: 'x', vfd: { align: 'diagonal' } },
        /align: got "diagonal"; expected left, center or right/,
      ],
      ['image', { payload: '<!DOCTYPE html><html>404</html>' }, /HTML/],
      ['image', { payload: 'mdi:hoem' }, /home/],
      ['image', { payload: 'mdi:home', vfd: { file: '/etc/passwd' } }, /may not name a file/],
      ['clock', { payload: true }, /size: got "huge"/],
    ]) {
      assert.match((await flow.send(id, msg)).error.message, message);
    }
    assert.equal(flow.left.length, 7);
    await flow.shows((dots) => assertSameDots(dots, screenWith(MODELS[0], ['kept', 8])));
  });

  it('show a missing device in their status, and pass messages all the same', async () => {
    const flow = await deploy({ connection: 'serial', path: file('ttyGone') }, { text: {} });
    assert.equal((await flow.send('text', { payload: 'later' })).error, undefined);
    const { status } = helper.getNode('text');
    const shown = status
      .getCalls()
      .filter((call) => call.thisValue.id === 'text')
      .map(({ args }) => args[0]);
    assert.deepEqual(
      shown.map(({ fill, shape }) => `${fill} ${shape}`),
      ['yellow ring', 'red ring'],
    );
    assert.match(shown[1].text, /not found/);
  });

  it("give the display's own error when its properties are wrong", async () => {
    const flow = await deploy({ model: 'GP1219A01A', connection: 'i2c' }, { text: {} });
    assert.match((await flow.send('text', { payload: 'x' })).error.message, /has no i2c/);
  });
});
