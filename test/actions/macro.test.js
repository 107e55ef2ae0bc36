const assert = require('node:assert/strict');
const { screenWith } = require('../support/expected');
const { useTempFolder } = require('../support/folders');
const { assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays, MODEL_NAMES } = require('../support/simulated-display');

const K612A4 = 'GU126x32F-K612A4';
const STORING = ['GP1212A02A', K612A4];
const DEFINE = { action: 'define' };
const word = (text, top = 0) => ({ text, size: 8, top, width: 30 });

describe('vfd-macro', () => {
  const simulate = useSimulatedDisplays();
  const file = useTempFolder();

  for (const model of MODEL_NAMES) {
    it(`makes what it draws part of the picture on the ${model}, also after a restart`, async () => {
      const sim = await simulate({ model }, file('display'));
      await sim
        .node('macro')
        .send([{ clear: true }, word('one'), word('two', 11), { brightness: 1 }], DEFINE);
      await sim.restart();
      await sim.node('text').send('cleared');
      await sim.node('macro').send();
      await sim.pass(2000);
      const expected = screenWith(sim.model, ['one', 8], ['two', 8, 0, 11]);
      assertSameDots(sim.screen, expected);
      assertSameDots(sim.display.screen().dots, expected);
      assert.deepEqual(sim.events.at(-1), ['macroEnd', 1]);
      assert.deepEqual(sim.module.faults, []);
      sim.module.powerCycle(performance.now());
      await sim.pass(70000);
      assertSameDots(sim.screen, expected);
      assert.equal(sim.brightness, sim.model.levels[0]);
    });

    it(`lays shapes over what is there on the ${model}, as vfd-draw does`, async () => {
      const sim = await simulate({ model });
      const frame = { type: 'rect', width: 100, height: 32 };
      const ring = { type: 'circle', left: 60, top: 2, radius: 13 };
      const [outside, inside] = [
        { size: 8, left: 4, top: 4, width: 30 },
        { size: 8, left: 68, top: 12, width: 10 },
      ];
      await sim.node('text', outside).send('kept');
      await sim.node('text', inside).send('in');
      await sim.node('draw').send([ring, frame]);
      const expected = sim.screen;
      await sim.node('macro').send([{ text: 'in', ...inside }, { draw: ring }, { draw: frame }], DEFINE);
      await sim.node('clear').send();
      await sim.node('text', outside).send('kept');
      await sim.node('macro').send();
      await sim.pass(3000);
      assertSameDots(sim.screen, expected);
      await sim.node('macro').send({ draw: [], clear: true }, DEFINE);
      await sim.node('macro').send();
      await sim.pass(3000);
      assert.equal(sim.screen.litBox(), undefined);
    });

    it(`does not cover what was drawn after it was asked for, on the rotated ${model}`, async () => {
      const sim = await simulate({ model, rotate: 180 });
      const macro = sim.node('macro');
      await macro.send([word('one'), word('two', 16)], DEFINE);
      await sim.run(Promise.all([macro.post(), sim.node('text', { size: 8 }).post('later')]));
      await sim.pass(2000);
      assertSameDots(sim.screen.rotated180(), screenWith(sim.model, ['later', 8], ['two', 8, 0, 16]));
    });

    it(`names what is wrong on the ${model}`, async () => {
      const macro = (await simulate({ model })).node('macro');
      await assert.rejects(macro.send(), /slot: got 1.*define one first/);
      await assert.rejects(macro.send('steps', DEFINE), /a list of steps/);
      await assert.rejects(macro.send([word('a'), { txt: 'b' }], DEFINE), /step 2: got an object/);
      await assert.rejects(macro.send([{ text: 'a', size: 9 }], DEFINE), /step 1: size: got 9/);
      await assert.rejects(macro.send([{ text: 'a', fontFile: '/x' }], DEFINE), /may not name a file/);
      await assert.rejects(macro.send([{ image: '', file: '/x' }], DEFINE), /file: unknown option/);
      await macro.send([{ command: 'clear' }], DEFINE);
      await macro.send(undefined, { action: 'delete' });
      await assert.rejects(macro.send(), /define one first/);
    });
  }

  for (const model of MODEL_NAMES.filter((name) => name !== K612A4)) {
    it(`waits, and can be stopped, on the ${model}`, async () => {
      const sim = await simulate({ model });
      const macro = sim.node('macro');
      await macro.send([word('one'), { wait: 2 }, word('two'), { wait: 20 }, word('three')], DEFINE);
      await macro.send();
      await sim.pass(1500);
      assertSameDots(sim.screen, screenWith(sim.model, ['one', 8]));
      await sim.pass(1500);
      assertSameDots(sim.display.screen().dots, screenWith(sim.model, ['two', 8]));
      await sim.node('macro', { action: 'stop' }).send();
      await sim.pass(30000);
      assertSameDots(sim.screen, screenWith(sim.model, ['two', 8]));
      assert.deepEqual(sim.module.faults, []);
    });
  }

  for (const model of STORING) {
    it(`stores the screen as the boot logo of the ${model}, once`, async () => {
      const sim = await simulate({ model }, file('display'));
      const define = () => sim.node('macro', { ...DEFINE, atPowerUp: true }).send('screen');
      await sim.node('text', { size: 8, left: 20, top: 8 }).send('logo');
      await define();
      const writes = sim.module.nonVolatileWrites;
      await sim.restart();
      await sim.node('text', { size: 8, left: 20, top: 8 }).send('logo');
      await define();
      assert.equal(sim.module.nonVolatileWrites, writes);
      await sim.run(sim.display.stop('shutdown'));
      sim.module.powerCycle(performance.now());
      await sim.pass(1000);
      assertSameDots(sim.screen, screenWith(sim.model, ['logo', 8, 20, 8]));
    });
  }

  for (const model of MODEL_NAMES.filter((name) => !STORING.includes(name))) {
    it(`names the models that have a power-up macro, which the ${model} has not`, async () => {
      const macro = (await simulate({ model })).node('macro', { ...DEFINE, atPowerUp: true });
      await assert.rejects(macro.send([word('a')]), /GP1212A02A and GU126x32F-K612A4/);
    });
  }

  it("keeps the K612A4's other macros, and checks sizes before it writes", async () => {
    const sim = await simulate({ model: K612A4 });
    const macro = sim.node('macro');
    for (const slot of [1, 2, 3]) await macro.send([word(`m${slot}`, 8 * slot)], { ...DEFINE, slot });
    await macro.send(undefined, { action: 'delete', slot: 2 });
    const writes = sim.module.nonVolatileWrites;
    const dense = { text: 'W8W8 '.repeat(30), size: 8 };
    await assert.rejects(macro.send([dense], DEFINE), /\d+ (bytes )?(over|too many|more)/);
    await assert.rejects(macro.send([{ wait: 1 }], DEFINE), /wait/);
    assert.equal(sim.module.nonVolatileWrites, writes);
    sim.module.receive(Uint8Array.of(1, 2, 3), performance.now());
    assertSameDots(sim.screen, screenWith(sim.model, ['m1', 8, 0, 8], ['m3', 8, 0, 24]));
  });

  for (const model of ['GP1212A02A', 'GU128X32D-7003B']) {
    it(`fades through every level in a step with fadeSeconds, on the ${model}`, async () => {
      const sim = await simulate({ model });
      const macro = sim.node('macro');
      await macro.send([{ brightness: 0 }, { brightness: 100, fadeSeconds: 8 }], { action: 'define' });
      await sim.pass(5000);
      await macro.send();
      const seen = new Set();
      for (let count = 0; count < 100; count++) await sim.pass(100).then(() => seen.add(sim.brightness));
      assert.deepEqual([...seen], [0, ...sim.model.levels]);
    });
  }

  it('loses no macro when a write is cut off', async () => {
    const sim = await simulate({ model: K612A4 }, file('display'));
    const macro = sim.node('macro');
    await macro.send([word('first')], DEFINE);
    const cut = macro.post([word('other', 8)], { ...DEFINE, slot: 2 });
    sim.onReceive = (bytes) => bytes.length > 3 && sim.cable.setPlugged(false);
    await assert.rejects(sim.run(cut), /unplugged/);
    sim.onReceive = () => {};
    sim.cable.setPlugged(true);
    await macro.send([word('other', 8)], { ...DEFINE, slot: 2 });
    sim.module.receive(Uint8Array.of(1, 2), performance.now());
    assertSameDots(sim.screen, screenWith(sim.model, ['first', 8], ['other', 8, 0, 8]));
  });

  async function defineSlowMacro() {
    const sim = await simulate();
    const macro = sim.node('macro');
    await macro.send([word('one'), { brightness: 30 }, { wait: 600 }, word('two', 8)], DEFINE);
    return { sim, macro };
  }

  it('is stopped at once, although messages ahead of the stop wait for its end', async () => {
    const { sim, macro } = await defineSlowMacro();
    await macro.send();
    const start = performance.now();
    const ahead = [macro.post([word('new')], DEFINE), macro.post()];
    await macro.send(undefined, { action: 'stop' });
    await sim.run(Promise.all(ahead));
    assert.ok(performance.now() - start < 30000);
  });

  it('does not override a brightness that was set while it ran', async () => {
    const { sim, macro } = await defineSlowMacro();
    await macro.send();
    const set = sim.node('brightness').post(100);
    await macro.send(undefined, { action: 'stop' });
    await sim.run(set);
    assert.equal(sim.brightness, 100);
  });

  it('keeps what it had drawn when the cable was pulled', async () => {
    const { sim, macro } = await defineSlowMacro();
    await macro.send();
    await sim.pass(1000);
    sim.cable.setPlugged(false);
    await sim.pass(1000);
    sim.cable.setPlugged(true);
    await sim.pass(10000);
    assertSameDots(sim.screen, screenWith(sim.model, ['one', 8]));
    assert.match(macro.warnings[0], /macro 1 was cut short/);
  });
});
