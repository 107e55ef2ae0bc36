// A wall panel left running on fake time: rotating pages, a chart, notices, dimming and a daily outage.
const assert = require('node:assert/strict');
const { SimulatedDisplay, installClock } = require('../support/simulated-display');
const { seededDice } = require('./dice');
const { awaitRightScreen } = require('./verdict');

const VALUES_AN_HOUR = 30;
const ROOMS = ['kitchen', 'hall', 'study', 'garden', 'cellar', 'attic'];
const TOPICS = ROOMS.flatMap((room) => [`home/${room}/temperature`, `home/${room}/humidity`]);

/** Runs for some hours. `afterHour` is called with their count, while the screen is right. Gives the bytes sent. */
async function runPanel(hours, afterHour) {
  const dice = seededDice(1);
  const clock = installClock();
  const sim = new SimulatedDisplay(clock, { model: 'GP1212A02A', refreshSeconds: 900 });
  let bytes = 0;
  sim.received = { push: (...portion) => (bytes += portion.length) };
  sim.events = { push() {} };
  try {
    await sim.start();
    const panel = sim.node('panel', { pageSeconds: 150 });
    const [notify, brightness] = [sim.node('notify'), sim.node('brightness')];
    for (let hour = 0; hour < hours; hour++) {
      const percent = hour % 24 < 8 ? 30 : 100;
      const messages = [brightness.post(percent), notify.post(`Doorbell ${hour}`)];
      for (let value = 0; value < VALUES_AN_HOUR; value++) {
        sim.cable.setPlugged(hour % 24 !== 1 || value !== 10);
        const topic = dice.pick(TOPICS);
        const vfd = topic === TOPICS[0] ? { kind: 'chart' } : undefined;
        messages.push(panel.post(dice.below(400) / 10, vfd, { topic }));
        await sim.pass(3_600_000 / VALUES_AN_HOUR);
      }
      await sim.run(Promise.all(messages));
      await awaitRightScreen(sim, percent);
      afterHour(hour + 1);
    }
    assert.deepEqual(sim.module.faults, []);
    await sim.run(panel.runner.close(true).then(() => sim.display.stop('shutdown')));
    assert.equal(clock.countTimers(), 0);
    return bytes;
  } finally {
    clock.uninstall();
  }
}

module.exports = { runPanel };
