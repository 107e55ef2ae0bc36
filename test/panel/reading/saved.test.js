const assert = require('node:assert/strict');
const VERSION_1 = require('../../fixtures/panel-version-1.json');
const { jsonMemory, useFakeTime } = require('../support');
const { panelAfter } = require('./support');

/** The options under which version 0.1.0 saved the fixture. */
const OPTIONS = { tiles: [{ topic: 'grid/power', kind: 'chart' }, 'zigbee2mqtt/den', 'gone'] };
const load = () =>
  panelAfter([], OPTIONS, { memory: jsonMemory(new Map([['panel', JSON.stringify(VERSION_1)]])) });

describe('values that were saved in format 1', () => {
  useFakeTime();

  it('load whole, and are saved again in format 2', async () => {
    const panel = await load();
    assert.deepEqual(JSON.parse(JSON.stringify(panel.handler.known.entries)), VERSION_1.entries);
    assert.deepEqual(panel.tiles(), [
      'Grid power: 450 W',
      'Den: 20.5 °C',
      'Back door: open',
      'Shelly E344 energy: 0.1 kWh',
      'Porch: 68.5 °F',
      'Probes temp: 5 °C',
      'Gate: open',
    ]);
    assert.deepEqual([panel.staleTiles(), panel.warnings], [['Back door: open'], []]);
    panel.send('grid/power', 500);
    await panel.handler.close(false);
    const { version, entries } = await panel.memory.get('panel');
    assert.deepEqual([version, entries[0].history.values], [2, [300, 450, 500]]);
  });

  it('leave no frozen tile behind where a value now has its device in its topic', async () => {
    const panel = await load();
    panel.send('probes', { id: 'x1', temp: 6 });
    assert.deepEqual(
      panel.tiles().filter((line) => line.startsWith('Probes')),
      ['Probes temp: 6 °C'],
    );
  });
});
