const assert = require('node:assert/strict');
const fc = require('fast-check');
const { bytes, bytesOf } = require('../../support/bytes');
const { useSimulatedDisplays } = require('../../support/simulated-display');
const { model, blank, connectedRig } = require('./support');

/** Sends each part as an entry of `vfd-command`, and then draws. The rig checks the pace. */
function sendParts(parts) {
  const rig = connectedRig({ byteUs: 80 });
  const sent = parts.flatMap((part) => {
    const given = Array.isArray(part) ? part : model.splitRaw(part);
    const commands = rig.driver.prepare(given);
    rig.driver.afterUserCommands(given);
    rig.send(commands);
    return commands;
  });
  return { sent, afterwards: bytesOf(rig.show({ dots: blank(), level: 7 })) };
}

describe("GU126x32F-K612A4, a user's commands in several entries", () => {
  const named = (name, parameters) => model.commands[name].encode(parameters);

  it('get their pauses, and the lock afterwards, when an earlier one turned hex mode on', () => {
    const { afterwards } = sendParts([named('hexMode', { on: true }), bytes("'`0E`1B`55A'")]);
    assert.ok(afterwards.includes(bytes('1B 42 1B 4C')));
  });

  it("get their pauses when an earlier one shortened an area's data", () => {
    const { sent } = sendParts([
      named('writeMode', { orientation: 'vertical' }),
      bytes('1F 00 00 00 07 FF 0B 0E 0B'),
    ]);
    assert.deepEqual(sent.slice(-4).map(bytesOf), ['1F 00 00 00 07 FF', '0B', '0E', '0B'].map(bytes));
  });

  it('keep their names and holds when the earlier ones make no difference', () => {
    const selfTest = named('selfTest', {});
    assert.equal(sendParts([named('hexMode', { on: true }), selfTest]).sent.at(-1), selfTest[0]);
  });

  it('may be split anywhere, and get nothing between the parts', () => {
    const stream = bytes("11 00 00 20 10 1B 55 1B 4C 0B 1A 80 18 02 01 1B 1B 48 '`0E``' 1B 42 0E");
    const cuts = fc.uniqueArray(fc.integer({ min: 1, max: stream.length - 1 }), { maxLength: 8 });
    const property = fc.property(cuts, (places) => {
      const starts = [0, ...places.sort((a, b) => a - b)];
      const { sent, afterwards } = sendParts(
        starts.map((at, index) => stream.subarray(at, starts[index + 1])),
      );
      assert.deepEqual(bytesOf(sent), Buffer.concat([bytes('1A 00 1D 0B'), stream]));
      assert.equal(afterwards.indexOf(bytes('1B 42 1B 4C')), 128);
    });
    fc.assert(property, { seed: 612, numRuns: 60 });
  });

  it("keep a macro's data whole when it follows its header", () => {
    const { driver } = connectedRig();
    const sent = ['1B 05 02', "'AB'"].flatMap((literal) => {
      const given = model.splitRaw(bytes(literal));
      const commands = driver.prepare(given);
      driver.afterUserCommands(given);
      return commands;
    });
    assert.deepEqual(bytesOf(sent), bytes("1A 00 1D 0B 1B 05 02 'AB'"));
    assert.deepEqual([sent.at(-1).nonVolatile, sent.at(-1).busyUs(1)], [true, 20_100]);
  });
});

describe('GU126x32F-K612A4, a deploy while a macro runs', () => {
  const simulate = useSimulatedDisplays();

  it('sends nothing until the macro has ended', async () => {
    const sim = await simulate({ model: model.name });
    await sim.node('macro', { action: 'define' }).send(Array(100).fill({ command: 'clearToLineEnd' }));
    await sim.pass(2000);
    await sim.node('macro', { action: 'run' }).send(true);
    const startedAt = performance.now();
    let firstByteAt;
    sim.onReceive = () => (firstByteAt ??= performance.now());
    await sim.redeploy();
    assert.ok(firstByteAt - startedAt >= 100 * 2.5, `a byte came after ${firstByteAt - startedAt} ms`);
  });
});
