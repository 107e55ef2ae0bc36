// A 16-dot ticker from a real Node-RED through the real native modules, watched on the emulator at the link's far end.
const { setTimeout: delay } = require('node:timers/promises');
const { Bitmap } = require('../../src/graphics/bitmap');
const { builtInFont } = require('../../src/graphics/fonts/built-in');
const { renderLine } = require('../../src/graphics/text/line');
const { createRig } = require('../../test/support/hardware');
const { harnessed } = require('../../test/support/node-red');
const { startProbed } = require('../host/probed-node-red');
const { oneOfEachFraming } = require('../setups');
const { printTable } = require('../table');

const TEXT =
  'Rain from 18:00, wind 25 km/h. The washer is done. Bus 42 leaves in 7 minutes. Bins go out tonight.';
const SIZE = 16;
const SECONDS = 3;
const POLL_MS = 4;

const keyOf = ({ dots, width }) => Buffer.from(dots.buffer, dots.byteOffset, width * SIZE).toString('latin1');

/** How far the text has moved, for each picture that it gives on its way. */
function offsetsOf(model) {
  const strip = renderLine(TEXT, builtInFont(SIZE));
  const offsets = new Map();
  for (let offset = SIZE; offset < strip.width; offset++) {
    offsets.set(keyOf(Bitmap.ofSize(model).draw(strip, model.width - offset, 0)), offset);
  }
  return offsets;
}

/** When each whole step was first seen. A screen that is between two steps matches none. */
async function watch(rig, offsets) {
  const seen = new Map();
  const look = () => {
    const offset = offsets.get(keyOf(rig.screen().dots));
    if (offset && !seen.has(offset)) seen.set(offset, performance.now());
  };
  const deliver = rig.deliver.bind(rig);
  rig.deliver = (...parts) => {
    const whole = deliver(...parts);
    look();
    return whole;
  };
  // A module's own scroll moves with no bytes.
  const timer = setInterval(look, POLL_MS);
  await delay(SECONDS * 1000);
  clearInterval(timer);
  return [...seen];
}

async function measure(model, kind) {
  const offsets = offsetsOf(model);
  const rig = await createRig(kind, { model });
  const red = await startProbed({
    env: rig.env,
    flows: harnessed([
      { id: 'display', type: 'vfd-display', model: model.name, ...rig.config },
      { id: 'scroll', type: 'vfd-scroll', display: 'display', size: SIZE, speed: 50 },
    ]),
  });
  await red.send('scroll', { payload: TEXT });
  // By then the text fills the width.
  await delay((model.width / 50) * 1000);
  const before = await red.probe();
  const steps = await watch(rig, offsets);
  const share = ((await red.probe()).processorMs - before.processorMs) / (SECONDS * 10);
  await red.stop();
  await rig.close();
  const [[firstOffset, firstMs], [lastOffset, lastMs]] = [steps[0], steps.at(-1)];
  const perSecond = (count) => ((count * 1000) / (lastMs - firstMs)).toFixed(1);
  return [perSecond(lastOffset - firstOffset), perSecond(steps.length - 1), share.toFixed(1)];
}

async function run(setups) {
  const rows = [];
  for (const { title, model, properties } of oneOfEachFraming(setups))
    rows.push([title, ...(await measure(model, properties.connection))]);
  console.log('At the factory rates. The speed that is asked for is 50 dots a second.\n');
  printTable(['link', 'dots a second', 'steps a second', 'processor, % of a core'], rows);
}

module.exports = { run };
