const { packColumns } = require('../../src/models/kit/columns');
const { REPORT_BYTES } = require('../../src/models/kit/planning/write-costs');
const { DriverRig } = require('../../test/models/driver-rig');
const { MEASURED, WARM_UP } = require('./sequences');

const REFRESH_SECONDS = 60;

const sum = (values) => values.reduce((total, value) => total + value, 0);
const meanAfterWarmUp = (values) => sum(values.slice(WARM_UP)) / MEASURED;

/** Bytes, or reports on USB, for commands of these lengths. */
function priceOf(lengths, { framing }) {
  return sum(framing === 'reports' ? lengths.map((length) => Math.ceil(length / REPORT_BYTES)) : lengths);
}

/** Sends commands, checks that the emulator shows the frame with no fault, and gives their price. */
function spend(rig, commands, frame) {
  rig.send(commands);
  rig.assertShows(frame);
  return priceOf(
    commands.map((command) => command.bytes.length),
    rig.settings,
  );
}

function refresh(rig, frame) {
  rig.driver.startRefresh();
  let price = 0;
  for (;;) {
    price += spend(rig, rig.driver.update(rig.complete(frame)), frame);
    const step = rig.driver.refreshStep(rig.complete(frame));
    if (!step) return price;
    price += spend(rig, step, frame);
  }
}

/** The mean price of an update by the model's driver, and the price of its dearest refresh. */
function replay(model, link, { frames, seconds }, { optimize, refreshes = false }) {
  const rig = new DriverRig(model, { ...link, optimize, bitOrder: 'lsb' });
  rig.connect();
  let dearestRefresh = 0;
  const prices = frames.map((dots, step) => {
    const frame = { dots, level: model.levels.length };
    rig.now += seconds * 1000;
    const price = spend(rig, rig.driver.update(rig.complete(frame)), frame);
    if (refreshes && ((step + 1) * seconds) % REFRESH_SECONDS === 0) {
      dearestRefresh = Math.max(dearestRefresh, refresh(rig, frame));
    }
    return price;
  });
  return { update: meanAfterWarmUp(prices), dearestRefresh };
}

/** The mean price of writing each frame's boxes, each in the cheapest of the module's plain ways. */
function plainPrice(boxesOfFrames, ways, link) {
  const cheapest = (box) => Math.min(...ways(box).map((lengths) => priceOf(lengths, link)));
  return meanAfterWarmUp(boxesOfFrames.map((boxes) => sum(boxes.map(cheapest))));
}

/** The mean number of picture bytes that differ from the frame before, with no header or address. */
function changedBytes(frames) {
  const packed = frames.map((dots) => packColumns(dots));
  return meanAfterWarmUp(
    packed.map((bytes, step) => bytes.filter((byte, index) => byte !== packed[step - 1]?.[index]).length),
  );
}

module.exports = { replay, plainPrice, changedBytes };
