// The command table's encoders, specs and raw splitter, and the tracking of a user's commands, on a made-up protocol.
const assert = require('node:assert/strict');
const { commandTable, row } = require('../../../src/models/kit/command-table');
const { multipleOf } = require('../../../src/models/kit/ranges');
const { UserCommandTracker } = require('../../../src/models/kit/raw-stream');
const { RefreshState } = require('../../../src/models/kit/refresh-state');
const fields = require('../../../src/options/fields');
const { bytes, bytesOf } = require('../../support/bytes');

const { choice, flag, integer } = fields;
const table = commandTable(
  {
    cursor: row({
      code: '1F 24 left:16 top/8:16',
      parameters: { left: integer(0, 511), top: multipleOf(8, 0, 24).default(0) },
    }),
    level: row({ code: '1B F8+level', parameters: { level: integer(0, 7) } }),
    style: row({ code: '1B 4D 30+pen on', parameters: { pen: choice(['or', 'xor']), on: flag() } }),
    write: row({
      code: '1B 57 height-1 length:16be data',
      parameters: { height: integer(1, 64), data: fields.bytes(1, 300) },
      timing: ({ height }) => ({ holdMs: height }),
    }),
    secret: row({ code: '1B 53', internal: true }),
    missing: row({ code: '1B 58', supported: false }),
  },
  () => ({ busyUs: 50 }),
);
const split = (literal) => table.splitRaw(bytes(literal)).map((command) => Buffer.from(command.bytes));

describe('a command table', () => {
  const EXAMPLES = [
    ['cursor', { left: 300, top: 16 }, '1F 24 2C 01 02 00', { left: 300, top: 16 }],
    ['level', { level: 7 }, '1B FF', { level: 7 }],
    ['style', { pen: 'xor', on: true }, '1B 4D 31 01', { pen: 1, on: 1 }],
    ['write', { height: 8, data: [9, 8] }, '1B 57 07 00 02 09 08', { height: 8, length: 2 }],
  ];
  for (const [name, values, literal, decoded] of EXAMPLES) {
    it(`encodes and decodes ${literal}`, () => {
      assert.deepEqual(bytesOf(table.encode[name](values)), bytes(literal));
      assert.deepEqual(bytesOf(table.specs[name].encode(values)), bytes(literal));
      const seen = [];
      new UserCommandTracker(table.read, (one) => seen.push([one.name, one.fields])).track([
        { bytes: bytes(literal) },
      ]);
      assert.deepEqual(seen, [[name, decoded]]);
    });
  }

  it('checks ranges, for drivers and for users', () => {
    assert.throws(
      () => table.encode.level({ level: 8 }),
      /level: got 8; expected a whole number from 0 to 7/,
    );
    assert.throws(
      () => table.specs.cursor.encode({ left: 0, top: 4 }),
      /top: got 4; expected a multiple of 8/,
    );
  });

  it('offers neither internal nor unsupported commands', () => {
    assert.deepEqual(Object.keys(table.specs), ['cursor', 'level', 'style', 'write']);
    assert.throws(() => table.encode.missing(), /no missing command/);
  });

  it('gives raw bytes the timing of the encoded command', () => {
    const [other, write] = table.splitRaw(bytes('41 1B 57 07 00 01 FF'));
    assert.deepEqual([other.busyUs, other.holdMs, write.busyUs, write.holdMs], [50, undefined, 50, 8]);
  });

  it('splits at commands, but not inside data, and finds a command after a broken one', () => {
    const parts = ['41 1B 58 1F', '1B F9', '1B 57 00 00 02 1B F9', '1B 53', '1F 24 00'];
    assert.deepEqual(split(parts.join(' ')), parts.map(bytes));
  });
});

describe('UserCommandTracker', () => {
  it('completes a command that is spread over messages', () => {
    const tracker = new UserCommandTracker(table.read, () => {});
    tracker.track([{ bytes: bytes('1B 57 00') }]);
    tracker.track([{ bytes: bytes('00 03 FF') }]);
    assert.deepEqual(bytesOf(tracker.complete()), bytes('00 00'));
    assert.deepEqual(tracker.complete(), []);
  });

  it('gives each undo once, in the order asked for, and again after bytes were lost', () => {
    const tracker = new UserCommandTracker(table.read, () => {});
    const [first, second] = [0, 1].map((level) => table.encode.level({ level }));
    tracker.addUndo('b', second);
    tracker.addUndo('a', first);
    assert.deepEqual([tracker.takeUndo(['a', 'b']), tracker.takeUndo(['a', 'b'])], [[first, second], []]);
    tracker.repeatUndo();
    tracker.cancelUndo('a');
    assert.deepEqual(tracker.takeUndo(['a', 'b']), [second]);
  });
});

describe('RefreshState', () => {
  it('makes every tenth refresh a full one', () => {
    const refresh = new RefreshState({ width: 8, height: 8 }, 8);
    const full = Array.from({ length: 25 }, (_, index) => index + 1).filter(
      () => (refresh.start(), refresh.isFull),
    );
    assert.deepEqual(full, [10, 20]);
  });
});
