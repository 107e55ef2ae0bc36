const assert = require('node:assert/strict');
const fs = require('node:fs');
const { chooseSector } = require('../../src/display/storage/flash-sectors');
const { Bitmap } = require('../../src/graphics/bitmap');
const { renderIcon } = require('../../src/graphics/icons/icons');
const { useTempFolder } = require('../support/folders');
const { assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays, MODEL_NAMES } = require('../support/simulated-display');

describe('vfd-from', () => {
  const simulate = useSimulatedDisplays();
  const file = useTempFolder();
  const upload = (sim, name, more) => sim.node('from').send(`mdi:${name}`, { image: name, ...more });
  const list = async (sim) => (await sim.node('from', { action: 'list' }).send()).payload;

  /** Shows a picture, and checks that it came from the module's flash. */
  async function assertStored(sim, name) {
    await sim.node('clear').send();
    // An upload begins a refresh, which goes on after it.
    await sim.pass(10000);
    const sent = await sim.bytesDuring(() => sim.node('from', { action: 'show' }).send(name));
    assert.ok(sent.length < 64, `${sent.length} bytes`);
    assertSameDots(sim.screen, Bitmap.ofSize(sim.model).draw(renderIcon(name, 64), 0, 0));
    assertSameDots(sim.display.screen().dots, sim.screen);
  }

  it('keeps the other pictures when one is added or erased, also after a restart', async () => {
    const sim = await simulate({}, file('display'));
    for (const name of ['home', 'bell', 'star']) await upload(sim, name, { sector: 2 });
    await upload(sim, 'cat');
    await sim.node('from', { action: 'erase', image: 'home' }).send();
    await sim.restart();
    assert.deepEqual(
      await list(sim),
      [
        { name: 'bell', sector: 2, width: 64, height: 64 },
        { name: 'star', sector: 2, width: 64, height: 64 },
        { name: 'cat', sector: 1, width: 64, height: 64 },
      ].sort((a, b) => a.sector - b.sector),
    );
    for (const name of ['bell', 'star', 'cat']) await assertStored(sim, name);
    await assert.rejects(sim.node('from', { action: 'show' }).send('home'), /image: got "home".*"bell"/);
    assert.deepEqual(sim.module.faults, []);
  });

  it('does not write what is there, unless forced or overwritten by a command', async () => {
    const sim = await simulate();
    await upload(sim, 'home');
    const writes = sim.module.nonVolatileWrites;
    await upload(sim, 'home');
    assert.equal(sim.module.nonVolatileWrites, writes);
    await upload(sim, 'home', { force: true });
    assert.equal(sim.module.nonVolatileWrites, 2 * writes);
    await sim.node('command').send(Buffer.from([0x1b, 0x6a, 0x41, 0x31]));
    await upload(sim, 'home');
    await assertStored(sim, 'home');
  });

  it('reports progress and the time left', async () => {
    const from = (await simulate()).node('from', { image: 'wide', width: 512, height: 64 });
    await from.send('mdi:home');
    assert.ok(
      from.statuses.some((text) => /^writing [45]\d %, [23] s left$/.test(text)),
      from.statuses.join(),
    );
    assert.equal(from.statuses.at(-1), undefined);
  });

  it('shows after an upload that was sent just before, and scrolls with no traffic', async () => {
    const sim = await simulate();
    const from = sim.node('from', { image: 'home' });
    await sim.run(Promise.all([from.post('mdi:home'), from.post(true, { action: 'scroll' })]));
    assert.equal((await sim.bytesDuring(() => sim.pass(3000))).length, 0);
    assert.ok(sim.screen.litBox());
    await from.send(false, { action: 'scroll' });
    assert.equal(sim.screen.litBox(), undefined);
  });

  it('knows an upload that a stop cut off, and repeats it with nothing lost', async () => {
    const sim = await simulate({}, file('display'));
    await upload(sim, 'home', { sector: 1 });
    const cut = assert.rejects(sim.node('from').post('mdi:bell', { image: 'bell', sector: 1 }), /stopped/);
    while (sim.display.module.incompleteWrite.count < 1000) await sim.pass(20);
    await sim.pass(100);
    await sim.restart();
    await cut;
    assert.deepEqual(
      (await list(sim)).map(({ incomplete }) => incomplete),
      [true, true],
    );
    await upload(sim, 'bell');
    for (const name of ['home', 'bell']) await assertStored(sim, name);
    assert.deepEqual(fs.readdirSync(file()).sort(), [
      'display.GP1212A02A.catalogue.json',
      'display.GP1212A02A.power.json',
    ]);
  });

  it('says by how much a picture is over', async () => {
    const { pictures } = (await simulate()).model;
    const stored = [{ name: 'big', sector: 1, address: 0, dots: new Bitmap(8000, 64) }];
    const picture = { name: 'more', dots: new Bitmap(200, 64) };
    assert.throws(() => chooseSector(pictures, stored, picture, 1), /1600 bytes, which is 64 bytes over/);
    assert.equal(chooseSector(pictures, stored, picture), 2);
  });

  for (const model of MODEL_NAMES.slice(1)) {
    it(`names the model that has FROM, which the ${model} has not`, async () => {
      await assert.rejects(upload(await simulate({ model }), 'home'), /the GP1212A02A has$/);
    });
  }
});
