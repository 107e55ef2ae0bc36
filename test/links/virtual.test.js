const assert = require('node:assert/strict');
const { assertAnswers, queryFor } = require('./picture');
const { LINKS, useSite } = require('./site');

describe('each model on each link at its factory settings, from a real Node-RED', function () {
  const site = useSite(this);

  before(async () => {
    await site.deploy(site.stations.flatMap((station) => station.nodes()));
    await site.each((station) => station.untilStatus('green'));
  });

  for (const [index, { id, model, kind }] of LINKS.entries()) {
    it(`${id} shows a pseudo-random picture dot for dot`, async () => {
      const station = site.stations[index];
      await station.draw();
      await station.untilRight();
      assert.deepEqual([...station.rig.faults, ...station.complaints()], []);
    });

    const query = queryFor(model, kind);
    if (query?.canRead) {
      it(`${id} answers the ${query.command} query`, () => assertAnswers(site.red, `${id}_command`, query));
    } else if (query) {
      it(`${id} says that it cannot read`, async () => {
        const { error } = await site.stations[index].send('command', { command: query.command });
        assert.match(error.message, /cannot/);
      });
    }
  }
});
