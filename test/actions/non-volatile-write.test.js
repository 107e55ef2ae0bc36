const assert = require('node:assert/strict');
const fs = require('node:fs');
const { Bitmap } = require('../../src/graphics/bitmap');
const { renderIcon } = require('../../src/graphics/icons/icons');
const { useTempFolder } = require('../support/folders');
const { assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays } = require('../support/simulated-display');

describe('a write to flash or EEPROM', () => {
  const simulate = useSimulatedDisplays();
  const file = useTempFolder();
  const upload = (sim) => sim.node('from', { image: 'home' }).post('mdi:home');
  const list = (sim) => sim.node('from', { action: 'list' }).send();

  function partWayThrough(sim, start, bytes, strike) {
    sim.cable.onCommand = ({ label }) => {
      if (!start.test(label)) return;
      sim.cable.onCommand = () => {};
      sim.cable.after(bytes, strike);
    };
  }

  async function assertInFlash(sim) {
    assert.equal((await list(sim)).payload[0].incomplete, undefined);
    await sim.node('from', { action: 'show' }).send('home');
    assertSameDots(sim.screen, Bitmap.ofSize(sim.model).draw(renderIcon('home', 64), 0, 0));
  }

  it('first completes a command whose end the module missed', async () => {
    const sim = await simulate();
    sim.module.receive(Uint8Array.of(0x1b, 0x4a, 0x30, 0, 0, 0x30, 100, 0), performance.now());
    await sim.run(upload(sim));
    await assertInFlash(sim);
  });

  it('fails when the cable comes out unnoticed, and is completed only once the module answers', async () => {
    const sim = await simulate({}, file('display'));
    partWayThrough(sim, /to sector/, 100, () => (sim.cable.silent = true));
    await assert.rejects(sim.run(upload(sim)), /No answer after a flash write/);
    assert.equal((await list(sim)).payload[0].incomplete, true);
    const start = performance.now();
    await assert.rejects(sim.run(upload(sim)), /did not connect/);
    assert.ok(performance.now() - start < 30_000);
    assert.ok(fs.existsSync(file('display.GP1212A02A.unfinished.json')));
    sim.cable.silent = false;
    assert.ok(await sim.until(() => sim.display.state.name === 'connected'));
    await sim.run(upload(sim));
    await assertInFlash(sim);
  });

  it('works on a module whose reply line is not wired', async () => {
    const sim = await simulate();
    sim.module.takeReplies = () => [];
    await sim.run(upload(sim));
    await assertInFlash(sim);
  });

  it('leaves the EEPROM locked after a write that failed', async () => {
    const sim = await simulate({ model: 'GU126x32F-K612A4' });
    partWayThrough(sim, /unlock/, 2, () => assert.fail('noise'));
    await assert.rejects(sim.node('macro', { action: 'define' }).send({ text: 'A', size: 8 }), /noise/);
    await sim.pass(5000);
    const writes = sim.module.nonVolatileWrites;
    sim.module.receive(Uint8Array.of(0x1b, 0x4d), performance.now());
    assert.equal(sim.module.nonVolatileWrites, writes);
  });

  it('does not hold up drawing while it waits for a display that is offline', async () => {
    const sim = await simulate();
    sim.cable.stuck = true;
    void sim.node('text').post('stuck');
    const stored = upload(sim);
    const shown = sim.node('from', { action: 'show' }).post('home');
    const dimmed = sim.node('brightness').post(50);
    await sim.pass(100);
    sim.cable.setPulled(true);
    const start = performance.now();
    await sim.run(dimmed);
    assert.ok(performance.now() - start < 1000);
    sim.cable.stuck = false;
    sim.cable.setPulled(false);
    await sim.run(Promise.all([stored, shown]));
    assertSameDots(sim.screen.crop({ left: 0, top: 0, width: 64, height: 64 }), renderIcon('home', 64));
  });

  it('is not taken for the content of another module after a deploy', async () => {
    const sim = await simulate();
    await sim.run(upload(sim));
    await assertInFlash(sim);
    const picture = sim.screen;
    sim.module.receive(Uint8Array.of(0x1b, 0x6a, 0x41, 0x31), performance.now());
    await sim.redeploy({ path: 'another' });
    assertSameDots(sim.screen, picture);
  });
});
