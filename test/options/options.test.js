const assert = require('node:assert/strict');
const { describeValue } = require('../../src/base/errors');
const { readSettings } = require('../../src/display/settings/index');
const { bytes, choice, flag, integer, number } = require('../../src/options/fields');
const { OptionSet } = require('../../src/options/option-set');

describe('options', () => {
  const options = new OptionSet({
    count: integer(0, 255).default(3),
    share: number(0, 100).optional(),
    on: flag().default(true),
    size: choice(['fit', 8]).default('fit'),
    data: bytes(1, 2).optional(),
  });

  it('take their defaults when missing or blank', () => {
    assert.deepEqual(options.parse({ count: '', on: null }), { count: 3, on: true, size: 'fit' });
  });

  it('are read as people type them', () => {
    const typed = {
      count: '70h',
      share: ' 21,5 ',
      on: 'FALSE',
      size: '8',
      data: { type: 'Buffer', data: [1] },
    };
    assert.deepEqual(options.parse(typed), {
      count: 112,
      share: 21.5,
      on: false,
      size: 8,
      data: Buffer.of(1),
    });
  });

  for (const [given, message] of [
    [{ count: 1.5 }, 'count: got 1.5; expected a whole number from 0 to 255'],
    [{ share: NaN }, 'share: got NaN; expected a number from 0 to 100'],
    [{ on: 'maybe' }, 'on: got "maybe"; expected true or false'],
    [{ size: {} }, 'size: got an object; expected fit or 8'],
    [{ data: [1, 256] }, 'data: got a list of 2; expected a Buffer or a list of 1 to 2 bytes'],
    [{ toString: 1 }, 'toString: unknown option; expected count, share, on, size or data'],
  ]) {
    it(`refuse with: ${message}`, () => assert.throws(() => options.parse(given), { message }));
  }

  it('quote only the start of a long value', () => {
    assert.equal(describeValue('x'.repeat(1e6)).length, 63);
  });
});

describe("a display's properties", () => {
  const K612A4 = 'gu126x32f-k612a4';
  const D7003B = 'GU128X32D-7003B';

  it('default to an emulated GP1212A02A', () => {
    const { model, link, refreshSeconds, onStop } = readSettings({});
    assert.deepEqual([model.name, link, refreshSeconds, onStop], ['GP1212A02A', undefined, 60, 'clear']);
  });

  it("default to each model's factory settings", () => {
    const rate = (model) => readSettings({ model, connection: 'serial', path: 'COM3' }).link.baudRate;
    assert.deepEqual(['GP1212A02A', K612A4, D7003B].map(rate), [9600, 19200, 38400]);
    assert.deepEqual(readSettings({ model: D7003B, connection: 'I2C' }).link, {
      kind: 'i2c',
      bus: 1,
      address: 0x50,
      maxTransferBytes: undefined,
      bufferBytes: 60,
    });
  });

  it('take an address in three spellings, and ignore what another link left', () => {
    for (const address of [112, '0x70', '70h']) {
      assert.equal(readSettings({ connection: 'i2c', address, baudRate: 1, port: 'x' }).link.address, 112);
    }
  });

  for (const [properties, message] of [
    [{ model: 'GP1219A01A', connection: 'serial' }, /has no serial; expected emulator or hid/],
    [{ connection: 'serial' }, /path: got nothing/],
    [{ connection: 'serial', path: 'COM3', baudRate: 115200 }, /expected 9600, 19200 or 38400/],
    [{ connection: 'tcp', host: 'bridge' }, /port: got nothing/],
    [{ model: K612A4, connection: 'spi', speedHz: 1e6 }, /speedHz/],
    [{ model: 'LCD' }, /model: got "LCD"/],
  ]) {
    it(`refuse ${JSON.stringify(properties)}`, () => assert.throws(() => readSettings(properties), message));
  }
});
