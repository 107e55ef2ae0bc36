const assert = require('node:assert/strict');
const { bytes } = require('../../support/bytes');
const { assertSameDots, picture, seededRandom } = require('../../support/pictures');
const { model, blank, box, romDots } = require('./support');

function emulate(literal = '', quirks = []) {
  const emulator = model.createEmulator({ quirks });
  emulator.receive(bytes(literal), 0);
  return emulator;
}

function assertDraws(literal, expected) {
  const emulator = emulate(literal);
  assert.deepEqual(emulator.faults, []);
  assertSameDots(emulator.screen(0).dots, expected);
}

const replies = (emulator) => emulator.takeReplies(0).map(([byte]) => byte);
const outlined = (dots, { left, top, width, height }, value = 1) => {
  const inside = box(left + 1, top + 1, width - 2, height - 2);
  const kept = dots.crop(inside);
  return dots.fill(value, box(left, top, width, height)).draw(kept, inside.left, inside.top);
};

const ICON_BYTES = '1C 5C 48 3E 1D 1D 14 36';
const ICON = picture(
  '...###..',
  '.#.###..',
  '.#..#...',
  '..#####.',
  '...###.#',
  '...###.#',
  '...#.#..',
  '..##.##.',
);

describe('GU126x32F-K612A4 emulator', () => {
  describe("with the datasheet's examples", () => {
    it('centres text in both fixed fonts', () => {
      const small = romDots('VFD MODULES', 30, 16, 8, romDots('NORITAKE ITRON', 21, 8));
      assertDraws("1D 10 15 0F 'NORITAKE ITRON' 10 1E 17 'VFD MODULES'", small);
      assertDraws("1E 10 1E 17 '126x32'", romDots('126x32', 30, 8, 16));
      assert.deepEqual(emulate("10 00 07 'H'").screen(0).dots.litBox().height, 7);
      assert.deepEqual(emulate("10 00 07 'H'").screen(0).dots.litBox().top, 0);
    });

    it('flashes the cursor', () => {
      const emulator = emulate("1D 10 04 0A 'ENTER NAME: ' 1A 18");
      const text = romDots('ENTER NAME: ', 4, 3);
      assertSameDots(emulator.screen(0).dots, text.clone().fill(1, box(76, 10, 5, 1)));
      assertSameDots(emulator.screen(emulator.nextChange(0)).dots, text);
      assert.equal(emulate('1A 10').nextChange(0), undefined);
    });

    it('draws horizontal and vertical graphic bytes', () => {
      assertDraws(`1A 40 10 28 0C 18 08 ${ICON_BYTES}`, blank().draw(ICON, 40, 12));
      const { dots } =
        emulate(`1A 80 10 50 08 18 14 00 00 00 00 07 04 C7 FE 72 73 32 3E 3F 1D 00 00 00 00 00 00
        10 50 10 18 14 00 3C 42 81 B9 C1 42 7C 20 D8 FC 3C FC CA 49 B1 89 42 3C 00`).screen(0);
      assert.deepEqual(dots.litBox(), box(81, 8, 18, 16));
      assert.equal(
        dots
          .crop(box(86, 8, 1, 16))
          .toString()
          .replaceAll('\n', ''),
        '##...###.#....#.',
      );
    });

    it('draws outlines and shadows, and inverts', () => {
      const expected = outlined(romDots('RUN', 94, 12), box(84, 10, 39, 11)).fill(1, box(85, 21, 39, 1));
      expected.fill(1, box(123, 11, 1, 11)).invert(box(85, 11, 37, 9));
      assertDraws("10 5E 13 'RUN' 14 54 0A 7A 14 11 55 15 7B 15 11 7B 0B 7B 15 13 55 0B 79 13", expected);
    });

    it('writes XOR text on a bar', () => {
      const bar = outlined(blank(), box(0, 18, 126, 11)).fill(1, box(0, 18, 61, 11));
      const expected = bar.draw(romDots('50%', 56, 20, 8, romDots('PROGRESS', 38, 6)), 0, 0, 'flip');
      assertDraws("1A 03 10 26 0D 'PROGRESS' 14 00 12 7D 1C 11 00 12 3C 1C 10 38 1B '50%'", expected);
    });

    it('runs macro 0 at power-up only', () => {
      const emulator = emulate("1B 00 24 10 1E 0D 'PLEASE WAIT' 10 06 19 'INITIALISING SYSTEM'");
      assertSameDots(emulator.screen(0).dots, blank());
      emulator.powerCycle(1);
      assertSameDots(
        emulator.screen(99).dots,
        romDots('INITIALISING SYSTEM', 6, 18, 8, romDots('PLEASE WAIT', 30, 6)),
      );
    });

    it('uses macros as an icon and as a template', () => {
      const icons = blank().draw(ICON, 5, 5).draw(ICON, 114, 4);
      assertDraws(`1B 01 0C 1A 40 18 08 ${ICON_BYTES} 10 05 05 01 10 72 04 01`, icons);
      const template = outlined(romDots('SYSTEM READY', 28, 12), box(2, 2, 122, 28));
      for (const left of [0, 121]) for (const top of [0, 27]) template.fill(1, box(left, top, 5, 5));
      // The datasheet gives this macro's 26 bytes a length of 1BH.
      assertDraws(
        `'old' 1B 02 1A 19 14 02 02 7B 1D 11 00 00 04 04 11 79 00 7D 04 11 00 1B 04 1F 11 79 1B 7D 1F
        02 10 1C 13 'SYSTEM READY'`,
        template,
      );
    });

    it('sums the bytes', () => {
      assert.deepEqual(replies(emulate('1B 43 19 31 32 33 1B 43 31 0F 1B 43')), [0x5e, 0x0d, 0x5e]);
    });

    it('reads a switch', () => {
      const emulator = emulate('1B 44 80 1B 4F 80 1B 52');
      emulator.keypad.press(0);
      emulator.receive(bytes('1B 52 1B 4F 83 1B 52'), 1);
      assert.deepEqual(replies(emulator), [0x80, 0x00, 0x03]);
    });

    it('takes hex prefixes until they are turned off', () => {
      assertDraws("'`10`3F`01' 16", blank().fill(1, box(63, 1, 1, 1)));
      assertDraws("'old`19``'", romDots('`', 0, 0));
      assertDraws("1B 42 '`19'", romDots('`19', 0, 0));
    });
  });

  it('moves the cursor by the font, and not past the edges', () => {
    assertDraws(
      "1E 0B 1D 0B 08 0C 09 09 08 0A 0A 0C 'A' 0D 0A 0A 0A 'B'",
      romDots('B', 0, 24, 8, romDots('A', 6, 8)),
    );
  });

  it('clears to the end of the line, an outline, an area and a pixel', () => {
    const expected = outlined(
      blank()
        .fill(1)
        .fill(0, box(100, 8, 26, 7)),
      box(1, 1, 4, 4),
      0,
    );
    expected.fill(0, box(10, 10, 2, 3)).set(0, 31, 0);
    assertDraws('11 00 00 7D 1F 10 64 0F 0E 15 01 01 04 04 12 0A 0A 0B 0C 10 00 1F 17', expected);
  });

  it('has a proportional mini font', () => {
    const inkOf = (text) => emulate(`1C 0B '${text}'`).screen(0).dots.litBox();
    assert.equal(inkOf('HH').height, 5);
    assert.ok(inkOf('!!').width < inkOf('HH').width);
  });

  it('has four pens and steps in every direction', () => {
    const rowAfter = (mode) =>
      emulate(`10 00 00 18 01 C0 1A ${mode} 10 00 00 18 01 A0`)
        .screen(0)
        .dots.crop(box(0, 0, 3, 1));
    assert.deepEqual(['00', '01', '02', '03'].map(rowAfter).map(String), ['#.#', '#..', '###', '.##']);
    for (const [mode, x, y] of [
      ['00', 18, 10],
      ['20', 2, 10],
      ['80', 11, 10],
      ['C0', 10, 18],
      ['E0', 10, 2],
    ]) {
      assertDraws(`1A ${mode} 10 0A 0A 18 02 00 80`, blank().fill(1, box(x, y, 1, 1)));
    }
  });

  it('masks a graphic area write to its box', () => {
    assertDraws(
      '1A 80 1F 01 02 02 0A FF 00 FF FF',
      blank()
        .fill(1, box(1, 2, 1, 9))
        .fill(1, box(2, 10, 1, 1)),
    );
    assertDraws('1A C0 1F 01 02 02 0A FF FF 00 00', blank().fill(1, box(1, 2, 1, 9)));
  });

  it('keeps the picture while dark, and resets', () => {
    const brightness = (literal) => emulate(literal).screen(0).brightness;
    assert.deepEqual(
      ['1B F8', '1B F9', '1B 46', '1B 46 1B 50', '1B F8 1B 46 19'].map(brightness),
      [0, 14, 0, 100, 100],
    );
    assertDraws("'A' 1B 46 1B 50", romDots('A', 0, 0));
  });

  it('shows test screens until the next byte', () => {
    const emulator = emulate('0F');
    assert.ok(!emulator.screen(0).dots.equals(emulator.screen(emulator.nextChange(0)).dots));
    emulator.receive(bytes('0D'), 5000);
    assertSameDots(emulator.screen(5000).dots, blank());
  });

  it('protects a locked EEPROM, and erases an open one', () => {
    const emulator = emulate("1B 01 01 'A' 1B 4C 1B 4D 1B 01 01 'B' 1B 49 00 01 1B 55 1B 4D 01");
    assertSameDots(emulator.screen(0).dots, romDots('A', 0, 0));
    assert.equal(emulator.nonVolatileWrites, 2);
    assert.equal(emulator.faults.length, 3);
  });

  it('sends keys, and port changes once that was stored before power-up', () => {
    const emulator = emulate('1B 4B');
    emulator.keypad.press(5);
    emulator.receive(bytes('1B 44 FF 1B 49 82'), 1);
    emulator.keypad.press(6);
    assert.deepEqual(replies(emulator), [5]);
    emulator.powerCycle(2);
    for (const lines of [7, 7]) emulator.keypad.press(lines);
    assert.deepEqual([emulator.keypad.mode, replies(emulator)], ['port', [7]]);
  });

  it('clips what leaves the screen, unless a quirk makes that a fault', () => {
    assertDraws('11 00 00 7E 20', blank().fill(1));
    assertDraws('1A 80 10 00 1E 18 01 FF', blank().fill(1, box(0, 30, 1, 2)));
    for (const literal of ['11 00 00 7E 20', '1A 80 10 00 19 18 01 00', "10 00 06 'A'"]) {
      assert.deepEqual(emulate(literal).faults, []);
      assert.match(emulate(literal, ['noClipping']).faults.join(), /leaves the screen/);
    }
  });

  it('behaves otherwise with each quirk that concerns drawing or the lock', () => {
    const dots = (...args) => emulate(...args).screen(0).dots;
    assertSameDots(dots('1A 01 11 00 00 07 07', ['penAppliesToAreas']), blank());
    assertSameDots(dots("1A 40 'AB'", ['movementAppliesToText']), romDots('B', 0, 8, 8, romDots('A', 0, 0)));
    const emulator = emulate('1B 4C', ['forgetsLock']);
    emulator.powerCycle(0);
    emulator.receive(bytes('1B 4D'), 100);
    assert.equal(emulator.nonVolatileWrites, 1);
  });

  it('reports what the datasheet forbids', () => {
    const full = `FF ${'0D '.repeat(255)}`;
    for (const [literal, fault] of [
      ['10 7E 00', /off the screen/],
      ['11 05 00 04 00', /reversed/],
      ['12 00 00 01 01 16', /no new cursor/],
      ['1B 20', /not a command/],
      ['80', /neither/],
      ["'`zz'", /hex digits/],
      ['1B 01 01 01 01', /from a macro/],
      ['1B 01 01 10 01', /inside a command/],
      [`1B 01 ${full} 1B 02 ${full}`, /510 bytes/],
    ]) {
      assert.match(emulate(literal).faults.join(), fault);
    }
  });

  it('judges the pace', () => {
    const isTooFast = (literal, byteMs) => {
      const emulator = emulate('1B 01 02 0E 0E');
      emulator.receive(bytes(literal), 9000, byteMs);
      return emulator.faults.some((fault) => fault.includes('busy'));
    };
    for (const [literal, leastMs] of [
      ['18 02 00 00', 0.3],
      ["'AB'", 0.45],
      ["1A 10 'AB'", 0.5],
      ['19 0D', 0.55],
      ['12 00 00 01 01 0D', 1.05],
      ['0E 0D', 2.55],
      ['1B 4C 0D', 5.05],
      ['01 0D', 5.15],
      ['1B 02 01 0D 0D', 20.05],
      ['1B 4D 0D', 100.05],
    ]) {
      assert.deepEqual(
        [isTooFast(literal, leastMs - 0.01), isTooFast(literal, leastMs)],
        [true, false],
        literal,
      );
    }
  });

  it('survives any bytes, however they are split', () => {
    const random = seededRandom(612);
    const stream = Uint8Array.from({ length: 30_000 }, () => (random() < 0.1 ? 0x1b : random() ** 2 * 256));
    const [whole, split] = [emulate(), emulate()];
    whole.receive(stream, 0);
    for (let start = 0; start < stream.length; start += 7)
      split.receive(stream.subarray(start, start + 7), 0);
    assertSameDots(split.screen(1e10).dots, whole.screen(1e10).dots);
    assert.deepEqual(split.faults, whole.faults);
    assert.equal(whole.faults.length, 100);
  });
});
