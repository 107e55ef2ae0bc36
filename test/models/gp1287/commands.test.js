// The tubes' command table against literal bytes from the sources, and the limit on brightness.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { InputError } = require('../../../src/base/errors');
const { readModel } = require('../../../src/models');
const { bytes } = require('../../support/bytes');
const { DriverRig } = require('../driver-rig');
const { GP1287, GP1294, periods } = require('./support');

/** A command, its parameters, its bytes on a GP1287, and on a GP1294 if they differ. */
const EXAMPLES = [
  [
    'reset',
    {},
    '6D, AA, 78 08, CC 02 00, E0 FF 31 00 20 00 00 80, B1 20 3F 00 01, A0 00 04, 55, C0 00 00, 08 00, 80 00',
    '6D, AA, CC 01 1F 00 FF 2F 00 20, A0 04 00, F0 00 00 2F +1536, C0 00 00, 80 00, 78 08',
  ],
  ['clear', {}, 'F0 00 00 37 +1792', 'F0 00 00 2F +1536'],
  ['brightness', { level: 22 }, 'A0 01 2C', 'A0 2C 01'],
  ['writeData', { left: 255, top: 8, height: 16, data: [1, 2] }, 'F0 FF 08 0F 01 02'],
  ['displayPosition', { left: 3, top: 127 }, 'C0 03 7F'],
  ['displayMode', { mode: 'inverse' }, '80 01'],
  ['displayMode', { mode: 'allOff' }, '80 04'],
  ['displayMode', { mode: 'allOn' }, '80 08'],
  ['displayMode', { mode: 'stopped' }, '80 10'],
  ['frameSync', { output: 'activeLow' }, '08 03'],
  ['standby', {}, '61'],
  ['wake', {}, '6D, 80 00'],
];

describe('GP1287 and GP1294 commands', () => {
  for (const [name, parameters, gp1287, gp1294 = gp1287] of EXAMPLES) {
    it(`${name} is ${gp1287}`, () => {
      assert.equal(periods(GP1287.commands[name].encode(parameters)), gp1287);
      assert.equal(periods(GP1294.commands[name].encode(parameters)), gp1294);
    });
  }

  it('all have an example', () => {
    assert.deepEqual([...new Set(EXAMPLES.map(([name]) => name))], Object.keys(GP1287.commands));
  });

  it('are found by the part numbers on tubes and boards', () => {
    const names = ['gp1287', 'GP1287ai', 'EPC-INBN0BV1294UD'].map((text) => readModel(text).name);
    assert.deepEqual(names, ['GP1287BI', 'GP1287AI', 'GP1294AI']);
    assert.throws(
      () => readModel('GP1247AI'),
      /GP1247AI is of the GP1247 series, which has another protocol/,
    );
  });

  it('keep every brightness level within 300, even on the other controller', () => {
    for (let level = 0; level <= GP1287.levels.length; level++) {
      const [, high, low] = GP1287.commands.brightness.encode({ level })[0].bytes;
      for (const value of [(high << 8) | low, (low << 8) | high]) assert.ok((value & 0x3ff) <= 300);
    }
    assert.throws(() => GP1294.commands.brightness.encode({ level: 23 }), /level: got 23/);
  });

  it('give each raw command its own period of chip select, and a write all that is left', () => {
    assert.equal(
      periods(GP1294.splitRaw(bytes('A0 2C 01 80 00 F0 00 00 07 A0 FF 03'))),
      'A0 2C 01, 80 00, F0 00 00 07 A0 FF 03',
    );
  });

  it('set a safe brightness after a raw reset or set-up that brings none', () => {
    const sent = (literal) => periods(GP1287.createDriver({}).prepare(GP1287.splitRaw(bytes(literal))));
    assert.equal(sent('AA CC 02 00 80 00 A0 00 28'), 'AA, A0 00 04, CC 02 00, A0 00 04, 80 00, A0 00 28');
    assert.equal(sent('AA CC 02 00 A0 00 28 80 00'), 'AA, CC 02 00, A0 00 28, 80 00');
  });

  const REFUSED = [
    [GP1287, 'A0 01 2D', /brightness of 301 is above the safe limit/],
    [GP1294, '80 00 A0 01 2C', /brightness of 11265/],
    [GP1287, 'A0 03', /whole command/],
    [GP1287, 'CC 02 01', /scan settings/],
    [GP1294, 'CC 02 00', /scan settings/],
    [GP1294, 'CC A0 00 00', /whole command/],
    [GP1294, '55', /whole command/],
    [GP1294, `F0 00 00 07${' 00'.repeat(4093)}`, /4097 bytes/],
  ];
  for (const [model, literal, message] of REFUSED) {
    it(`refuse ${literal.slice(0, 20)} on the ${model.name}`, () =>
      assert.throws(() => model.splitRaw(bytes(literal)), message));
  }

  it('let no raw bytes make a tube too bright', () => {
    const pieces = [
      'A0',
      'AA',
      '80 00',
      '6D',
      '61',
      '01',
      '03',
      'FF',
      '2C',
      'CC 02 00',
      'CC 01 1F 00 FF 2F 00 20',
    ];
    const messages = fc.array(fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 }), {
      minLength: 20,
    });
    const property = fc.property(fc.constantFrom(GP1287, GP1294), messages, (model, list) => {
      const rig = new DriverRig(model, { framing: 'stream', byteUs: 8, quirks: ['startsBright'] });
      rig.connect();
      rig.inStep = false;
      for (const message of list) {
        try {
          rig.send(rig.driver.prepare(model.splitRaw(bytes(message.join(' ')))));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }
      assert.doesNotMatch(rig.emulator.faults.join(), /brightness/);
    });
    fc.assert(property, { seed: 1287, numRuns: 60 });
  });
});
