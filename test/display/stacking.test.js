const assert = require('node:assert/strict');
const { Bitmap } = require('../../src/graphics/bitmap');
const { DisplayStatus } = require('../../src/node-red/status');
const { screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays } = require('../support/simulated-display');

const MENU = { owner: 'menu' };

function openOverlay({ display }) {
  const dots = Bitmap.ofSize(display.model).fill(1);
  display.scene.start(MENU, { box: display.scene.box, view: () => ({ dots }) }, { overlay: true });
  return dots;
}

describe('an overlay', () => {
  const simulate = useSimulatedDisplays();

  it('stays above later drawing, layers and clearing, and under notices', async () => {
    const sim = await simulate();
    const dots = openOverlay(sim);
    await sim.node('scroll').send('moving');
    assertSameDots(sim.screen, dots);
    await sim.node('clear').send();
    await sim.node('text', { size: 16 }).send('Hall');
    assertSameDots(sim.screen, dots);
    await sim.node('notify', { seconds: 1 }).send('Door');
    assert.ok(!sim.screen.equals(dots));
    await sim.pass(5000);
    assertSameDots(sim.screen, dots);
    sim.display.scene.remove(MENU);
    await sim.pass(5000);
    assertSameDots(sim.screen, screenWith(sim.model, ['Hall', 16]));
  });

  it('lights a dark display, and is not kept at a shutdown', async () => {
    const sim = await simulate({ brightness: 'off', onStop: 'keep' });
    openOverlay(sim);
    await sim.pass(5000);
    assert.equal(sim.brightness, 100);
    await sim.run(sim.display.stop('shutdown'));
    assert.equal(sim.brightness, 0);
  });
});

describe("a panel's status", () => {
  const simulate = useSimulatedDisplays();

  it('names the node that covers it', async () => {
    const sim = await simulate();
    const texts = [];
    const node = {
      id: 'panel',
      status: ({ text }) => texts.push(text.replace('node-red:common.status.', '')),
    };
    new DisplayStatus(node, sim.display, (id) => id);
    const panel = sim.node('panel', {}, 'panel');
    const update = () => panel.send(21, undefined, { topic: 'hall/temperature' });
    await update();
    await sim.node('draw', {}, 'Dot').send({ type: 'pixel', left: 1, top: 1 });
    await sim.node('text', {}, 'Greeting').send('Hello');
    await sim.node('notify', { seconds: 1 }, 'Doorbell').send('Door');
    await sim.pass(5000);
    await sim.node('clear', {}, 'Wipe').send();
    await update();
    await sim.node('scroll', { size: 8 }, 'Ticker').send('News');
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
