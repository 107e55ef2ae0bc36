// Labels as they are drawn: shortened as a set, under shared headings, and never alike for two devices.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { LARGE, SMALL, STRIP, startPanel, useFakeTime } = require('./support');

async function labelsOf(messages, size = SMALL, properties = {}) {
  const panel = await startPanel(properties, { size });
  for (const message of messages) panel.send(...message);
  return (await panel.describe()).map(({ label }) => label);
}

const devices = (names, payload) => names.map((name) => [`zigbee2mqtt/${name}`, payload]);
const assertAllDiffer = (labels) => assert.equal(new Set(labels).size, labels.length, labels.join(', '));

describe("a panel's labels", () => {
  useFakeTime();

  it('lose the words that they share', async () => {
    const alarms = devices(['Smoke alarm north wing', 'Smoke alarm south wing'], { smoke: false });
    assert.deepEqual(await labelsOf(alarms), ['North wing', 'South wing']);
    assert.deepEqual(await labelsOf(alarms, { width: 280, height: 32 }), [
      'Smoke alarm north wing',
      'Smoke alarm south wing',
    ]);
  });

  it('are cut with an ellipsis, and not abbreviated, where no word can go', async () => {
    const [label] = await labelsOf(devices(['Greenhouse irrigation pump', 'Den'], { state: 'ON' }));
    assert.match(label, /^Greenho\w*…$/);
  });

  it("put a device's values under its name, with a caption where the unit does not say which is which", async () => {
    const garden = devices(['Garden'], { temperature: 3, humidity: 91, battery: 12 });
    assert.deepEqual(await labelsOf(garden, LARGE), ['Garden', 'Garden', 'Garden Battery']);
  });

  it('tell apart devices of one name by their topics', async () => {
    const labels = await labelsOf(
      [
        ['north/kitchen/temperature', 20],
        ['south/kitchen/temperature', 21],
      ],
      LARGE,
    );
    assert.deepEqual(
      labels.map((label) => /north|south/i.exec(label)?.[0].toLowerCase()),
      ['north', 'south'],
    );
  });

  it('keep the name of a motion sensor that says where it is', async () => {
    const zones = ['Front door', 'Lounge PIR'].map((name) => [`alarm/${name}`, 'OFF']);
    assert.match((await labelsOf(zones))[1], /lounge/i);
  });

  it('do not end in a linking word', async () => {
    const names = [1, 2].map((number) => `Bedroom radiator valve ${number} by window`);
    for (const label of await labelsOf(devices(names, { temperature: 20 })))
      assert.doesNotMatch(label, /by$/);
  });

  it('get a wider tile where they would be cut in the middle', async () => {
    const rooms = ['Upstairs bathroom', 'Upstairs bedroom', 'Downstairs bathroom', 'Downstairs bedroom'];
    const radiators = rooms.map((room) => `${room} radiator`);
    const labels = await labelsOf(devices(radiators, { temperature: 20 }));
    assert.deepEqual(
      labels.map((label) => label.replace(' radiator', '')),
      rooms,
    );
  });

  it("say once the words that all of a device's values start with", async () => {
    const messages = ['power', 'voltage'].map((name) => [`barn/sensor/east_roof_${name}/state`, 230]);
    assert.deepEqual(await labelsOf(messages, LARGE), ['Barn east roof power', 'Barn east roof Voltage']);
  });

  it('keep one device whole, and two with the same end of address apart', async () => {
    const ups = ['input.voltage', 'ups.load'].map((name) => [`nut/ups/${name}`, 20]);
    assert.doesNotMatch((await labelsOf(ups, LARGE)).join(), /\d/);
    const twins = devices(['0x00158d0001a2b3c4', '0x00158d0002a2b3c4'], { temperature: 20 });
    for (const label of await labelsOf(twins)) assert.match(label, /^B3c4 \d/);
  });

  for (const size of [LARGE, SMALL, STRIP]) {
    it(`differ for long names that differ in one word on ${size.width}x${size.height}`, async () => {
      const topics = ['heating_supply_power', 'heating_return_power', 'lighting_supply_power'];
      assertAllDiffer(
        await labelsOf(
          topics.map((name) => [`loft-inverter/sensor/upper_floor_${name}/state`, 5]),
          size,
        ),
      );
    });
  }

  it('never read alike for two devices, at any size', async () => {
    const word = fc.constantFrom(
      'upstairs',
      'upper',
      'bedroom',
      'bedrooms',
      'window',
      'left',
      '1',
      '10',
      'thermostatvalve1a',
      'thermostatvalve2a',
    );
    const name = fc
      .uniqueArray(word, { minLength: 1, maxLength: 4 })
      .map((words) => `Unit ${words.join(' ')}`);
    const size = fc.record({
      width: fc.integer({ min: 112, max: 280 }),
      height: fc.constantFrom(16, 32, 48, 64),
    });
    const check = async (names, screen, tilesPerPage) =>
      assertAllDiffer(await labelsOf(devices(names, { temperature: 20 }), screen, { tilesPerPage }));
    await fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(name, { minLength: 2, maxLength: 8 }),
        size,
        fc.constantFrom(undefined, 8),
        check,
      ),
      { seed: 1, numRuns: 80 },
    );
  });
});
