const assert = require('node:assert/strict');
const { Bitmap } = require('../../../src/graphics/bitmap');
const { model } = require('./rig');
const { readModel } = require('../../../src/models');
const { bytes } = require('../../support/bytes');
const { assertSameDots, picture, seededRandom } = require('../../support/pictures');

/** One column at the cursor. */
const column = (byte) => `1F 28 66 11 01 00 01 00 01 ${byte}`;
const DOT = column('80');
/** Makes "A" a solid 5×7 block and "B" a 7×8 frame. */
const GLYPHS = '1B 26 01 41 42 05 FF FF FF FF FF 07 FF 81 81 81 81 81 FF 1B 25 01';

function after(literal, quirks, which = model) {
  const emulator = which.createEmulator({ quirks });
  emulator.receive(bytes(literal), 0);
  return emulator;
}

/** The screen that is lit in these boxes, each [left, top, width, height]. */
function lit(...boxes) {
  const screen = Bitmap.ofSize(model);
  for (const [left, top, width = 1, height = 1] of boxes) screen.fill(1, { left, top, width, height });
  return screen;
}

function assertShows(literal, expected) {
  const emulator = after(literal);
  assertSameDots(emulator.screen(0).dots, expected);
  assert.deepEqual(emulator.faults, []);
}

const dotsOf = (literal) => after(literal).screen(0).dots;

describe('GU128X32D-7003B emulator', () => {
  describe('pictures', () => {
    it('draws columns at the cursor, bit 7 on top, and leaves the cursor', () => {
      const image = '1F 24 05 00 01 00 1F 28 66 11 02 00 02 00 01 80 01 00 40';
      assertShows(image, lit([5, 8], [5, 23], [6, 17]));
      assertShows(`${image} ${column('40')}`, lit([5, 9], [5, 23], [6, 17]));
    });

    it("draws the datasheet's 8×14 image at 2,1", () => {
      assertShows(`1F 28 64 21 02 00 01 00 08 00 0E 00 01 ${'FF '.repeat(16)}`, lit([2, 1, 8, 14]));
    });

    it('reverses and mixes', () => {
      assertShows(`1F 72 01 ${column('0F')}`, lit([0, 0, 1, 4]));
      assertShows(`${column('C0')} 1F 77 01 ${column('60')}`, lit([0, 0, 1, 3]));
      assertShows(`${column('C0')} 1F 77 02 ${column('60')}`, lit([0, 1]));
      assertShows(`${column('C0')} 1F 77 03 ${column('60')}`, lit([0, 0], [0, 2]));
    });

    it('reaches the hidden area only in all-screen mode or with the cursor there', () => {
      const hide = '1F 28 64 21 80 00 02 00 01 00 02 00 01 C0';
      const fetch = '1F 28 64 20 09 00 05 00 02 00 00 00 00 00 80 00 02 00 01 00 02 00 01';
      assertShows(`${hide} ${fetch}`, lit());
      assertShows(`1F 28 77 10 01 ${hide} ${fetch}`, lit([9, 5, 1, 2]));
      assertShows(`1F 24 80 00 00 00 ${hide} 1F 24 00 00 00 00 0C ${fetch}`, lit([9, 5, 1, 2]));
      assertShows(`1F 28 77 10 01 ${hide} 0C ${fetch}`, lit());
    });

    it('confines drawing, clearing and the cursor to a window', () => {
      const window = '1F 28 77 02 01 01 0A 00 01 00 02 00 01 00';
      const block = `1F 28 66 11 03 00 02 00 01 ${'FF '.repeat(6)}`;
      assertShows(`${window} 11 1F 24 00 00 00 00 ${block}`, lit([10, 8, 2, 8]));
      assertShows(`${window} ${DOT} 1F 28 77 01 01 ${block} 0C`, lit([0, 0]));
      assertShows(`${window} 11 1F 28 77 02 01 00 ${DOT}`, lit([0, 0]));
      assertShows(`${window} 11 12 ${DOT} 10 ${DOT}`, lit([10, 8], [0, 0]));
    });
  });

  describe('characters', () => {
    it('spaces them by the font width', () => {
      assertShows(`${GLYPHS} 'AA'`, lit([1, 0, 5, 7], [8, 0, 5, 7]));
      assertShows(`${GLYPHS} 1F 28 67 03 00 'AA'`, lit([0, 0, 5, 7], [6, 0, 5, 7]));
      assertShows(`${GLYPHS} 1F 28 67 03 02 ' A'`, lit([3, 0, 5, 7]));
      assertShows(`${GLYPHS} 1F 28 67 03 03 ' A'`, lit([5, 0, 5, 7]));
    });

    it('shows six or seven columns of a 7×8 character', () => {
      const open = [
        [0, 0, 1, 8],
        [0, 0, 6, 1],
        [0, 7, 6, 1],
      ];
      assertShows(`${GLYPHS} 1F 28 67 03 00 'B'`, lit(...open));
      assertShows(`${GLYPHS} 'B'`, lit(...open, [6, 0, 1, 8]));
    });

    it('magnifies them with their spacing', () => {
      assertShows(`${GLYPHS} 1F 28 67 40 03 02 'AA'`, lit([3, 0, 15, 14], [24, 0, 15, 14]));
    });

    it('returns to the built-in one when a user character is off or deleted', () => {
      assertShows(`${GLYPHS} 1B 25 00 'A'`, dotsOf("'A'"));
      assertShows(`${GLYPHS} 1B 3F 01 41 'A'`, dotsOf("'A'"));
      assert.ok(dotsOf("'A'").litBox());
    });

    it('follows the code page and the international set', () => {
      assertShows("1B 52 02 '['", dotsOf('8E'));
      assertShows('1B 74 10 C4', dotsOf('8E'));
      assert.ok(!dotsOf('C4').equals(dotsOf('8E')));
    });

    it("places the datasheet's AB at 2,3, goes on from there, and reverses inside the text", () => {
      const start = `${GLYPHS} 1F 28 67 03 00 1F 28 67 40 02 02 1F 28 64 30 02 00 03 00 00 01 'A'`;
      assertShows(`${start} 1F 28 64 30 FF FF 03 00 00 02 11 ' '`, lit([2, 3, 5, 7], [8, 3, 6, 8]));
    });

    for (const [moves, left, top] of [
      ['09 09 08', 7, 0],
      ['09 0A', 7, 8],
      ['09 0A 0D', 0, 8],
      ['09 0A 0B', 0, 0],
      ['08', 0, 0],
      ['0A 08', 119, 0],
      ['0A 0A 0A 0A', 0, 0],
      ['1F 24 7E 00 01 00 09', 0, 16],
      ['1F 24 7E 00 03 00 09', 0, 0],
      ['1F 03 0A', 0, 0],
      ['1F 03 1F 24 00 00 01 00 08', 0, 8],
    ]) {
      it(`moves the cursor to ${left},${top} on ${moves}`, () =>
        assertShows(`${moves} ${DOT}`, lit([left, top])));
    }

    it('wraps after a character that fills the line, within its half', () => {
      assertShows(`${GLYPHS} 1F 24 79 00 00 00 'AA'`, lit([122, 0, 5, 7], [1, 8, 5, 7]));
    });

    it('scrolls up or left when the window is full', () => {
      assertShows(`${GLYPHS} 1F 02 1F 24 79 00 03 00 'AA'`, lit([122, 16, 5, 7], [1, 24, 5, 7]));
      assertShows(`${GLYPHS} 1F 03 1F 24 79 00 03 00 'AA'`, lit([115, 24, 5, 7], [122, 24, 5, 7]));
    });
  });

  describe('time', () => {
    it('holds later bytes during a wait', () => {
      const emulator = after(`1F 28 61 01 02 ${DOT}`);
      assert.equal(emulator.nextChange(0), 1000);
      assertSameDots(emulator.screen(999).dots, lit());
      assertSameDots(emulator.screen(1000).dots, lit([0, 0]));
      assert.equal(emulator.nextChange(1000), undefined);
    });

    it('scrolls the view a dot for four bytes, round the memory, until it is initialised', () => {
      const emulator = after(`1F 24 0A 00 01 00 ${DOT} 1F 28 61 10 04 00 03 00 02`);
      assert.equal(emulator.nextChange(0), 28);
      assertSameDots(emulator.screen(28).dots, lit([9, 8]));
      assertSameDots(emulator.screen(1e9).dots, lit([7, 8]));
      emulator.receive(bytes('1F 28 61 10 FD 03 01 00 00'), 1e9);
      assertSameDots(emulator.screen(2e9).dots, lit([8, 0]));
      emulator.receive(bytes(`1B 40 ${DOT}`), 2e9);
      assertSameDots(emulator.screen(2e9).dots, lit([0, 0]));
    });

    it('blinks a counted number of times, or on while it draws', () => {
      const counted = after(`${DOT} 1F 28 61 11 01 01 02 02`);
      const isLit = (at) => counted.screen(at).dots.get(0, 0);
      assert.deepEqual([0, 14, 42, 56, 84, 98].map(isLit), [1, 0, 1, 0, 1, 1]);
      const endless = after(`1F 28 61 11 02 01 01 00 ${DOT}`);
      assertSameDots(endless.screen(28e8 + 14).dots, lit([0, 0]).invert());
      assert.equal(endless.nextChange(28e8 + 14), 28e8 + 28);
    });

    it('runs a screen saver until the next byte', () => {
      assertShows(`${DOT} 1F 28 61 40 02`, lit());
      assertShows('1F 28 61 40 03', lit().invert());
      assertShows(`${DOT} 1F 28 61 40 03 0B`, lit([0, 0]));
      const emulator = after('1F 28 61 40 04');
      assert.equal(emulator.nextChange(0), 2000);
      assertSameDots(emulator.screen(2000).dots, lit().invert());
    });

    it('blinks the cursor', () => {
      const emulator = after('09 1F 43 01');
      assertSameDots(emulator.screen(emulator.nextChange(0)).dots, lit([7, 0, 1, 8]));
    });

    it('overflows its 60 bytes at 115200 baud or during a wait, but not at 38400', () => {
      const faultsOf = (literal, byteMs) => {
        const emulator = model.createEmulator({});
        emulator.receive(bytes(literal), 1000, byteMs);
        return emulator.faults;
      };
      assert.deepEqual(faultsOf('0B '.repeat(600), 0.26), []);
      assert.deepEqual(faultsOf('0B '.repeat(600), 0.152), []);
      assert.match(faultsOf('0B '.repeat(600), 0.087)[0], /overflowed/);
      assert.deepEqual(faultsOf(`1F 28 61 01 01 ${'0B '.repeat(60)}`, 0.26), []);
      assert.match(faultsOf(`1F 28 61 01 01 ${'0B '.repeat(61)}`, 0.26)[0], /overflowed/);
      assert.match(faultsOf(`1B 40 ${'0B '.repeat(61)}`, 0.26)[0], /overflowed/);
    });
  });

  describe("what Noritake's library does", () => {
    it('stops a blink with times of zero', () => {
      const emulator = after('1F 28 61 11 01 01 01 00 1F 28 61 11 00 00 00 00');
      assert.deepEqual([emulator.nextChange(0), emulator.faults], [undefined, []]);
    });

    it('switches the power on by initialising', () => {
      assert.equal(after('1F 28 61 40 00 1B 40').screen(0).brightness, 100);
    });
  });

  describe('quirks', () => {
    const BAR = '1F 28 64 21 09 00 0A 00 01 00 02 00 01 FF';
    const COPY = '1F 28 64 20 09 00 00 00 02 00 00 00 00 00 00 00 00 00 01 00 01 00 01';
    for (const [quirks, literal, usual, unkind] of [
      [['movesCursor'], `${BAR} ${DOT}`, lit([9, 10, 1, 2], [0, 0]), lit([9, 10, 1, 2], [10, 8])],
      [['drawsPadding'], BAR, lit([9, 10, 1, 2]), lit([9, 10, 1, 8])],
      [['copyIgnoresReverse'], `1F 72 01 ${COPY}`, lit([9, 0]), lit()],
      [['enableBeforeDefine'], `1B 26 01 20 20 05 80 00 00 00 00 1B 25 01 ' '`, lit([1, 0]), lit()],
    ]) {
      it(`${quirks} changes the picture`, () => {
        assertShows(literal, usual);
        assertSameDots(after(literal, quirks).screen(0).dots, unkind);
      });
    }

    for (const [quirks, literal, fault] of [
      [
        ['slowCopies'],
        `1F 28 64 20 80 00 00 00 02 ${'00 '.repeat(9)} 80 00 20 00 01 ${'0B '.repeat(99)}`,
        /overflowed/,
      ],
      [['slowDotData'], `1F 28 64 21 00 00 00 00 80 00 10 00 01 ${'00 '.repeat(256)}`, /overflowed/],
      [['slowText'], '41 '.repeat(80), /overflowed/],
      [['plainModule'], BAR, /1F 28 64 is not a command/],
      [['plainModule'], `0C ${'0B '.repeat(20)}`, /12-byte/],
      [['plainModule'], '1F 58 00', /brightness is 0/],
      [['plainModule', 'oldFirmware'], '1F 43 00', /1F 43 is not a command/],
    ]) {
      it(`${quirks} gives ${fault} at 38400 baud`, () => {
        const [usual, unkind] = [[], quirks].map((switched) => {
          const emulator = model.createEmulator({ quirks: switched });
          emulator.receive(bytes(literal), 1000, 0.26);
          return emulator.faults.join();
        });
        assert.equal(usual, '');
        assert.match(unkind, fault);
      });
    }

    it('staysOff leaves the power off at initialise', () => {
      assert.equal(after('1F 28 61 40 00 1B 40', ['staysOff']).screen(0).brightness, 0);
    });

    it('slowStart ignores the first 100 ms', () => {
      const emulator = after('', ['slowStart']);
      emulator.powerCycle(0);
      emulator.receive(bytes('09'), 99);
      emulator.receive(bytes(DOT), 100);
      assertSameDots(emulator.screen(100).dots, lit([0, 0]));
    });
  });

  describe('other sizes', () => {
    const boxLit = (literal, name) => after(literal, [], readModel(name)).screen(1e9).dots.litBox();
    const dotAt = (left, top) => ({ left, top, width: 1, height: 1 });

    it('scrolls a 16-row module by a dot for two bytes, through 512 columns', () => {
      assert.deepEqual(
        boxLit(`1F 24 FF 01 01 00 ${DOT} 1F 28 61 10 02 00 F4 01 00`, 'GU140X16J-7003'),
        dotAt(11, 8),
      );
    });

    it('sets the bottom line of a plain 16-row module one dot lower', () => {
      assert.equal(boxLit(`${GLYPHS} 'A'`, 'GU280X16G-7000').top, 0);
      assert.deepEqual(boxLit(`${GLYPHS} 0A 'A'`, 'GU280X16G-7000'), {
        left: 1,
        top: 9,
        width: 5,
        height: 7,
      });
    });

    it('reaches the last row of 64', () => {
      assert.deepEqual(boxLit(`1F 24 FF 00 07 00 ${column('01')}`, 'GU256X64D-7000'), dotAt(255, 63));
      assert.deepEqual(boxLit('1F 28 64 21 05 00 3F 00 01 00 01 00 01 80', 'GU256X64D-7000B'), dotAt(5, 63));
    });
  });

  it('dims, and keeps the picture while the power is off', () => {
    assert.equal(after('1F 58 03').screen(0).brightness, 37.5);
    assert.deepEqual(after(`${DOT} 1F 28 61 40 00`).screen(0), { dots: lit([0, 0]), brightness: 0 });
    assert.equal(after('1F 58 01 1F 28 61 40 00 1F 28 61 40 01').screen(0).brightness, 12.5);
  });

  it('loses everything with its power', () => {
    const emulator = after(`${DOT} 1F 58 01 1F 28 61 01 FF 1F 28`);
    emulator.powerCycle(1);
    emulator.receive(bytes(column('40')), 2);
    assert.deepEqual(emulator.screen(2), { dots: lit([0, 1]), brightness: 100 });
  });

  it('cancels a command at a bad parameter, and reads the rest as text', () => {
    const emulator = after(`${GLYPHS} 1F 28 64 21 00 00 20 00 'A'`);
    assertSameDots(
      emulator.screen(0).dots.crop({ left: 0, top: 0, width: 7, height: 1 }),
      picture('.#####.'),
    );
    assert.match(emulator.faults[0], /image y is 32/);
  });

  for (const [literal, fault] of [
    ['1F 58 09', /brightness is 9/],
    ['1F 24 00 01 00 00', /cursor x is 256/],
    ['1B 74 06', /no code page 06/],
    ['1F 28 61 10 00 04', /shift is 1024/],
    ['1F 28 77 02 01 01 FF 00 00 00 02 00', /window width is 2/],
    ['1F 28 62', /not a command/],
    ['1F 28 64 20 01 00 00 00 02 00 00 00 00 00 00 00 00 00 02 00 01 00 01', /overlaps/],
    ['1F 28 64 20 00 00 00 00 02 00 00 00 00 00 FF 00 00 00 02 00 01 00 01', /beyond the memory/],
    [`1B 26 01 20 30 ${'05 00 00 00 00 00 '.repeat(17)}`, /no room for character 30/],
  ]) {
    it(`reports ${fault}`, () => assert.match(after(literal).faults.join(), fault));
  }

  it('survives any bytes', () => {
    const random = seededRandom(7003);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const groups = [
      '61 01',
      '61 10',
      '61 11',
      '61 40',
      '64 20',
      '64 21',
      '64 30',
      '66 11',
      '67 03',
      '67 40',
      '77 02',
      '77 10',
    ];
    const starts = [
      '1B',
      '1B 26 01',
      '1F',
      '1F 24',
      '11',
      "'abcdefgh'",
      ...groups.map((group) => `1F 28 ${group}`),
    ];
    const emulator = model.createEmulator({});
    for (let at = 0; at < 3e7; at += 1e4) {
      const tail = Array.from({ length: random() * 12 }, () => pick([0, 0, 0, 1, 1, 2, 3, random() * 256]));
      emulator.receive(Buffer.concat([bytes(pick(starts)), Buffer.from(tail)]), at, pick([undefined, 0.1]));
      assert.ok((emulator.nextChange(at) ?? Infinity) > at);
      if (random() < 0.05) assert.equal(emulator.screen(at).dots.width, 128);
      if (random() < 0.02) emulator.powerCycle(at);
    }
    assert.ok(emulator.faults.length <= 100);
  });
});
