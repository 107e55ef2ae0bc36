const assert = require('node:assert/strict');
const { assertAnswers, queryFor } = require('./picture');
const { LINKS, useTestbed } = require('./testbed');

describe('each model on each link at its factory settings, from a real Node-RED', function () {
  const testbed = useTestbed(this);

  before(async () => {
    await testbed.deploy(testbed.devices.flatMap((device) => device.nodes()));
    await testbed.each((device) => device.untilStatus('green'));
  });

  for (const [index, { id, model, kind }] of LINKS.entries()) {
    it(`${id} shows a pseudo-random picture dot for dot`, async () => {
      const device = testbed.devices[index];
      await device.draw();
      await device.untilShown();
      assert.deepEqual([...device.rig.faults, ...device.loggedProblems()], []);
    });

    const query = queryFor(model, kind);
    if (query?.canRead) {
      it(`${id} answers the ${query.command} query`, () =>
        assertAnswers(testbed.red, `${id}_command`, query));
    } else if (query) {
      it(`${id} says that it cannot read`, async () => {
        const { error } = await testbed.devices[index].send('command', { command: query.command });
        assert.match(error.message, /cannot/);
      });
    }
  }
});
