const assert = require('node:assert/strict');
const { screenWith } = require('../support/expected');
const { useTempFolder } = require('../support/folders');
const { assertSameDots } = require('../support/pictures');
const { useWalls, MODEL_NAMES } = require('../support/wall');

const K612A4 = 'GU126x32F-K612A4';
const STORING = ['GP1212A02A', K612A4];
const DEFINE = { action: 'define' };
const word = (text, top = 0) => ({ text, size: 8, top, width: 30 });

describe('vfd-macro', () => {
  const startWall = useWalls();
  const file = useTempFolder();

  for (const model of MODEL_NAMES) {
    it(`makes what it draws part of the picture on the ${model}, also after a restart`, async () => {
      const wall = await startWall({ model }, file('display'));
      await wall
        .node('macro')
        .send([{ clear: true }, word('one'), word('two', 11), { brightness: 1 }], DEFINE);
      await wall.restart();
      await wall.node('text').send('cleared');
      await wall.node('macro').send();
      await wall.pass(2000);
      const expected = screenWith(wall.model, ['one', 8], ['two', 8, 0, 11]);
      assertSameDots(wall.screen, expected);
      assertSameDots(wall.display.screen().dots, expected);
      assert.deepEqual(wall.events.at(-1), ['macroEnd', 1]);
      assert.deepEqual(wall.module.faults, []);
      wall.module.powerCycle(performance.now());
      await wall.pass(70000);
      assertSameDots(wall.screen, expected);
      assert.equal(wall.brightness, wall.model.levels[0]);
    });

    it(`lays shapes over what is there on the ${model}, as vfd-draw does`, async () => {
      const wall = await startWall({ model });
      const frame = { type: 'rect', width: 100, height: 32 };
      const ring = { type: 'circle', left: 60, top: 2, radius: 13 };
      const [outside, inside] = [
        { size: 8, left: 4, top: 4, width: 30 },
        { size: 8, left: 68, top: 12, width: 10 },
      ];
      await wall.node('text', outside).send('kept');
      await wall.node('text', inside).send('in');
      await wall.node('draw').send([ring, frame]);
      const expected = wall.screen;
      await wall.node('macro').send([{ text: 'in', ...inside }, { draw: ring }, { draw: frame }], DEFINE);
      await wall.node('clear').send();
      await wall.node('text', outside).send('kept');
      await wall.node('macro').send();
      await wall.pass(3000);
      assertSameDots(wall.screen, expected);
      await wall.node('macro').send({ draw: [], clear: true }, DEFINE);
      await wall.node('macro').send();
      await wall.pass(3000);
      assert.equal(wall.screen.litBox(), undefined);
    });

    it(`does not cover what was drawn after it was asked for, on the rotated ${model}`, async () => {
      const wall = await startWall({ model, rotate: 180 });
      const macro = wall.node('macro');
      await macro.send([word('one'), word('two', 16)], DEFINE);
      await wall.run(Promise.all([macro.post(), wall.node('text', { size: 8 }).post('later')]));
      await wall.pass(2000);
      assertSameDots(wall.screen.rotated180(), screenWith(wall.model, ['later', 8], ['two', 8, 0, 16]));
    });

    it(`names what is wrong on the ${model}`, async () => {
      const macro = (await startWall({ model })).node('macro');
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
      const wall = await startWall({ model });
      const macro = wall.node('macro');
      await macro.send([word('one'), { wait: 2 }, word('two'), { wait: 20 }, word('three')], DEFINE);
      await macro.send();
      await wall.pass(1500);
      assertSameDots(wall.screen, screenWith(wall.model, ['one', 8]));
      await wall.pass(1500);
      assertSameDots(wall.display.screen().dots, screenWith(wall.model, ['two', 8]));
      await wall.node('macro', { action: 'stop' }).send();
      await wall.pass(30000);
      assertSameDots(wall.screen, screenWith(wall.model, ['two', 8]));
      assert.deepEqual(wall.module.faults, []);
    });
  }

  for (const model of STORING) {
    it(`stores the screen as the boot logo of the ${model}, once`, async () => {
      const wall = await startWall({ model }, file('display'));
      const define = () => wall.node('macro', { ...DEFINE, atPowerUp: true }).send('screen');
      await wall.node('text', { size: 8, left: 20, top: 8 }).send('logo');
      await define();
      const writes = wall.module.nonVolatileWrites;
      await wall.restart();
      await wall.node('text', { size: 8, left: 20, top: 8 }).send('logo');
      await define();
      assert.equal(wall.module.nonVolatileWrites, writes);
      await wall.run(wall.display.stop('shutdown'));
      wall.module.powerCycle(performance.now());
      await wall.pass(1000);
      assertSameDots(wall.screen, screenWith(wall.model, ['logo', 8, 20, 8]));
    });
  }

  for (const model of MODEL_NAMES.filter((name) => !STORING.includes(name))) {
    it(`names the models that have a power-up macro, which the ${model} has not`, async () => {
      const macro = (await startWall({ model })).node('macro', { ...DEFINE, atPowerUp: true });
      await assert.rejects(macro.send([word('a')]), /GP1212A02A and GU126x32F-K612A4/);
    });
  }

  it("keeps the K612A4's other macros, and checks sizes before it writes", async () => {
    const wall = await startWall({ model: K612A4 });
    const macro = wall.node('macro');
    for (const slot of [1, 2, 3]) await macro.send([word(`m${slot}`, 8 * slot)], { ...DEFINE, slot });
    await macro.send(undefined, { action: 'delete', slot: 2 });
    const writes = wall.module.nonVolatileWrites;
    const dense = { text: 'W8W8 '.repeat(30), size: 8 };
    await assert.rejects(macro.send([dense], DEFINE), /\d+ (bytes )?(over|too many|more)/);
    await assert.rejects(macro.send([{ wait: 1 }], DEFINE), /wait/);
    assert.equal(wall.module.nonVolatileWrites, writes);
    wall.module.receive(Uint8Array.of(1, 2, 3), performance.now());
    assertSameDots(wall.screen, screenWith(wall.model, ['m1', 8, 0, 8], ['m3', 8, 0, 24]));
  });

  for (const model of ['GP1212A02A', 'GU128X32D-7003B']) {
    it(`fades through every level in a step with fadeSeconds, on the ${model}`, async () => {
      const wall = await startWall({ model });
      const macro = wall.node('macro');
      await macro.send([{ brightness: 0 }, { brightness: 100, fadeSeconds: 8 }], { action: 'define' });
      await wall.pass(5000);
      await macro.send();
      const seen = new Set();
      for (let count = 0; count < 100; count++) await wall.pass(100).then(() => seen.add(wall.brightness));
      assert.deepEqual([...seen], [0, ...wall.model.levels]);
    });
  }

  it('loses no macro when a write is cut off', async () => {
    const wall = await startWall({ model: K612A4 }, file('display'));
    const macro = wall.node('macro');
    await macro.send([word('first')], DEFINE);
    const cut = macro.post([word('other', 8)], { ...DEFINE, slot: 2 });
    wall.onReceive = (bytes) => bytes.length > 3 && wall.cable.setPlugged(false);
    await assert.rejects(wall.run(cut), /unplugged/);
    wall.onReceive = () => {};
    wall.cable.setPlugged(true);
    await macro.send([word('other', 8)], { ...DEFINE, slot: 2 });
    wall.module.receive(Uint8Array.of(1, 2), performance.now());
    assertSameDots(wall.screen, screenWith(wall.model, ['first', 8], ['other', 8, 0, 8]));
  });

  async function defineSlowMacro() {
    const wall = await startWall();
    const macro = wall.node('macro');
    await macro.send([word('one'), { brightness: 30 }, { wait: 600 }, word('two', 8)], DEFINE);
    return { wall, macro };
  }

  it('is stopped at once, although messages ahead of the stop wait for its end', async () => {
    const { wall, macro } = await defineSlowMacro();
    await macro.send();
    const start = performance.now();
    const ahead = [macro.post([word('new')], DEFINE), macro.post()];
    await macro.send(undefined, { action: 'stop' });
    await wall.run(Promise.all(ahead));
    assert.ok(performance.now() - start < 30000);
  });

  it('does not override a brightness that was set while it ran', async () => {
    const { wall, macro } = await defineSlowMacro();
    await macro.send();
    const set = wall.node('brightness').post(100);
    await macro.send(undefined, { action: 'stop' });
    await wall.run(set);
    assert.equal(wall.brightness, 100);
  });

  it('keeps what it had drawn when the cable was pulled', async () => {
    const { wall, macro } = await defineSlowMacro();
    await macro.send();
    await wall.pass(1000);
    wall.cable.setPlugged(false);
    await wall.pass(1000);
    wall.cable.setPlugged(true);
    await wall.pass(10000);
    assertSameDots(wall.screen, screenWith(wall.model, ['one', 8]));
    assert.match(macro.warnings[0], /macro 1 was cut short/);
  });
});
