const assert = require('node:assert/strict');
const { InputError } = require('../../../src/base/errors');
const { model } = require('./rig');
const { bytes, bytesOf } = require('../../support/bytes');

const CASES = [
  ['reset', {}, '1B 40', 100],
  ['brightness', { level: 3 }, '1F 58 03', 5],
  ['power', { on: false }, '1F 28 61 40 00', 5],
  ['power', {}, '1F 28 61 40 01', 5],
  ['screenSaver', { mode: 'dark' }, '1F 28 61 40 02'],
  ['screenSaver', { mode: 'lit' }, '1F 28 61 40 03'],
  ['screenSaver', { mode: 'alternate' }, '1F 28 61 40 04'],
  ['wait', { seconds: 1.5 }, '1F 28 61 01 03', 1575],
  ['scroll', {}, '1F 28 61 10 04 00 01 00 01', 15],
  ['scroll', { shift: 512, count: 258, speed: 2 }, '1F 28 61 10 00 02 02 01 02', 7586],
  ['blink', { pattern: 'reverse', onTime: 10, offTime: 20, count: 2 }, '1F 28 61 11 02 0A 14 02', 882],
  ['blink', { onTime: 1, offTime: 255, count: 0 }, '1F 28 61 11 01 01 FF 00'],
  ['clear', {}, '0C', 5],
  ['image', { width: 1, height: 16, data: [0x80, 1] }, '1F 28 66 11 01 00 02 00 01 80 01'],
  [
    'imageAt',
    { left: 2, top: 1, width: 2, height: 14, data: [1, 2, 3, 4] },
    '1F 28 64 21 02 00 01 00 02 00 0E 00 01 01 02 03 04',
  ],
  [
    'copy',
    { left: 3, top: 4, width: 100, height: 10, fromLeft: 128, fromTop: 9 },
    '1F 28 64 20 03 00 04 00 02 00 00 00 00 00 80 00 09 00 64 00 0A 00 01',
    20,
  ],
  ['reverse', { on: true }, '1F 72 01'],
  ['mixture', { mode: 'or' }, '1F 77 01'],
  ['mixture', { mode: 'and' }, '1F 77 02'],
  ['mixture', { mode: 'XOR' }, '1F 77 03'],
  ['text', { text: 'Hi' }, "'Hi'"],
  ['text', { text: 'Küche' }, "1B 74 00 'K' 81 'che'"],
  ['text', { text: 'Да' }, '1B 74 11 84 A0'],
  ['text', { text: '€', page: 'cp858' }, '1B 74 13 D5'],
  ['text', { text: 'ｱ' }, '1B 74 01 B1'],
  ['text', { text: 'Дé' }, '1B 74 11 84 1B 74 00 82'],
  [
    'textAt',
    { left: 1, text: 'Дé' },
    '1B 74 11 1F 28 64 30 01 00 00 00 00 01 84 1B 74 00 1F 28 64 30 FF FF 00 00 00 01 82',
  ],
  ['character', { code: 0xf0 }, 'F0'],
  ['textAt', { left: 2, top: 3, text: 'AB' }, "1F 28 64 30 02 00 03 00 00 02 'AB'"],
  ['textAt', { text: 'A', reverse: true }, "1F 28 64 30 FF FF 00 00 00 02 11 'A'"],
  ['backspace', {}, '08'],
  ['horizontalTab', {}, '09'],
  ['lineFeed', {}, '0A'],
  ['home', {}, '0B'],
  ['carriageReturn', {}, '0D'],
  ['cursor', { left: 255, top: 24 }, '1F 24 FF 00 03 00'],
  ['showCursor', {}, '1F 43 01'],
  ['writeMode', { mode: 'overwrite' }, '1F 01'],
  ['writeMode', { mode: 'verticalScroll' }, '1F 02'],
  ['writeMode', { mode: 'horizontalScroll' }, '1F 03'],
  ['scrollSpeed', { speed: 31 }, '1F 73 1F'],
  ['codePage', { page: 'cp1252' }, '1B 74 10'],
  ['codePage', { page: 'cp852' }, '1B 74 12'],
  ['internationalSet', { set: 'germany' }, '1B 52 02'],
  ['internationalSet', { set: 'korea' }, '1B 52 0D'],
  ['fontWidth', { width: 'proportional1' }, '1F 28 67 03 02'],
  ['magnify', { across: 4, down: 2 }, '1F 28 67 40 04 02'],
  ['userCharacters', { on: true }, '1B 25 01'],
  [
    'defineCharacters',
    { code: 0x41, data: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] },
    '1B 26 01 41 42 05 01 02 03 04 05 05 06 07 08 09 0A',
  ],
  [
    'defineCharacters',
    { code: 255, width: 7, data: [1, 2, 3, 4, 5, 6, 7] },
    '1B 26 01 FF FF 07 01 02 03 04 05 06 07',
  ],
  ['deleteCharacter', { code: 0x41 }, '1B 3F 01 41'],
  [
    'defineWindow',
    { window: 4, left: 0, top: 8, width: 256, height: 24 },
    '1F 28 77 02 04 01 00 00 01 00 00 01 03 00',
  ],
  ['cancelWindow', { window: 2 }, '1F 28 77 02 02 00'],
  ['selectWindow', { window: 3 }, '1F 28 77 01 03'],
  ['windowShortcut', { window: 4 }, '14'],
  ['screenMode', { mode: 'all' }, '1F 28 77 10 01'],
];

const REFUSALS = [
  ['brightness', { level: 0 }, /level: got 0/],
  ['text', { text: 'a\x1b@' }, /text: got "\\u001b"/],
  ['text', { text: 'Дé', page: 'cp866' }, /got "é"; .* of cp866/],
  ['text', { text: '気' }, /of the code pages/],
  ['textAt', { text: '\x11' }, /printable/],
  ['textAt', { text: 'x'.repeat(255), reverse: true }, /text length: got 256/],
  ['image', { width: 2, height: 16, data: [1] }, /expected 4 bytes/],
  ['image', { width: 1, height: 12, data: [1, 2] }, /height: got 12; .* multiple of 8 from 8 to 32/],
  ['cursor', { top: 3 }, /top: got 3; .* multiple of 8 from 0 to 24/],
  ['imageAt', { width: 1, height: 9, data: [1] }, /expected 2 bytes/],
  ['defineWindow', { window: 1, left: 200, width: 57, height: 8 }, /width: got 57; .* 1 to 56/],
  ['defineWindow', { window: 1, top: 24, width: 1, height: 16 }, /height: got 16/],
  ['defineCharacters', { code: 255, data: Array(10).fill(0) }, /code: got 255/],
  ['defineCharacters', { code: 32, data: Array(85).fill(0) }, /characters: got 17/],
  ['defineCharacters', { code: 32, data: Array(6).fill(0) }, /5 bytes for each/],
];

const holdOf = (commands) => commands.reduce((sum, command) => sum + (command.holdMs ?? 0), 0);

describe('GU128X32D-7003B commands', () => {
  for (const [name, parameters, literal, holdMs = 0] of CASES) {
    it(`${name} is ${literal}`, () => {
      const commands = model.commands[name].encode(parameters);
      assert.deepEqual(bytesOf(commands), bytes(literal));
      assert.equal(holdOf(commands), holdMs);
      assert.ok(commands.every((command) => command.busyUs >= 152 && command.bufferBytes === 12));
      assert.equal(holdOf(model.splitRaw(bytes(literal))), holdMs, 'the same pause as raw bytes');
    });
  }

  it('has a case for every command', () => {
    assert.deepEqual(new Set(CASES.map(([name]) => name)), new Set(Object.keys(model.commands)));
  });

  for (const [name, parameters, message] of REFUSALS) {
    it(`${name} refuses with ${message}`, () => {
      const isRefusal = (error) => error instanceof InputError && message.test(error.message);
      assert.throws(() => model.commands[name].encode(parameters), isRefusal);
    });
  }

  describe('raw bytes', () => {
    const pieces = (literal) =>
      model.splitRaw(bytes(literal)).map((command) => [Buffer.from(command.bytes), command.holdMs]);

    it('are cut at the ends of commands, not inside picture data', () => {
      assert.deepEqual(pieces("'Hi' 1F 28 66 11 02 00 01 00 01 1B 40 0C 1F 24 00"), [
        [bytes("'Hi'"), undefined],
        [bytes('1F 28 66 11 02 00 01 00 01 1B 40'), undefined],
        [bytes('0C'), 5],
        [bytes('1F 24 00'), undefined],
      ]);
    });

    it('hold after each character that has to scroll its line', () => {
      assert.deepEqual(pieces("1F 03 1F 73 03 '123456789012345678AB'").slice(2), [
        [bytes("'123456789012345678A'"), 147],
        [bytes("'B'"), 206],
      ]);
    });
  });
});
