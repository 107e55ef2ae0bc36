const assert = require('node:assert/strict');
const { readModel } = require('../../../src/models');
const { bytes } = require('../../support/bytes');
const { assertSameDots, picture } = require('../../support/pictures');

const model = readModel('GU256X128C-3900B');
/** Makes "A" a solid cell. */
const SOLID = '1B 25 01 1B 26 01 41 41 06 FF FF FF FF FF FF';

function after(literal, quirks, byteMs) {
  const emulator = model.createEmulator({ quirks });
  emulator.receive(bytes(literal), 1000, byteMs);
  return emulator;
}

function litPart(literal) {
  const emulator = after(literal);
  assert.deepEqual(emulator.faults, []);
  const { dots } = emulator.screen(1000);
  return { box: dots.litBox(), dots };
}

describe('GU-3900 emulator', () => {
  it('takes brightness in eighths from 10H, or in quarters, and not as a GU-7000 does', () => {
    const brightness = (code) => after(`1F 58 ${code}`).screen(1000).brightness;
    assert.deepEqual(
      ['10', '11', '15', '18', '00', '01', '04'].map(brightness),
      [0, 12.5, 62.5, 100, 0, 25, 100],
    );
    assert.match(after('1F 58 05').faults[0], /no brightness 05/);
  });

  it('draws an image in the last row', () => {
    assert.deepEqual(litPart('1F 24 FF 00 0F 00 1F 28 66 11 01 00 01 00 01 01').box, {
      left: 255,
      top: 127,
      width: 1,
      height: 1,
    });
  });

  it('draws dots, lines and boxes', () => {
    const shape = (kind, pen) => `1F 28 64 11 ${kind} ${pen} 03 00 03 00 00 00 00 00`;
    const corner = (literal) => litPart(literal).dots.crop({ left: 0, top: 0, width: 4, height: 4 });
    assertSameDots(corner(shape('01', '01')), picture('####', '#..#', '#..#', '####'));
    assertSameDots(
      corner(`${shape('02', '01')} ${shape('00', '00')} 1F 28 64 10 00 03 00 00 00`),
      picture('.##.', '#.##', '##.#', '###.'),
    );
  });

  it('has four sizes of font, with no gap on the left', () => {
    const sizes = [1, 2, 3, 4].map((size) => litPart(`${SOLID} 1F 28 67 01 0${size} 'AA'`).box);
    assert.deepEqual(
      sizes.map(({ left, width, height }) => [left, width, height]),
      [
        [0, 12, 8],
        [0, 16, 16],
        [0, 24, 24],
        [0, 32, 32],
      ],
    );
    assert.equal(litPart("1F 28 67 41 01 '|'").box.width, litPart("'|'").box.width + 1);
  });

  it('clears a line, or the rest of it', () => {
    assert.deepEqual(litPart(`${SOLID} 'AAA' 08 08 19`).box, { left: 0, top: 0, width: 6, height: 8 });
    assert.deepEqual(litPart(`${SOLID} 'A' 0A 'AA' 18 'A'`).box, { left: 0, top: 0, width: 6, height: 16 });
  });

  it('reads past the parameters of what it does not emulate', () => {
    assert.equal(litPart("1F 28 67 03 'A' 1F 28 61 12 'AAA' 1F 28 61 40 11 'A'").box, undefined);
  });

  it('counts and reports each flash or mode command', () => {
    const emulator = after('1F 28 65 1F 28 69 1F 3A 1F 5E 1C 7C 4D');
    assert.deepEqual([emulator.nonVolatileWrites, emulator.faults.length], [5, 5]);
  });

  it('takes bytes right after "initialise" and shows no cursor, but for its quirks', () => {
    const start = `1B 40 ${'0B '.repeat(20)}`;
    assert.deepEqual([after(start, [], 0.26).faults, after(start).nextChange(1000)], [[], undefined]);
    assert.match(after(start, ['slowSettings'], 0.26).faults[0], /overflowed/);
    assert.equal(after(start, ['startsWithCursor']).nextChange(1000), 1500);
  });
});
