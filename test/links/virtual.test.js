const assert = require('node:assert/strict');
const { MODELS } = require('../../dist/src/models');
const { createRig, skipWithoutRig } = require('../support/hardware');
const { harnessed, startNodeRed } = require('../support/node-red');
const { assertSameDots } = require('../support/pictures');
const { waitFor } = require('../support/wait');
const { assertAnswers, nodesFor, queryFor, sendPicture, topicsOf, untilConnected } = require('./picture');

const LINKS = MODELS.flatMap((model) => {
  const { hid, serial, i2c, spi } = model.links;
  const kinds = [hid && 'hid', serial && 'serial', serial && 'tcp', i2c && 'i2c'].filter(Boolean);
  const variants = (spi?.variants ?? []).map(({ name }) => ({ model, kind: 'spi', spiVariant: name }));
  return [...kinds.map((kind) => ({ model, kind })), ...variants];
});

for (const { model, kind, spiVariant } of LINKS) {
  describe(`${model.name} over ${spiVariant ?? kind}, from a real Node-RED`, function () {
    this.timeout(60_000);
    let rig, red;

    before(async function () {
      skipWithoutRig(this, kind);
      rig = await createRig(kind, { model, spiVariant });
      red = await startNodeRed({
        env: rig.env,
        flows: harnessed(nodesFor({ model: model.name, ...rig.config })),
      });
      await untilConnected(red);
    });
    after(async () => {
      await red?.stop();
      await rig?.close();
    });

    async function assertShows(dots) {
      // The comparison below tells more than the time-out does.
      await waitFor(() => rig.screen().dots.equals(dots), 'the picture', 20_000).catch(() => undefined);
      assertSameDots(rig.screen().dots, dots);
      assert.equal(rig.screen().brightness, 100);
    }

    it('shows a pseudo-random picture dot for dot', async () => {
      await assertShows((await sendPicture(red, model, 1)).dots);
      assert.deepEqual(rig.faults, []);
      assert.deepEqual(await topicsOf(red), ['connected']);
    });

    const query = queryFor(model, kind);
    if (query?.canRead) it(`answers the ${query.command} query`, () => assertAnswers(red, query));
    else if (query) {
      it('says that it cannot read', async () => {
        const { error } = await red.send('command', { payload: { command: query.command } });
        assert.match(error.message, /cannot/);
      });
    }

    // An SPI host cannot tell that the cable is out; the periodic refresh mends that.
    if (kind === 'spi') return;

    if (kind === 'i2c') {
      it('heals while one transfer in 50 fails part-way', async () => {
        let transfers = 0;
        rig.nack(({ length }) => (transfers++ % 50 === 3 ? length >> 1 : undefined));
        await assertShows((await sendPicture(red, model, 3)).dots);
        rig.nack(undefined);
        assert.ok(transfers > 3);
      });
    }

    it('heals after the cable is pulled in the middle of a picture', async () => {
      rig.cutAfter(100);
      const { dots } = await sendPicture(red, model, 2);
      await waitFor(async () => (await topicsOf(red)).at(-1) === 'disconnected', 'the loss to be noticed');
      await rig.replug();
      await untilConnected(red);
      await assertShows(dots);
      assert.equal(rig.emulator.lastingWrites, 0);
      assert.deepEqual(rig.linkFaults, []);
    });
  });
}
