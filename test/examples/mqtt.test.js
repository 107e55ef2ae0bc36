const assert = require('node:assert/strict');
const sharp = require('sharp');
const { startNodeRed } = require('../support/node-red');
const { waitFor } = require('../support/wait');
const { loadExample, holdingNotices, ofType, operate, problemsIn } = require('./examples');
const { startMosquitto } = require('./mosquitto');

/** A second import of an example, with new ids. */
const copyOf = (nodes) => JSON.parse(JSON.stringify(nodes).replace(/"([0-9a-f]{16})"/g, '"copy$1"'));

describe('the MQTT examples with a real Mosquitto', function () {
  this.timeout(90000);
  let broker;
  let red;
  before(async function () {
    broker = await startMosquitto(this);
    red = await startNodeRed({ flows: [], settings: { mqttReconnectTime: 200 } });
  });
  after(async () => {
    await red?.stop();
    await broker?.stop();
  });

  /** Runs an example with no sample at its start, so that only the broker and the test feed it. */
  async function run(name) {
    const nodes = holdingNotices(loadExample(name, broker.port));
    for (const button of ofType(nodes, 'inject')) button.once = false;
    await red.deploy(nodes);
    for (const { topic } of ofType(nodes, 'mqtt in')) await broker.subscribed(topic);
    return operate(red, nodes);
  }

  it('MQTT sensor panel makes tiles of plain values, Zigbee2MQTT and Tasmota, across a restart of the broker', async () => {
    const flow = await run('MQTT sensor panel');
    await broker.publish('home/attic/temperature', '27.8125');
    await flow.lit();
    await broker.restart();
    for (const topic of ['zigbee2mqtt/#', 'tele/+/SENSOR']) await broker.subscribed(topic);
    await broker.publish('zigbee2mqtt/Cellar', { humidity: 71.2, linkquality: 40 });
    await broker.publish('tele/dryer/SENSOR', { Time: '2026-01-05T09:30:00', ENERGY: { Power: 1930 } });
    await flow.shows('sensor-panel');
  });

  it('Doorbell notice rings', async () => {
    const flow = await run('Doorbell notice');
    await broker.publish('doorbell/ring', 'ON');
    await flow.shows('doorbell');
  });

  describe('Home Assistant', () => {
    const CONFIG = 'homeassistant/device/vfd_hall/config';
    let hall;
    let kitchen;
    let device;
    const retained = (topic, check, what) =>
      waitFor(async () => {
        const { payload, retain } = broker.latest.get(topic) ?? {};
        return retain && (await check(payload));
      }, `${what} on ${topic}`);
    const publishes = (topic, text) => retained(topic, (payload) => `${payload}` === text, text);

    before(async () => {
      const nodes = holdingNotices(loadExample('Home Assistant', broker.port));
      // The time would change the screen while it is compared.
      ofType(nodes, 'vfd-panel')[0].tiles = [];
      ofType(nodes, 'vfd-event')[0].frameSeconds = 0.05;
      const copy = copyOf(nodes);
      ofType(copy, 'tab')[0].env.find(({ name }) => name === 'VFD_ID').value = 'kitchen';
      await red.deploy([...nodes, ...copy]);
      [hall, kitchen] = [operate(red, nodes), operate(red, copy)];
      device = await retained(CONFIG, JSON.parse, 'the device');
      for (const id of ['hall', 'kitchen']) await broker.subscribed(`vfd/${id}/set/#`);
    });

    it('announces a notify entity, a light and an image for each display', async () => {
      assert.deepEqual(device.device, { identifiers: ['vfd_hall'], name: 'Hall display' });
      assert.ok(device.origin.name);
      for (const { topic } of device.availability) await publishes(topic, 'online');
      const other = await retained('homeassistant/device/vfd_kitchen/config', JSON.parse, 'the copy');
      const entities = [device, other].flatMap(({ components }) => Object.values(components));
      assert.deepEqual(entities.slice(0, 3).map(({ platform }) => platform), ['notify', 'light', 'image']);
      assert.equal(new Set(entities.map((entity) => entity.unique_id)).size, 6);
    });

    it('dims, switches and reports the light', async () => {
      const { command_topic: command, state_topic: state } = device.components.light;
      const on = (brightness) => ({ state: 'ON', color_mode: 'brightness', brightness });
      for (const [asked, reported] of [
        [{ state: 'ON', brightness: 44 }, on(45)],
        [{ state: 'OFF' }, { state: 'OFF' }],
        [{ state: 'ON' }, on(45)],
        [{ state: 'ON', brightness: 100, transition: 0.2 }, on(100)],
      ]) {
        await broker.publish(command, asked);
        await publishes(state, JSON.stringify(reported));
        assert.equal((await hall.screen()).brightness, reported.brightness ?? 0);
      }
    });

    it('gives a tile to one display, and publishes its screen', async () => {
      await broker.publish('vfd/hall/set/tile/garden/temperature', '7.5');
      const { dots } = await hall.shows('home-assistant-tile');
      const isScreen = async (png) => {
        const greys = await sharp(png).extractChannel(0).raw().toBuffer();
        return Buffer.from(dots.dots).equals(greys.map((grey) => grey >> 7));
      };
      await retained(device.components.screen.image_topic, isScreen, 'the screen');
      assert.equal((await kitchen.screen()).dots.litBox(), undefined);
    });

    it('shows a notice on one display, or on all', async () => {
      await broker.publish(device.components.notice.command_topic, 'Post is here');
      await hall.shows('home-assistant-notice');
      assert.equal((await kitchen.screen()).dots.litBox(), undefined);
      await broker.subscribed('vfd/all/set/#');
      await broker.publish('vfd/all/set/notice', 'Post is here');
      await kitchen.shows('home-assistant-notice');
    });

    it('publishes everything again when Home Assistant starts', async () => {
      await broker.subscribed('homeassistant/status');
      broker.latest.clear();
      await broker.publish('homeassistant/status', 'online');
      const { light, screen } = device.components;
      for (const topic of [CONFIG, 'vfd/hall/module', light.state_topic, screen.image_topic]) {
        await retained(topic, (payload) => payload.length > 0, 'a message');
      }
    });

    it('publishes everything again after the broker restarts, and still takes commands', async () => {
      await broker.restart();
      const { light, screen } = device.components;
      for (const topic of [CONFIG, light.state_topic, screen.image_topic]) {
        await retained(topic, (payload) => payload.length > 0, 'a message');
      }
      for (const { topic } of device.availability) await publishes(topic, 'online');
      await broker.subscribed('vfd/hall/set/#');
      await broker.publish(light.command_topic, { state: 'ON', brightness: 45 });
      await hall.until(({ brightness }) => brightness === 45, 'a dimmed screen');
    });

    it('is unavailable while the module is offline, and when Node-RED dies', async () => {
      const [flowTopic, moduleTopic] = device.availability.map(({ topic }) => topic);
      assert.deepEqual(problemsIn(red.log()), []);
      await hall.plug(false);
      await publishes(moduleTopic, 'offline');
      await hall.plug(true);
      await publishes(moduleTopic, 'online');
      await red.stop('SIGKILL');
      await publishes(flowTopic, 'offline');
    });
  });
});
