// The GP1219A01A's driver: the driver contract, and recovery from what other programs and users leave.
const assert = require('node:assert/strict');
const { Bitmap } = require('../../../src/graphics/bitmap');
const { readModel } = require('../../../src/models');
const { bytes, bytesOf } = require('../../support/bytes');
const { randomPicture } = require('../../support/pictures');
const { DEFAULT_SETTINGS, describeDriverContract } = require('../driver-contract');
const { DriverRig } = require('../driver-rig');

const model = readModel('GP1219A01A');

const USB = { ...DEFAULT_SETTINGS, framing: 'reports', byteUs: 16, canRead: true };
const frameOf = (dots) => ({ dots, level: 3 });
const [A, B] = [1, 2].map((seed) => frameOf(randomPicture(model, seed)));

function showing(frames, settings = {}) {
  const rig = new DriverRig(model, { ...USB, quirks: model.quirks, ...settings });
  rig.connect();
  for (const frame of frames) rig.show(frame);
  return rig;
}

function sendAsUser(rig, commands) {
  rig.send(commands);
  rig.driver.afterUserCommands(commands);
}

const sibling = readModel('GP1212A01A');

describeDriverContract(model, [{ ...USB, bitOrder: 'msb' }]);
describeDriverContract(sibling, [USB]);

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

  it('sends nothing during the lamp test, and does not wait for that of an emulator', () => {
    const [wait] = model.createDriver(USB).connect(0, 0);
    assert.ok(wait.bytes.length === 0 && wait.holdMs > 500);
    const commands = model.createDriver({ ...USB, startsAtOnce: true }).connect(0, 0);
    assert.ok(commands.every(({ holdMs }) => !holdMs));
  });

  it('takes any text as the version or the ID of a GP1212A01A', () => {
    for (const [name, text] of [
      ['version', 'V1.0'],
      ['id', 'GP1212A01'],
    ])
      assert.equal(sibling.commands[name].reply(Buffer.from(`${text}\0`)).value, text);
  });

  const LEFT_BEHIND = {
    'all-lines scroll': '1B 5C 3F 4C 4D 53 1B 5C 3F 4C 4D 47',
    'moved windows': '1B 5B C0 09 40 1B 5B D0 11 03',
    descriptors: '1B 5C 3F 4C 53 33 1B 5C 3F 44 53 FF FF FF FF FF',
    'the longest write, cut off': '1B 5B F0 00 00 3F 08 00',
  };
  for (const [name, literal] of Object.entries(LEFT_BEHIND)) {
    it(`connects to a module left with ${name}`, () => {
      const rig = new DriverRig(model, USB);
      rig.send([{ bytes: bytes(literal) }]);
      rig.connect();
      rig.show(A);
      rig.assertShows(A);
    });
  }

  it('recovers from a write that is cut after any of its reports', () => {
    for (let reports = 1; reports < 8; reports++) {
      const rig = showing([A]);
      rig.inStep = false;
      rig.send(rig.driver.update(rig.complete(B)), 63 * reports);
      rig.inStep = true;
      if (reports % 2 === 0) rig.driver.invalidate();
      else rig.connect();
      rig.send(rig.driver.update(rig.complete(B)));
      rig.assertShows(B);
    }
  });

  for (const [subject, optimize] of [
    [model, false],
    [sibling, true],
  ]) {
    it(`sends the ${subject.name} only commands that a public driver has run, with optimize ${optimize}`, () => {
      const driver = subject.createDriver({ ...USB, optimize });
      const frame = { ...A, features: [], now: 0 };
      const sent = [...driver.connect(0, 3000), ...driver.update(frame)];
      driver.invalidate();
      sent.push(...driver.update(frame));
      driver.startRefresh();
      for (let step; (step = driver.refreshStep(frame));) sent.push(...step);
      for (const command of sent.filter((one) => one.bytes.length > 0))
        assert.match(bytesOf(command).toString('hex'), /^1b5bf0|^1b5b(324a|[cd]00000)$|^1b5c3f4c443[0-5]$/);
    });
  }

  it("ends a user's all-lines scroll mode, and not again at each refresh", () => {
    const rig = showing([A]);
    sendAsUser(rig, model.splitRaw(bytes(LEFT_BEHIND['all-lines scroll'])));
    rig.send(rig.driver.update(rig.complete(B)));
    rig.assertShows(B);
    rig.refresh(() => B);
    rig.assertShows(B);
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
    sendAsUser(rig, model.splitRaw(bytes(LEFT_BEHIND.descriptors)));
    assert.ok(bytesOf(rig.show(A)).includes(bytes('1B 5C 3F 44 53 F0 F0 F0 F0 F0 1B 5C 3F 4C 53 32')));
  });

  for (const recover of ['invalidate', 'connect']) {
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
