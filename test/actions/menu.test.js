const assert = require('node:assert/strict');
const { MenuLayer } = require('../../src/actions/menu/layer');
const { ACTIONS } = require('../../src/actions');
const { Bitmap } = require('../../src/graphics/bitmap');
const { assertReference, assertSameDots } = require('../support/pictures');
const { useSimulatedDisplays } = require('../support/simulated-display');

const ITEMS = [
  { label: 'Hall light', type: 'toggle', topic: 'light/set', stateTopic: 'light', iconName: 'lightbulb' },
  {
    label: 'Heating',
    type: 'number',
    topic: 'heat',
    min: 5,
    max: 22,
    step: 0.5,
    unit: '°C',
    iconName: 'thermometer',
  },
  { label: 'Mode', type: 'choice', topic: 'mode', choices: ['Heat', 'Eco', 'Off'], iconName: 'tune' },
  { label: 'Porch light', type: 'toggle', topic: 'porch', iconName: 'lightbulb-outline' },
  {
    label: 'Scenes',
    type: 'menu',
    iconName: 'palette',
    items: [
      { label: 'Evening', type: 'action', topic: 'scene', payload: { id: 2 } },
      'Reading',
      { label: 'Fan', type: 'toggle' },
    ],
  },
  { label: 'All off', type: 'action', topic: 'all', payload: false, iconName: 'power' },
];

describe('vfd-menu', () => {
  const simulate = useSimulatedDisplays();

  async function start(properties, display) {
    const sim = await simulate(display);
    const node = sim.node('menu', { items: ITEMS, ...properties }, 'menu');
    /** Sends commands between spaces, and returns what left the first output as [topic, payload]. */
    async function press(commands) {
      for (const command of commands.split(' ')) await node.send(command);
      return node.sent.splice(0).map(({ topic, payload }) => [topic, payload]);
    }
    const report = (topic, payload, rest) => node.send(payload, undefined, { topic, ...rest });
    const passed = () => node.sentToSecond.splice(0).map(({ payload }) => payload);
    return { sim, node, press, report, passed };
  }

  it('opens on its first item with select, which sends nothing, and toggles from then on', async () => {
    const { sim, press } = await start();
    assert.deepEqual(await press('select'), []);
    assert.ok(sim.screen.litBox());
    assert.deepEqual(await press('select select'), [
      ['light/set', true],
      ['light/set', false],
    ]);
  });

  it('sets a number within its range, sends it when confirmed, and forgets it on back', async () => {
    const { press, report } = await start();
    assert.deepEqual(await press('open down select down up up select'), [['heat', 6]]);
    await report('heat', 21.3);
    assert.deepEqual(await press('select down select'), [['heat', 21]]);
    assert.deepEqual(await press('select up up up up select'), [['heat', 22]]);
    assert.deepEqual(await press('select down down back select select'), [['heat', 22]]);
  });

  it('adds steps without a floating-point tail', async () => {
    const { press } = await start({
      items: [{ label: 'Gain', type: 'number', min: -0.3, max: 1, step: 0.1 }],
    });
    assert.deepEqual(await press('open select up up up select select up up up select'), [
      ['Gain', 0],
      ['Gain', 0.3],
    ]);
  });

  it('starts a choice on its present value', async () => {
    const { press, report } = await start();
    await report('mode', 'eco');
    assert.deepEqual(await press('open down down select down select'), [['mode', 'Off']]);
    assert.deepEqual(await press('select down select'), [['mode', 'Heat']]);
  });

  it('wraps at its ends, enters and leaves submenus, and closes with back at the top', async () => {
    const { sim, press } = await start();
    assert.deepEqual(await press('open up select up select select down select'), [
      ['all', false],
      ['scene', { id: 2 }],
      ['Reading', 'Reading'],
    ]);
    assert.deepEqual(await press('back down down select back'), [['light/set', true]]);
    assert.equal(sim.screen.litBox(), undefined);
  });

  it('passes on what it does not use only while it is closed', async () => {
    const { press, report, passed } = await start();
    await press('up down back close hello');
    await report('light', true);
    assert.deepEqual(passed(), ['up', 'down', 'back', 'close', 'hello']);
    await press('open down hello close');
    assert.deepEqual(passed(), []);
  });

  it('maps key codes and the actions of a remote, in the forms that they come in', async () => {
    const keys = JSON.stringify({ '0x41': 'SELECT', arrow_right_click: 'select', 1: 'select', up: 'select' });
    const { node, report, passed } = await start({ keys });
    const action = { action: 'arrow_right_click', battery: 80 };
    const forms = [
      65,
      '65',
      Buffer.from('65'),
      action,
      JSON.stringify(action),
      Buffer.from(JSON.stringify(action)),
      'UP',
      ' Select\n',
    ];
    for (const payload of forms) await node.send(payload);
    assert.equal(node.sent.length, forms.length - 1);
    await node.send('close');
    await report('macro-end', 1);
    await report('remote', { action: '', battery: 80 });
    await report('key', 66);
    assert.equal(passed().length, 3);
    assert.equal(node.statuses.at(-1), 'key 66 is not mapped');
  });

  it('reads states from Zigbee2MQTT and Home Assistant, and sends the payloads that they want', async () => {
    const { press, report } = await start({
      keys: { on: 'up' },
      items: [
        {
          label: 'Lamp',
          type: 'toggle',
          topic: 'z/Lamp/set',
          stateTopic: 'z/Lamp',
          onPayload: 'ON',
          offPayload: 'OFF',
        },
        { label: 'Level', type: 'number', topic: 'z/Lamp/set/brightness', stateTopic: 'z/Lamp', max: 254 },
        { label: 'Room', type: 'number', topic: 'climate.room', stateField: 'temperature' },
      ],
    });
    await report('z/Lamp', Buffer.from('{"state":"ON","brightness":120}'));
    await report('z/Lamp', { linkquality: 60 });
    await report('climate.room', 'heat', {
      data: { new_state: { state: 'heat', attributes: { temperature: 19 } } },
    });
    assert.deepEqual(await press('open select down select select down select select'), [
      ['z/Lamp/set', 'OFF'],
      ['z/Lamp/set/brightness', 120],
      ['climate.room', 19],
    ]);
  });

  it('shows a reported state at once, and an unavailable one as unknown', async () => {
    const { sim, press, report } = await start();
    await press('open');
    const unknown = sim.screen.clone();
    await report('light', 'on');
    assert.ok(!sim.screen.equals(unknown));
    await report('light', 'unavailable');
    assertSameDots(sim.screen, unknown);
  });

  it('rejects a state of the wrong kind, and keeps the last one', async () => {
    const { press, report } = await start();
    await report('heat', '20 °C');
    await assert.rejects(
      report('heat', 'warm'),
      /payload of heat: got "warm"; expected a number, for the item "Heating"/,
    );
    assert.deepEqual(await press('open down select select'), [['heat', 20]]);
  });

  it('closes after its time without a key, and drops the number being set', async () => {
    const { sim, press, report, passed } = await start();
    await press('open down');
    await sim.pass(20000);
    await press('select up');
    await sim.pass(25000);
    await report('light', true);
    assert.ok(sim.screen.litBox());
    await sim.pass(8000);
    assert.equal(sim.screen.litBox(), undefined);
    assert.deepEqual([await press('down select'), passed()], [[], ['down']]);
  });

  it('covers the picture, even one drawn later, and lies under notices', async () => {
    const { sim, press } = await start({ timeoutSeconds: 0 });
    const text = sim.node('text');
    await text.send('Under');
    const picture = sim.screen.clone();
    await press('open');
    const menu = sim.screen.clone();
    await text.send('Under');
    assertSameDots(sim.screen, menu);
    await sim.node('notify', { seconds: 1 }).send('Over');
    assert.ok(!sim.screen.equals(menu));
    await sim.pass(600000);
    assertSameDots(sim.screen, menu);
    await press('close');
    assertSameDots(sim.screen, picture);
  });

  it('wakes an idle display for a key, and not for a state', async () => {
    const { sim, press, report } = await start({}, { idleMinutes: 1 });
    await sim.pass(70000);
    await report('light', true);
    await report('other', 1);
    assert.equal(sim.brightness, 0);
    await press('down');
    assert.equal(sim.brightness, 100);
  });

  it('closes at a deploy, and keeps its states', async () => {
    const { sim, node, press } = await start();
    await press('open select');
    await sim.run(node.runner.close(false));
    await sim.pass(2000);
    assert.equal(sim.screen.litBox(), undefined);
    const next = sim.node('menu', { items: ITEMS.toReversed() }, 'menu');
    for (const command of ['open', 'up', 'select']) await next.send(command);
    assert.deepEqual(next.sent, [{ topic: 'light/set', payload: false }]);
  });

  it('keeps the items of a message until it closes', async () => {
    const { node, press } = await start();
    await node.send('open', { items: ['Yes', 'No'] });
    assert.deepEqual(await press('down select close select select'), [
      ['No', 'No'],
      ['light/set', true],
    ]);
  });

  it('scrolls a selected label that is too long', async () => {
    const { sim, press } = await start({
      items: ['A label that is far too long for any of the screens that there are'],
    });
    await press('open');
    const first = sim.screen.clone();
    await sim.pass(3000);
    assert.ok(!sim.screen.equals(first));
  });

  it('gives Japanese labels the 12 rows that they need, even on a small screen', async () => {
    const { sim, press } = await start({ items: ['照明', '暖房'] }, { model: 'GU128X32D-7003B' });
    await press('open');
    const secondRow = sim.screen.crop({ left: 0, top: 16, width: 128, height: 16 });
    assert.ok(secondRow.litBox().height > 8, `${sim.screen}`);
  });

  it('names the item or key that is invalid', async () => {
    const loop = { label: 'Loop', type: 'menu' };
    loop.items = [loop];
    for (const [properties, message] of [
      [{ items: '[{' }, /items: got "\[\{"/],
      [{ items: [{ type: 'toggle' }] }, /items\[0]\.label/],
      [
        { items: [{ label: 'A', items: [{ label: 'B', tpoic: 't' }] }] },
        /items\[0]\.items\[0]\.tpoic: .*did you mean topic/,
      ],
      [{ items: [{ label: 'A', type: 'number', min: 5, max: 5 }] }, /items\[0]\.max/],
      [{ items: [{ label: 'A', type: 'choice' }] }, /items\[0]\.choices/],
      [{ items: [{ label: 'A', type: 'menu', items: [] }] }, /at least one item/],
      [{ items: [loop] }, /8 levels/],
      [{ items: Array(501).fill('A') }, /at most 500/],
      [{ keys: { 1: 'left' } }, /keys\.1: got "left"/],
    ]) {
      assert.throws(() => ACTIONS['vfd-menu'].options.pick(properties), message);
    }
    const { node } = await start({ items: '' });
    await assert.rejects(node.send('open'), /items: the menu has none/);
  });

  for (const [width, height] of [
    [112, 16],
    [280, 16],
    [128, 32],
    [256, 32],
    [140, 48],
    [256, 50],
    [128, 64],
    [256, 64],
    [256, 128],
  ]) {
    it(`matches its reference pictures on ${width}×${height}`, async () => {
      const options = ACTIONS['vfd-menu'].options.pick({ items: ITEMS });
      const states = new Map(
        [true, 21.5, 'Heat', false].map((state, index) => [options.items[index].key, state]),
      );
      // The list, a number being set, a choice, and a submenu whose action has just been sent.
      const screens = ['down up', 'down select', 'down down select down', 'up up select select'];
      const sheet = new Bitmap(width, screens.length * (height + 4) - 4);
      for (const [index, commands] of screens.entries()) {
        const layer = new MenuLayer({ width, height }, options, states, 0);
        for (const command of commands.split(' ')) layer.press(command, 0);
        sheet.draw(layer.view(0).dots, 0, index * (height + 4));
      }
      await assertReference(sheet, `menu/${width}x${height}`);
    });
  }
});
