const assert = require('node:assert/strict');
const fs = require('node:fs');
const { generatedFiles } = require('../scripts/generate');
const { udevRules } = require('../scripts/generate/udev');

describe('generated files', () => {
  it('are up to date', async () => {
    for (const [file, text] of await generatedFiles()) {
      assert.ok(fs.readFileSync(file, 'utf8') === text, `${file} is out of date: run npm run generate`);
    }
  });

  it('have a udev rule for each USB product', () => {
    const products = Array.from(
      udevRules().matchAll(/idVendor}=="1008", ATTRS{idProduct}=="(\w+)"/g),
      ([, id]) => id,
    );
    assert.deepEqual(products.sort(), ['100c', '100e', '100f', '1013', '1015']);
  });
});
