// Replays a sequence of frames through a driver, checks each on the emulator, and counts what is sent.
const { DriverRig } = require('../../test/models/driver-rig');
const { costOf, sum } = require('./plain-writes');
const { MEASURED, WARM_UP } = require('./sequences');

const meanAfterWarmUp = (values) => sum(values.slice(WARM_UP)) / MEASURED;

/** The mean cost of an update, with no refresh. */
function replay({ model, link }, { frames, seconds }, optimize) {
  const rig = new DriverRig(model, { ...link, optimize });
  rig.connect();
  const costs = frames.map((dots) => {
    const frame = { dots, level: model.levels.length };
    rig.now += seconds * 1000;
    const commands = rig.driver.update(rig.complete(frame));
    rig.send(commands);
    rig.assertShows(frame);
    return costOf(
      commands.map(({ bytes }) => bytes.length),
      link,
    );
  });
  return meanAfterWarmUp(costs);
}

module.exports = { replay, meanAfterWarmUp };
