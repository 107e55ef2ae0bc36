const assert = require('node:assert/strict');
const { loadFontFile } = require('../../src/graphics/fonts/font-file');
const { renderLine } = require('../../src/graphics/text/line');
const { SANS, dataUrl, trueType } = require('../graphics/font-files');
const { line, screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays } = require('../support/simulated-display');

describe('sizes, font files and scripts on the screen', () => {
  const simulate = useSimulatedDisplays();
  const fontFile = dataUrl(trueType(SANS));

  it('stops at 32 with fit, and goes on to 64 with fill', async () => {
    const sim = await simulate();
    const node = sim.node('text');
    for (const [text, size, drawn] of [
      ['12:34', 'fit', 32],
      ['12:34', 'fill', 64],
      ['12:34:56.7', 'fill', 48],
      ['1', 48, 48],
    ]) {
      await node.send(text, { size, wrap: false, height: 64 });
      assertSameDots(sim.screen, screenWith(sim.model, [text, drawn]), `${text} ${size}`);
    }
  });

  it('draws an outline font at any size, and fills the box with it', async () => {
    const sim = await simulate();
    const [node, font] = [sim.node('text', { fontFile }), await loadFontFile(fontFile)];
    for (const [options, size] of [
      [{ size: 21 }, 21],
      [{ size: 'fit' }, 32],
      [{ size: 'fill', height: 57 }, 57],
    ]) {
      await node.send('H10', options);
      assertSameDots(
        sim.screen,
        screenWith(sim.model).draw(renderLine('H10', font.at(size)), 0, 0),
        `${size}`,
      );
    }
  });

  it('lets no message set a font', async () => {
    await assert.rejects((await simulate()).node('text').send('H', { fontFile }), /fontFile/);
  });

  it('scrolls right-to-left text in from the left, first word first', async () => {
    const sim = await simulate({ model: 'GP1219A01A' });
    await sim.node('scroll').send('שלום עולם');
    await sim.pass(1000);
    const ink = sim.screen.litBox();
    const first = line('שלום', 16);
    const start = first.crop(first.litBox());
    assert.ok(ink.left + ink.width < 60);
    assertSameDots(
      sim.screen.crop({ ...ink, left: ink.left + ink.width - start.width, width: start.width }),
      start,
    );
    await sim.pass(1000);
    assert.ok(sim.screen.litBox().left > ink.left);
  });

  it('scrolls a clock that is too long for its box', async () => {
    const sim = await simulate();
    await sim
      .node('clock', { format: '[Today it is] dddd', size: 16, width: 60, overflow: 'scroll' })
      .send(true);
    const before = sim.screen.clone();
    await sim.pass(1500);
    assert.ok(sim.screen.litBox() && !sim.screen.equals(before));
  });

  it('draws with the host on a rotated model that has no font and no clock', async () => {
    const sim = await simulate({ model: 'GP1219A01A', rotate: 180 });
    await sim.node('text').send('Hi', { font: 'rom', size: 16 });
    assertSameDots(sim.screen, screenWith(sim.model, ['Hi', 16]).rotated180());
    await sim.node('clock', { engine: 'device', top: 32 }).send(true);
    assert.ok(sim.screen.litBox().top < 32);
  });
});
