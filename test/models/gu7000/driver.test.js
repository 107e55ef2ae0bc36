const assert = require('node:assert/strict');
const { Bitmap } = require('../../../src/graphics/bitmap');
const { readModel } = require('../../../src/models');
const { variantsOf } = require('../../../src/models/gu7000/variants');
const { gu7000Family } = require('../../../src/models/gu7000/model');
const { unpackColumns } = require('../../../src/models/kit/columns');
const { bytes, bytesOf } = require('../../support/bytes');
const { assertSameDots, randomPicture } = require('../../support/pictures');
const { DEFAULT_SETTINGS, describeDriverContract } = require('../driver-contract');
const { DriverRig } = require('../driver-rig');
const { model, connected, frameOf, textFrame, withText } = require('./rig');

describeDriverContract(model, [
  { byteUs: 260 },
  { byteUs: 87, optimize: false, quirks: ['plainModule', 'oldFirmware', 'slowStart'] },
]);

for (const name of ['GU140X32F-7703A', 'GU140X16J-7003', 'GU256X64D-7000B'])
  describeDriverContract(readModel(name), [{ byteUs: 87 }], 0.4);

// Another size is one row.
const [newSize] = variantsOf({ width: 96, height: 24, memoryWidth: 192 });
describeDriverContract(gu7000Family.createModel(newSize), [{ byteUs: 260 }], 0.4);

const noise = (seed) => randomPicture(model, seed);
const blank = () => Bitmap.ofSize(model);
const holds = (commands, literal) =>
  commands.some((command) => bytesOf(command).indexOf(bytes(literal)) === 0);

describe('GU128X32D-7003B driver', () => {
  it('writes a changed dot as one byte at the cursor', () => {
    const rig = connected();
    rig.show(frameOf(blank()));
    const lit = (top) => frameOf(blank().fill(1, { left: 100, top, width: 1, height: 1 }));
    assert.deepEqual(bytesOf(rig.show(lit(9))), bytes('1F 24 64 00 01 00 1F 28 66 11 01 00 01 00 01 40'));
  });

  it('leaves the grid of rows only to save a row, with the picture in every bit, and not with optimize off', () => {
    const bar = frameOf(blank().fill(1, { left: 5, top: 6, width: 20, height: 4 }));
    const sent = (optimize) => {
      const rig = connected({ optimize });
      rig.show(frameOf(blank()));
      return bytesOf(rig.show(bar));
    };
    assert.deepEqual(
      sent(true),
      bytes(`1F 28 77 10 01 1F 28 64 21 05 00 06 00 14 00 08 00 01 ${'F0 '.repeat(20)}`),
    );
    assert.deepEqual(
      sent(false),
      bytes(`1F 24 05 00 00 00 1F 28 66 11 14 00 02 00 01 ${'03 C0 '.repeat(20)}`),
    );
  });

  it('goes dark by the power switch before it draws, and lights after', () => {
    const rig = connected();
    rig.show(frameOf(noise(1)));
    assert.deepEqual(bytesOf(rig.show(frameOf(noise(2), 0))[0]), bytes('1F 28 61 40 00'));
    assert.deepEqual(bytesOf(rig.show(frameOf(noise(3), 2)).slice(-2)), bytes('1F 58 02 1F 28 61 40 01'));
  });

  it('clears a screen that goes blank', () => {
    const rig = connected();
    rig.show(frameOf(noise(1)));
    assert.deepEqual(bytesOf(rig.show(frameOf(blank()))), bytes('1F 24 00 00 00 00 0C'));
  });

  it('keeps the start of an action or an image out of its data', () => {
    const traps = [
      '1F 28 61 01 FF',
      '1F 28 61 10 04 00 FF FF FF',
      '1F 73 1F',
      '1F 28',
      '1F 43 01',
      '00 00 00 1F 28 64 21 00',
    ];
    for (const trap of traps) {
      const rig = connected();
      const frame = frameOf(unpackColumns(Buffer.alloc(512, bytes(trap)), 128, 32));
      for (const command of rig.show(frame)) {
        assert.ok(
          !['1F 28', '1F 73', '1F 43'].some((pair) => bytesOf(command).includes(bytes(pair), 1)),
          trap,
        );
      }
      rig.losePower();
      rig.refresh(() => frame);
      rig.assertShows(frame);
    }
  });

  it('draws to the dot beside kept dots that share its bytes, in a refresh too', () => {
    const rig = connected();
    const box = { left: 10, top: 3, width: 100, height: 11 };
    rig.show(frameOf(noise(1)));
    rig.driver.invalidate();
    const frame = { ...frameOf(noise(2)), keep: blank().fill(1, box) };
    rig.refresh(() => frame);
    rig.assertShows(frameOf(noise(2).draw(noise(1).crop(box), box.left, box.top)));
    rig.show(frameOf(noise(2)));
    rig.assertShows(frameOf(noise(2)));
  });

  it('is garbled for good by stray clock pulses, which is why the dialog warns of the synchronous link', () => {
    const rig = new DriverRig(model, { ...DEFAULT_SETTINGS, quirks: ['strayClock'] });
    rig.inStep = false;
    rig.send(rig.driver.connect(0, 0));
    rig.refresh(() => frameOf(noise(1)));
    assert.ok(!rig.screen.dots.equals(noise(1)));
    assert.ok(model.links.spi.variants.find(({ name }) => name === 'synchronous').caution);
  });

  describe('recovery', () => {
    const STATES = {
      'a scroll offset': '1F 28 61 10 06 01 01 00 00',
      'a window': '1F 28 77 02 02 01 08 00 01 00 10 00 01 00 12 1F 43 01',
      'a blink': '1F 28 61 11 02 01 FF 00',
      'a screen saver': '1F 28 61 40 03',
      'the power off': '1F 58 01 1F 28 61 40 00',
      'reverse and XOR': '1F 72 01 1F 77 03',
      'a cursor': '1F 43 01',
      'a cursor in the hidden area': '1F 24 C8 00 00 00',
      'text settings': '1F 03 1F 73 1F 1B 52 02 1B 74 11 1F 28 67 40 04 02 1F 28 67 03 03',
      'sixteen characters': `1B 26 01 41 50 ${'05 FF FF FF FF FF '.repeat(16)} 1B 25 01`,
      'half an image': '1F 28 66 11 2B 00 04 00 01 FF',
    };
    const frame = { ...textFrame(['A[é Ģ']), dots: noise(1).fill(0, textFrame([]).features[0].box) };

    function assertStaysRight(rig) {
      rig.show(frame);
      for (const ms of [0, 500, 2100]) {
        rig.now += ms;
        rig.assertShows(withText(frame));
      }
    }

    for (const [name, literal] of Object.entries(STATES)) {
      it(`connects after another program left ${name}`, () => {
        const rig = connected();
        rig.send(model.splitRaw(bytes(literal)));
        rig.connect();
        assertStaysRight(rig);
      });

      it(`draws on after a user's commands left ${name}`, () => {
        for (const prepares of [false, true]) {
          const rig = connected();
          rig.show(frame);
          const sent = model.splitRaw(bytes(literal));
          rig.inStep = prepares;
          rig.send(prepares ? rig.driver.prepare(sent) : sent);
          rig.inStep = true;
          rig.driver.afterUserCommands(sent);
          const commands = rig.driver.update(rig.complete(frame));
          assert.equal(holds(commands, '1B 40'), name === 'a scroll offset');
          rig.send(commands);
          assertStaysRight(rig);
          rig.driver.invalidate();
          assert.ok(!holds(rig.show(frame), '1B 40'));
        }
      });
    }

    it('connects with a short filler, and a longer one only for an incomplete write', () => {
      const [filler, ...rest] = connected().driver.connect(0, 0);
      assert.deepEqual(bytesOf(filler), Buffer.alloc(187, 0x0b));
      assert.deepEqual(
        bytesOf(rest),
        bytes('1B 40 1F 28 77 01 00 1F 28 77 10 00 1F 72 00 1F 77 00 1F 01 1F 73 00 1F 24 00 00 00 00 0C'),
      );
      const lengthFor = (owed) => connected().driver.connect(0, owed)[0].bytes.length;
      assert.deepEqual([20, 600, 65552].map(lengthFor), [187, 600, 1039]);
    });

    it("connects after a user's longest image was cut off, or left open", () => {
      const [image] = model.commands.imageAt.encode({ width: 256, height: 32, data: Buffer.alloc(1024) });
      const header = model.splitRaw(image.bytes.subarray(0, 13));
      for (const [sent, owed] of [
        [[image], image.bytes.length - 13],
        [header, 0],
      ]) {
        const rig = connected();
        rig.send(rig.driver.prepare(sent), 13);
        rig.send(rig.driver.connect(0, owed));
        assertStaysRight(rig);
      }
    });

    it("recovers at a refresh when another program's long image took the connect's bytes as data", () => {
      const rig = connected();
      rig.inStep = false;
      rig.emulator.receive(bytes('1F 72 01 1F 28 66 11 80 00 04 00 01'), rig.now);
      rig.send(rig.driver.connect(0, 0));
      rig.show(frame);
      rig.refresh(() => frame);
      rig.assertShows(withText(frame));
    });

    it('initialises again if that plan was cut short', () => {
      const rig = connected();
      const sent = model.commands.scroll.encode({});
      rig.send(sent);
      rig.driver.afterUserCommands(sent);
      rig.driver.update(rig.complete(frame));
      rig.driver.invalidate();
      rig.send(rig.driver.update(rig.complete(frame)));
      assertStaysRight(rig);
    });

    it('recovers from a cut in the command that stops a blink', () => {
      for (let length = 1; length < 8; length++) {
        const rig = connected();
        const sent = model.commands.blink.encode({ count: 0 });
        rig.send(sent);
        rig.driver.afterUserCommands(sent);
        const plan = rig.driver.update(rig.complete(frame));
        rig.inStep = false;
        rig.send(plan, plan[0].bytes.length + length);
        rig.driver.invalidate();
        assertStaysRight(rig);
      }
    });

    it('recovers from a cut at any byte of each kind of command that it sends', function () {
      this.timeout(20_000);
      const source = connected();
      const small = (top) => frameOf(blank().fill(1, { left: 0, top, width: 2, height: 1 }));
      const frames = [small(1), small(2), frameOf(noise(1)), frameOf(noise(1).invert(), 0), frame];
      const all = [...source.driver.connect(0, 0), ...frames.flatMap((one) => source.show(one))];
      const kindOf = (command) => command.label.replace(/\d+/g, '');
      const kinds = new Map(
        all.toSorted((a, b) => a.bytes.length - b.bytes.length).map((one) => [kindOf(one), one]),
      );
      assert.ok(kinds.size > 15);
      const rig = connected();
      const heals = [() => rig.connect(), () => rig.driver.invalidate(), () => rig.refresh(() => frame)];
      const expected = withText(frame);
      for (const command of [...kinds.values()].filter((one) => !one.filler)) {
        for (let length = 1; length < command.bytes.length; length++) {
          for (const heal of length <= 24 ? heals : [heals[length % 3]]) {
            rig.inStep = false;
            rig.send([command], length);
            heal();
            rig.inStep = false;
            rig.show(frame);
            rig.assertShows(expected);
          }
        }
      }
    });

    it("sends no zeros after a user's action that arrived whole", () => {
      const { driver } = connected();
      driver.afterUserCommands(driver.prepare(model.commands.blink.encode({})));
      assert.deepEqual(bytesOf(driver.connect(0, 0)[0]), Buffer.alloc(187, 0x0b));
    });

    it("connects at once after a user's action was cut at any byte", () => {
      for (const literal of ['1F 28 61 01 09', '1F 28 61 10 04 00 09 00 09', '1F 28 61 11 01 09 09 09']) {
        for (let length = 1; length < bytes(literal).length; length++) {
          const rig = connected();
          rig.inStep = false;
          rig.send(rig.driver.prepare(model.splitRaw(bytes(literal))), length);
          rig.connect();
          assertStaysRight(rig);
        }
      }
    });
  });

  describe("a user's commands", () => {
    const encode = (name, parameters) => model.commands[name].encode(parameters);

    it('meet a module at its defaults', () => {
      const rig = connected();
      for (const frame of [frameOf(noise(1)), frameOf(noise(2)), textFrame(['ДĢ'], { size: 16 })])
        rig.show(frame);
      const theirs = bytes(
        `0C 'more than one line of text' 80 1B 26 01 20 2F ${'05 00 00 00 00 00 '.repeat(16)}`,
      );
      rig.send(rig.driver.prepare(model.splitRaw(theirs)));
      const fresh = model.createEmulator({});
      fresh.receive(theirs, 0);
      assertSameDots(rig.screen.dots, fresh.screen(0).dots);
    });

    it('are paced for the slowest module, whether named or raw', () => {
      const sent = [
        ...encode('imageAt', { top: 3, width: 100, height: 16, data: Buffer.alloc(200) }),
        ...encode('copy', { left: 64, width: 64, height: 32 }),
        ...encode('textAt', { left: 0, text: 'x'.repeat(100) }),
        ...encode('magnify', { across: 4, down: 2 }),
        ...encode('text', { text: 'x'.repeat(100) }),
      ];
      for (const commands of [sent, model.splitRaw(bytesOf(sent))]) {
        const rig = connected({ quirks: ['slowCopies', 'slowDotData', 'slowText'] });
        rig.send(rig.driver.prepare(commands));
        assert.deepEqual(rig.emulator.faults, []);
      }
    });

    it('hold for text that scrolls at a speed from an earlier message', () => {
      const rig = connected();
      const modes = [
        ...encode('writeMode', { mode: 'horizontalScroll' }),
        ...encode('scrollSpeed', { speed: 2 }),
      ];
      rig.send(rig.driver.prepare(modes));
      rig.driver.afterUserCommands(modes);
      const commands = rig.driver.prepare(encode('text', { text: 'x'.repeat(118) }));
      assert.deepEqual(bytesOf(commands), Buffer.alloc(118, 'x'));
      assert.equal(
        commands.reduce((sum, { holdMs = 0 }) => sum + holdMs, 0),
        74 + 99 * 103,
      );
      rig.send(commands);
    });
  });
});
