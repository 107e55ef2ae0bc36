// The GP1219A01A's command table against literal bytes from its datasheet.
const assert = require('node:assert/strict');
const { readModel } = require('../../../src/models');
const { bytes, bytesOf } = require('../../support/bytes');

const model = readModel('GP1219A01A');

const EXAMPLES = [
  ['clear', {}, '1B 5B 32 4A'],
  ['brightness', { level: 5 }, '1B 5C 3F 4C 44 35'],
  ['brightness', { level: '0' }, '1B 5C 3F 4C 44 30'],
  ['writeData', { left: 253, top: 125, height: 24, data: [1, 2, 3] }, '1B 5B F0 FD 7D 17 00 03 01 02 03'],
  ['displayPosition', { left: 255, top: 64 }, '1B 5B C0 FF 40 1B 5B D0 FF 40'],
  ['screenMode', { mode: 3 }, '1B 5C 3F 4C 53 33'],
  ['screenMode', { mode: 7 }, '1B 5C 3F 4C 53 37'],
  [
    'lineScroll',
    { row: 4, speed: 3, data: [1, 2, 3, 4] },
    '1B 5C 3F 4C 48 32 3B 34 3B 33 3B 02 3B 01 02 03 04',
  ],
  ['stopLineScroll', { mode: 1, row: 3 }, '1B 5C 3F 4C 48 31 3B 33 3B 31 3B 00 3B'],
  ['allLinesSelect', {}, '1B 5C 3F 4C 4D 53'],
  ['allLinesRow', { row: 2, speed: 2, data: [9, 8] }, '1B 5C 3F 4C 4D 31 3B 32 3B 32 3B 01 3B 09 08'],
  ['allLinesStart', {}, '1B 5C 3F 4C 4D 47'],
  ['allLinesRelease', {}, '1B 5C 3F 4C 4D 45'],
  ['descriptors', { numbers: [1, 6, 20] }, '1B 5C 3F 44 53 F8 F4 F0 F0 F1'],
  ['descriptors', {}, '1B 5C 3F 44 53 F0 F0 F0 F0 F0'],
  ['descriptorBlink', { numbers: '4, 13' }, '1B 5C 3F 44 42 F1 F0 F0 F8 F0'],
  ['version', {}, '1B 5B 63 46 52'],
  ['id', {}, '1B 5B 63 49 44'],
  ['powerSupply', {}, '1B 5B 63 50 4D'],
];

const REFUSED = [
  ['brightness', { level: 6 }, /level: got 6/],
  ['writeData', { height: 12, data: [0] }, /height: got 12; expected a multiple of 8/],
  ['writeData', { data: Buffer.alloc(2049) }, /data: .*1 to 2048/],
  ['displayPosition', { top: 128 }, /top: got 128/],
  ['lineScroll', { mode: 1, row: 4, data: [0, 0] }, /row: got 4; .*1 to 3/],
  ['allLinesRow', { data: [0, 0, 0] }, /data: got 3; expected a multiple of 2/],
  ['descriptors', { numbers: [21] }, /numbers: .*1 to 20/],
];

describe('GP1219A01A commands', () => {
  for (const [name, parameters, literal] of EXAMPLES) {
    it(`${name} is ${literal}`, () =>
      assert.deepEqual(bytesOf(model.commands[name].encode(parameters)), bytes(literal)));
  }

  it('has an example of every command', () => {
    assert.deepEqual([...new Set(EXAMPLES.map(([name]) => name))], Object.keys(model.commands));
  });

  it('are, on a GP1212A01A, those that a public driver has run', () => {
    const { commands, links } = readModel('gp1212a01a');
    assert.deepEqual(links.hid, { vendorId: 0x1008, productIds: [0x100c] });
    assert.equal(
      Object.keys(commands).join(),
      'clear,brightness,writeData,displayPosition,version,id,powerSupply',
    );
    assert.deepEqual(
      bytesOf(commands.displayPosition.encode({ top: 64 })),
      bytes('1B 5B C0 00 40 1B 5B D0 00 40'),
    );
    assert.throws(() => commands.displayPosition.encode({ left: 1 }), /left: unknown option/);
  });

  it('gives the length of a write high byte first', () => {
    const [write] = model.commands.writeData.encode({ height: 128, data: Buffer.alloc(2048) });
    assert.deepEqual(Buffer.from(write.bytes.subarray(0, 8)), bytes('1B 5B F0 00 00 7F 08 00'));
  });

  for (const [name, parameters, message] of REFUSED) {
    it(`${name} refuses with ${message}`, () =>
      assert.throws(() => model.commands[name].encode(parameters), message));
  }

  it('reads a reply only when it is whole', () => {
    const replies = [
      ['version', '30 30 2E 31 30', '00.10'],
      ['id', '47 50 31 32 31 39 41 30 31 41', 'GP1219A01A'],
      ['powerSupply', '4F 4E', true],
      ['powerSupply', '4F 46 46', false],
    ];
    for (const [name, literal, value] of replies) {
      const received = bytes(`00 ${literal}`);
      assert.equal(model.commands[name].reply(received.subarray(0, -1)), undefined);
      assert.deepEqual(model.commands[name].reply(received), { value, start: 1, end: received.length });
    }
  });

  it('cuts raw bytes so that each command starts a report', () => {
    const parts = ['41 42', '1B 5B F0 00 00 07 00 04 1B 5B 32 4A', '1B 5B 32 4A', '00', '1B 5C 3F'].map(
      bytes,
    );
    assert.deepEqual(
      model.splitRaw(Buffer.concat(parts)).map((command) => command.bytes),
      parts,
    );
  });
});
