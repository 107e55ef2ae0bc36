// The tubes' emulator against literal bytes from the carrier's sheet and the public drivers.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { bytes } = require('../../support/bytes');
const { GP1287, GP1294 } = require('./support');

const SET_UP = 'AA, CC 01 1F 00 FF 2F 00 20, A0 2C 01, C0 00 00, 80 00';
const GP1287_SET_UP = 'AA, CC 02 00, E0 FF 31 00 20 00 00 80, B1 20 3F 00 01, A0 00 96, 55, 80 00';
const DOT_AT_5_8 = 'F0 05 08 07 01';

/** Sends periods of chip select, given between commas, `gapMs` apart. */
function after(literal, { model = GP1294, quirks = [], gapMs = 20 } = {}) {
  const emulator = model.createEmulator({ bitOrder: 'lsb', quirks });
  literal.split(', ').forEach((period, index) => {
    for (const byte of bytes(period)) emulator.receive(Uint8Array.of(byte), index * gapMs);
    emulator.deselect(index * gapMs);
  });
  return emulator;
}

/** The lit dots as "x,y", row by row. */
const lit = (emulator) =>
  [...emulator.screen(1e3).dots.dots].flatMap((dot, index) => (dot ? `${index % 256},${index >> 8}` : []));
const brightness = (...parameters) => after(...parameters).screen(1e3).brightness;

describe('GP1287 and GP1294 emulator', () => {
  it('writes column by column with bit 0 on top, and returns to the first column after the last', () => {
    assert.deepEqual(lit(after(`${SET_UP}, F0 0A 04 0F 01 80 02`)), ['10,4', '11,5', '10,19']);
    assert.deepEqual(lit(after(`${SET_UP}, F0 FE 00 07 01 02 04`)), ['255,1', '254,2']);
  });

  it('shows 50 rows on a GP1287, from the display position', () => {
    const model = GP1287;
    assert.deepEqual(lit(after(`${GP1287_SET_UP}, F0 00 30 07 FF`, { model })), ['0,48', '0,49']);
    assert.deepEqual(lit(after(`${GP1287_SET_UP}, ${DOT_AT_5_8}, C0 06 7E`, { model })), ['255,10']);
  });

  it("reads the brightness in each controller's byte order", () => {
    assert.deepEqual([brightness(SET_UP), brightness(GP1287_SET_UP, { model: GP1287 })], [100, 50]);
  });

  it('is dark until it is set up, and after a reset, in standby, stopped or all off', () => {
    for (const literal of [
      'A0 2C 01, 80 00',
      ...['AA', '61', '61, 6D', '80 10', '80 0C'].map((end) => `${SET_UP}, ${end}`),
    ])
      assert.equal(brightness(literal), 0, literal);
    assert.equal(brightness(`${SET_UP}, 61, 6D, 80 00`), 100);
  });

  it('lights every dot, or the negative', () => {
    const count = (mode) => lit(after(`${SET_UP}, ${DOT_AT_5_8}, 80 ${mode}`)).length;
    assert.deepEqual([count('08'), count('01')], [256 * 48, 256 * 48 - 1]);
  });

  it('follows each quirk only when it is switched on', () => {
    const observe = {
      noiseInMemory: (quirks) => lit(after(SET_UP, { quirks })).length > 0,
      startsBright: (quirks) => after('CC 01 1F 00 FF 2F 00 20, 80 00', { quirks }).faults.length > 0,
      slowReset: (quirks) => brightness(SET_UP, { quirks, gapMs: 9 }) === 0,
      needsOscillator: (quirks) => brightness(SET_UP, { quirks }) === 0,
      deepStandby: (quirks) => lit(after(`${SET_UP}, 61, 6D, 80 00`, { quirks })).length > 0,
    };
    for (const quirk of GP1294.quirks)
      assert.deepEqual([observe[quirk]([]), observe[quirk]([quirk])], [false, true], quirk);
  });

  for (const literal of [
    'A0 2D 01',
    'A0 00',
    '80 00 80 00',
    '55',
    'CC 01 1F 00 FF 30 00 20',
    'F0 00 00 30 00',
    'AA, 80 00',
  ])
    it(`reports ${literal}`, () => assert.equal(after(`${SET_UP}, ${literal}`).faults.length, 1));

  it('reports a clear while a GP1287 scans', () => {
    assert.match(
      after(`${GP1287_SET_UP}, 55`, { model: GP1287 }).faults.join(),
      /while the scan was running/,
    );
  });

  it('survives any bytes', () => {
    const period = fc.tuple(
      fc.constantFrom(0xf0, 0xc0, 0x80, 0xa0, 0xaa, 0),
      fc.uint8Array({ maxLength: 40 }),
    );
    const property = fc.property(fc.array(period), (list) => {
      const emulator = after(SET_UP);
      for (const [code, rest] of list) {
        emulator.receive(Uint8Array.of(code, ...rest), 500);
        emulator.deselect(500);
      }
      assert.equal(emulator.screen(500).dots.height, 48);
    });
    fc.assert(property, { seed: 1294, numRuns: 50 });
  });
});
