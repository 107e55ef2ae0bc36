const assert = require('node:assert/strict');
const { Bitmap } = require('../../src/graphics/bitmap');
const { DisplayStatus } = require('../../src/node-red/status');
const { screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useWalls } = require('../support/wall');

const MENU = { owner: 'menu' };

function openOverlay({ display }) {
  const dots = Bitmap.ofSize(display.model).fill(1);
  display.scene.start(MENU, { box: display.scene.box, view: () => ({ dots }) }, { overlay: true });
  return dots;
}

describe('an overlay', () => {
  const startWall = useWalls();

  it('stays above later drawing, layers and clearing, and under notices', async () => {
    const wall = await startWall();
    const dots = openOverlay(wall);
    await wall.node('scroll').send('moving');
    assertSameDots(wall.screen, dots);
    await wall.node('clear').send();
    await wall.node('text', { size: 16 }).send('Hall');
    assertSameDots(wall.screen, dots);
    await wall.node('notify', { seconds: 1 }).send('Door');
    assert.ok(!wall.screen.equals(dots));
    await wall.pass(5000);
    assertSameDots(wall.screen, dots);
    wall.display.scene.remove(MENU);
    await wall.pass(5000);
    assertSameDots(wall.screen, screenWith(wall.model, ['Hall', 16]));
  });

  it('lights a dark display, and is not kept at a shutdown', async () => {
    const wall = await startWall({ brightness: 'off', onStop: 'keep' });
    openOverlay(wall);
    await wall.pass(5000);
    assert.equal(wall.brightness, 100);
    await wall.run(wall.display.stop('shutdown'));
    assert.equal(wall.brightness, 0);
  });
});

describe("a panel's status", () => {
  const startWall = useWalls();

  it('names the node that covers it', async () => {
    const wall = await startWall();
    const texts = [];
    const node = {
      id: 'panel',
      status: ({ text }) => texts.push(text.replace('node-red:common.status.', '')),
    };
    new DisplayStatus(node, wall.display, (id) => id);
    const panel = wall.node('panel', {}, 'panel');
    const update = () => panel.send(21, undefined, { topic: 'hall/temperature' });
    await update();
    await wall.node('draw', {}, 'Dot').send({ type: 'pixel', left: 1, top: 1 });
    await wall.node('text', {}, 'Greeting').send('Hello');
    await wall.node('notify', { seconds: 1 }, 'Doorbell').send('Door');
    await wall.pass(5000);
    await wall.node('clear', {}, 'Wipe').send();
    await update();
    await wall.node('scroll', { size: 8 }, 'Ticker').send('News');
    assert.deepEqual(texts, [
      'connected',
      'partly covered by Dot',
      'covered by Greeting',
      'covered by Doorbell',
      'covered by Greeting',
      'cleared by Wipe',
      'connected',
      'partly covered by Ticker',
    ]);
  });
});
