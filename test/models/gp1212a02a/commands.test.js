const assert = require('node:assert/strict');
const { InputError } = require('../../../src/base/errors');
const { bytes, bytesOf } = require('../../support/bytes');
const { model } = require('./support');

const encode = (name, parameters = {}) => model.commands[name].encode(parameters);

const LITERALS = [
  ['clear', {}, '1B 4A 43 44'],
  ['brightness', { level: 0 }, '1B 4A 44 30'],
  ['brightness', { level: 5 }, '1B 4A 44 35'],
  ['reset', {}, '1B 4A 52 53'],
  ['power', { on: false }, '1B 4A 42 30'],
  ['writeBitmap', { left: 2, top: 8, data: [1, 2] }, '1B 4A 30 11 00 30 02 00 01 02'],
  [
    'writeBitmap',
    { area: 'memory', left: 2559, top: 56, direction: 'across', data: [9] },
    '1B 4A 31 FF 4F 31 01 00 09',
  ],
  ['setClock', { weekday: 3, hour: 12, minute: 34 }, '1B 6B 53 03 0C 22'],
  ['showClock', { left: 32, size: 24, hour12: true, weekday: true }, '1B 6B 55 11 00 01 32'],
  ['hideClock', {}, '1B 6B 3D 58'],
  ['version', {}, '1B 6A 49 44'],
  ['blinkPeriod', { seconds: 1.5 }, '1B 6A 42 32'],
  ['textPosition', { area: 'memory', left: 256 }, '1B 4A 57 31 00 08'],
  ['fontSize', { size: 32 }, '1B 4A 46 33'],
  ['text', { text: 'A¥ｱ亜〜−' }, '41 5C B1 88 9F 81 60 81 7C'],
  ['textStyle', { reverse: true, magnify: 'double' }, '1B 4A 6D 31 32'],
  ['defineGlyph', { size: 8, code: 0x41, data: [1, 2, 3, 4, 5, 6] }, '1B 6A 47 30 41 01 02 03 04 05 06'],
  [
    'defineGlyph',
    { size: 16, code: 0x889f, data: Buffer.alloc(32) },
    `1B 6A 47 34 9F 88 ${'00 '.repeat(32)}`,
  ],
  ['textBox', { size: 16, columns: 32, lines: 4 }, '1B 5B 54 31 00 00 30 31 20 04'],
  [
    'textBox',
    { box: 3, left: 250, top: 56, size: 8, columns: 1, shift: -4 },
    '1B 5B 54 33 D7 07 32 30 01 01',
  ],
  ['selectTextBox', { box: 0 }, '1B 5B 48 30'],
  ['textBoxStyle', { style: 'blink', wide: true }, '1B 5B 4D 32 31'],
  ['clearTextBox', {}, '1B 5B 32 4A'],
  ['backspace', {}, '08'],
  ['lineFeed', {}, '0A'],
  ['carriageReturn', {}, '0D'],
  ['clearToLineEnd', {}, '1B 5B 30 4B'],
  ['cursor', { line: 1, column: 10 }, '1B 5B 31 3B 31 30 48'],
  ['home', {}, '1B 5B 48 27'],
  ['bmpBox', { left: 2, top: 8, width: 8, height: 16 }, '1B 5C 42 31 11 00 08 02'],
  ['bmpBox', { box: 2, width: 256, height: 64 }, '1B 5C 42 32 00 00 00 08'],
  ['selectBmpBox', { box: 3 }, '1B 5C 48 33'],
  ['clearBmpBox', {}, '1B 5C 32 4A'],
  ['bmpBoxStyle', { style: 'reverse' }, '1B 5C 4D 31'],
  ['fillFromMemory', { left: 66, top: 40 }, '1B 5C 44 15 02'],
  ['fillFromFlash', { sector: 4, address: 1, storedHeight: 32 }, '1B 5C 46 34 01 00 04'],
  ['writeBmpBox', { data: [7, 8] }, '1B 5C 5D 02 00 07 08'],
  ['scrollBox', { top: 16, width: 256, height: 16 }, '1B 5D 53 02 00 00 02'],
  ['scrollFont', { size: 24, lines: 2 }, '1B 5D 42 32 02'],
  ['scrollText', { line: 2, text: 'A亜' }, '1B 5D 43 02 03 41 88 9F'],
  ['scrollFromMemory', { width: 2560 }, '1B 5D 44 00 00 00 0A'],
  [
    'scrollFromFlash',
    { sector: 1, address: 0x1234, storedHeight: 16, width: 8192 },
    '1B 5D 46 31 34 12 02 00 20',
  ],
  ['startScroll', { source: 'picture', repeat: 3, speed: 'slow', blank: 9 }, '1B 5D 3E 31 03 32 09'],
  ['stopScroll', {}, '1B 5D 3D 58'],
  ['writeSector', { sector: 2, data: [1] }, '1B 6A 53 32 01 00 01'],
  ['eraseSector', { sector: 4 }, '1B 6A 41 34'],
  [
    'copyFlashToMemory',
    { left: 256, width: 256, height: 8, sector: 3, address: 2, storedHeight: 64 },
    '1B 6A 55 00 08 00 01 33 02 00 08',
  ],
  ['storeGlyphs', {}, '1B 6A 45 30'],
  ['loadGlyphs', {}, '1B 6A 45 31'],
  ['deleteGlyphs', {}, '1B 6A 45 32'],
  ['defineMacro', { atPowerUp: true, data: [0x41] }, '1B 6A 6D 31 01 00 41'],
  ['deleteMacro', {}, '1B 6A 64 30'],
  ['runMacro', {}, '1B 6A 64 31'],
  ['stopMacro', {}, '1B 6A 64 32'],
  ['wait', { seconds: 25.5 }, '1B 6A 77 FF'],
];

const REFUSED = [
  ['brightness', { level: 6 }, /level: got 6/],
  ['writeBitmap', { top: 3, data: [1] }, /top: got 3; expected a multiple of 8/],
  ['writeBitmap', { left: 256, data: [1] }, /left: got 256/],
  ['writeBitmap', { left: 255, direction: 'across', data: [1, 2] }, /data: .*1 to 1 bytes/],
  ['text', { text: 'a\x1bJRS' }, /text: got "\\u001b"/],
  ['text', { text: 'é' }, /text: got "é"/],
  ['text', { text: '\\' }, /text: got/],
  ['defineGlyph', { size: 8, code: 0x889f, data: Buffer.alloc(8) }, /size: got 8; expected 16, 24 or 32/],
  ['defineGlyph', { size: 16, code: 0x41, data: Buffer.alloc(6) }, /16 bytes/],
  ['textBox', { size: 32, columns: 17 }, /columns: got 17/],
  ['bmpBox', { left: 250, width: 7, height: 8 }, /width: got 7/],
  ['fillFromMemory', { left: 2304, top: 8 }, /left: got 2304; expected a whole number from 0 to 2303/],
  ['fillFromFlash', { sector: 1, address: 0xf801, storedHeight: 8 }, /address/],
  ['scrollText', { text: '亜'.repeat(51) }, /got 102/],
  ['defineMacro', { data: bytes('1B 4A 52 53') }, /cannot hold a reset/],
];

describe('GP1212A02A commands', () => {
  for (const [name, parameters, literal] of LITERALS) {
    it(`${name} is ${literal.slice(0, 40)}`, () =>
      assert.deepEqual(bytesOf(encode(name, parameters)), bytes(literal)));
  }

  it('has literal bytes above for every command', () => {
    assert.deepEqual(new Set(LITERALS.map(([name]) => name)), new Set(Object.keys(model.commands)));
  });

  it('refuses what is out of range, and names it', () => {
    for (const [name, parameters, message] of REFUSED) {
      assert.throws(
        () => encode(name, parameters),
        (error) => error instanceof InputError && message.test(error.message),
        name,
      );
    }
  });

  it('sends the length of a whole sector as 00 00', () => {
    const [{ bytes: sent }] = encode('writeSector', { sector: 1, data: Buffer.alloc(0x10000) });
    assert.deepEqual(Buffer.from(sent.subarray(0, 6)), bytes('1B 6A 53 31 00 00'));
  });

  it('splits raw bytes into the same commands, with at least their pauses', () => {
    const commands = LITERALS.flatMap(([name, parameters]) => encode(name, parameters));
    const split = model.splitRaw(bytesOf(commands));
    assert.deepEqual(split.map(bytesOf), commands.map(bytesOf));
    split.forEach(({ holdMs = 0, dropsUsb, nonVolatile }, index) => {
      assert.ok(holdMs >= (commands[index].holdMs ?? 0));
      assert.equal(dropsUsb, commands[index].dropsUsb);
      assert.equal(nonVolatile, commands[index].nonVolatile);
    });
  });

  it('has a cut remembered in even the shortest flash write', () => {
    const nonVolatile = LITERALS.filter(([name, parameters]) => encode(name, parameters)[0].nonVolatile);
    assert.deepEqual(
      nonVolatile.map(([name]) => name),
      ['writeSector', 'defineMacro'],
    );
  });

  it('passes on raw bytes that it cannot read', () => {
    const raw = bytes('FF 1B 00 1B 4A 43 44 1B 4A 30 00');
    assert.deepEqual(model.splitRaw(raw).map(bytesOf), ['FF 1B 00', '1B 4A 43 44', '1B 4A 30 00'].map(bytes));
  });

  it('reads the version once it is whole, after any noise', () => {
    const { reply } = model.commands.version;
    assert.equal(reply(bytes("02 '00.1'")), undefined);
    assert.deepEqual(reply(bytes("03 02 FF 03 02 '00.10' 03 41")), { value: '00.10', start: 4, end: 11 });
  });
});
