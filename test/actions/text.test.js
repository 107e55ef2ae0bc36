const assert = require('node:assert/strict');
const { readModel } = require('../../src/models');
const { screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays, MODEL_NAMES } = require('../support/simulated-display');

const LONG = 'A title that is far too long to stand still on any of these displays';

for (const model of MODEL_NAMES) {
  describe(`vfd-text on the ${model}`, () => {
    const simulate = useSimulatedDisplays();

    it('shows plain values as typed', async () => {
      const sim = await simulate({ model });
      const text = sim.node('text', { size: '16' });
      for (const value of [7, 0, true, '21.50']) {
        await text.send(value);
        assertSameDots(sim.screen, screenWith(sim.model, [String(value), 16]));
      }
      assert.deepEqual(sim.module.faults, []);
    });

    it('refuses unusable values and options, and leaves the screen', async () => {
      const sim = await simulate({ model });
      const text = sim.node('text', { size: 8 });
      await text.send('kept');
      for (const value of [{ foo: 1 }, null, undefined]) await assert.rejects(text.send(value), /template/);
      await assert.rejects(
        text.send('x', { size: 17 }),
        /size: got 17; expected fit, fill, 8, 12, 16, 24, 32, 48 or 64/,
      );
      await assert.rejects(
        text.send('x', { sise: 8 }),
        /msg.vfd.sise: unknown option \(did you mean size\?\)/,
      );
      await assert.rejects(text.send('x', { fontFile: '/etc/passwd' }), /may not name a file/);
      await assert.rejects(text.send('x', 'big'), /msg.vfd: got "big"/);
      await assert.rejects(text.send('x'.repeat(10001)), /10000 characters/);
      assertSameDots(sim.screen, screenWith(sim.model, ['kept', 8]));
    });

    it('leaves no residue, shows no blank, and sends nothing for a repeat', async () => {
      const sim = await simulate({ model });
      const text = sim.node('text', { size: 16 });
      await text.send('100%');
      sim.onReceive = () => assert.ok(sim.screen.litBox(), 'a blank frame');
      await text.send('0%');
      assertSameDots(sim.screen, screenWith(sim.model, ['0%', 16]));
      assert.equal((await sim.bytesDuring(() => text.send('0%'))).length, 0);
    });

    it('replaces all of its own earlier text and none of another node', async () => {
      const sim = await simulate({ model });
      const first = sim.node('text', { size: 8 });
      await first.send(['one', 'two', 'three']);
      await sim.node('text', { size: 8, top: 8 }).send('other');
      await first.send('only');
      assertSameDots(sim.screen, screenWith(sim.model, ['only', 8], ['other', 8, 0, 8]));
    });

    it('clips at the edge of the screen and leaves the other rows', async () => {
      const sim = await simulate({ model });
      const top = sim.model.height - 8;
      const text = sim.node('text', { size: 8, overflow: 'clip' });
      await text.send('first row');
      await text.send('8'.repeat(40), { left: 100, top, wrap: false });
      await text.send('off the screen', { left: 300, top: 70 });
      assertSameDots(sim.screen, screenWith(sim.model, ['first row', 8], ['8'.repeat(40), 8, 100, top]));
    });

    it('fills a template, and takes msg.vfd away', async () => {
      const sim = await simulate({ model });
      const text = sim.node('text', { template: '{{payload.t}} °C <{{topic}}>', decimals: '1' });
      const msg = await text.send({ t: 21.4375 }, { size: 8 }, { topic: 'a&b' });
      assert.deepEqual(msg, { payload: { t: 21.4375 }, topic: 'a&b' });
      assertSameDots(sim.screen, screenWith(sim.model, ['21.4 °C <a&b>', 8]));
    });

    it('scrolls only what is too long', async () => {
      const sim = await simulate({ model });
      const text = sim.node('text', { size: 16, overflow: 'scroll' });
      await text.send(LONG);
      await sim.pass(2000);
      const earlier = sim.screen;
      await sim.pass(1000);
      assert.ok(!sim.screen.equals(earlier));
      await text.send('OK');
      await sim.pass(3000);
      assertSameDots(sim.screen, screenWith(sim.model, ['OK', 16]));
      assert.deepEqual(sim.module.faults, []);
    });

    it('shows any text in the ROM font, never as commands, and draws over it cleanly', async () => {
      const sim = await simulate({ model });
      const text = sim.node('text', { font: 'ROM', size: 8 });
      // A module of two lines sets the second one dot lower than the host does.
      const box = sim.model.height === 16 ? { height: 8 } : {};
      await text.send('[Küche] Łódź Привет 気温 😀 \x1b\x4d\x1f\x0c\x19`', box);
      assertSameDots(sim.screen, sim.display.scene.view(performance.now()).dots);
      await text.send('27°C');
      assert.equal((await sim.bytesDuring(() => text.send('27°C'))).length, 0);
      await text.send('host', { font: 'default' });
      assertSameDots(sim.screen, screenWith(sim.model, ['host', 8]));
      assert.deepEqual([sim.module.faults, sim.module.nonVolatileWrites], [[], 0]);
    });

    it('turns the picture for a module that hangs upside down, but not the ROM font', async () => {
      const sim = await simulate({ model, rotate: '180' });
      const text = sim.node('text', { size: 8 });
      await text.send('up');
      assertSameDots(sim.screen, screenWith(sim.model, ['up', 8]).rotated180());
      assertSameDots(sim.display.screen().dots, screenWith(sim.model, ['up', 8]));
      if (sim.model.romFonts.length > 0)
        await assert.rejects(text.send('x', { font: 'rom' }), /cannot be rotated/);
    });
  });
}

describe('vfd-text in the ROM font', () => {
  const simulate = useSimulatedDisplays();

  for (const model of MODEL_NAMES.filter((name) => readModel(name).romFonts.length > 0)) {
    it(`sends characters to the ${model}`, async () => {
      const sim = await simulate({ model });
      const sent = await sim.bytesDuring(() => sim.node('text', { font: 'rom', size: 8 }).send('Hall'));
      assert.ok(sent.includes('Hall'));
    });
  }
});
