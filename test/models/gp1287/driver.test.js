// The tubes' driver: the driver contract, the refresh, and recovery from a user's commands.
const assert = require('node:assert/strict');
const { Bitmap } = require('../../../src/graphics/bitmap');
const { readModel } = require('../../../src/models');
const { bytes } = require('../../support/bytes');
const { randomPicture } = require('../../support/pictures');
const { DEFAULT_SETTINGS, describeDriverContract } = require('../driver-contract');
const { DriverRig } = require('../driver-rig');
const { GP1287, GP1294, periods } = require('./support');

const SPI = { ...DEFAULT_SETTINGS, byteUs: 8 };

function showing(model, frame) {
  const rig = new DriverRig(model, { ...SPI, quirks: model.quirks });
  rig.connect();
  rig.show(frame);
  return rig;
}

for (const model of [GP1287, GP1294]) describeDriverContract(model, [SPI]);

describe('GP1287 and GP1294 driver', () => {
  it('writes a dot of the last row as a whole byte', () => {
    const dots = Bitmap.ofSize(GP1287);
    const rig = showing(GP1287, { dots: dots.clone(), level: 5 });
    dots.set(200, 49);
    assert.equal(periods(rig.show({ dots, level: 5 })), 'F0 C8 30 07 02');
  });

  it('refreshes with no reset: the settings, the picture, and last the start of the scan', () => {
    const frame = { dots: randomPicture(GP1294, 1), level: 22 };
    const rig = showing(GP1294, frame);
    rig.driver.startRefresh();
    const commands = rig.driver.refreshStep(rig.complete(frame));
    assert.deepEqual(
      commands.map(({ holdMs = 0 }) => holdMs),
      [1, 0, 0, 20, 0, 0, 0],
    );
    assert.equal(
      periods(commands),
      '6D, CC 01 1F 00 FF 2F 00 20, A0 2C 01, F0 00 00 2F +1536, C0 00 00, 80 00, 78 08',
    );
  });

  it('never starts the scan of a tube that lost power without its settings', () => {
    const dots = randomPicture(GP1287, 1);
    const rig = showing(GP1287, { dots, level: 3 });
    for (const level of [0, 9, 4]) {
      rig.losePower();
      rig.show({ dots, level });
    }
    assert.deepEqual(rig.emulator.faults, []);
  });

  for (const model of [GP1287, GP1294]) {
    const frame = { dots: randomPicture(model, 1), level: 3 };

    it(`lights a ${model.name} that lost power in the dark with its picture, and not with noise`, () => {
      const rig = showing(model, { ...frame, level: 0 });
      rig.losePower();
      rig.show(frame);
      rig.assertShows(frame);
    });

    it(`refreshes a ${model.name} out of a standby that noise has caused`, () => {
      const rig = showing(model, frame);
      rig.send([{ bytes: bytes('61') }]);
      rig.refresh(() => frame);
      rig.assertShows(frame);
    });

    it(`never lets a user start the scan of a ${model.name} with the defaults of a reset`, () => {
      const rig = showing(model, frame);
      for (const literal of ['AA 80 00', 'A0 00 00 AA 80 00', 'AA A0 00 00 AA 80 00', 'AA', '6D 80 00'])
        rig.send(rig.driver.prepare(model.splitRaw(bytes(literal))));
      assert.deepEqual(rig.emulator.faults, []);
    });
  }

  for (const name of ['GP1287AI', 'GP1294AI-OFFSET']) {
    it(`brings the picture back on a ${name} after a user's reset, standby, mode or position`, () => {
      const model = readModel(name);
      const frame = { dots: randomPicture(model, 2), level: 7 };
      const rig = showing(model, frame);
      for (const literal of ['AA', '61', '80 01', '80 10', 'C0 09 09', 'A0 00 00']) {
        const commands = model.splitRaw(bytes(literal));
        rig.send(commands);
        rig.driver.afterUserCommands(commands);
        rig.send(rig.driver.update(rig.complete(frame)));
        rig.assertShows(frame);
      }
    });
  }
});
