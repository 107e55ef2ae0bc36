const assert = require('node:assert/strict');
const { bytes } = require('../../support/bytes');
const { assertSameDots, seededRandom } = require('../../support/pictures');
const { blank, box, emulate, litBytes, model, romLine } = require('./support');

const DAY_MS = 86_400_000;
const DOT = '1B 4A 30 00 00 30 01 00 80';
const NO_DOT = '1B 4A 30 00 00 30 01 00 00';
const BOX_8_BY_2 = '1B 5C 42 31 11 00 08 02 1B 5C 48 31';

function assertShows(emulator, dots, at = 0) {
  assertSameDots(emulator.screen(at).dots, dots);
  assert.deepEqual(emulator.faults, []);
}

describe('GP1212A02A emulator', () => {
  describe('bitmaps', () => {
    it('puts bit 7 on top, and runs on into the next column', () => {
      const emulator = emulate('1B 4A 30 07 00 30 02 00 01 80');
      assertShows(
        emulator,
        blank()
          .fill(1, box(0, 63, 1, 1))
          .fill(1, box(1, 0, 1, 1)),
      );
    });

    it('steps by 8 across, and overwrites the last address', () => {
      assert.deepEqual(litBytes(emulate('1B 4A 30 F1 07 31 03 00 01 02 03')), { [0x7f1]: 1, [0x7f9]: 3 });
    });

    it("copies the datasheet's example from data memory: 0215H to a box at 0011H", () => {
      const emulator = emulate(
        '1B 4A 31 15 02 30 03 00 01 02 03 1B 4A 31 4E 02 30 01 00 04',
        BOX_8_BY_2,
        '1B 5C 44 15 02',
      );
      assert.deepEqual(litBytes(emulator), { [0x11]: 1, [0x12]: 2, [0x4a]: 4 });
    });

    it("copies the datasheet's example from FROM: sector 4, 0001H, 4 bytes a column, to 0405H", () => {
      const emulator = emulate(
        '1B 6A 41 34 1B 6A 53 34 06 00 00 01 02 03 04 05',
        '1B 5C 42 31 05 04 02 02 1B 5C 48 31 1B 5C 46 34 01 00 04',
      );
      assert.deepEqual(litBytes(emulator), { [0x405]: 1, [0x406]: 2, [0x40d]: 5, [0x40e]: 0xff });
      assert.equal(emulator.nonVolatileWrites, 2);
    });

    it('copies from FROM to data memory', () => {
      const emulator = emulate(
        '1B 6A 53 31 02 00 05 06 1B 6A 55 08 00 02 01 31 00 00 01',
        BOX_8_BY_2,
        '1B 5C 44 08 00',
      );
      assert.deepEqual(litBytes(emulator), { [0x11]: 5, [0x19]: 6 });
    });

    it('writes, reverses and clears a BMP box', () => {
      const small = '1B 5C 42 32 08 00 02 01 1B 5C 48 32';
      assert.deepEqual(litBytes(emulate(small, '1B 5C 5D 02 00 01 02')), { 8: 1, 16: 2 });
      assert.deepEqual(litBytes(emulate(small, '1B 5C 4D 31 1B 5C 5D 01 00 0F')), { 8: 0xf0 });
      assert.deepEqual(litBytes(emulate(DOT, small, '1B 5C 5D 02 00 01 02 1B 5C 32 4A')), { 0: 0x80 });
    });

    it('blinks a box at the set period', () => {
      const emulator = emulate('1B 6A 42 30', BOX_8_BY_2, '1B 5C 4D 32 1B 5C 5D 01 00 01');
      assert.equal(emulator.nextChange(0), 250);
      assert.deepEqual(
        [0, 250, 500].map((at) => litBytes(emulator, at)),
        [{ 17: 1 }, {}, { 17: 1 }],
      );
    });
  });

  describe('characters', () => {
    it('writes one-byte and two-byte codes from the set address', () => {
      assertShows(emulate("1B 4A 46 32 1B 4A 57 30 11 00 'A' 5C 88 9F"), romLine('A¥亜', 24, 2, 8));
    });

    it('reverses and magnifies', () => {
      const glyph = romLine('A', 8).crop(box(0, 0, 6, 8));
      assertShows(emulate("1B 4A 46 30 1B 4A 6D 31 32 'A'"), blank().draw(glyph.invert().magnified(2), 0, 0));
    });

    it('replaces the character at the right edge', () => {
      assertShows(emulate("1B 4A 46 31 1B 4A 57 30 80 07 'ABC'"), romLine('AC', 16, 240));
    });

    it('keeps 16 user glyphs a size, and stores them through a reset', () => {
      const define = (code) => `1B 6A 47 30 ${code.toString(16)} 01 00 00 00 00 02`;
      const seventeen = Array.from({ length: 17 }, (_, index) => define(0x41 + index));
      assertShows(emulate(...seventeen, "1B 4A 46 30 'A'"), romLine('A', 8));
      assert.deepEqual(
        litBytes(emulate(define(0x41), "1B 6A 45 30 1B 4A 52 53 1B 6A 45 31 1B 4A 46 30 'A'")),
        { 0: 1, 40: 2 },
      );
      assertShows(
        emulate(define(0x41), "1B 6A 45 30 1B 6A 45 32 1B 6A 45 31 1B 4A 46 30 'A'"),
        romLine('A', 8),
      );
    });

    const TEXT_BOX = '1B 5B 54 31 00 00 30 30 0C 02 1B 5B 48 31';
    const lines = (first, second = '') => romLine(second, 8, 0, 8, romLine(first, 8));
    for (const [what, literal, expected] of [
      ['backspace', "'AB' 08 'C'", ['AC']],
      ['carriage return and line feed', "'AB' 0D 0A 'C'", ['AB', 'C']],
      ['line feed on the last line', "'A' 0A 'B' 0A 'C'", [' B', '  C']],
      ['a two-digit cursor position', "1B 5B 32 3B 31 30 48 'X'", ['', '         X']],
      ['home and delete to the end of the line', "'ABC' 1B 5B 48 27 'D' 1B 5B 30 4B", ['D']],
      ['clear, which leaves the cursor', "'AB' 1B 5B 32 4A 'C'", ['  C']],
      ['too much text', "'0123456789abcd'", ['0123456789ad']],
    ]) {
      it(`handles ${what} in a text box`, () => assertShows(emulate(TEXT_BOX, literal), lines(...expected)));
    }

    it('shifts a text box by 4 dots, and styles its characters', () => {
      const glyph = romLine('A', 8)
        .crop(box(0, 0, 6, 8))
        .magnified(2, 1)
        .invert();
      assertShows(
        emulate("1B 5B 54 32 01 00 32 30 04 01 1B 5B 48 32 1B 5B 4D 31 31 'A'"),
        blank().draw(glyph, 0, 4),
      );
    });
  });

  describe('time', () => {
    it('runs the clock through midnight, and ignores writes to its area', () => {
      const emulator = emulate('1B 6B 53 03 17 3B 1B 6B 55 11 00 00 31', DOT);
      assertShows(emulator, romLine('Wed. PM 11:59', 16));
      assert.equal(emulator.nextChange(10), 60_000);
      assertShows(emulator, romLine('Thu. AM 00:00', 16), 60_000);
      emulator.receive(bytes('1B 6B 3D 58'), 60_000);
      assertShows(emulator, blank(), 60_000);
    });

    it('shows no clock until it is set, and moves one that would not fit', () => {
      assertShows(emulate('1B 6B 55 00 00 00 31'), blank());
      assertShows(emulate('1B 6B 53 00 0C 22 1B 6B 55 00 FF 07 31'), romLine('12:34', 16, 216, 48));
    });

    const SCROLL = '1B 4A 31 00 00 31 02 00 01 02 1B 5D 53 00 00 04 01 1B 5D 44 00 00 02 00';
    it('scrolls from data memory, for the given passes', () => {
      const emulator = emulate(SCROLL, '1B 5D 3E 31 02 31 00', DOT);
      assert.equal(emulator.nextChange(0), 40);
      const seen = [0, 40, 80, 200, 280, 520].map((at) => litBytes(emulator, at));
      assert.deepEqual(seen, [{}, { 24: 1 }, { 16: 1, 24: 2 }, { 0: 2 }, { 24: 1 }, {}]);
      assert.equal(emulator.nextChange(520), undefined);
    });

    it('scrolls text and FROM, and stands still once stopped', () => {
      const text = emulate("1B 5D 53 00 00 0C 01 1B 5D 42 30 01 1B 5D 43 01 02 'Hi' 1B 5D 3E 30 00 30 00");
      text.receive(bytes('1B 5D 3D 58'), 240);
      assertShows(text, romLine('Hi', 8), 9999);
      const stored = emulate(
        '1B 6A 53 31 01 00 07 1B 5D 53 00 00 04 01 1B 5D 46 31 00 00 01 01 00 1B 5D 3E 31 00 30 00',
      );
      assert.deepEqual(litBytes(stored, 20), { 24: 7 });
    });

    it('stops the scroll and the clock on clear', () => {
      const emulator = emulate(
        SCROLL,
        '1B 5D 3E 31 00 30 00 1B 6B 53 00 00 00 1B 6B 55 00 04 00 30 1B 4A 43 44',
      );
      assertShows(emulator, blank(), 50);
      assert.equal(emulator.nextChange(50), undefined);
    });

    it('runs a macro with its waits, and ends with the ID code', () => {
      const emulator = emulate('1B 6A 6D 30 0D 00 1B 6A 77 0A', DOT, '1B 6A 64 31');
      assert.deepEqual(
        [emulator.nextChange(0), litBytes(emulator, 999), emulator.takeReplies(999)],
        [1000, {}, []],
      );
      assert.deepEqual(litBytes(emulator, 1000), { 0: 0x80 });
      assert.deepEqual(emulator.takeReplies(1000).map(Buffer.from), [bytes('02 30 30 2E 31 30 03')]);
    });

    it('loops a power-up macro for years, deaf to all but its stop', () => {
      const emulator = emulate('1B 6A 6D 31 1A 00', DOT, '1B 6A 77 01', NO_DOT, '1B 6A 77 01');
      emulator.powerCycle(0);
      const later = 3000 * DAY_MS;
      assert.deepEqual([litBytes(emulator, later + 150), litBytes(emulator, later + 250)], [{}, { 0: 0x80 }]);
      emulator.receive(bytes('1B 4A 44 30 1B 6A 64 32'), later + 250);
      assert.deepEqual(
        [emulator.screen(later + 350).brightness, emulator.nextChange(later + 350)],
        [100, undefined],
      );
      assert.match(emulator.faults[0], /while a macro ran/);
    });

    it('does not spin on a loop without a wait', () => {
      const emulator = emulate('1B 6A 6D 31 09 00', DOT, '1B 4A 52 53');
      assert.deepEqual([litBytes(emulator, DAY_MS), emulator.nextChange(DAY_MS)], [{ 0: 0x80 }, undefined]);
    });
  });

  it('dims, switches off and resets', () => {
    const brightness = (...literals) => emulate(...literals).screen(0).brightness;
    assert.deepEqual(
      [0, 1, 2, 3, 4, 5].map((level) => brightness(`1B 4A 44 3${level}`)),
      [0, 32, 45, 54, 79, 100],
    );
    assert.deepEqual([brightness('1B 4A 42 30'), brightness('1B 4A 42 30 1B 4A 52 53')], [0, 100]);
  });

  for (const [literal, fault] of [
    ['1B 4A 44 36', /dimming: out of range/],
    ['1B 5C 3F', /undefined command 1B 5C 3F/],
    ['1B 4A 30 00 00 31 01 01', /out of range/],
    ['1B 5C 44 01 48', /out of range/],
    ['1B 6A 6D 30 F1 FF', /out of range/],
    ['1B 4A 42 30 1B 4A 42 31', /within 10 s/],
    ['1B 5C 32 4A', /no BMP box/],
    ['1B 6A 53 31 01 00 00 1B 6A 53 31 01 00 00', /without being erased/],
    ['1B 6A 6D 30 04 00 1B 4A 52 53 1B 6A 64 31', /reset inside a macro/],
    [
      '1B 5D 53 00 00 04 01 1B 5D 44 00 00 02 00 1B 5D 3E 31 00 30 00 1B 4A 31 08 00 31 01 00 01',
      /running scroll/,
    ],
  ]) {
    it(`reports ${literal.slice(0, 40)}`, () => {
      const emulator = emulate(literal);
      emulator.screen(0);
      assert.match(emulator.faults[0], fault);
    });
  }

  it('reports a byte that comes during a reset', () => {
    const emulator = emulate();
    emulator.receive(bytes('1B 4A 52 53 41'), 5, 1);
    assert.match(emulator.faults[0], /during a reset/);
  });

  it('survives every command with random parameters, in any order', () => {
    const random = seededRandom(1212);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const heads = Object.values(model.commands).map(({ code }) =>
      bytes(/^([\dA-F]{2}( |$)){0,3}/.exec(code)[0]),
    );
    const likely = [0, 0, 0, 1, 2, 7, 8, 0x30, 0x30, 0x31, 0x31, 0x32, 0x33, 0x3b, 0x48, 0x58, 0x88, 0xff];
    const emulator = emulate();
    for (let at = 0; at < 600_000; at += 20) {
      const parameters = Array.from({ length: random() * 10 }, () => pick(likely));
      emulator.receive(Buffer.concat([pick(heads), Buffer.from(parameters)]), at);
      if (at % 2000 === 0)
        assert.ok(!(emulator.nextChange(at) <= at) && emulator.screen(at).dots.width === 256);
      if (at % 10_000 === 0) emulator.powerCycle(at);
    }
    assert.ok(emulator.faults.length <= 100);
  });
});
