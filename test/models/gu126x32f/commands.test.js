const assert = require('node:assert/strict');
const fc = require('fast-check');
const { InputError } = require('../../../src/base/errors');
const { bytes, bytesOf } = require('../../support/bytes');
const { model, busyTimes } = require('./support');

const encode = (name, parameters = {}) => model.commands[name].encode(parameters);
const BOX = { left: 0x55, top: 0x0b, width: 37, height: 9 };

const LITERALS = [
  ['runMacro', { slot: 7 }, '07'],
  ['backspace', {}, '08'],
  ['horizontalTab', {}, '09'],
  ['lineFeed', {}, '0A'],
  ['home', {}, '0B'],
  ['verticalTab', {}, '0C'],
  ['carriageReturn', {}, '0D'],
  ['clearToLineEnd', {}, '0E'],
  ['selfTest', {}, '0F'],
  ['cursor', { left: 21, top: 15 }, '10 15 0F'],
  ['cursor', { left: 96, top: 15 }, '1B 42 10 60 0F'],
  ['setArea', {}, '11 00 00 7D 1F'],
  ['clear', {}, '12 00 00 7D 1F'],
  ['clearArea', BOX, '12 55 0B 79 13'],
  ['invertArea', BOX, '13 55 0B 79 13'],
  ['setOutline', BOX, '14 55 0B 79 13'],
  ['clearOutline', { left: 2, top: 3 }, '15 02 03 7D 1F'],
  ['setPixel', {}, '16'],
  ['clearPixel', {}, '17'],
  ['graphicWrite', { data: bytes('1C 5C 48 3E 1D 1D 14 36') }, '18 08 1C 5C 48 3E 1D 1D 14 36'],
  ['graphicWrite', { data: [0x1b, 0x55] }, '18 01 1B 18 01 55'],
  ['reset', {}, '19 1B 42'],
  ['writeMode', { movement: 'vertical' }, '1A 40'],
  ['writeMode', { orientation: 'vertical', backwards: true, pen: 'and' }, '1A A1'],
  ['writeMode', { cursor: 'flashing' }, '1A 18'],
  ['writeMode', { cursor: 'steady', pen: 'or' }, '1A 12'],
  ['writeMode', { pen: 'xor' }, '1A 03'],
  ['defineMacro', { slot: 0, data: bytes("'Hi'") }, "1B 55 1B 00 02 'Hi' 1B 4C"],
  ['brightness', { level: 0 }, '1B F8'],
  ['brightness', { level: 7 }, '1B FF'],
  ['eraseMacros', {}, '1B 55 1B 4D 1B 4C'],
  ['lockEeprom', {}, '1B 4C'],
  ['unlockEeprom', {}, '1B 55'],
  ['checksum', {}, '1B 43'],
  ['power', { on: true }, '1B 50'],
  ['power', { on: false }, '1B 46'],
  ['hexMode', { on: true }, '1B 48'],
  ['hexMode', { on: false }, '1B 42'],
  ['setComms', { baudRate: 9600, parity: 'even' }, '1B 55 1B 49 05 1B 4C'],
  ['setComms', { baudRate: '38400', autoSend: true }, '1B 55 1B 49 83 1B 4C'],
  ['enablePort', { inputs: 0x80 }, '1B 55 1B 44 80 1B 4C'],
  ['setPort', { lines: 0x80 }, '1B 4F 80'],
  ['readPort', {}, '1B 52'],
  ['enableKeyScan', {}, '1B 55 1B 4B 1B 4C'],
  ['font', { font: 'mini' }, '1C'],
  ['font', { font: '5x7' }, '1D'],
  ['font', { font: '10x14' }, '1E'],
  [
    'graphicAreaWrite',
    { left: 1, top: 2, width: 2, height: 9, data: [1, 2, 3, 4] },
    '1A 80 1F 01 02 02 0A 01 02 03 04',
  ],
  ['text', { text: 'VFD MODULES' }, "'VFD MODULES'"],
];

describe('GU126x32F-K612A4 commands', () => {
  for (const [name, parameters, literal] of LITERALS) {
    it(`${name} gives ${literal}`, () => assert.deepEqual(bytesOf(encode(name, parameters)), bytes(literal)));
  }

  it('has literal bytes above for every command', () => {
    assert.deepEqual(new Set(LITERALS.map(([name]) => name)), new Set(Object.keys(model.commands)));
  });

  it('refuses what is out of range, by name', () => {
    for (const [name, parameters, message] of [
      ['cursor', { left: 126 }, /^left: got 126/],
      ['setArea', { left: 100, width: 27 }, /^width: got 27; .* 1 to 26/],
      ['setArea', { top: 31, height: 2 }, /^height: got 2/],
      ['runMacro', { slot: 0 }, /^slot/],
      ['brightness', { level: 8 }, /^level/],
      ['text', { text: 'a\x1bM' }, /^text: .*control/],
      ['text', { text: 'ü' }, /^text: .*ASCII/],
      ['setComms', { baudRate: 115200 }, /^baudRate/],
      ['defineMacro', { slot: 1, data: Buffer.alloc(256) }, /^data/],
      ['graphicAreaWrite', { width: 2, height: 9, data: [1] }, /^data: .*4 vertical bytes/],
    ]) {
      assert.throws(
        () => encode(name, parameters),
        (error) => error instanceof InputError && message.test(error.message),
      );
    }
  });

  it('gives each byte its busy time, with 100 µs for the scan and the cursor', () => {
    assert.deepEqual(busyTimes(encode('clear')[0]), [150, 150, 150, 150, 1100]);
    assert.deepEqual(busyTimes(encode('graphicWrite', { data: [9, 9] })[0]), [150, 150, 350, 350]);
    assert.deepEqual(encode('defineMacro', { slot: 1, data: [9, 9] }).map(busyTimes), [
      [150, 5100],
      [150, 10_100, 150, 5100, 20_100],
      [150, 5100],
    ]);
    assert.deepEqual(busyTimes(encode('eraseMacros')[1]), [150, 100_100]);
    assert.deepEqual(busyTimes(encode('enablePort', { inputs: 1 })[1]), [150, 150, 5100]);
    assert.deepEqual(busyTimes(encode('clearToLineEnd')[0]), [2600]);
    assert.deepEqual(busyTimes(encode('reset')[0]), [600]);
    assert.deepEqual(busyTimes(encode('text', { text: 'ab' })[0]), [500, 500]);
    assert.ok(encode('runMacro', { slot: 1 })[0].holdMs >= 255 * 2.55);
  });

  it('takes the first byte as the reply to a query', () => {
    for (const { reply } of [model.commands.readPort, model.commands.checksum]) {
      assert.equal(reply(bytes('')), undefined);
      assert.deepEqual(reply(bytes('80 05')), { value: 0x80, start: 0, end: 1 });
    }
  });
});

describe('GU126x32F-K612A4 raw bytes', () => {
  const split = (literal) => model.splitRaw(bytes(literal));

  it('are cut into commands', () => {
    const parts = [
      '10 01 02',
      "'AB'",
      '18 02 0E 01',
      '1B 01 01 19',
      '1B 49 05',
      '1A 80',
      '1F 00 00 01 00 01 02',
      '18 05 01',
    ];
    assert.deepEqual(split(parts.join(' ')).map(bytesOf), parts.map(bytes));
  });

  it('get busy times in hex mode too, and a hold after a macro', () => {
    assert.deepEqual(split("1B 48 '`0E'").map(busyTimes)[1], [500, 500, 2600]);
    assert.deepEqual(split("'`0E'").map(busyTimes), [[500, 500, 500]]);
    assert.ok(split('03')[0].holdMs >= 255 * 2.55);
  });

  it('are never changed, and never outpace the module', () => {
    const property = fc.property(fc.uint8Array({ maxLength: 200, size: 'max', max: 0x62 }), (data) => {
      const commands = model.splitRaw(data);
      assert.deepEqual(bytesOf(commands), Buffer.from(data));
      // Commands that are invalid in these ways have no defined length.
      fc.pre(!data.includes(0x1f) && !data.includes(0x60));
      const emulator = model.createEmulator({});
      let now = 0;
      for (const command of commands) {
        command.bytes.forEach((byte, index) => {
          emulator.receive(Uint8Array.of(byte), now, 0);
          assert.doesNotMatch(emulator.faults.slice(-3).join(), /busy/);
          now += command.busyUs(index) / 1000;
        });
        now += command.holdMs ?? 0;
      }
    });
    fc.assert(property, { seed: 612, numRuns: 100 });
  });
});
