// The GP1219A01A's emulator against literal bytes from its datasheet.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { readModel } = require('../../../src/models');
const { bytes } = require('../../support/bytes');

const model = readModel('GP1219A01A');

function after(literal, bitOrder = 'lsb', quirks = [], subject = model) {
  const emulator = subject.createEmulator({ bitOrder, quirks });
  for (const byte of bytes(literal)) emulator.receive(Uint8Array.of(byte), 0);
  return emulator;
}

/** The lit dots as "x,y", row by row. */
function lit(emulator, at = 0) {
  return [...emulator.screen(at).dots.dots].flatMap((dot, index) =>
    dot ? `${index % 256},${index >> 8}` : [],
  );
}

const DOT_AT_5_8 = '1B 5B F0 05 08 07 00 01 01';

describe('GP1219A01A emulator', () => {
  it('writes column by column, in either bit order', () => {
    const write = '1B 5B F0 0A 03 0F 00 03 01 80 02';
    assert.deepEqual(lit(after(write)), ['10,3', '11,4', '10,18']);
    assert.deepEqual(lit(after(write, 'msb')), ['11,9', '10,10', '10,11']);
  });

  it('wraps a write round both edges of the memory', () => {
    assert.deepEqual(lit(after('1B 5B F0 FF 78 0F 00 04 00 01 00 02')), ['255,0', '0,1']);
  });

  it('shows the memory from the display position, wrapping', () => {
    assert.deepEqual(lit(after(`${DOT_AT_5_8} 1B 5B C0 06 7E 1B 5B D0 06 7E`)), ['255,10']);
    assert.deepEqual(lit(after('1B 5B F0 00 40 07 00 01 01 1B 5B C0 00 40 1B 5B D0 00 40')), ['0,0']);
    assert.deepEqual(lit(after(`${DOT_AT_5_8} 1B 5B C0 01 00`)), ['4,8', '5,8']);
  });

  it('clears, and dims', () => {
    assert.deepEqual(lit(after(`${DOT_AT_5_8} 1B 5B 32 4A`)), []);
    const percents = [30, 31, 32, 33, 34, 35].map(
      (level) => after(`1B 5C 3F 4C 44 ${level}`).screen(0).brightness,
    );
    assert.deepEqual(percents, [0, 31.6, 45, 58.8, 79.4, 100]);
  });

  it('ignores other codes, and finds the command after them', () => {
    const emulator = after(`00 41 1B 5B 99 1B 5C ${DOT_AT_5_8}`);
    assert.deepEqual([lit(emulator), emulator.faults], [['5,8'], []]);
  });

  it('answers the three queries', () => {
    const replies = after('1B 5B 63 46 52 1B 5B 63 49 44 1B 5B 63 50 4D').takeReplies(0);
    assert.deepEqual(replies, ['30 30 2E 31 30', '47 50 31 32 31 39 41 30 31 41', '4F 4E'].map(bytes));
  });

  it('scrolls one row in a closed loop until the count is 0', () => {
    const emulator = after('1B 5C 3F 4C 48 31 3B 32 3B 32 3B 02 3B 01 00 00 00');
    assert.equal(emulator.nextChange(0), 80);
    assert.deepEqual(lit(emulator, 240), ['253,24', '255,24']);
    emulator.receive(bytes('1B 5B 32 4A'), 240);
    assert.equal(lit(emulator, 864e6).length, 128);
    emulator.receive(bytes('1B 5C 3F 4C 48 31 3B 32 3B 31 3B 00 3B'), 864e6);
    assert.deepEqual([lit(emulator, 865e6), emulator.nextChange(865e6)], [[], undefined]);
  });

  it('ignores all but the release in all-lines mode, and then shows the earlier picture', () => {
    const emulator = after(
      `${DOT_AT_5_8} 1B 5C 3F 4C 4D 53 1B 5C 3F 4C 4D 31 3B 33 3B 31 3B 01 3B 01 00 1B 5C 3F 4C 4D 47 1B 5B 32 4A 1B 5B 63 49 44`,
    );
    assert.deepEqual([lit(emulator, 10), emulator.takeReplies(10)], [['255,48'], []]);
    emulator.receive(bytes('1B 5C 3F 4C 4D 45'), 20);
    assert.deepEqual(lit(emulator, 20), ['5,8']);
  });

  it('lights and blinks descriptors only in a mode that has them', () => {
    const marks = '1B 5C 3F 44 53 F8 F0 F0 F0 F1 1B 5C 3F 44 42 FC F0 F0 F0 F0';
    assert.deepEqual(lit(after(marks)), []);
    for (const [mode, top] of [
      [33, 0],
      [34, 57],
      [37, 57],
    ]) {
      const emulator = after(`1B 5C 3F 4C 53 ${mode} ${marks}`);
      assert.equal(lit(emulator).length, 2 * 4 * 7);
      assert.deepEqual(emulator.screen(emulator.nextChange(0)).dots.litBox(), {
        left: 249,
        top,
        width: 4,
        height: 7,
      });
    }
  });

  it('lights every dot for half a second when power returns, and has forgotten the rest', () => {
    const emulator = after(`${DOT_AT_5_8} 1B 5C 3F 4C 44 31 1B 5B F0`);
    emulator.powerCycle(1000);
    assert.deepEqual([lit(emulator, 1499).length, emulator.nextChange(1499)], [256 * 64, 1500]);
    assert.deepEqual([lit(emulator, 1500), emulator.screen(1500).brightness], [[], 100]);
  });

  it('follows each quirk only when it is switched on', () => {
    const observe = {
      refusesUndefined: (quirks) => after('', 'lsb', quirks).refusesReport(bytes('00 00'), 0),
      releaseResets: (quirks) => lit(after(`${DOT_AT_5_8} 1B 5C 3F 4C 4D 45`, 'lsb', quirks)).length === 0,
      windowIgnoresLeft: (quirks) =>
        lit(after(`${DOT_AT_5_8} 1B 5B C0 01 00 1B 5B D0 01 00`, 'lsb', quirks))[0] === '5,8',
      ignoresAtStartUp(quirks) {
        const emulator = after('', 'lsb', quirks);
        emulator.powerCycle(0);
        emulator.receive(bytes(DOT_AT_5_8), 499);
        return lit(emulator, 500).length === 0;
      },
    };
    for (const quirk of model.quirks)
      assert.deepEqual([observe[quirk]([]), observe[quirk]([quirk])], [false, true], quirk);
  });

  it('as a GP1212A01A, gives that ID and reports what no public driver has run on it', () => {
    const sibling = (literal) => after(literal, 'lsb', [], readModel('GP1212A01A'));
    assert.equal(String(sibling('1B 5B 63 49 44').takeReplies(0)), 'GP1212A01A');
    for (const literal of ['1B 5C 3F 4C 4D 45', '1B 5C 3F 4C 53 32', '1B 5B C0 01 00'])
      assert.equal(sibling(literal).faults.length, 1, literal);
  });

  const FORBIDDEN = [
    '1B 5C 3F 4C 44 36',
    '1B 5B F0 00 00 08 00 01 FF',
    '1B 5B F0 00 00 07 00 00',
    '1B 5C 3F 4C 53 35',
    '1B 5C 3F 4C 48 31 3B 34 3B 31 3B 00 3B',
    '1B 5C 3F 4C 48 31 00',
    '1B 5C 3F 4C 4D 47',
    '1B 5C 3F 44 53 08 F0 F0 F0 F0',
  ];
  for (const literal of FORBIDDEN)
    it(`reports ${literal}`, () => assert.equal(after(literal).faults.length, 1));

  it('survives any bytes, which splitRaw passes on unchanged', () => {
    const openings = [
      '1B 5B F0',
      '1B 5B C0',
      '1B 5C 3F 4C 53',
      '1B 5C 3F 4C 4D',
      '1B 5C 3F 4C 4D 53',
      '1B 5C 3F 4C 4D 47',
      '1B 5C 3F 4C 48 32 3B',
      '1B 5C 3F 44 53',
      '31 3B',
      '31 3B 31 3B 01 3B',
      '00',
      'FF',
    ];
    const piece = fc.oneof(fc.constantFrom(...openings.map(bytes)), fc.uint8Array({ maxLength: 3 }));
    const property = fc.property(fc.array(piece, { maxLength: 80, size: 'max' }), (pieces) => {
      const stream = Buffer.concat(pieces);
      const emulator = model.createEmulator({ bitOrder: 'lsb' });
      emulator.receive(stream, 0);
      assert.equal(emulator.screen(1e9).dots.width, 256);
      assert.ok((emulator.nextChange(1e9) ?? Infinity) > 1e9);
      assert.deepEqual(Buffer.concat(model.splitRaw(stream).map((command) => command.bytes)), stream);
    });
    fc.assert(property, { seed: 1219, numRuns: 300 });
  });
});
