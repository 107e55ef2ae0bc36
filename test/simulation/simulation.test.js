// A short run of the fault simulation on every model and link. `npm run soak` runs it for longer.
const assert = require('node:assert/strict');
const { FAULTS } = require('./faults');
const { runPanel } = require('./long-panel');
const { simulate, SETUPS } = require('./simulation');

const RUNS_EACH = 2;

describe('the fault simulation', function () {
  this.timeout(120_000);

  for (const [index, { model, connection }] of SETUPS.entries()) {
    it(`recovers the ${model} on ${connection}`, async () => {
      for (let run = 0; run < RUNS_EACH; run++) {
        const { faults, messages } = await simulate(run * SETUPS.length + index);
        assert.ok(messages > faults.length && faults.every(({ name }) => name in FAULTS));
      }
    });
  }

  it('runs the same for the same seed', async () => {
    assert.deepEqual(await simulate(1), await simulate(1));
  });

  it('keeps a panel right for hours', async () => {
    const hours = [];
    await runPanel(2, (hour) => hours.push(hour));
    assert.deepEqual(hours, [1, 2]);
  });
});
