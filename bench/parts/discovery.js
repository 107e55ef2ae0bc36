// How long 2,000 discovery messages at once stall a real Node-RED, and how much memory a panel keeps of many more.
const v8 = require('node:v8');
const vm = require('node:vm');
const { panelAction } = require('../../src/actions/panel');
const { TopicFilter } = require('../../src/panel/topic-filter');
const { ValueStore } = require('../../src/panel/values');
const { startMosquitto } = require('../../test/examples/mosquitto');
const { discoveryOf } = require('../../test/panel/reading/zigbee2mqtt-discovery');
const { harnessed } = require('../../test/support/node-red');
const { waitFor } = require('../../test/support/wait');
const { startProbed } = require('../host/probed-node-red');
const { printTable } = require('../table');

const DEVICES = 250;
const EXPOSES = [
  'temperature',
  'humidity',
  'battery',
  'voltage',
  'linkquality',
  'child_lock',
  'contact',
  'pressure',
];
const STATE = JSON.stringify({
  temperature: 20.5,
  humidity: 50,
  battery: 90,
  voltage: 3000,
  linkquality: 80,
});
const COUNT = `const count = (context.get('count') || 0) + 1;
context.set('count', count);
if (count % ${DEVICES} === 0) node.log('passed ' + count + '.');`;

const devices = (first) => Array.from({ length: DEVICES }, (_, index) => first + index);
const configs = (first) => devices(first).flatMap((index) => discoveryOf(`Room ${index}`, index, EXPOSES));
const states = (first) => devices(first).map((index) => [`zigbee2mqtt/Room ${index}`, STATE]);

/** The longest stall during each burst, in a new Node-RED. `target` is the node that gets the messages. */
async function stalls(target, bursts) {
  const broker = await startMosquitto();
  const mqttIn = { type: 'mqtt in', broker: 'broker', topic: '#', qos: '0', datatype: 'auto-detect' };
  const red = await startProbed({
    env: { PROBE_STALLS: '1' },
    flows: harnessed([
      { id: 'display', type: 'vfd-display' },
      { id: 'broker', type: 'mqtt-broker', broker: '127.0.0.1', port: broker.port, clientid: 'bench' },
      { id: 'in', display: 'display', ...mqttIn, wires: [[target]] },
      { id: 'panel', type: 'vfd-panel', display: 'display', wires: [['count']] },
      { id: 'count', type: 'function', display: 'display', func: COUNT, wires: [] },
    ]),
  });
  try {
    await broker.subscribed('bench 0 #');
    const results = [];
    let sent = 0;
    for (const burst of bursts) {
      await red.probe();
      for (const [topic, payload] of burst) await broker.publish(topic, payload, { qos: 0 });
      sent += burst.length;
      await waitFor(() => red.log().includes(`passed ${sent}.`), 'the messages to pass', 120_000);
      results.push(Math.round((await red.probe()).stallMs));
    }
    return results;
  } finally {
    await red.stop();
    await broker.stop();
  }
}

function memory() {
  v8.setFlagsFromString('--expose-gc');
  const collect = vm.runInNewContext('gc');
  const heap = () => (collect(), process.memoryUsage().heapUsed / 2 ** 20);
  const [store, filter] = [new ValueStore(), new TopicFilter(panelAction.options.pick({}))];
  const before = heap();
  const rows = [];
  for (let house = 1; house <= 50; house++) {
    for (const [topic, payload] of [...configs(house * DEVICES), ...states(house * DEVICES)])
      store.receive({ topic, payload }, filter, {});
    if ([1, 5, 25, 50].includes(house))
      rows.push([house * DEVICES * EXPOSES.length, (heap() - before).toFixed(1)]);
  }
  printTable(['different discovery messages', "growth of the panel's heap, MB"], rows);
}

async function run() {
  const [alone] = await stalls('count', [configs(0)]);
  const [first, values, again] = await stalls('panel', [configs(0), states(0), configs(0)]);
  const [early, late] = await stalls('panel', [states(0), configs(0)]);
  printTable(
    ['at once', 'longest stall, ms'],
    [
      ['2,000 discovery messages, with no panel', alone],
      ['2,000 discovery messages', first],
      ["then the 250 devices' values", values],
      ['then the same 2,000 again', again],
      ["the 250 devices' values first", early],
      ['then the 2,000', late],
    ],
  );
  memory();
}

module.exports = { run };
