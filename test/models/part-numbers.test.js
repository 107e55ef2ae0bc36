// Finding a model by the part number on its board.
const assert = require('node:assert/strict');
const { MODELS, VARIANTS, readModel } = require('../../src/models');
const { findPart } = require('../../src/models/contract/variant');

describe('part numbers', () => {
  it('find every variant by its name, in any letter case and with any hyphens', () => {
    for (const { name } of VARIANTS) {
      for (const text of [
        name,
        ` ${name.toLowerCase()} `,
        name.replaceAll('-', ''),
        name.replaceAll('-', ' – '),
      ])
        assert.equal(readModel(text).name, name);
    }
  });

  it('keep the released names, and the default', () => {
    for (const name of ['GP1212A02A', 'GP1219A01A', 'GU126x32F-K612A4', 'GU128X32D-7003B'])
      assert.equal(readModel(name).name, name);
    assert.equal(MODELS[0].name, 'GP1212A02A');
  });

  it('match a pattern as a whole, and a look-alike before a pattern', () => {
    const [variant, lookAlike] = [
      { name: 'A-1', partNumbers: 'A\\d|B' },
      { name: 'A9 series', partNumbers: 'A9' },
    ];
    const find = (text) => findPart(text, [variant], [lookAlike]);
    assert.deepEqual(
      [find('a-2'), find('a9'), find('A22')],
      [{ variant }, { lookAlike }, { variant: undefined }],
    );
  });

  it('are refused with the nearest names', () => {
    assert.throws(() => readModel('GP1219A0A'), /model: got "GP1219A0A"; expected .*GP1219A01A/);
    for (const value of [7, {}, 'x'.repeat(1e6)])
      assert.throws(() => readModel(value), /expected the part number/);
  });

  it('give each variant a representative that has its commands', () => {
    for (const { name, representedBy = name } of VARIANTS) {
      const representative = MODELS.find((model) => model.name === representedBy);
      assert.deepEqual(Object.keys(readModel(name).commands), Object.keys(representative.commands), name);
    }
  });
});
