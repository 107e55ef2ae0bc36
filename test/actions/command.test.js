const assert = require('node:assert/strict');
const { bytes } = require('../support/bytes');
const { screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useWalls, MODEL_NAMES } = require('../support/wall');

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
    const startWall = useWalls();

    it('sends a Buffer as it is; its drawing stays beside later drawing, until a refresh', async () => {
      const wall = await startWall({ model });
      const command = wall.node('command');
      const raw = bytes(MISCHIEF[model]);
      assert.ok((await wall.bytesDuring(() => command.send(raw))).includes(raw));
      assert.equal((await wall.bytesDuring(() => wall.pass(5000))).length, 0);
      const drawn = wall.screen;
      assert.ok(drawn.litBox());
      assertSameDots(wall.display.screen().dots, drawn);
      await wall.node('text', { size: 8 }).send('after');
      const text = screenWith(wall.model, ['after', 8]);
      assertSameDots(wall.screen, drawn.clone().draw(text, 0, 0, 'light'));
      await command.send({ command: 'REFRESH' });
      assertSameDots(wall.screen, text);
    });

    it('keeps the order of drawing and commands sent in one tick', async () => {
      const wall = await startWall({ model });
      const text = wall.node('text', { size: 8 });
      const posted = [
        text.post('before'),
        wall.node('command').post({ command: 'clear' }),
        text.post('after', { top: 16 }),
      ];
      await wall.run(Promise.all(posted));
      assertSameDots(wall.screen, screenWith(wall.model, ['after', 8, 0, 16]));
      await text.send('before');
      assertSameDots(wall.screen, screenWith(wall.model, ['before', 8], ['after', 8, 0, 16]));
    });

    it('sends nothing of a list with a wrong entry', async () => {
      const wall = await startWall({ model });
      const command = wall.node('command');
      const sent = await wall.bytesDuring(async () => {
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
      const wall = await startWall({ model });
      const command = wall.node('command', { command: 'clear' });
      wall.cable.setPlugged(false);
      const startedAt = performance.now();
      await assert.rejects(command.send(), /did not connect within 10 s: emulator unplugged/);
      assert.ok(Math.abs(performance.now() - startedAt - 10000) < 100);
      const waiting = command.post();
      wall.cable.setPlugged(true);
      await wall.run(waiting);
    });
  });
}

describe('queries and events', () => {
  const startWall = useWalls();

  for (const model of ['GP1212A02A', 'GP1219A01A']) {
    it(`gives the version of the ${model}, and disturbs nothing`, async () => {
      const wall = await startWall({ model });
      const text = wall.node('text');
      await text.send('same');
      assert.equal((await wall.node('command').send({ command: 'version' })).payload, '00.10');
      assert.equal((await wall.bytesDuring(() => text.send('same'))).length, 0);
    });
  }

  it('matches several replies to their queries, split in any way', async () => {
    const wall = await startWall({ model: 'GP1219A01A' });
    const take = wall.module.takeReplies.bind(wall.module);
    wall.module.takeReplies = (at) =>
      take(at).flatMap((reply) => Array.from(reply, (byte) => Uint8Array.of(byte)));
    const { payload } = await wall.node('command').send([{ command: 'version' }, { command: 'version' }]);
    assert.deepEqual(payload, ['00.10', '00.10']);
  });

  it('times out clearly, and goes on drawing', async () => {
    const wall = await startWall();
    wall.module.takeReplies = () => [];
    await assert.rejects(wall.node('command').send({ command: 'version' }), /version: no reply within 2 s/);
    await wall.node('text').send('alive');
    assert.ok(wall.screen.litBox());
  });

  it('says at once that a link cannot read', async () => {
    const wall = await startWall({ connection: 'i2c' });
    await assert.rejects(wall.node('command').post({ command: 'version' }), /i2c link cannot read/);
  });

  it('refuses more than 100 waiting jobs', async () => {
    const wall = await startWall();
    const command = wall.node('command', { command: 'clear' });
    wall.cable.setPlugged(false);
    const results = await wall.run(Promise.allSettled(Array.from({ length: 101 }, () => command.post())));
    assert.match(results[100].reason.message, /100 jobs are waiting/);
  });

  it("tells the K612A4's keys from its replies", async () => {
    const wall = await startWall({ model: K612A4 });
    const event = wall.node('event');
    const command = wall.node('command');
    assert.equal(typeof (await command.send({ command: 'readPort' })).payload, 'number');
    await command.send({ command: 'enableKeyScan' });
    wall.module.keypad.press(5);
    wall.cable.passReplies();
    wall.cable.setPlugged(false);
    await wall.pass(10000);
    assert.deepEqual(event.sent, [
      { topic: 'connected', payload: K612A4, model: K612A4, width: 126, height: 32 },
      { topic: 'key', payload: 5 },
      { topic: 'disconnected', payload: 'emulator unplugged' },
    ]);
  });

  it('holds the writer while the module waits, also through a deploy', async () => {
    const wall = await startWall({ model: 'GU128X32D-7003B' });
    await wall.node('command').send(bytes('1F 28 61 01 14'));
    const sent = await wall.bytesDuring(async () => {
      await wall.redeploy();
      await wall.node('text').send('later');
      await wall.pass(6000);
    });
    assert.equal(sent.length, 0);
    await wall.pass(4000);
    assert.ok(wall.screen.litBox());
  });

  it('sends whole frames as PNG, rate-limited, and never drops the last', async () => {
    const wall = await startWall();
    const event = wall.node('event', { frames: true, frameSeconds: 1 });
    const text = wall.node('text', { size: 8 });
    for (let count = 0; count < 20; count++) await text.send(count);
    await wall.pass(1500);
    const frames = event.sent.filter(({ topic }) => topic === 'frame');
    assert.ok(frames.length <= 3);
    const grey = await require('sharp')(frames.at(-1).payload).extractChannel(0).raw().toBuffer();
    assert.deepEqual(
      Uint8Array.from(grey, (dot) => dot >> 7),
      screenWith(wall.model, ['19', 8]).dots,
    );
    await event.runner.close(true);
  });
});
