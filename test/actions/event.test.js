const assert = require('node:assert/strict');
const sharp = require('sharp');
const { randomPicture } = require('../support/pictures');
const { useSimulatedDisplays } = require('../support/simulated-display');

describe("vfd-event's frames as data URLs", () => {
  const simulate = useSimulatedDisplays();

  for (const [frameScale, scale] of [
    [undefined, 4],
    [3, 3],
  ]) {
    it(`have each dot in the tube's colour, ${scale} pixels each way`, async () => {
      const sim = await simulate({ model: 'GU126x32F-K612A4' });
      const event = sim.node('event', { frames: true, frameFormat: 'dataurl', frameScale });
      const dots = randomPicture(sim.model, 1);
      sim.display.scene.paint(sim.display.scene.box, dots);
      await sim.pass(5000);
      const [prefix, base64] = event.sent.at(-1).payload.split(',');
      const { data, info } = await sharp(Buffer.from(base64, 'base64'))
        .raw()
        .toBuffer({ resolveWithObject: true });
      assert.deepEqual([prefix, info.width, info.height], ['data:image/png;base64', 126 * scale, 32 * scale]);
      const expected = [...dots.magnified(scale).dots].flatMap((lit) =>
        lit ? [100, 245, 195] : [9, 24, 23],
      );
      assert.ok(data.equals(Buffer.from(expected)));
    });
  }
});
