// Everyday jobs, each built from an empty editor with the mouse and the keyboard. A real broker then sends the samples
// of the job's example flow, and the display must show that example's reference picture.
const assert = require('node:assert/strict');
const { MODELS } = require('../../src/models');
const { FROZEN_DATE, ofType, operate, problemsIn, readExample } = require('../examples/examples');
const { startMosquitto } = require('../examples/mosquitto');
const { editorReady, launchBrowser, openEditor, startEditorServer } = require('../support/browser');
const { becomes } = require('../support/editor-page');
const { EditorUser } = require('../support/editor-user');
const { startNodeRed } = require('../support/node-red');

const NOW = Date.parse(FROZEN_DATE.VFD_TEST_DATE);

describe('everyday jobs, from an empty editor', function () {
  this.timeout(180000);
  let browser, broker, red, page, user;
  const dialog = () => page.locator('.vfd-dialog').last();
  const inspector = () => page.locator('.vfd-inspector');
  const flows = async () => (await fetch(`${red.url}/flows`)).json();

  before(async function () {
    browser = await launchBrowser(this);
    broker = await startMosquitto(this);
    red = await startEditorServer({ flows: [], env: FROZEN_DATE });
    page = await openEditor(browser, red);
    user = new EditorUser(page);
    // An editor with undeployed changes asks before a reload.
    page.on('dialog', (question) => question.accept());
  });
  after(async () => {
    await Promise.all([browser?.close(), red?.stop()]);
    await broker?.stop();
  });
  afterEach(async () => {
    assert.deepEqual([page.errors.splice(0), problemsIn(red.log())], [[], []]);
    await red.deploy([]);
    await page.reload();
    await editorReady(page);
  });

  const addBroker = () =>
    user.addConfig('broker', async () => {
      await page.locator('#node-config-input-broker').fill('127.0.0.1');
      await page.locator('#node-config-input-port').fill(`${broker.port}`);
    });
  const sent = (topic) => () => `${broker.latest.get(topic)?.payload}`;

  /** Wires an MQTT In node to a new node with a new display, and lets `fill` work in that node's dialog. */
  async function build(filter, type, fill) {
    const [source, node] = [await user.addNode('mqtt in', 0.15), await user.addNode(type, 0.45)];
    await user.wire(source, node);
    await user.edit(source, async () => {
      await addBroker();
      await page.locator('#node-input-topic').fill(filter);
    });
    await user.edit(node, async () => {
      await user.addConfig('display');
      await fill();
    });
    return node;
  }

  /** Deploys, and publishes what the example's Inject nodes send at its start. */
  async function run(example) {
    broker.forgetSubscriptions();
    await user.deploy();
    const nodes = readExample(example);
    for (const { topic } of ofType(await flows(), 'mqtt in')) await broker.subscribed(topic);
    for (const { topic, payload, payloadType, wires, once } of ofType(nodes, 'inject')) {
      const { minout } = nodes.find(({ id }) => id === wires[0][0]);
      if (once) await broker.publish(topic, payloadType === 'date' ? NOW + Number(minout) : payload);
    }
    return operate(red, await flows());
  }

  async function addTile(preset, topic, fields = {}) {
    await user.click(dialog(), 'Add tile');
    if (preset) await user.click(page.locator('.vfd-chooser'), preset);
    if (topic) {
      await page.keyboard.type(topic);
      await page.keyboard.press('Enter');
    }
    await page.locator('.vfd-tile-frame:focus').waitFor();
    await user.enter(inspector(), fields);
  }

  async function enterText(template) {
    const field = inspector().getByLabel('Text', { exact: true });
    if (!(await field.isVisible())) await inspector().locator('summary').click();
    await field.fill(template);
  }

  async function addHallTiles(outside, bins, paper, windows, open) {
    await addTile('Clock');
    await addTile(undefined, 'home/outside/temperature', { Label: outside });
    await addTile('Forecast', 'home/forecast');
    await addTile('Day', 'home/bins/paper', { Label: bins });
    await enterText(`${paper}, {{value}}`);
    await addTile('Count or sum', 'home/+/window', { Label: windows, 'Count if it is': 'open', Unit: open });
  }

  it('a hall page', async () => {
    await build('home/#', 'vfd-panel', () => addHallTiles('Outside', 'Bins', 'Paper', 'Windows', 'open'));
    await (await run('Hall page')).shows('hall-256x64-1');
  });

  it('an energy page', async () => {
    await build('meter/+', 'vfd-panel', async () => {
      await user.enter(dialog(), { 'Convert to': 'auto' });
      await addTile('Chart', 'meter/power', { Label: 'House', Unit: 'W' });
      await addTile(undefined, 'meter/solar_power', { Label: 'Solar', Unit: 'W' });
      await addTile(undefined, 'meter/energy', { Label: 'Today', Unit: 'kWh' });
    });
    await (await run('Energy page')).shows('energy-256x64-1');
  });

  it('a now-playing page that is there only while something plays', async () => {
    await build('player/track', 'vfd-panel', async () => {
      await addTile('Clock');
      await user.click(dialog(), 'Add page');
      await addTile('Now playing', 'player/track', { Label: 'Kitchen' });
      await user.enter(dialog(), { 'Turn pages': '1' });
    });
    const { shows, until } = await run('Now playing');
    await shows('now-playing-256x64-2');
    await broker.publish('player/track', { title: 'Clair de lune', state: 'paused' });
    await until(({ dots }) => dots.litBox()?.width < 230, 'the clock with no page marker');
  });

  it('a countdown from an end time or a Home Assistant timer, which goes when its time is up', async () => {
    await build('home/washer/+', 'vfd-panel', async () => {
      await addTile('Clock');
      await addTile('Countdown', 'home/washer/end', { Label: 'Washer' });
      await addTile('Countdown', 'timer.dryer');
    });
    const { shows } = await run('Washer countdown');
    await shows('washer-256x64-1');
    await broker.publish('home/washer/end', FROZEN_DATE.VFD_TEST_DATE);
    await shows('washer-done');
    const timer = (state, attributes) =>
      broker.publish('home/washer/timer', {
        entity_id: 'timer.dryer',
        state,
        attributes: { friendly_name: 'Dryer', duration: '1:00:00', ...attributes },
      });
    await timer('active', { remaining: '1:00:00', finishes_at: new Date(NOW + 754_000).toISOString() });
    await shows('washer-timer');
    await timer('idle');
    await shows('washer-done');
  });

  it('a departure board for weekday mornings, and a to-do list', async () => {
    await build('lists/+', 'vfd-panel', async () => {
      await addTile('List', 'lists/departures', { Label: 'Departures' });
      for (const field of ['line', 'to', 'minutes']) {
        await user.click(inspector(), 'Add column');
        await page.keyboard.type(field);
      }
      await user.enter(inspector().locator('.vfd-list-entry').last(), { Unit: 'min' });
      await dialog().getByRole('tab', { name: 'Page 1' }).click();
      for (const name of ['Time condition', 'Sat', 'Sun']) await user.click(inspector(), name);
      await user.click(dialog(), 'Add page');
      await addTile('List', 'lists/todo', { Label: 'To do' });
      await user.enter(dialog(), { 'Turn pages': '1' });
    });
    const { shows } = await run('Departures and to-do list');
    const [{ pages }] = ofType(await flows(), 'vfd-panel');
    assert.deepEqual(pages, [{ showWhen: [{ from: '06:30', to: '09:00', days: 'mon-fri' }] }, {}]);
    await shows('lists-256x64-1');
    await shows('lists-256x64-2');
  });

  it('a menu on a Zigbee remote that switches a light and sets a thermostat', async () => {
    const [LIGHT, RADIATOR] = ['zigbee2mqtt/Hall light', 'zigbee2mqtt/Radiator'];
    const setpoint = `${RADIATOR}/set/occupied_heating_setpoint`;
    const menu = await build('zigbee2mqtt/+', 'vfd-menu', async () => {
      for (const item of [
        {
          Label: 'Hall light',
          Type: 'Switch',
          Topic: `${LIGHT}/set/state`,
          'For on': 'ON',
          'For off': 'OFF',
          'State topic': LIGHT,
        },
        {
          Label: 'Heating',
          Type: 'Number',
          Topic: setpoint,
          From: '5',
          To: '30',
          Step: '0.5',
          Unit: '°C',
          'State topic': RADIATOR,
        },
      ]) {
        await user.click(dialog(), 'Add item');
        await user.enter(dialog(), item);
      }
      await user.enter(dialog(), {
        Up: 'on',
        Down: 'off',
        Select: 'arrow_right_click',
        Back: 'arrow_left_click',
      });
    });
    const output = await user.addNode('mqtt out', 0.75);
    await user.wire(menu, output);
    await user.edit(output, () => page.locator('#node-input-broker').selectOption({ index: 0 }));
    const { shows } = await run('Menu on four buttons');
    const press = async (...actions) => {
      for (const action of actions) await broker.publish('zigbee2mqtt/Remote', { action, linkquality: 90 });
    };
    await press('arrow_right_click');
    await becomes(sent(`${LIGHT}/set/state`), 'OFF');
    await press('off', 'arrow_right_click', 'on');
    await shows('menu-256x64-2');
    await press('arrow_right_click');
    await becomes(sent(setpoint), '21');
  });

  it("a menu on a K612A4's keys", async () => {
    const keys = await user.addNode('vfd-event', 0.15);
    const [menu, output] = [await user.addNode('vfd-menu', 0.45), await user.addNode('mqtt out', 0.75)];
    await user.wire(keys, menu);
    await user.wire(menu, output);
    await user.edit(keys, () =>
      user.addConfig('display', () => page.locator('#node-config-input-model').fill('GU126x32F-K612A4')),
    );
    await user.edit(menu, async () => {
      await page.locator('#node-input-display').selectOption({ index: 0 });
      for (const item of [
        { Label: 'Light', Type: 'Switch', Topic: 'hall/light' },
        { Label: 'Heating', Type: 'Number', Topic: 'hall/setpoint', From: '18', To: '24' },
      ]) {
        await user.click(dialog(), 'Add item');
        await user.enter(dialog(), item);
      }
      await user.enter(dialog(), { Up: '1', Down: '2', Select: '3', Back: '4' });
    });
    await user.edit(output, addBroker);
    await user.deploy();
    await output.getByText('connected', { exact: true }).waitFor();
    for (const key of '332313') await user.click(page.locator('.vfd-sidebar .vfd-keys'), key);
    await becomes(sent('hall/light'), 'true');
    await becomes(sent('hall/setpoint'), '19');
  });

  it('the hall page in German, and in °F', async () => {
    const panel = await build('home/#', 'vfd-panel', async () => {
      await user.enter(dialog(), { Language: 'de' });
      await addHallTiles('Außen', 'Abfuhr', 'Papier', 'Fenster', 'offen');
    });
    const { shows } = await run('German and Fahrenheit');
    await shows('german-256x64-1');
    await user.edit(panel, async () => {
      await page.locator('#node-input-locale').fill('en-US');
      await page.locator('#node-input-convertTo').fill('°F');
      for (const [title, fields] of Object.entries({
        Außen: { Label: 'Outside' },
        Fenster: { Label: 'Windows', Unit: 'open' },
        Abfuhr: { Label: 'Bins' },
      })) {
        await user.click(dialog(), title);
        await user.enter(inspector(), fields);
      }
      await enterText('Paper, {{value}}');
    });
    await user.deploy();
    await shows('fahrenheit-256x64-1');
  });

  it('a clock that fills the screen, and is dim at night right after a restart', async () => {
    await user.edit(await user.addNode('vfd-clock', 0.3), () =>
      user.addConfig('display', async () => {
        const night = { nightFrom: '22:00', nightTo: '07:00', nightBrightness: '15' };
        for (const [name, value] of Object.entries(night))
          await page.locator(`#node-config-input-${name}`).fill(value);
      }),
    );
    await user.deploy();
    const restarted = await startNodeRed({ flows: await flows(), env: FROZEN_DATE });
    try {
      const { brightness } = await operate(restarted, await flows()).shows('night-256x64');
      assert.equal(brightness, MODELS[0].levels[0]);
    } finally {
      await restarted.stop();
    }
  });
});
