const assert = require('node:assert/strict');
const { unpackColumns } = require('../../../src/models/kit/columns');
const { bytes, bytesOf } = require('../../support/bytes');
const { assertSameDots, randomPicture, seededRandom } = require('../../support/pictures');
const { model, blank, box, newRig, connectedRig, romDots, assertHarmless } = require('./support');

const frameOf = (dots, more) => ({ dots, level: 7, ...more });
const dotsAt = (...places) => places.reduce((dots, [x, y]) => dots.fill(1, box(x, y, 1, 1)), blank());

function assertSends(rig, dots, literal) {
  assert.deepEqual(bytesOf(rig.show(frameOf(dots))), bytes(literal));
  rig.assertShows(frameOf(dots));
}

function refreshCommands(rig, frame) {
  const commands = [];
  rig.driver.startRefresh();
  for (let step; (step = rig.driver.refreshStep(rig.complete(frame)));) commands.push(...step);
  return commands;
}

describe('GU126x32F-K612A4 driver', () => {
  it('connects with filler, hex mode off and the lock, and no reset', () => {
    const [filler, ...rest] = newRig().driver.connect(0, 0);
    assert.deepEqual([filler.filler, new Set(filler.bytes)], [true, new Set([0x0a])]);
    assert.deepEqual(bytesOf(rest), bytes('1B 42 1B 4C 1A 80 12 00 00 7D 1F 1B 50'));
  });

  it('uses areas, pixels and the direction that suits the change', () => {
    const rig = connectedRig();
    const dots = blank();
    assertSends(rig, dots.fill(1, box(10, 3, 40, 20)).clone(), '11 0A 03 31 16');
    assertSends(rig, dots.invert(box(0, 8, 126, 8)).clone(), '13 00 08 7D 0F');
    assertSends(rig, dots.fill(1, box(100, 30, 1, 1)).clone(), '10 64 1E 16');
    assertSends(rig, blank(), '12 00 03 7D 1E');
    assertSends(rig, blank().draw(unpackColumns(bytes('81 42'), 2, 8), 5, 3), '10 05 03 18 02 81 42');
    assertSends(rig, blank().draw(unpackColumns(bytes('81 42 99'), 3, 8), 5, 3), '18 01 99');

    const tall = blank();
    for (let y = 0; y < 10; y++) tall.fill(1, box(40 + (y % 2) * 6, 5 + y, 2, 1));
    assertSends(connectedRig(), tall, `10 28 05 1A 40 18 0A ${'C0 03 '.repeat(5)}`);
  });

  it('keeps to vertical graphic writes on whole rows of bytes without optimize', () => {
    const rig = connectedRig({ optimize: false });
    for (const [seed, left] of [3, 27, 96].entries()) {
      const frame = frameOf(blank().draw(randomPicture(box(0, 0, 8, 20), seed + 1), left, 3));
      for (const { bytes: sent } of rig.show(frame))
        assert.match(Buffer.from(sent).toString('hex'), /^(10..(00|08|10|18)$|18|1b42$)/);
      rig.assertShows(frame);
    }
  });

  it('goes dark first and lights up last', () => {
    const rig = connectedRig();
    assert.deepEqual(bytesOf(rig.show({ dots: blank().fill(1), level: 0 })), bytes('1B F8 11 00 00 7D 1F'));
    assert.deepEqual(bytesOf(rig.show({ dots: blank(), level: 1 })), bytes('12 00 00 7D 1F 1B F9'));
  });

  it('dims before its first picture, which a module that has just started would show at full brightness', () => {
    const rig = newRig();
    rig.connect();
    assert.deepEqual(bytesOf(rig.show({ dots: blank().fill(1), level: 1 })), bytes('1B F9 11 00 00 7D 1F'));
  });

  it('draws rightly over what another program left', () => {
    const frame = frameOf(randomPicture(model, 5));
    for (const leftover of [
      '11 00 00 7D 1F 1A 7B 1E 1B 46 1B F9',
      '0F',
      '18 FF',
      '1B',
      '60',
      '60 31',
      '1A 80 1F 00 00 7D',
    ]) {
      const rig = newRig();
      rig.emulator.receive(bytes(leftover), 0);
      rig.inStep = false;
      rig.connect();
      rig.show(frame);
      rig.assertShows(frame);
    }
  });

  it('recovers from a cut at every byte, by connecting and by a refresh alone', () => {
    const dots = blank()
      .draw(randomPicture(box(0, 0, 126, 8), 1), 0, 24)
      .fill(1, box(40, 2, 30, 12));
    dots.draw(randomPicture(box(0, 0, 8, 12), 2), 27, 3).set(100, 3);
    const frame = { dots, level: 3 };
    const planner = newRig();
    const stream = bytesOf([
      ...planner.driver.connect(0, 0).slice(1),
      ...planner.driver.update(planner.complete(frame)),
    ]);
    const healers = [
      [...planner.driver.connect(0, 0), ...planner.driver.update(planner.complete(frame))],
      refreshCommands(planner, frame),
    ];
    for (let length = 0; length < stream.length; length++) {
      for (const healer of healers) {
        const emulator = model.createEmulator({});
        emulator.receive(Buffer.concat([stream.subarray(0, length), bytesOf(healer)]), 0);
        assert.deepEqual([emulator.screen(0).brightness, emulator.nonVolatileWrites], [43, 0]);
        assertSameDots(emulator.screen(0).dots, dots, `cut after ${length} bytes`);
      }
    }
  });

  it('never spells an EEPROM command, in data, lengths or coordinates', () => {
    const random = seededRandom(27);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const tempting = ['1B 00', '1B 07', '1B 55', '1B 4D', '1B 60 35 35', '60 31 42 4D', '60 31 62 01', '55'];
    const rig = connectedRig();
    let dots = blank();
    for (let round = 0; round < 400; round++) {
      const [left, top] = [pick([0, 5, 26, 27, 27, 28]), pick([0, 3, 7, 20, 27])];
      const right = pick([27, 28, 0x35, 0x44, 0x4d, 0x55, 0x60].filter((x) => x >= left));
      const area = box(left, top, right - left + 1, pick([1, 5, 8, 20]));
      const data = bytes(Array.from({ length: 99 }, () => pick(tempting)).join(' '));
      dots = pick([
        () => dots.clone().invert(area),
        () => dots.clone().fill(1, area),
        () => dots.clone().fill(0, area),
        () => dots.clone().invert(box(left, top, 1, 1)),
        () => dots.clone().draw(unpackColumns(data, area.width, 8), left, top),
        () => blank().draw(unpackColumns(bytes('55 '.repeat(27)), 27, 8), left, top),
        () => dots.clone().draw(randomPicture(box(0, 0, 8, 27), round + 1), left, top),
      ])();
      assertHarmless(rig.show(frameOf(dots)));
      rig.assertShows(frameOf(dots));
    }
    assertHarmless(refreshCommands(rig, frameOf(dots)).filter(({ label }) => label !== 'lock eeprom'));
  });

  it('stays in sync through a large update when hex mode has come back', () => {
    const rig = connectedRig();
    rig.emulator.receive(bytes('1B 48'), rig.now++);
    const frame = frameOf(unpackColumns(Buffer.alloc(504, 0x60), 126, 32));
    rig.show(frame);
    rig.assertShows(frame);
  });

  it('turns hex mode off before any 60H', () => {
    const columns = (literal, left) => blank().draw(unpackColumns(bytes(literal), 2, 8), left, 5);
    assertSends(connectedRig(), columns('60 81', 9), '1B 42 10 09 05 18 02 60 81');
    assertSends(connectedRig(), columns('81 81', 96), '1B 42 10 60 05 18 02 81 81');
  });

  it('keeps its bytes on the screen at the right and bottom edges', () => {
    assertSends(connectedRig(), dotsAt([124, 29], [125, 31]), '10 7C 18 18 02 04 01');
  });

  it('uses only the write modes of the worked examples', () => {
    const rig = connectedRig();
    const thin = [box(3, 9, 120, 1), box(70, 0, 1, 32)];
    for (const [seed, part] of thin.entries()) {
      const commands = rig.show(frameOf(blank().draw(randomPicture(part, seed + 1), part.left, part.top)));
      assert.doesNotMatch(commands.map(({ label }) => label).join(), /(\w+) bytes, \1 steps/);
    }
  });

  it('goes back to the overwrite pen before an area or a pixel', () => {
    for (const [part, literal] of [
      [box(50, 10, 20, 20), '1A 80 11 32 0A 45 1D'],
      [box(50, 10, 1, 1), '10 32 0A 1A 80 16'],
    ]) {
      const rig = connectedRig();
      const [dots, keep] = [dotsAt([5, 5], [6, 7]), dotsAt([5, 6])];
      const commands = rig.show(frameOf(dots, { keep }));
      assert.ok(bytesOf(commands).includes(bytes('1A 82')));
      const next = frameOf(dots.clone().fill(1, part), { keep });
      assert.deepEqual(bytesOf(rig.show(next)), bytes(literal));
    }
  });

  it('locks the EEPROM in the first refreshes, and then every six hours', () => {
    const rig = connectedRig();
    const locksAfter = (minutes) => {
      rig.now += minutes * 60_000;
      return bytesOf(refreshCommands(rig, frameOf(blank()))).includes(bytes('0A 1B 42 1B 4C'));
    };
    assert.deepEqual(Array(10).fill(1).map(locksAfter), Array(10).fill(true));
    assert.deepEqual([1, 358, 1, 1].map(locksAfter), [false, false, true, false]);
  });

  it('sends the filler and the lock only when they may be needed', () => {
    const afterwards = (shown, literal) => {
      const rig = connectedRig();
      const given = literal ? model.splitRaw(bytes(literal)) : [];
      if (shown) rig.driver.afterMacro(shown, given);
      else if (literal) rig.driver.afterUserCommands(given);
      else rig.driver.invalidate();
      const sent = bytesOf(rig.show(frameOf(blank())));
      return [sent.indexOf(bytes('1B 42')), sent.includes(bytes('1B 4C'))];
    };
    assert.deepEqual(afterwards(blank(), '01'), [0, false]);
    assert.deepEqual(afterwards(undefined, "'A'"), [128, false]);
    assert.deepEqual(afterwards(undefined, '1B 55'), [128, true]);
    assert.deepEqual(afterwards(), [257, true]);
  });

  it("completes a command that a user's bytes left open", () => {
    for (const literal of ['1F 00 00 7D 1F', '18 FF', '1B 55 1B 01 FF']) {
      const { driver, emulator } = connectedRig();
      const sent = model.splitRaw(bytes(literal));
      const dots = randomPicture(model, 4);
      emulator.receive(bytesOf(driver.prepare(sent)), 0);
      driver.afterUserCommands(sent);
      const commands = driver.update({ dots, level: 7, features: [], now: 0 });
      assert.equal(commands[0].busyUs === 20_100, literal.startsWith('1B'));
      emulator.receive(bytesOf(commands), 0);
      assertSameDots(emulator.screen(0).dots, dots);
    }
  });

  it('leaves single kept dots alone', () => {
    const rig = connectedRig();
    const [theirs, ours, keep] = [1, 2, 3].map((seed) => randomPicture(model, seed));
    rig.show(frameOf(theirs));
    rig.driver.invalidate();
    rig.send(rig.driver.update(rig.complete(frameOf(ours, { keep }))));
    const expected = ours.clone();
    keep.dots.forEach((kept, index) => kept && (expected.dots[index] = theirs.dots[index]));
    rig.assertShows(frameOf(expected));
  });

  it("gives a user's commands the default modes once, and leaves the user's own alone", () => {
    const { driver } = connectedRig();
    const prepared = (literal) => {
      const commands = driver.prepare(model.splitRaw(bytes(literal)));
      driver.invalidate();
      return bytesOf(commands);
    };
    assert.deepEqual(prepared('1B F9 19'), bytes('1B F9 19'));
    assert.deepEqual(prepared('1E'), bytes('1A 00 1D 0B 1E'));
    assert.deepEqual(prepared("'A'"), bytes("'A'"));
    driver.update({ dots: blank(), level: 7, features: [], now: 0 });
    assert.deepEqual(prepared("'A'"), bytes("1A 00 1D 0B 'A'"));
  });
});

describe('GU126x32F-K612A4 ROM text', () => {
  const feature = (text, left, top, size = 8) => ({
    kind: 'text',
    box: box(left, top, 126 - left, size),
    size,
    invert: false,
    lines: [{ left, top, text }],
  });
  const textFrame = (...place) => frameOf(blank(), { features: [feature(...place)] });

  it('offers two fonts, with stand-ins and no control characters', () => {
    const measures = model.romFonts.map((font) => [
      font.height,
      ...[...'A°ü'].map((one) => font.glyph(one).advance),
    ]);
    assert.deepEqual(measures, [
      [8, 6, 6, 6],
      [16, 11, 11, 11],
    ]);
    for (const character of '\x00\n\x1b\x7f') assert.equal(model.romFonts[0].glyph(character), undefined);
  });

  it('takes upright text that fits, and nothing else', () => {
    const fitting = feature('A', 120, 24);
    const others = [
      { ...fitting, invert: true },
      feature('A', 121, 0),
      feature('A', 0, 0, 12),
      { kind: 'scroll' },
    ];
    assert.deepEqual(newRig().driver.choose([fitting, ...others]), [fitting]);
  });

  it('sends characters, then only those that change', () => {
    const rig = connectedRig();
    assert.deepEqual(bytesOf(rig.show(textFrame('126x32', 30, 8, 16))), bytes("1E 10 1E 17 '126x32'"));
    assert.deepEqual(rig.show(textFrame('126x32', 30, 8, 16)), []);
    assert.deepEqual(bytesOf(rig.show(textFrame('128x32', 30, 8, 16))), bytes("10 34 17 '8'"));
  });

  it('sends characters with the cursor moving to the right', () => {
    const rig = connectedRig();
    const dots = blank().draw(randomPicture(box(0, 0, 8, 20), 1), 40, 10);
    assert.ok(bytesOf(rig.show(frameOf(dots))).includes(bytes('1A 40')));
    const sent = rig.show(frameOf(dots, { features: [feature('AB', 0, 0)] }));
    assert.deepEqual(bytesOf(sent), bytes("1D 10 00 07 1A 80 'AB'"));
  });

  it('shows each text exactly, over pictures and other text, and after a power loss', () => {
    const rig = connectedRig();
    rig.show(frameOf(randomPicture(model, 1)));
    for (const place of [
      ['21°C Küche', 3, 5],
      ['100%', 3, 5],
      ['0%', 3, 5],
      ['MU `1BU', 27, 0],
      ['Up °', 0, 20],
      ['Mü', 27, 12, 16],
      ['The last row is full.', 0, 24],
    ]) {
      assertHarmless(rig.show(textFrame(...place)));
      rig.assertShows(frameOf(romDots(...place)));
      rig.losePower();
      rig.refresh(() => textFrame(...place));
      rig.inStep = true;
      rig.assertShows(frameOf(romDots(...place)));
    }
    rig.show(frameOf(blank()));
    rig.assertShows(frameOf(blank()));
  });
});
