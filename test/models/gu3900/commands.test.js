const assert = require('node:assert/strict');
const { readModel } = require('../../../src/models');
const { bytes, bytesOf } = require('../../support/bytes');

const model = readModel('gu256x128c-3900b');
const encode = (name, parameters) => bytesOf(model.commands[name].encode(parameters));

describe('GU-3900 commands', () => {
  for (const [name, parameters, literal] of [
    ['brightness', { level: 0 }, '1F 58 10'],
    ['brightness', { level: 8 }, '1F 58 18'],
    ['cursor', { left: 300, top: 120 }, '1F 24 2C 01 0F 00'],
    ['shortWait', { time: 9 }, '1F 28 61 02 09'],
    ['dot', { left: 258, top: 127 }, '1F 28 64 10 01 02 01 7F 00'],
    [
      'shape',
      { kind: 'filledBox', left: 1, top: 2, right: 3, bottom: 4, on: false },
      '1F 28 64 11 02 00 01 00 02 00 03 00 04 00',
    ],
    ['fontSize', { size: '16x32' }, '1F 28 67 01 04'],
    ['bold', {}, '1F 28 67 41 01'],
    [
      'defineCharacters',
      { code: 65, width: 6, data: [1, 2, 3, 4, 5, 6] },
      '1B 26 01 41 41 06 01 02 03 04 05 06',
    ],
    ['clearLine', {}, '18'],
    ['clearToLineEnd', {}, '19'],
    ['text', { text: 'Hi' }, "'Hi'"],
    ['text', { text: 'Monday' }, "1F 28 61 01 00 'Monday'"],
  ]) {
    it(`${name} is ${literal}`, () => assert.deepEqual(encode(name, parameters), bytes(literal)));
  }

  it("leaves out the GU-7000's commands that differ, and on a plain module those of the B version", () => {
    const lacking = (all, some) =>
      Object.keys(readModel(all).commands).filter((name) => !(name in readModel(some).commands));
    assert.deepEqual(lacking('GU128X32D-7003B', model.name), [
      'screenSaver',
      'copy',
      'fontWidth',
      'windowShortcut',
    ]);
    assert.deepEqual(lacking(model.name, 'GU256X64C-3900'), [
      'imageAt',
      'clearLine',
      'clearToLineEnd',
      'textAt',
    ]);
  });

  it('refuses an image that is wider than the screen', () => {
    assert.throws(() => encode('image', { width: 257, height: 8, data: Buffer.alloc(257) }), /at most 256/);
  });

  describe('and the flash and mode commands', () => {
    const DANGEROUS = ['1F 28 65', '1F 28 69', '1F 3A', '1F 5E', '1C 7C 4D'].map(bytes);

    it('refuses parameters that spell one', () => {
      for (const data of DANGEROUS)
        assert.throws(
          () => encode('image', { width: data.length, height: 8, data }),
          /write its flash or change its mode/,
        );
      assert.throws(() => encode('blink', { onTime: 0x1f, offTime: 0x3a }), /bytes 1F 3A/);
    });

    it('sends text so that it cannot complete one that was cut off', () => {
      for (const start of DANGEROUS) {
        for (let cut = 1; cut < start.length; cut++) {
          const emulator = model.createEmulator({});
          const text = `${start.subarray(cut)} and more`;
          emulator.receive(Buffer.concat([start.subarray(0, cut), encode('text', { text })]), 0);
          emulator.receive(
            Buffer.concat([start.subarray(0, cut), encode('character', { code: start[cut] })]),
            0,
          );
          assert.equal(emulator.nonVolatileWrites, 0, text);
        }
      }
    });

    it('sends text at a dot so that its length cannot start one', () => {
      for (const text of [':'.repeat(0x1f), '|M'.repeat(14), '(e'.repeat(100)]) {
        const sent = encode('textAt', { left: 0, text });
        assert.ok(!DANGEROUS.some((start) => sent.includes(start)));
      }
    });
  });
});
