const assert = require('node:assert/strict');
const { bytes, bytesOf } = require('../../support/bytes');
const { assertSameDots, picture, randomPicture } = require('../../support/pictures');
const { FULL, blank, box, connected, model } = require('./support');

const { macros, pictures } = model;
const WHOLE = box(0, 0, 256, 64);
const macro = (literal, atPowerUp = false) => ({ slot: 1, atPowerUp, body: bytes(literal) });

describe('GP1212A02A macros', () => {
  it("plays its steps in time over what the screen has, from the driver's modes", () => {
    const rig = connected();
    const ground = randomPicture(model, 1);
    const logo = randomPicture({ width: 40, height: 16 }, 2);
    rig.show({ dots: ground, level: FULL });
    const body = macros.compile([
      { kind: 'dots', box: box(5, 8, 40, 16), dots: logo },
      { kind: 'wait', ms: 30_000 },
      { kind: 'clear', box: box(100, 0, 100, 64) },
      { kind: 'commands', commands: model.commands.writeBitmap.encode({ data: [0xff] }) },
      { kind: 'level', level: 2 },
    ]);
    const stored = { slot: 1, atPowerUp: false, body };
    const run = macros.run(stored);
    rig.emulator.receive(bytesOf([...macros.write([], [stored]), ...run.commands]), rig.now);
    const expected = ground.clone().draw(logo, 5, 8);
    assertSameDots(rig.emulator.screen(rig.now + 29_999).dots, expected);
    rig.now += run.durationMs;
    rig.assertShows({ dots: expected.fill(0, box(100, 0, 100, 64)).fill(1, box(0, 0, 1, 8)), level: 2 });
    assert.equal(macros.endReply(rig.emulator.takeReplies(rig.now)[0]).value, '00.10');
    assert.deepEqual([run.loops, rig.emulator.faults], [false, []]);
  });

  it('stores only what changes from one picture to the next', () => {
    const dots = randomPicture(model, 1);
    const steps = [dots, dots.clone().invert(box(0, 0, 8, 8))].flatMap((one) => [
      { kind: 'dots', box: WHOLE, dots: one },
      { kind: 'wait', ms: 100 },
    ]);
    assert.ok(macros.compile(steps).length < 2300);
    assert.ok(
      macros.compile([
        { kind: 'clear', box: WHOLE },
        { kind: 'dots', box: box(0, 0, 1, 1), dots: blank().fill(1) },
      ]).length < 80,
    );
  });

  it('says by how much a macro is too long, and refuses what the datasheet bars', () => {
    const raw = (data) => [{ kind: 'commands', commands: model.splitRaw(data) }];
    assert.throws(() => macros.compile(raw(Buffer.alloc(0xfff0, 'A'))), /65528 bytes, which is 8 more/);
    for (const literal of ['1B 4A 52 53', '1B 6A 64 31', '1B 6A 6D 30 00 00']) {
      assert.throws(() => macros.compile(raw(bytes(literal))), /cannot hold/);
    }
  });

  it('writes flash only when the macro differs', () => {
    const written = (stored, wanted) => bytesOf(macros.write(stored, wanted));
    assert.equal(written([macro('41')], [macro('41')]).length, 0);
    assert.deepEqual(written([], [macro('41', true)]), bytes('1B 6A 6D 31 01 00 41'));
    assert.deepEqual(written([macro('41')], [macro('42')]), bytes('1B 6A 64 30 1B 6A 6D 30 01 00 42'));
    assert.deepEqual(written(undefined, []), bytes('1B 6A 64 30'));
  });
});

describe('GP1212A02A FROM', () => {
  it('packs by columns, and erases before it writes', () => {
    const content = pictures.pack(picture('#.', ...Array(7).fill('..'), '.#'));
    assert.deepEqual(bytesOf(pictures.write(3, content)), bytes('1B 6A 41 33 1B 6A 53 33 04 00 80 00 00 80'));
    assert.deepEqual(bytesOf(pictures.write(1, new Uint8Array(0))), bytes('1B 6A 41 31'));
  });
});
