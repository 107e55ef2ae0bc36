const assert = require('node:assert/strict');
const { screenWith } = require('../support/expected');
const { assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays } = require('../support/simulated-display');

const FORMS = {
  'a string': (text) => text,
  'a line of UTF-8': (text) => Buffer.from(`${text}\n`),
  'Windows-1252': (text) => Buffer.from(`${text}\r\n`, 'latin1'),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}\r\n`, 'utf16le'),
  'a Buffer that went through JSON': (text) => Buffer.from(text).toJSON(),
};

for (const [name, form] of Object.entries(FORMS)) {
  describe(`a payload as ${name}`, () => {
    const simulate = useSimulatedDisplays();

    it('sets the brightness and stops a clock', async () => {
      const sim = await simulate();
      await sim.node('clock').send(form('stop'));
      assert.equal(sim.screen.litBox(), undefined);
      await sim.node('brightness').send(form('1 %'));
      assert.equal(sim.brightness, sim.model.levels[0]);
    });

    it('gives shapes, and the steps of a macro', async () => {
      const sim = await simulate({ model: 'GP1219A01A' });
      const expected = screenWith(sim.model, ['27°C', 8]);
      await sim.node('draw').send(form('{"type": "text", "text": "27°C", "size": 8}'));
      assertSameDots(sim.screen, expected);
      for (const steps of ['screen', '[{"text": "27°C", "size": 8}]']) {
        await sim.node('macro', { action: 'define' }).send(form(steps));
        await sim.node('clear').send();
        await sim.node('macro').send();
        assertSameDots(sim.screen, expected);
      }
    });

    it('names a stored picture, and stops its scroll wherever that runs', async () => {
      const sim = await simulate();
      await sim.node('from', { image: 'Tür', width: 8, height: 8 }).send('mdi:door');
      const scroll = sim.node('from', { action: 'scroll' });
      for (const stop of ['false', '']) {
        await scroll.send(form('Tür'), { top: 8 });
        await sim.pass(2000);
        assert.ok(sim.screen.litBox());
        await scroll.send(form(stop));
        assert.equal(sim.screen.litBox(), undefined);
      }
    });
  });
}
