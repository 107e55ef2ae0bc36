const assert = require('node:assert/strict');
const { screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useWalls } = require('../support/wall');

const FORMS = {
  'a string': (text) => text,
  'a line of UTF-8': (text) => Buffer.from(`${text}\n`),
  'Windows-1252': (text) => Buffer.from(`${text}\r\n`, 'latin1'),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}\r\n`, 'utf16le'),
  'a Buffer that went through JSON': (text) => Buffer.from(text).toJSON(),
};

for (const [name, form] of Object.entries(FORMS)) {
  describe(`a payload as ${name}`, () => {
    const startWall = useWalls();

    it('sets the brightness and stops a clock', async () => {
      const wall = await startWall();
      await wall.node('clock').send(form('stop'));
      assert.equal(wall.screen.litBox(), undefined);
      await wall.node('brightness').send(form('1 %'));
      assert.equal(wall.brightness, wall.model.levels[0]);
    });

    it('gives shapes, and the steps of a macro', async () => {
      const wall = await startWall({ model: 'GP1219A01A' });
      const expected = screenWith(wall.model, ['27°C', 8]);
      await wall.node('draw').send(form('{"type": "text", "text": "27°C", "size": 8}'));
      assertSameDots(wall.screen, expected);
      for (const steps of ['screen', '[{"text": "27°C", "size": 8}]']) {
        await wall.node('macro', { action: 'define' }).send(form(steps));
        await wall.node('clear').send();
        await wall.node('macro').send();
        assertSameDots(wall.screen, expected);
      }
    });

    it('names a stored picture, and stops its scroll wherever that runs', async () => {
      const wall = await startWall();
      await wall.node('from', { image: 'Tür', width: 8, height: 8 }).send('mdi:door');
      const scroll = wall.node('from', { action: 'scroll' });
      for (const stop of ['false', '']) {
        await scroll.send(form('Tür'), { top: 8 });
        await wall.pass(2000);
        assert.ok(wall.screen.litBox());
        await scroll.send(form(stop));
        assert.equal(wall.screen.litBox(), undefined);
      }
    });
  });
}
