const assert = require('node:assert/strict');
const fs = require('node:fs');
const { Bitmap } = require('../../src/graphics/bitmap');
const { renderIcon } = require('../../src/graphics/icons/icons');
const { useTempFolder } = require('../support/folders');
const { assertSameDots } = require('../support/pictures');
const { useWalls } = require('../support/wall');

describe('a write to flash or EEPROM', () => {
  const startWall = useWalls();
  const file = useTempFolder();
  const upload = (wall) => wall.node('from', { image: 'home' }).post('mdi:home');
  const list = (wall) => wall.node('from', { action: 'list' }).send();

  function partWayThrough(wall, start, bytes, strike) {
    wall.cable.onCommand = ({ label }) => {
      if (!start.test(label)) return;
      wall.cable.onCommand = () => {};
      wall.cable.after(bytes, strike);
    };
  }

  async function assertInFlash(wall) {
    assert.equal((await list(wall)).payload[0].incomplete, undefined);
    await wall.node('from', { action: 'show' }).send('home');
    assertSameDots(wall.screen, Bitmap.ofSize(wall.model).draw(renderIcon('home', 64), 0, 0));
  }

  it('first completes a command whose end the module missed', async () => {
    const wall = await startWall();
    wall.module.receive(Uint8Array.of(0x1b, 0x4a, 0x30, 0, 0, 0x30, 100, 0), performance.now());
    await wall.run(upload(wall));
    await assertInFlash(wall);
  });

  it('fails when the cable comes out unnoticed, and is completed only once the module answers', async () => {
    const wall = await startWall({}, file('display'));
    partWayThrough(wall, /to sector/, 100, () => (wall.cable.silent = true));
    await assert.rejects(wall.run(upload(wall)), /No answer after a flash write/);
    assert.equal((await list(wall)).payload[0].incomplete, true);
    const start = performance.now();
    await assert.rejects(wall.run(upload(wall)), /did not connect/);
    assert.ok(performance.now() - start < 30_000);
    assert.ok(fs.existsSync(file('display.GP1212A02A.unfinished.json')));
    wall.cable.silent = false;
    assert.ok(await wall.until(() => wall.display.state.name === 'connected'));
    await wall.run(upload(wall));
    await assertInFlash(wall);
  });

  it('works on a module whose reply line is not wired', async () => {
    const wall = await startWall();
    wall.module.takeReplies = () => [];
    await wall.run(upload(wall));
    await assertInFlash(wall);
  });

  it('leaves the EEPROM locked after a write that failed', async () => {
    const wall = await startWall({ model: 'GU126x32F-K612A4' });
    partWayThrough(wall, /unlock/, 2, () => assert.fail('noise'));
    await assert.rejects(wall.node('macro', { action: 'define' }).send({ text: 'A', size: 8 }), /noise/);
    await wall.pass(5000);
    const writes = wall.module.nonVolatileWrites;
    wall.module.receive(Uint8Array.of(0x1b, 0x4d), performance.now());
    assert.equal(wall.module.nonVolatileWrites, writes);
  });

  it('does not hold up drawing while it waits for a display that is offline', async () => {
    const wall = await startWall();
    wall.cable.stuck = true;
    void wall.node('text').post('stuck');
    const stored = upload(wall);
    const shown = wall.node('from', { action: 'show' }).post('home');
    const dimmed = wall.node('brightness').post(50);
    await wall.pass(100);
    wall.cable.setPulled(true);
    const start = performance.now();
    await wall.run(dimmed);
    assert.ok(performance.now() - start < 1000);
    wall.cable.stuck = false;
    wall.cable.setPulled(false);
    await wall.run(Promise.all([stored, shown]));
    assertSameDots(wall.screen.crop({ left: 0, top: 0, width: 64, height: 64 }), renderIcon('home', 64));
  });

  it('is not taken for the content of another module after a deploy', async () => {
    const wall = await startWall();
    await wall.run(upload(wall));
    await assertInFlash(wall);
    const picture = wall.screen;
    wall.module.receive(Uint8Array.of(0x1b, 0x6a, 0x41, 0x31), performance.now());
    await wall.redeploy({ path: 'another' });
    assertSameDots(wall.screen, picture);
  });
});
