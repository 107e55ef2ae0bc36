const assert = require('node:assert/strict');
const { bytes, bytesOf } = require('../../support/bytes');
const { assertSameDots, randomPicture, seededRandom } = require('../../support/pictures');
const { useSimulatedDisplays } = require('../../support/simulated-display');
const { FULL, USB, blank, box, connected, holds, model, romLine, runUntil } = require('./support');

const MINUTE = 60_000;

/** A frame with the features, on a background that is dark in their boxes. */
function frameOf(features, background = blank()) {
  return {
    dots: features.reduce((dots, feature) => dots.fill(0, feature.box), background.clone()),
    level: FULL,
    features,
  };
}

function send(rig, frame) {
  const commands = rig.driver.update(rig.complete(frame));
  rig.send(commands);
  return commands;
}

/** A whole refresh. Gives its steps and the updates between them; the rig's own would take a scroll's motion for flicker. */
function refresh(rig, frame) {
  const steps = [];
  rig.driver.startRefresh();
  for (;;) {
    steps.push(send(rig, frame));
    const step = rig.driver.refreshStep(rig.complete(frame));
    while (!step && rig.driver.nextDue(rig.now) === rig.now) steps.push(send(rig, frame));
    if (!step) return steps;
    assert.ok(bytesOf(step).length <= 240);
    rig.send(step);
    steps.push(step);
  }
}

const scrollOf = (width, more = {}, height = 16) => ({
  kind: 'scroll',
  box: box(16, 0, 200, height),
  strip: randomPicture({ width, height }, width),
  speed: 50,
  repeat: 0,
  ...more,
});

/** Looks at the screen when a pass that began at `startedAt` has just filled the box. */
function assertScrolls(rig, frame, startedAt) {
  const [{ strip, box: place }] = frame.features;
  rig.now = Math.max(rig.now, startedAt + place.width * 20 + 10);
  const moved = Math.floor((rig.now - startedAt) / 20) - place.width;
  const shown = strip.crop({ ...place, left: moved, top: 0 });
  assertSameDots(rig.screen.dots, frame.dots.clone().draw(shown, place.left, place.top));
}

describe('GP1212A02A scroll', () => {
  it('takes one scroll that it can show correctly', () => {
    const { driver } = connected();
    const takes = (...given) => driver.choose([scrollOf(...given)]).length === 1;
    assert.deepEqual(
      [50, 60, 25, 15, 100, 10].map((speed) => takes(99, { speed })),
      [true, true, true, true, false, false],
    );
    assert.deepEqual([takes(2560), takes(2561), takes(99, {}, 12)], [true, false, false]);
    assert.deepEqual(
      [takes(99, { gap: 300 }), takes(99, { gap: 20, repeat: 1 }), takes(99, { repeat: 256 })],
      [false, true, false],
    );
    // Padded, five passes at 50 dots a second would outlast the time that the scene gives them at 70.
    assert.deepEqual(
      [takes(9, { repeat: 5, speed: 70 }), takes(900, { repeat: 5, speed: 60 })],
      [false, true],
    );
    const two = [scrollOf(50), scrollOf(60, { box: box(0, 32, 99, 16) })];
    assert.deepEqual(driver.choose(two), [two[0]]);
  });

  for (const [link, settings] of Object.entries({ 'a stream': {}, USB })) {
    it(`runs with no traffic on ${link}, lets drawing go on, and redraws its box afterwards`, () => {
      const rig = connected(settings);
      const scroll = scrollOf(900);
      send(rig, frameOf([scroll], randomPicture(model, 9)));
      const startedAt = rig.now;
      assert.equal(rig.driver.nextDue(rig.now), undefined);
      for (const seed of [1, 2, 1, 2]) {
        const frame = frameOf([scroll], randomPicture(model, seed));
        send(rig, frame);
        assertScrolls(rig, frame, startedAt);
        assert.deepEqual(send(rig, frame), []);
      }
      send(rig, frameOf([], randomPicture(model, 2)));
      rig.assertShows(frameOf([], randomPicture(model, 2)));
    });
  }

  const isRestart = (commands) => holds(commands, '1B 5D');

  for (const quirks of [
    ['scrollFast', 'locksMemory'],
    ['scrollSlow', 'scrollJoinsEnds'],
  ]) {
    it(`restarts only at every tenth refresh on a stream, and so heals a loss of power (${quirks})`, () => {
      const rig = connected({ quirks });
      const frame = frameOf([scrollOf(900)], randomPicture(model, 3));
      send(rig, frame);
      rig.losePower();
      rig.inStep = true;
      const restarts = [];
      for (let count = 1; count <= 20; count++) {
        const sent = refresh(rig, frame).flat();
        if (isRestart(sent)) restarts.push(count);
        if (count === 1) assertSameDots(rig.screen.dots, frame.dots);
        if (count === 10) {
          rig.now += 5000;
          const shown = rig.screen.dots.crop(box(16, 0, 200, 16));
          const parts = Array.from({ length: 20 }, (_, index) =>
            frame.features[0].strip.crop(box(40 + index, 0, 200, 16)),
          );
          assert.ok(parts.some((part) => part.equals(shown)));
        }
      }
      assert.deepEqual(restarts, [10, 20]);
    });
  }

  it('counts the refreshes from its own start, and waits longer when they come early', () => {
    const rig = connected();
    rig.driver.setRefreshPeriod(MINUTE);
    for (let count = 0; count < 9; count++) refresh(rig, frameOf([]));
    const frame = frameOf([scrollOf(300)]);
    send(rig, frame);
    const restarts = Array.from({ length: 13 }, () => {
      rig.now += 48_000;
      return isRestart(refresh(rig, frame).flat());
    });
    assert.deepEqual([restarts.indexOf(true), restarts.lastIndexOf(true)], [11, 11]);
  });

  it('is never restarted on a link that notices a loss of power', () => {
    const rig = connected({ ...USB, noticesPowerLoss: true });
    const frame = frameOf([scrollOf(900)]);
    send(rig, frame);
    for (let count = 0; count < 11; count++) assert.ok(!isRestart(refresh(rig, frame).flat()));
  });

  it('leaves data memory alone while it runs, and uses it again afterwards', () => {
    const rig = connected({ quirks: ['locksMemory', 'forgetsBox'] });
    const scroll = scrollOf(300);
    const pages = [1, 2, 1, 2, 1, 2].map((seed) => randomPicture(model, seed));
    for (const dots of pages) send(rig, frameOf([], dots));
    send(rig, frameOf([scroll]));
    for (const dots of pages) {
      const frame = frameOf([scroll], dots);
      assert.ok(!holds(send(rig, frame), '1B 4A 31'));
      assertSameDots(rig.screen.dots.fill(0, scroll.box), frame.dots);
    }
    const sizes = pages.map((dots) => bytesOf(rig.show(frameOf([], dots))).length);
    rig.assertShows(frameOf([], pages.at(-1)));
    assert.equal(sizes.at(-1), 5);
  });

  it('pads a strip to more than its box, and a single pass until it has left', () => {
    for (const repeat of [0, 1]) {
      const rig = connected({ quirks: ['narrowStripFails', 'scrollJoinsEnds'] });
      const frame = frameOf([scrollOf(30, { repeat })]);
      send(rig, frame);
      assertScrolls(rig, frame, rig.now);
      rig.now += MINUTE;
      assert.equal(rig.screen.dots.litBox() === undefined, repeat === 1);
    }
  });

  it('restarts with the passes that are left, and not once they are over', () => {
    const rig = connected();
    const frame = frameOf([scrollOf(752, { repeat: 9 })]);
    assert.ok(holds(send(rig, frame), '1B 5D 3E 31 09 30 00'));
    const afterTenRefreshes = () => Array.from({ length: 10 }, () => refresh(rig, frame)).flat(2);
    rig.now += 60_000;
    // A pass takes 20 s, and the refreshes a few more.
    assert.ok(holds(afterTenRefreshes(), '1B 5D 3E 31 05 30 00'));
    rig.now += 5 * MINUTE;
    assert.ok(!isRestart(afterTenRefreshes()));
  });
});

describe('GP1212A02A stored pictures', () => {
  const dots = randomPicture({ width: 100, height: 20 }, 5);
  const stored = { sector: 2, address: 3, width: 100, height: 20 };

  function withPicture() {
    const rig = connected();
    const content = Buffer.concat([Buffer.alloc(3), model.pictures.pack(dots)]);
    rig.emulator.receive(bytesOf(model.pictures.write(2, content)), rig.now);
    rig.emulator.nonVolatileWrites = 0;
    return rig;
  }

  it('shows one from flash, and spares the dots below its last row', () => {
    const rig = withPicture();
    const features = rig.driver.choose([{ kind: 'picture', box: box(7, 8, 100, 20), dots, stored }]);
    const frame = frameOf(features, blank().fill(1, box(0, 28, 256, 2)));
    assert.ok(holds(send(rig, frame), '1B 5C 46 32 03 00 03'));
    assertSameDots(rig.screen.dots, frame.dots.clone().draw(dots, 7, 8));
    assert.deepEqual(send(rig, frame), []);
  });

  it('scrolls one from flash', () => {
    const rig = withPicture();
    const frame = frameOf([
      scrollOf(100, { box: box(16, 0, 80, 24), strip: dots.crop(box(0, 0, 100, 24)), stored }),
    ]);
    assert.deepEqual(
      bytesOf(send(rig, frame)),
      bytes('1B 5D 53 80 00 50 03 1B 5D 46 32 03 00 03 64 00 1B 5D 3E 31 00 30 00'),
    );
    assertScrolls(rig, frame, rig.now);
  });
});

describe('GP1212A02A clock', () => {
  /** Monday 09:58:40 when it starts. */
  function started(settings) {
    const rig = connected(settings);
    const sim = { offset: (33 * 60 + 58) * MINUTE + 40_000 - rig.now };
    const time = () => {
      const minutes = Math.floor((rig.now + sim.offset) / MINUTE);
      const intoMinuteMs = (rig.now + sim.offset) % MINUTE;
      return {
        weekday: Math.floor(minutes / 1440) % 7,
        hour: Math.floor(minutes / 60) % 24,
        minute: minutes % 60,
        intoMinuteMs,
      };
    };
    const frame = frameOf([
      { kind: 'clock', box: box(8, 8, 80, 16), size: 16, hour12: false, weekday: true, time },
    ]);
    const first = send(rig, frame);
    const after = (ms) => bytesOf(runUntil(rig, frame, rig.now + ms));
    return {
      rig,
      sim,
      frame,
      first,
      after,
      shows: (text) => assertSameDots(rig.screen.dots, romLine(text, 16, 8, 8)),
    };
  }

  it('is set at once and on the next minute, and then left alone', () => {
    const { first, after, shows } = started();
    assert.deepEqual(bytesOf(first), bytes('1B 6B 53 01 09 3A 1B 4A 6D 30 30 1B 6B 55 01 41 00 31'));
    assert.deepEqual(after(21_000), bytes('1B 6B 53 01 09 3B'));
    assert.equal(after(600 * MINUTE).length, 0);
    shows('Mon. 19:59');
  });

  it('follows a jump of the time', () => {
    const { sim, after, shows } = started();
    after(21_000);
    sim.offset += 60 * MINUTE;
    after(MINUTE);
    shows('Mon. 11:00');
  });

  it('is due at once when the minute changed during an update', () => {
    const { rig } = started();
    rig.now += 25_000;
    assert.equal(rig.driver.nextDue(rig.now), rig.now);
  });

  it('comes back with a refresh, and changes minute on time after it', () => {
    const { rig, frame, after, shows } = started();
    rig.emulator.powerCycle(rig.now);
    refresh(rig, frame);
    shows('Mon. 09:58');
    after(20_000);
    shows('Mon. 09:59');
  });

  it('is set on every minute and not by a refresh, if the period allows, so that it is right whenever the host stops', () => {
    const { rig, frame, after, shows } = started();
    rig.driver.setRefreshPeriod(MINUTE);
    after(MINUTE);
    rig.emulator.powerCycle(rig.now);
    assert.ok(!holds(refresh(rig, frame).flat(), '1B 6B'));
    assert.deepEqual(
      after(20_000),
      bytes('1B 6A 64 32 1B 6B 53 01 0A 00 1B 4A 6D 30 30 1B 6B 55 01 41 00 31'),
    );
    shows('Mon. 10:00');
    assert.deepEqual(after(MINUTE), bytes('1B 6A 64 32 1B 6B 53 01 0A 01 1B 6B 55 01 41 00 31'));
  });

  it('is set at once by a refresh when a busy link has missed the minute', () => {
    const { rig, frame, after, shows } = started();
    rig.driver.setRefreshPeriod(MINUTE);
    after(MINUTE);
    rig.emulator.powerCycle(rig.now);
    rig.now += MINUTE;
    refresh(rig, frame);
    shows('Mon. 10:00');
  });

  it('is set again after the supply has been switched on', () => {
    const { rig, frame, after, shows } = started({ quirks: ['powerClearsClock'] });
    after(11_000);
    const off = model.commands.power.encode({ on: false });
    rig.send(rig.driver.prepare(off));
    rig.driver.afterUserCommands(off);
    send(rig, frame);
    shows('Mon. 09:59');
  });

  it('redraws its area afterwards', () => {
    const { rig } = started();
    const frame = frameOf([], randomPicture(model, 1));
    send(rig, frame);
    rig.assertShows(frame);
    assert.equal(rig.driver.nextDue(rig.now), undefined);
  });
});

describe('GP1212A02A clock after a loss of power that goes unnoticed', () => {
  const simulate = useSimulatedDisplays(Date.UTC(2026, 0, 15, 12, 0, 30));

  for (const refreshSeconds of [20, 60, 90]) {
    it(`is back within a refresh period of ${refreshSeconds} s`, async () => {
      const sim = await simulate({ model: model.name, refreshSeconds });
      await sim.node('clock', { engine: 'device' }).send(true);
      for (let loss = 0; loss < 5; loss++) {
        await sim.pass(1000);
        sim.module.powerCycle(performance.now());
        let seconds = 0;
        for (; !sim.screen.litBox() && seconds <= refreshSeconds; seconds++) await sim.pass(1000);
        assert.ok(seconds <= refreshSeconds, `loss ${loss}`);
      }
    });
  }
});

describe('GP1212A02A ROM text', () => {
  const textOf = (text, size = 16, top = 0, invert = false) => ({
    kind: 'text',
    box: box(0, top, 256, size),
    size,
    invert,
    lines: [{ left: 0, top, text }],
  });

  it('sends codes, then only what changes, and leaves no residue', () => {
    const rig = connected();
    assert.ok(holds(rig.show(frameOf([textOf('100% 気温')])), "1B 4A 57 30 00 00 '100% ' 8B 43 89 B7"));
    assert.deepEqual(bytesOf(rig.show(frameOf([textOf('105% 気温')]))), bytes("1B 4A 57 30 80 00 '5'"));
    rig.show(frameOf([textOf('0%')]));
    assertSameDots(rig.screen.dots, romLine('0%', 16));
    assert.deepEqual(rig.show(frameOf([textOf('0%')])), []);
  });

  it('leaves the style normal after inverted text', () => {
    const sent = connected().show(frameOf([textOf('A', 16, 0, true)]));
    assert.deepEqual(bytesOf(sent.slice(-4)), bytes("1B 4A 6D 31 30 1B 4A 57 30 00 00 'A' 1B 4A 6D 30 30"));
  });

  it("does not take the preview's stand-ins for the ROM's dots after a macro", () => {
    const rig = connected();
    rig.show(frameOf([textOf('A')]));
    const { dots } = rig.screen;
    rig.driver.afterMacro(dots, []);
    // The module's real character differs from the stand-in.
    rig.emulator.receive(bytes('1B 4A 30 00 00 31 02 00 FF FF'), rig.now);
    rig.show({ dots, level: FULL });
    rig.assertShows({ dots, level: FULL });
  });

  it('handles the special cases of Shift-JIS', () => {
    const sent = (text) => connected().show(frameOf([textOf(text)]));
    assert.ok(holds(sent('¥〜−£'), '5C 81 60 81 7C 81 92'));
    for (const text of '\\é€ｦ한') assert.ok(holds(sent(text), '1B 6A 47 31'), text);
    for (const font of model.romFonts)
      for (const control of '\x00\n\x1b\x7f\x85') assert.equal(font.glyph(control), undefined);
  });

  it('takes texts only while 16 user glyphs a size are enough', () => {
    const offers = [textOf('àáâãäåçèéê'), textOf('àìíîïñòóô', 16, 16), textOf('ìíîïñòóô', 8, 32)];
    assert.deepEqual(connected().driver.choose(offers), [offers[0], offers[2]]);
  });

  it('shows any texts on any background, through refreshes and losses of power', () => {
    const random = seededRandom(5);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const rig = connected();
    for (let round = 0; round < 60; round++) {
      const offers = [0, 32].map((top) => {
        const font = pick(model.romFonts);
        const letters = [...'AB1 \\°Пр気ｱｦ한àáâãäåçèéêìíîïñòóôùú'].filter((letter) => font.glyph(letter));
        const text = Array.from({ length: random() * 9 }, () => pick(letters)).join('');
        return textOf(text, font.height, top, random() < 0.3);
      });
      const frame = frameOf(rig.driver.choose(offers), randomPicture(model, round % 2));
      send(rig, frame);
      if (round % 6 === 0) {
        rig.emulator.powerCycle(rig.now);
        refresh(rig, frame);
      }
      const expected = frame.dots.clone();
      for (const {
        lines: [{ text, top }],
        size,
        invert,
        box: place,
      } of frame.features) {
        romLine(text, size, 0, top, expected);
        if (invert) expected.invert(place);
      }
      assertSameDots(rig.screen.dots, expected);
    }
  });
});
