const assert = require('node:assert/strict');
const fs = require('node:fs');
const { chooseSector } = require('../../src/display/storage/flash-sectors');
const { Bitmap } = require('../../src/graphics/bitmap');
const { renderIcon } = require('../../src/graphics/icons/icons');
const { useTempFolder } = require('../support/folders');
const { assertSameDots } = require('../support/pictures');
const { useWalls, MODEL_NAMES } = require('../support/wall');

describe('vfd-from', () => {
  const startWall = useWalls();
  const file = useTempFolder();
  const upload = (wall, name, more) => wall.node('from').send(`mdi:${name}`, { image: name, ...more });
  const list = async (wall) => (await wall.node('from', { action: 'list' }).send()).payload;

  /** Shows a picture, and checks that it came from the module's flash. */
  async function assertStored(wall, name) {
    await wall.node('clear').send();
    // An upload begins a refresh, which goes on after it.
    await wall.pass(10000);
    const sent = await wall.bytesDuring(() => wall.node('from', { action: 'show' }).send(name));
    assert.ok(sent.length < 64, `${sent.length} bytes`);
    assertSameDots(wall.screen, Bitmap.ofSize(wall.model).draw(renderIcon(name, 64), 0, 0));
    assertSameDots(wall.display.screen().dots, wall.screen);
  }

  it('keeps the other pictures when one is added or erased, also after a restart', async () => {
    const wall = await startWall({}, file('display'));
    for (const name of ['home', 'bell', 'star']) await upload(wall, name, { sector: 2 });
    await upload(wall, 'cat');
    await wall.node('from', { action: 'erase', image: 'home' }).send();
    await wall.restart();
    assert.deepEqual(
      await list(wall),
      [
        { name: 'bell', sector: 2, width: 64, height: 64 },
        { name: 'star', sector: 2, width: 64, height: 64 },
        { name: 'cat', sector: 1, width: 64, height: 64 },
      ].sort((a, b) => a.sector - b.sector),
    );
    for (const name of ['bell', 'star', 'cat']) await assertStored(wall, name);
    await assert.rejects(wall.node('from', { action: 'show' }).send('home'), /image: got "home".*"bell"/);
    assert.deepEqual(wall.module.faults, []);
  });

  it('does not write what is there, unless forced or overwritten by a command', async () => {
    const wall = await startWall();
    await upload(wall, 'home');
    const writes = wall.module.nonVolatileWrites;
    await upload(wall, 'home');
    assert.equal(wall.module.nonVolatileWrites, writes);
    await upload(wall, 'home', { force: true });
    assert.equal(wall.module.nonVolatileWrites, 2 * writes);
    await wall.node('command').send(Buffer.from([0x1b, 0x6a, 0x41, 0x31]));
    await upload(wall, 'home');
    await assertStored(wall, 'home');
  });

  it('reports progress and the time left', async () => {
    const from = (await startWall()).node('from', { image: 'wide', width: 512, height: 64 });
    await from.send('mdi:home');
    assert.ok(
      from.statuses.some((text) => /^writing [45]\d %, [23] s left$/.test(text)),
      from.statuses.join(),
    );
    assert.equal(from.statuses.at(-1), undefined);
  });

  it('shows after an upload that was sent just before, and scrolls with no traffic', async () => {
    const wall = await startWall();
    const from = wall.node('from', { image: 'home' });
    await wall.run(Promise.all([from.post('mdi:home'), from.post(true, { action: 'scroll' })]));
    assert.equal((await wall.bytesDuring(() => wall.pass(3000))).length, 0);
    assert.ok(wall.screen.litBox());
    await from.send(false, { action: 'scroll' });
    assert.equal(wall.screen.litBox(), undefined);
  });

  it('knows an upload that a stop cut off, and repeats it with nothing lost', async () => {
    const wall = await startWall({}, file('display'));
    await upload(wall, 'home', { sector: 1 });
    const cut = assert.rejects(wall.node('from').post('mdi:bell', { image: 'bell', sector: 1 }), /stopped/);
    while (wall.display.module.incompleteWrite.count < 1000) await wall.pass(20);
    await wall.pass(100);
    await wall.restart();
    await cut;
    assert.deepEqual(
      (await list(wall)).map(({ incomplete }) => incomplete),
      [true, true],
    );
    await upload(wall, 'bell');
    for (const name of ['home', 'bell']) await assertStored(wall, name);
    assert.deepEqual(fs.readdirSync(file()).sort(), [
      'display.GP1212A02A.catalogue.json',
      'display.GP1212A02A.power.json',
    ]);
  });

  it('says by how much a picture is over', async () => {
    const { pictures } = (await startWall()).model;
    const stored = [{ name: 'big', sector: 1, address: 0, dots: new Bitmap(8000, 64) }];
    const picture = { name: 'more', dots: new Bitmap(200, 64) };
    assert.throws(() => chooseSector(pictures, stored, picture, 1), /1600 bytes, which is 64 bytes over/);
    assert.equal(chooseSector(pictures, stored, picture), 2);
  });

  for (const model of MODEL_NAMES.slice(1)) {
    it(`names the model that has FROM, which the ${model} has not`, async () => {
      await assert.rejects(upload(await startWall({ model }), 'home'), /the GP1212A02A has$/);
    });
  }
});
