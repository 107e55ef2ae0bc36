const assert = require('node:assert/strict');
const { readModel } = require('../../../src/models');
const { unpackColumns } = require('../../../src/models/kit/columns');
const { bytes, bytesOf } = require('../../support/bytes');
const { randomPicture } = require('../../support/pictures');
const { describeDriverContract } = require('../driver-contract');
const { connected, frameOf, textFrame } = require('../gu7000/rig');

const model = readModel('GU256X64C-3900');

describeDriverContract(model, [{ byteUs: 260 }], 0.3);
describeDriverContract(readModel('GU256X128C-3900B'), [{ byteUs: 87 }], 0.1);

describe('GU-3900 driver', () => {
  it('uses its own brightness codes, and hides the cursor', () => {
    const rig = connected({}, model);
    assert.ok(bytesOf(rig.driver.connect(0, 0)).includes(bytes('1F 43 00')));
    assert.ok(bytesOf(rig.show(frameOf(randomPicture(model, 1), 5))).includes(bytes('1F 58 15')));
  });

  it("sets the modes of text only after a user's commands", () => {
    const rig = connected({}, model);
    const setsTextModes = (commands) => bytesOf(commands).includes(bytes('1F 01 1F 73 00'));
    assert.ok(!setsTextModes(rig.driver.connect(0, 0)));
    rig.driver.afterUserCommands(model.commands.scrollSpeed.encode({ speed: 9 }));
    assert.ok(setsTextModes(rig.show(frameOf(randomPicture(model, 1)))));
  });

  it('leaves all text to the host', () => {
    assert.deepEqual(connected({}, model).driver.choose(textFrame(['text']).features), []);
  });

  it('never spells a flash or mode command, so a module may start reading at any byte', () => {
    const DANGEROUS = ['1F 28 65', '1F 28 69', '1F 3A', '1F 5E', '1C 7C 4D'];
    const traps = bytes(`${DANGEROUS.join(' ')} 1C 7C 4D D0 'MODEIN' 1F 28 65 01 'IN' 1F 1C 1F 28`);
    const rig = connected({}, model);
    const frame = frameOf(unpackColumns(Buffer.alloc(2048, traps), 256, 64));
    const sent = bytesOf([...rig.driver.connect(0, 0), ...rig.driver.update(rig.complete(frame))]);
    for (const start of DANGEROUS) assert.ok(!sent.includes(bytes(start)), start);
    rig.emulator.receive(sent, rig.now);
    rig.assertShows(frame);
  });
});
