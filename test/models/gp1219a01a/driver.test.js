const assert = require('node:assert/strict');
const { Bitmap } = require('../../../src/graphics/bitmap');
const { gp1219a01a: model } = require('../../../src/models/gp1219a01a/model');
const { bytes, bytesOf } = require('../../support/bytes');
const { randomPicture } = require('../../support/pictures');
const { DEFAULT_SETTINGS, describeDriverContract } = require('../driver-contract');
const { DriverRig } = require('../driver-rig');

const USB = { ...DEFAULT_SETTINGS, framing: 'reports', byteUs: 16, canRead: true };
const frameOf = (dots) => ({ dots, level: 3 });
const [A, B] = [1, 2].map((seed) => frameOf(randomPicture(model, seed)));
const reports = (commands) =>
  commands.reduce((sum, command) => sum + Math.ceil(command.bytes.length / 63), 0);

function showing(frames, settings = {}) {
  const rig = new DriverRig(model, { ...USB, ...settings });
  rig.connect();
  for (const frame of frames) rig.show(frame);
  return rig;
}

function sendAsUser(rig, commands) {
  rig.send(rig.driver.prepare(commands));
  rig.driver.afterUserCommands(commands);
}

/** A screen-wide window that moves along a strip. */
const STRIP = randomPicture({ width: 600, height: 64 }, 3);
const travelled = (left) => frameOf(STRIP.crop({ left, top: 0, width: 256, height: 64 }));
const TRAVEL = Array.from({ length: 8 }, (_, step) => travelled(step));

describeDriverContract(model, [USB, { ...USB, optimize: false, bitOrder: 'msb' }]);

describe('GP1219A01A driver', () => {
  it('writes one dot as one byte, in the chosen bit order', () => {
    const dots = Bitmap.ofSize(model);
    dots.set(200, 17);
    for (const [bitOrder, byte] of [
      ['lsb', '02'],
      ['msb', '40'],
    ]) {
      const rig = showing([frameOf(Bitmap.ofSize(model))], { bitOrder });
      assert.deepEqual(bytesOf(rig.show(frameOf(dots))), bytes(`1B 5B F0 C8 10 07 00 01 ${byte}`));
    }
  });

  it('goes dark before it draws', () => {
    assert.deepEqual(bytesOf(showing([A]).show({ ...B, level: 0 })[0]), bytes('1B 5C 3F 4C 44 30'));
  });

  const LEFTOVERS = {
    'all-lines scroll': '1B 5C 3F 4C 4D 53 1B 5C 3F 4C 4D 47',
    'moved windows': '1B 5B C0 09 40 1B 5B D0 11 03',
    descriptors: '1B 5C 3F 4C 53 33 1B 5C 3F 44 53 FF FF FF FF FF',
    'the longest write, cut off': '1B 5B F0 00 00 3F 08 00',
  };
  for (const [name, literal] of Object.entries(LEFTOVERS)) {
    it(`connects to a module left with ${name}`, () => {
      const rig = new DriverRig(model, USB);
      rig.send([{ bytes: bytes(literal) }]);
      rig.connect();
      rig.show(A);
      rig.assertShows(A);
    });
  }

  it('recovers from every cut of every kind of command that it sends', () => {
    const sent = new DriverRig(model, USB).driver.connect(0, 0).slice(1);
    const { driver } = showing([]);
    sent.push(
      ...driver
        .update({ ...A, features: [] })
        .filter((_, index, all) => index === 0 || index === all.length - 1),
    );
    const frame = frameOf(Bitmap.ofSize(model).fill(1, { left: 3, top: 3, width: 9, height: 9 }));
    const rig = showing([frame]);
    for (const command of sent) {
      for (let length = 1; length < command.bytes.length; length++) {
        rig.inStep = false;
        rig.send([command], length);
        if (length % 2 === 0) rig.driver.invalidate();
        else rig.connect();
        rig.send(rig.driver.update(rig.complete(frame)));
        rig.assertShows(frame);
      }
    }
  });

  it('flips between two pictures that alternate, after a refresh too', () => {
    const rig = showing([A, B, A, B]);
    assert.deepEqual(
      rig.show(A).map((command) => command.bytes[2]),
      [0xc0, 0xd0],
    );
    rig.losePower();
    rig.refresh(() => A);
    assert.equal(reports(rig.show(B)), 2);
    rig.assertShows(B);
  });

  it('follows a travelling picture with the display position, round the edge of the memory', () => {
    const rig = showing(TRAVEL);
    for (let left = 8; left < 300; left += 3) {
      assert.ok(reports(rig.show(travelled(left))) <= 4);
      rig.assertShows(travelled(left));
    }
  });

  it('keeps to the first page when optimize is off', () => {
    const rig = showing([A, B, A, B], { optimize: false });
    for (const { bytes: write } of rig.show(A)) assert.ok(write[2] === 0xf0 && write[4] < 64);
  });

  it("puts a user's write where they expect it, whichever page was shown", () => {
    for (const frames of [TRAVEL, TRAVEL.slice(0, -1)]) {
      const rig = showing(frames);
      sendAsUser(rig, model.commands.writeData.encode({ left: 4, data: [0xff] }));
      rig.assertShows(frameOf(frames.at(-1).dots.clone().fill(1, { left: 4, top: 0, width: 1, height: 8 })));
    }
  });

  it('completes a long write that raw bytes left open', () => {
    const rig = showing([A]);
    sendAsUser(rig, model.splitRaw(bytes('1B 5B F0 00 00 3F 08 00 FF')));
    rig.send(rig.driver.update(rig.complete(B)));
    rig.assertShows(B);
  });

  it("leaves a user's scroll and descriptors until something else is to show", () => {
    const rig = showing([A]);
    const { screenMode, descriptors, lineScroll } = model.commands;
    sendAsUser(rig, [
      ...screenMode.encode({ mode: 3 }),
      ...descriptors.encode({ numbers: [1, 2] }),
      ...lineScroll.encode({ mode: 3, data: [1, 2] }),
    ]);
    rig.show({ ...A, keep: Bitmap.ofSize(model).fill(1) });
    assert.notEqual(rig.emulator.nextChange(rig.now), undefined);
    rig.show(A);
    rig.assertShows(A);
  });

  it('puts the descriptors out before it leaves their screen mode', () => {
    const rig = showing([A]);
    sendAsUser(rig, model.splitRaw(bytes(LEFTOVERS.descriptors)));
    assert.ok(bytesOf(rig.show(A)).includes(bytes('1B 5C 3F 44 53 F0 F0 F0 F0 F0 1B 5C 3F 4C 53 32')));
  });

  for (const recover of ['forget', 'connect']) {
    it(`stops a user's scroll again on ${recover}, when the first stop did not arrive`, () => {
      const rig = showing([A]);
      sendAsUser(rig, model.commands.lineScroll.encode({ data: [1, 2] }));
      rig.cut(rig.driver.update(rig.complete(B)), 0);
      if (recover === 'connect') rig.connect();
      else rig.driver.invalidate();
      rig.show(B);
      rig.assertShows(B);
      assert.deepEqual(rig.show(B), []);
    });
  }
});
