// Runs the picture test on a real module, which VFD_HARDWARE names with the properties of a vfd-display:
//   VFD_HARDWARE='{"model":"GP1212A02A","connection":"hid"}' npx mocha test/links/hardware.test.js
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { readModel } = require('../../src/models');
const { harnessed, startNodeRed } = require('../support/node-red');
const { waitFor } = require('../support/wait');
const { assertAnswers, queryFor, sendPicture } = require('./picture');

const EXPECTED = path.join(__dirname, '..', '..', 'test-output', 'hardware.png');

if (process.env.VFD_HARDWARE) {
  const properties = JSON.parse(process.env.VFD_HARDWARE);
  const model = readModel(properties.model);
  assert.ok(properties.connection, 'VFD_HARDWARE needs a connection');

  describe(`a real ${model.name} over ${properties.connection}`, function () {
    this.timeout(120_000);
    let red;
    const topics = async () => (await red.events()).map(({ topic }) => topic);

    before(async () => {
      const flows = harnessed([
        { id: 'display', type: 'vfd-display', onStop: 'keep', ...properties },
        ...['image', 'command', 'event'].map((id) => ({ id, type: `vfd-${id}`, display: 'display' })),
      ]);
      red = await startNodeRed({ flows });
      await waitFor(async () => (await topics()).at(-1) === 'connected' || assert.fail(red.log()));
    });
    after(() => red?.stop());

    const query = queryFor(model, properties.connection);
    if (query?.canRead) it(`answers the ${query.command} query`, () => assertAnswers(red, 'command', query));

    // No module can read its dots back, so the owner compares them.
    it('takes a pseudo-random picture with no failure of the link', async () => {
      const { png } = await sendPicture(red, 'image', model, 1);
      assert.deepEqual(await topics(), ['connected']);
      fs.mkdirSync(path.dirname(EXPECTED), { recursive: true });
      fs.writeFileSync(EXPECTED, png);
      console.log(`      The screen should now look like ${EXPECTED}`);
    });
  });
}
