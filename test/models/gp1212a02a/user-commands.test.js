const assert = require('node:assert/strict');
const { bytes, bytesOf } = require('../../support/bytes');
const { randomPicture } = require('../../support/pictures');
const { useTempFolder } = require('../../support/folders');
const { useSimulatedDisplays } = require('../../support/simulated-display');
const { FULL, blank, connected, emulate, holds, litBytes, model, newRig, runUntil } = require('./support');

const PICTURE = { dots: randomPicture(model, 7), level: FULL };
const UNSTYLE = ['31', '32', '33']
  .map((box) => `1B 5C 42 ${box} 00 00 01 01 1B 5C 48 ${box} 1B 5C 4D 30`)
  .join(' ');

function sendAsFlow(rig, literal) {
  const commands = model.splitRaw(bytes(literal));
  const prepared = rig.driver.prepare(commands);
  rig.driver.afterUserCommands(commands);
  rig.send(prepared);
  return prepared;
}

function draw(rig, frame = PICTURE) {
  const commands = rig.driver.update(rig.complete(frame));
  rig.send(commands);
  return commands;
}

describe("GP1212A02A after a flow's own commands", () => {
  it('keeps a style with its box until that box is deselected', () => {
    const emulator = emulate(
      '1B 5C 42 31 00 00 01 01 1B 5C 42 32 08 00 01 01 1B 5C 48 31 1B 5C 4D 31',
      '1B 5C 48 32 1B 5C 5D 01 00 0F 1B 5C 48 31 1B 5C 5D 01 00 0F',
    );
    assert.deepEqual(litBytes(emulator), { 0: 0xf0, 8: 0x0f });
    emulator.receive(bytes('1B 5C 48 30 1B 5C 48 31 1B 5C 5D 01 00 03'), 0);
    assert.deepEqual(litBytes(emulator), { 0: 0x03, 8: 0x0f });
  });

  it('sets every BMP box to normal on connecting, and after one was styled', () => {
    const connect = (optimize) => newRig({ optimize }).driver.connect(0, 0);
    assert.ok(holds(connect(true), `${UNSTYLE} 1B 5C 48 30 1B 4A 43 44`));
    assert.ok(!holds(connect(false), '1B 5C 42'));
    const rig = connected({ optimize: false });
    sendAsFlow(rig, '1B 5C 42 31 00 00 00 08 1B 5C 48 31 1B 5C 4D 32 1B 5C 48 32');
    assert.ok(holds(draw(rig), UNSTYLE));
    rig.assertShows(PICTURE);
  });

  it('clears once to stop blinking characters, when nothing is to be kept', () => {
    const rig = connected();
    sendAsFlow(rig, "1B 5B 54 31 00 00 30 31 20 04 1B 5B 48 31 1B 5B 4D 32 30 'Hi'");
    assert.ok(!holds(draw(rig, { ...PICTURE, keep: blank().fill(1) }), '1B 4A 43 44'));
    assert.ok(holds(draw(rig), '1B 4A 43 44'));
    rig.assertShows(PICTURE);
    assert.deepEqual(draw(rig), []);
  });

  it('completes a command that raw bytes left open, but not while the flow may go on with it', () => {
    const rig = connected();
    sendAsFlow(rig, '1B 4A 30 00 00 30');
    assert.deepEqual(bytesOf(sendAsFlow(rig, '00 08 FF')), bytes('00 08 FF'));
    assert.deepEqual(bytesOf(draw(rig)[0]), bytes(`01 ${'00 '.repeat(2046)}`));
    rig.assertShows(PICTURE);
  });

  it('keeps its drawing out of a flash write that raw bytes left open', () => {
    const rig = connected();
    sendAsFlow(rig, '1B 6A 53 31');
    const [completion, next] = rig.driver.update(rig.complete(PICTURE));
    assert.deepEqual(bytesOf([completion, next]), bytes('01 00 00 1B 6A 64 32'));
    assert.ok(completion.holdMs > 0);
  });

  it('stops a macro that the flow may have started before its next command', () => {
    for (const start of ['1B 6A 64 31', '1B 4A 52 53']) {
      const rig = connected();
      sendAsFlow(rig, start);
      assert.deepEqual(bytesOf(sendAsFlow(rig, "'A'")), bytes("1B 6A 64 32 'A'"));
      assert.deepEqual(bytesOf(sendAsFlow(rig, "'B'")), bytes("'B'"));
    }
  });

  it('leaves the power alone unless it may be off', () => {
    const rig = connected();
    sendAsFlow(rig, "'A'");
    assert.ok(!holds([...draw(rig), ...runUntil(rig, PICTURE, rig.now + 60_000)], '1B 4A 42'));
  });

  it('keeps all switchings of the power 10 s apart', () => {
    const [OFF, ON] = ['1B 4A 42 30', '1B 4A 42 31'];
    const rig = connected();
    assert.deepEqual(bytesOf(sendAsFlow(rig, OFF)), bytes(OFF));
    // The rig fails on the emulator's fault.
    for (const literal of [ON, OFF, `${ON} ${OFF} ${ON}`, OFF]) sendAsFlow(rig, literal);
    assert.ok(holds(draw(rig), ON));
    sendAsFlow(rig, OFF);
    draw(rig);
    rig.assertShows(PICTURE);
    rig.now += 20_000;
    draw(rig);
    assert.ok(!holds(sendAsFlow(rig, OFF), '1B 6A 64 32'));
  });

  it('switches on again at each refresh once the flow has switched off, in case the module missed it', () => {
    const rig = connected();
    sendAsFlow(rig, '1B 4A 42 30');
    assert.ok(holds(rig.driver.update(rig.complete(PICTURE)), '1B 4A 42 31'));
    // That update never arrives.
    rig.now += 60_000;
    rig.refresh(() => PICTURE);
    rig.assertShows(PICTURE);
    // The repeat was a real switching, so the next one waits.
    const [pause, off] = sendAsFlow(rig, '1B 4A 42 30').slice(-2);
    assert.ok(pause.holdMs > 5000 && holds([off], '1B 4A 42 30'));
  });

  it('waits 10 s before it switches on what a macro has switched off', () => {
    const rig = connected();
    rig.now += 20_000;
    const off = model.commands.power.encode({ on: false });
    rig.emulator.receive(bytesOf(off), rig.now);
    rig.driver.afterUserCommands(off);
    assert.ok(!holds(draw(rig), '1B 4A 42'));
    assert.deepEqual(bytesOf(runUntil(rig, PICTURE, rig.now + 10_000)), bytes('1B 4A 42 31'));
  });
});

describe('GP1212A02A while a macro that a command started runs', () => {
  const simulate = useSimulatedDisplays();
  const LOOP = { command: 'defineMacro', atPowerUp: true, data: bytes('1B 6A 77 01') };

  for (const change of [{ command: 'deleteMacro' }, LOOP]) {
    it(`stops it before ${change.command}`, async () => {
      const sim = await simulate({ model: model.name });
      await sim.node('command').send([LOOP, { command: 'runMacro' }, change]);
      assert.deepEqual([sim.module.faults, sim.module.nonVolatileWrites], [[], 2]);
    });
  }
});

describe('GP1212A02A across a restart of Node-RED', () => {
  const simulate = useSimulatedDisplays();
  const inFolder = useTempFolder();

  it('sends no "on" at a stop, nor within 10 s of the last start\'s, and draws meanwhile', async () => {
    const sim = await simulate({ model: model.name }, inFolder('restarted'));
    const switchesOn = async (work) => (await sim.bytesDuring(work)).includes(bytes('1B 4A 42 31'));
    assert.ok(!(await switchesOn(() => sim.restart())));
    await sim.node('text').send('Hello');
    assert.ok(sim.screen.litBox());
    assert.ok(!(await switchesOn(() => sim.pass(8000))));
    assert.ok(await switchesOn(() => sim.pass(3000)));
    await sim.pass(20_000);
    assert.ok(!(await switchesOn(() => sim.run(sim.display.stop('shutdown')))));
    assert.ok(await switchesOn(() => sim.start()));
  });

  it('keeps the switchings of the power 10 s apart', async () => {
    const sim = await simulate({ model: model.name }, inFolder('display'));
    const switchOff = () => sim.node('command').send({ command: 'power', on: false });
    await sim.pass(20_000);
    await switchOff();
    await sim.pass(4000);
    await sim.run(sim.display.stop('deploy'));
    await sim.start();
    assert.ok(await sim.until(() => sim.brightness === 100, 8000));
    await switchOff();
    assert.deepEqual([sim.brightness, sim.module.faults], [0, []]);
  });
});
