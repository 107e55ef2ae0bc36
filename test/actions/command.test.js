const assert = require('node:assert/strict');
const { bytes } = require('../support/bytes');
const { screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays, MODEL_NAMES } = require('../support/simulated-display');

const K612A4 = 'GU126x32F-K612A4';
/** Bytes that draw something and leave a mode behind. */
const MISCHIEF = {
  GP1212A02A: '1B 4A 30 07 07 30 01 00 FF 1B 5C 42 31 00 00 10 01 1B 5C 48 31',
  GP1219A01A: '1B 5B F0 70 38 07 00 01 FF 1B 5C 3F 4C 4D 53',
  GP1212A01A: '1B 5B F0 70 38 07 00 01 FF 1B 5C 3F 4C 44 31',
  GP1287BI: 'A0 00 10 F0 70 28 07 FF',
  GP1294AI: 'A0 10 00 F0 70 28 07 FF',
  [K612A4]: '11 70 18 78 1F 1A 03 1B 48',
  'GU128X32D-7003B': '1F 28 64 21 70 00 18 00 01 00 08 00 01 FF 1F 77 03 1F 72 01',
  'GU140X16-7003': '1F 24 70 00 01 00 1F 28 66 11 01 00 01 00 01 FF 1F 77 03 1F 72 01',
  'GU256X64-3900': '1F 28 64 10 01 70 00 18 00 1F 77 03 1F 72 01',
  'GU256X128-3900B': '1F 28 64 10 01 70 00 18 00 1F 77 03 1F 72 01',
};

for (const model of MODEL_NAMES) {
  describe(`vfd-command on the ${model}`, () => {
    const simulate = useSimulatedDisplays();

    it('sends a Buffer as it is; its drawing stays beside later drawing, until a refresh', async () => {
      const sim = await simulate({ model });
      const command = sim.node('command');
      const raw = bytes(MISCHIEF[model]);
      assert.ok((await sim.bytesDuring(() => command.send(raw))).includes(raw));
      assert.equal((await sim.bytesDuring(() => sim.pass(5000))).length, 0);
      const drawn = sim.screen;
      assert.ok(drawn.litBox());
      assertSameDots(sim.display.screen().dots, drawn);
      await sim.node('text', { size: 8 }).send('after');
      const text = screenWith(sim.model, ['after', 8]);
      assertSameDots(sim.screen, drawn.clone().draw(text, 0, 0, 'light'));
      await command.send({ command: 'REFRESH' });
      assertSameDots(sim.screen, text);
    });

    it('keeps the order of drawing and commands sent in one tick', async () => {
      const sim = await simulate({ model });
      const text = sim.node('text', { size: 8 });
      const posted = [
        text.post('before'),
        sim.node('command').post({ command: 'clear' }),
        text.post('after', { top: 16 }),
      ];
      await sim.run(Promise.all(posted));
      assertSameDots(sim.screen, screenWith(sim.model, ['after', 8, 0, 16]));
      await text.send('before');
      assertSameDots(sim.screen, screenWith(sim.model, ['before', 8], ['after', 8, 0, 16]));
    });

    it('sends nothing of a list with a wrong entry', async () => {
      const sim = await simulate({ model });
      const command = sim.node('command');
      const sent = await sim.bytesDuring(async () => {
        await assert.rejects(
          command.send([{ command: 'clear' }, { command: 'claer' }]),
          /payload\[1\].command: got "claer".*perhaps clear/,
        );
        await assert.rejects(command.send({ command: 'brightness', level: 99 }), /brightness.level: got 99/);
        await assert.rejects(command.send({ command: 'constructor' }), /expected a command/);
        await assert.rejects(command.send(7), /payload: got 7/);
      });
      assert.equal(sent.length, 0);
    });

    it('waits 10 s for a display that is offline', async () => {
      const sim = await simulate({ model });
      const command = sim.node('command', { command: 'clear' });
      sim.cable.setPlugged(false);
      const startedAt = performance.now();
      await assert.rejects(command.send(), /did not connect within 10 s: emulator unplugged/);
      assert.ok(Math.abs(performance.now() - startedAt - 10000) < 100);
      const waiting = command.post();
      sim.cable.setPlugged(true);
      await sim.run(waiting);
    });
  });
}

describe('queries and events', () => {
  const simulate = useSimulatedDisplays();

  for (const model of ['GP1212A02A', 'GP1219A01A']) {
    it(`gives the version of the ${model}, and disturbs nothing`, async () => {
      const sim = await simulate({ model });
      const text = sim.node('text');
      await text.send('same');
      assert.equal((await sim.node('command').send({ command: 'version' })).payload, '00.10');
      assert.equal((await sim.bytesDuring(() => text.send('same'))).length, 0);
    });
  }

  it('matches several replies to their queries, split in any way', async () => {
    const sim = await simulate({ model: 'GP1219A01A' });
    const take = sim.module.takeReplies.bind(sim.module);
    sim.module.takeReplies = (at) =>
      take(at).flatMap((reply) => Array.from(reply, (byte) => Uint8Array.of(byte)));
    const { payload } = await sim.node('command').send([{ command: 'version' }, { command: 'version' }]);
    assert.deepEqual(payload, ['00.10', '00.10']);
  });

  it('times out clearly, and goes on drawing', async () => {
    const sim = await simulate();
    sim.module.takeReplies = () => [];
    await assert.rejects(sim.node('command').send({ command: 'version' }), /version: no reply within 2 s/);
    await sim.node('text').send('alive');
    assert.ok(sim.screen.litBox());
  });

  it('says at once that a link cannot read', async () => {
    const sim = await simulate({ connection: 'i2c' });
    await assert.rejects(sim.node('command').post({ command: 'version' }), /i2c link cannot read/);
  });

  it('refuses more than 100 waiting jobs', async () => {
    const sim = await simulate();
    const command = sim.node('command', { command: 'clear' });
    sim.cable.setPlugged(false);
    const results = await sim.run(Promise.allSettled(Array.from({ length: 101 }, () => command.post())));
    assert.match(results[100].reason.message, /100 jobs are waiting/);
  });

  it("tells the K612A4's keys from its replies", async () => {
    const sim = await simulate({ model: K612A4 });
    const event = sim.node('event');
    const command = sim.node('command');
    assert.equal(typeof (await command.send({ command: 'readPort' })).payload, 'number');
    await command.send({ command: 'enableKeyScan' });
    sim.module.keypad.press(5);
    sim.cable.passReplies();
    sim.cable.setPlugged(false);
    await sim.pass(10000);
    assert.deepEqual(event.sent, [
      { topic: 'connected', payload: K612A4, model: K612A4, width: 126, height: 32 },
      { topic: 'key', payload: 5 },
      { topic: 'disconnected', payload: 'emulator unplugged' },
    ]);
  });

  it('holds the writer while the module waits, also through a deploy', async () => {
    const sim = await simulate({ model: 'GU128X32D-7003B' });
    await sim.node('command').send(bytes('1F 28 61 01 14'));
    const sent = await sim.bytesDuring(async () => {
      await sim.redeploy();
      await sim.node('text').send('later');
      await sim.pass(6000);
    });
    assert.equal(sent.length, 0);
    await sim.pass(4000);
    assert.ok(sim.screen.litBox());
  });

  it('sends whole frames as PNG, rate-limited, and never drops the last', async () => {
    const sim = await simulate();
    const event = sim.node('event', { frames: true, frameSeconds: 1 });
    const text = sim.node('text', { size: 8 });
    for (let count = 0; count < 20; count++) await text.send(count);
    await sim.pass(1500);
    const frames = event.sent.filter(({ topic }) => topic === 'frame');
    assert.ok(frames.length <= 3);
    const grey = await require('sharp')(frames.at(-1).payload).extractChannel(0).raw().toBuffer();
    assert.deepEqual(
      Uint8Array.from(grey, (dot) => dot >> 7),
      screenWith(sim.model, ['19', 8]).dots,
    );
    await event.runner.close(true);
  });
});
