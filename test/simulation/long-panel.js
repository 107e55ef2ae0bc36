// A wall panel left running on fake time: rotating pages, a chart, notices, dimming and a daily outage.
const assert = require('node:assert/strict');
const { Wall, installClock } = require('../support/wall');
const { seededDice } = require('./dice');
const { awaitRightScreen } = require('./verdict');

const VALUES_AN_HOUR = 30;
const ROOMS = ['kitchen', 'hall', 'study', 'garden', 'cellar', 'attic'];
const TOPICS = ROOMS.flatMap((room) => [`home/${room}/temperature`, `home/${room}/humidity`]);

/** Runs for some hours. `afterHour` is called with their count, while the screen is right. Gives the bytes sent. */
async function runPanel(hours, afterHour) {
  const dice = seededDice(1);
  const clock = installClock();
  const wall = new Wall(clock, { model: 'GP1212A02A', refreshSeconds: 900 });
  let bytes = 0;
  wall.received = { push: (...portion) => (bytes += portion.length) };
  wall.events = { push() {} };
  try {
    await wall.start();
    const panel = wall.node('panel', { pageSeconds: 150 });
    const [notify, brightness] = [wall.node('notify'), wall.node('brightness')];
    for (let hour = 0; hour < hours; hour++) {
      const percent = hour % 24 < 8 ? 30 : 100;
      const messages = [brightness.post(percent), notify.post(`Doorbell ${hour}`)];
      for (let value = 0; value < VALUES_AN_HOUR; value++) {
        wall.cable.setPlugged(hour % 24 !== 1 || value !== 10);
        const topic = dice.pick(TOPICS);
        const vfd = topic === TOPICS[0] ? { kind: 'chart' } : undefined;
        messages.push(panel.post(dice.below(400) / 10, vfd, { topic }));
        await wall.pass(3_600_000 / VALUES_AN_HOUR);
      }
      await wall.run(Promise.all(messages));
      await awaitRightScreen(wall, percent);
      afterHour(hour + 1);
    }
    assert.deepEqual(wall.module.faults, []);
    await wall.run(panel.runner.close(true).then(() => wall.display.stop('shutdown')));
    assert.equal(clock.countTimers(), 0);
    return bytes;
  } finally {
    clock.uninstall();
  }
}

module.exports = { runPanel };
