const assert = require('node:assert/strict');
const { isDeepStrictEqual } = require('node:util');
const { startMosquitto } = require('../examples/mosquitto');
const { discoveryOf } = require('../panel/reading/zigbee2mqtt-discovery');
const { harnessed, startNodeRed } = require('../support/node-red');
const { waitFor } = require('../support/wait');

const FILTERS = ['zigbee2mqtt/#', 'homeassistant/#'];
const KILN = discoveryOf('Kiln', 1, ['power', 'child_lock', 'linkquality']);
const DOOR = discoveryOf('Shed', 2, ['contact', 'battery', 'voltage']);

describe("Zigbee2MQTT's discovery through a real Mosquitto", function () {
  this.timeout(90000);
  let broker;
  let red;
  const flows = (panel) =>
    harnessed([
      { id: 'display', type: 'vfd-display' },
      { id: 'broker', type: 'mqtt-broker', broker: '127.0.0.1', port: broker.port },
      ...FILTERS.map((topic, index) => {
        const mqttIn = { type: 'mqtt in', broker: 'broker', topic, qos: '1', datatype: 'auto-detect' };
        return { id: `in${index}`, display: 'display', ...mqttIn, wires: [['panel']] };
      }),
      { id: 'panel', type: 'vfd-panel', display: 'display', ...panel },
    ]);
  const retain = async (messages) => {
    for (const [topic, payload] of messages) await broker.publish(topic, payload, { retain: true });
  };
  async function shows(expected) {
    let shown;
    const isShown = async () => {
      const { payload } = await red.send('panel', { vfd: { describe: true } });
      shown = payload
        .map(({ label, text, unit, unitGuessed }) => [label.split(' ')[0], text, unit, unitGuessed])
        .sort();
      return isDeepStrictEqual(shown, expected);
    };
    await waitFor(isShown, 'the tiles').catch(() => assert.deepEqual(shown, expected));
  }

  before(async function () {
    broker = await startMosquitto(this);
    await retain([
      ...KILN,
      ['zigbee2mqtt/bridge/state', { state: 'online' }],
      ['zigbee2mqtt/Kiln', { power: 2.4, child_lock: 'LOCK', linkquality: 80 }],
    ]);
    red = await startNodeRed({ flows: flows() });
    for (const filter of FILTERS) await broker.subscribed(filter);
  });
  after(async () => {
    await red?.stop();
    await broker?.stop();
  });

  it('reads retained and later entities, keeps them through a deploy, and removes one', async () => {
    await shows([['Kiln', '2.4', 'kW', false]]);
    await broker.publish('zigbee2mqtt/Shed', { contact: false, battery: 5, voltage: 2700 });
    await retain(DOOR);
    await shows([
      ['Kiln', '2.4', 'kW', false],
      ['Shed', 'Open', '', false],
    ]);

    // The MQTT nodes go on, so the broker does not send the declarations again.
    await red.deploy(flows({ pageSeconds: 9 }), 'nodes');
    await broker.publish('zigbee2mqtt/Kiln', { power: 3, child_lock: 'LOCK', linkquality: 80 });
    await retain(DOOR.map(([topic]) => [topic, '']));
    await shows([['Kiln', '3', 'kW', false]]);
    assert.doesNotMatch(red.log(), /\[(?:warn|error)\] \[vfd/);
  });
});
