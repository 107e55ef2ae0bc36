const assert = require('node:assert/strict');
const { canTryCure, ModuleCheck } = require('../../src/display/check/module-check');
const { DISPLAY_OPTIONS } = require('../../src/display/settings');
const { MODELS } = require('../../src/models');
const { assertSameDots } = require('../support/pictures');
const { quirkMix } = require('../support/quirks');
const { useSimulatedDisplays } = require('../support/simulated-display');

const TEXTS = ['en-US', 'ja'].map((language) => require(`../../nodes/locales/${language}/vfd-display.json`));

describe('Check my module', () => {
  const simulate = useSimulatedDisplays();

  async function begin(properties) {
    const sim = await simulate(properties);
    const text = sim.node('text');
    await text.send('Before');
    await sim.until(() => sim.brightness > 0);
    const check = new ModuleCheck(sim.display, sim.display.settings);
    const named = (wanted) => check.steps.find(({ name }) => name === wanted);
    async function show(name, ...cured) {
      check.show(named(name), cured.map(named));
      assert.ok(await sim.until(() => check.isShown || check.failure), name);
    }
    const looksRight = () =>
      sim.screen.equals(check.expected().dots) && sim.brightness === check.expected().brightness;
    const before = sim.screen;
    async function end(picture = before) {
      await sim.run(check.end());
      await sim.until(() => sim.screen.equals(picture) && sim.brightness === 100, 20_000);
      assertSameDots(sim.screen, picture);
      assert.equal(sim.brightness, 100);
    }
    return { sim, text, check, show, looksRight, end };
  }

  for (const model of MODELS) {
    it(`shows each step of the ${model.name} as expected, writes no flash, and gives the picture back`, async () => {
      const { sim, check, show, looksRight, end } = await begin({ model: model.name });
      for (const { name, cure = {} } of check.steps) {
        await show(name);
        assert.equal(check.failure, undefined, name);
        assert.ok(await sim.until(() => looksRight() && sim.screen.litBox(), 5000), name);
        assert.doesNotThrow(() => DISPLAY_OPTIONS.pick(cure));
        for (const texts of TEXTS)
          assert.deepEqual(Object.keys(texts.check.steps[name]), ['title', 'look', 'no']);
      }
      await end();
      assert.deepEqual([sim.module.faults, sim.module.nonVolatileWrites], [[], 0]);
    });

    if (!model.quirks || !model.checkSteps) continue;
    it(`gives the picture back on a ${model.name} with every quirk`, async () => {
      const { sim, check, show, end } = await begin({ model: model.name, quirks: quirkMix(model, 3) });
      for (const { name } of check.steps.filter((step) => model.checkSteps.includes(step))) await show(name);
      await end();
      assert.equal(sim.module.nonVolatileWrites, 0);
    });
  }

  it('reads the firmware version, or at least whether the module replies', async () => {
    const results = [];
    for (const model of ['GP1219A01A', 'GU126x32F-K612A4', 'GU128X32D-7003B']) {
      const { check, show, end } = await begin({ model });
      await show('edges');
      results.push([check.replies, check.firmware?.replace(/\d/g, '9')]);
      await end();
    }
    assert.deepEqual(results, [
      [true, '99.99'],
      [true, undefined],
      [undefined, undefined],
    ]);
  });

  it('shows a wrong bit order, and tries its cure with no deploy', async () => {
    const sim = await simulate({ model: 'GP1219A01A' });
    // The module stays as it was built, while the display is told the opposite.
    await sim.redeploy({ bitOrder: 'msb' });
    const wrong = new ModuleCheck(sim.display, sim.display.settings);
    const [step] = wrong.steps;
    assert.deepEqual([step.cure, canTryCure(step)], [{ bitOrder: 'lsb' }, true]);
    for (const cured of [[], [step]]) {
      wrong.show(step, cured);
      await sim.until(() => wrong.isShown);
      assert.equal(sim.screen.equals(wrong.expected().dots), cured.length > 0);
    }
    await sim.run(wrong.end());
  });

  it('rotates the module and not the expected picture when that cure is tried', async () => {
    const { sim, check, show, end } = await begin({ model: 'GU126x32F-K612A4' });
    await show('orientation');
    const upright = sim.screen;
    await show('orientation', 'orientation');
    assertSameDots(sim.screen, upright.rotated180());
    assertSameDots(check.expected().dots, upright);
    await end();
  });

  it('goes from the lowest brightness to the highest', async () => {
    const { sim, show, end } = await begin({ model: 'GU126x32F-K612A4' });
    await show('brightness');
    const seen = new Set();
    await sim.until(() => seen.add(sim.brightness).has(100));
    assert.deepEqual([...seen], [14, 43, 71, 100]);
    await end();
  });

  it("passes flows' messages on meanwhile, and shows the newest afterwards", async () => {
    const { sim, text, show, looksRight, end } = await begin({ model: 'GU126x32F-K612A4' });
    await text.send('After');
    const after = sim.screen;
    await text.send('Before');
    await show('edges');
    await text.send('After');
    assert.ok(looksRight());
    await end(after);
  });

  it('says when the link fails, and goes on once it is back', async () => {
    const { sim, check, show, looksRight, end } = await begin({ model: 'GP1219A01A' });
    await show('edges');
    sim.cable.setPlugged(false);
    assert.ok(await sim.until(() => check.failure));
    sim.cable.setPlugged(true);
    await show('allDots');
    assert.ok(looksRight());
    await end();
  });
});
