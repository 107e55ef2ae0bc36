const assert = require('node:assert/strict');
const { Bitmap } = require('../../../src/graphics/bitmap');
const { readModel } = require('../../../src/models');
const { connected, frameOf, model } = require('./rig');

describe('the steps of "Check my module" for a GU-7000', () => {
  const stepNamed = (wanted) => model.checkSteps.find(({ name }) => name === wanted);

  function screenOf(step, quirks) {
    const rig = connected({ quirks });
    rig.inStep = false;
    rig.show(frameOf(step.picture?.(model, 0) ?? Bitmap.ofSize(model)));
    rig.send(rig.driver.prepare(step.commands(model)));
    return rig.screen.dots;
  }

  for (const [name, quirk] of [
    ['noritakeRomText', 'enableBeforeDefine'],
    ['noritakeDotUnit', 'plainModule'],
    ['noritakeDotUnit', 'movesCursor'],
    ['noritakeDotUnit', 'drawsPadding'],
    ['noritakeCopy', 'copyIgnoresReverse'],
  ]) {
    it(`${name} looks plainly different with ${quirk}`, () => {
      const [usual, unkind] = [[], [quirk]].map((quirks) => screenOf(stepNamed(name), quirks).dots);
      assert.ok(usual.filter((dot, index) => dot !== unkind[index]).length > 50);
    });
  }

  it('offer the plain module of the same size as the cure for a B version', () => {
    assert.equal(readModel(stepNamed('noritakeDotUnit').cure.model).name, 'GU128X32-7003');
  });
});
