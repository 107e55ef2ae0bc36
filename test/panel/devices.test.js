const assert = require('node:assert/strict');
const { startPanel, useFakeTime } = require('./support');

async function seenAfter(messages, properties) {
  const panel = await startPanel(properties);
  for (const [topic, payload] of messages) panel.send(topic, payload);
  return panel.seen();
}

describe('what a panel makes of devices', () => {
  useFakeTime();

  it('reads a first-generation Shelly, whose energy is in watt-minutes', async () => {
    const sent = {
      'relay/0': 'on',
      'relay/0/power': '55.3',
      'relay/0/energy': '6000',
      temperature: '31.2',
      temperature_f: '88.2',
      overtemperature: '0',
      online: 'true',
      info: { serial: 3 },
    };
    const messages = Object.entries(sent).map(([path, value]) => [
      `shellies/shellyplug-s-7AE344/${path}`,
      value,
    ]);
    assert.deepEqual(await seenAfter([...messages, ['shellies/announce', { model: 'SHPLG-S' }]]), [
      'Shelly E344: On',
      'Shelly E344 power: 55 W',
      'Shelly E344 energy: 100 Wh',
    ]);
  });

  it('has one tile for a later Shelly value, from its status or a notification', async () => {
    const status = {
      id: 1,
      source: 'init',
      output: true,
      apower: 8.9,
      aenergy: { total: 6532.1, by_minute: [4, 5, 6] },
      temperature: { tC: 43.5, tF: 110.3 },
    };
    const params = { ts: 1631186545.04, 'switch:1': { id: 1, apower: 120 }, sys: { ram_free: 9 } };
    const seen = await seenAfter([
      ['pump/status/switch:1', status],
      ['pump/events/rpc', { src: 'shellyplus2pm-a8032ab12345', method: 'NotifyStatus', params }],
    ]);
    assert.deepEqual(seen, ['Pump 1: On', 'Pump 1 power: 120 W', 'Pump 1 energy: 6532 Wh']);
  });

  it('reads a Shelly sensor once, in the right units', async () => {
    const seen = await seenAfter([
      ['attic/status/temperature:0', { id: 0, tC: 21.2, tF: 70.2 }],
      [
        'attic/status/devicepower:0',
        { id: 0, battery: { V: 5.9, percent: 95 }, external: { present: false } },
      ],
    ]);
    assert.deepEqual(seen, ['Attic temperature: 21.2 °C', 'Attic battery: 95 %']);
  });

  it('keeps the last action of a Zigbee button', async () => {
    const presses = ['double', ''].map((action) => ['zigbee2mqtt/button', { action }]);
    assert.deepEqual(await seenAfter(presses), ['Button action: double']);
  });

  it('shows only the measurements of an rtl_433 sensor', async () => {
    const report = {
      time: '2026-03-14',
      model: 'Mast',
      id: 7,
      channel: 'A',
      battery_ok: 1,
      temperature_F: 68,
      wind_avg_km_h: 12.3,
      mic: 'CRC',
    };
    assert.deepEqual(await seenAfter([['roof', report]]), [
      'Roof temperature: 68.0 °F',
      'Roof wind avg: 12.3 km/h',
    ]);
  });

  it("passes over ESPHome's log, unless topics names it", async () => {
    const log = [['garage/debug', 'Booted']];
    assert.deepEqual(await seenAfter(log), []);
    assert.deepEqual(await seenAfter(log, { topics: 'garage/debug' }), ['Garage debug: Booted']);
  });
});
