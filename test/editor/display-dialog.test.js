/* global RED */
const assert = require('node:assert/strict');
const { connectionsOf } = require('../../src/display/settings/link-settings');
const { editorFacts } = require('../../src/node-red/editor-facts');
const { readSettings } = require('../../src/display/settings/index');
const { MODELS } = require('../../src/models');
const { launchBrowser, startEditorServer, openEditor } = require('../support/browser');
const { displayDialog } = require('../support/display-dialog');
const { HOSTILE } = require('../support/editor-page');

const PLACES = { serial: { path: '/dev/ttyUSB9' }, tcp: { host: '127.0.0.1', port: 2000 } };
const PAIRS = MODELS.flatMap((model) =>
  connectionsOf(model).map((connection) => ({
    id: `${model.name} on ${connection}`,
    model: model.name,
    connection,
    ...PLACES[connection],
  })),
);
const AS_TYPED = [
  { id: 'bare' },
  { id: 'loose', model: 'gu128x32d-7003b', connection: 'I2C', address: '71h', bus: '3', optimize: 'FALSE' },
  { id: 'words', brightness: ' 50 % ', rotate: '180', onStop: 'Keep', pixelShift: 'true', baudRate: '19200' },
  { id: 'variables', model: '${MODEL}', connection: '${LINK}', baudRate: 115200, path: '${PORT}' },
  { id: 'leftovers', model: 'GP1219A01A', connection: 'hid', baudRate: 1, address: 'none', port: -1 },
];
const OTHERS = [
  { id: 'busy', model: 'GU128X32D-7003B', connection: 'serial', path: 'COM3', baudRate: 115200, address: 81 },
  { id: 'wrong', connection: 'serial', baudRate: 115200, refreshSeconds: 'often' },
  { id: 'hostile', connection: 'serial', path: HOSTILE, parity: HOSTILE },
];
// Disabled, so that none of them opens a device.
const FLOWS = [...PAIRS, ...AS_TYPED, ...OTHERS].map((node) => ({ type: 'vfd-display', d: true, ...node }));

function accepts(properties) {
  try {
    return Boolean(readSettings(properties));
  } catch {
    return false;
  }
}

describe("the display's dialog", function () {
  this.timeout(120000);
  let browser, red, page, dialog;
  const choose = (label, value) => dialog.field(label).selectOption(value);
  const jumpers = () => dialog.form.locator('.vfd-jumpers li').allTextContents();

  before(async function () {
    browser = await launchBrowser(this);
    red = await startEditorServer({ flows: [{ id: 'tab', type: 'tab' }, ...FLOWS] });
    page = await openEditor(browser, red);
    dialog = displayDialog(page);
  });
  after(() => Promise.all([browser?.close(), red?.stop()]));
  afterEach(async () => {
    await dialog.cancel();
    assert.deepEqual(page.errors.splice(0), []);
  });

  for (const { id, ...written } of [...PAIRS, ...AS_TYPED]) {
    it(`opens, saves and reopens unchanged: ${id}`, async () => {
      await dialog.open(id);
      const shown = await dialog.form.ariaSnapshot();
      assert.equal(await dialog.form.locator('.input-error').count(), 0);
      await dialog.save();
      const { properties, changed, errors } = await dialog.node(id);
      assert.deepEqual(properties, { id, type: 'vfd-display', d: true, ...written });
      assert.deepEqual({ changed, errors }, { changed: false, errors: [] });
      await dialog.open(id);
      const values = (snapshot) =>
        snapshot.match(/textbox.*|option "(?!Looking|Choose|None found).*\[selected/g);
      assert.deepEqual(values(await dialog.form.ariaSnapshot()), values(shown));
    });
  }

  it('shows loosely written values as the runtime reads them', async () => {
    await dialog.open('loose');
    const values = ['Model', 'Connection', 'Address'].map((label) => dialog.field(label).inputValue());
    assert.deepEqual(await Promise.all(values), ['GU128X32D-7003B', 'i2c', '113']);
    assert.equal(await dialog.field('Optimise').isChecked(), false);
  });

  it("offers only the model's links, rates and addresses, each with its jumpers", async () => {
    await dialog.open();
    await dialog.deployed.getByText('not deployed').waitFor();
    await choose('Connection', 'serial');
    assert.deepEqual(await dialog.choices('Baud rate'), [
      '9600 (factory) — J1 open, J2 open',
      '19200 — J1 short, J2 open',
      '38400 — J1 open, J2 short',
    ]);
    await choose('Parity', 'even');
    assert.deepEqual(await jumpers(), ['J1 open', 'J2 open', 'J3 short', 'J4 open']);

    await choose('Model', 'GU128X32D-7003B');
    assert.equal(await dialog.field('Parity').isVisible(), false);
    await choose('Connection', 'i2c');
    await choose('Address', { label: '0x51 — J0 short, J1 open' });
    assert.deepEqual(await jumpers(), ['J0 short', 'J1 open', 'J2 open', 'J3 short']);
    await choose('Connection', 'spi');
    await choose('Interface', 'synchronous');
    assert.deepEqual(await jumpers(), ['J2 short', 'J3 open']);

    await choose('Model', 'GP1219A01A');
    assert.deepEqual(await dialog.choices('Connection'), ['Emulator (no hardware)', 'USB']);
    assert.deepEqual(await jumpers(), []);
  });

  it('leaves no value that the runtime refuses, whichever model and link follow', async () => {
    await dialog.open('busy');
    await choose('Model', 'GP1212A02A');
    await dialog.save();
    assert.equal(readSettings((await dialog.node('busy')).properties).link.baudRate, 9600);

    await dialog.open('busy');
    for (const { model, connection } of PAIRS.toReversed()) {
      await choose('Model', model);
      await choose('Connection', connection);
      const marked = await dialog.form
        .locator('.input-error')
        .evaluateAll((all) => all.map(({ value }) => value));
      assert.deepEqual(marked.filter(Boolean), [], `${model} on ${connection}`);
      // The last choice of each list is the least likely to suit the next model.
      for (const label of ['Baud rate', 'Parity', 'Address', 'Interface']) {
        if (await dialog.field(label).isVisible())
          await choose(label, { index: (await dialog.choices(label)).length - 1 });
      }
    }
    await dialog.save();
    assert.ok(accepts((await dialog.node('busy')).properties));
  });

  it('does not take a serial port for a USB path, and has it again on the way back', async () => {
    await dialog.open('GP1212A02A on serial');
    await choose('Connection', 'hid');
    assert.equal(await dialog.field('Path').inputValue(), '');
    await choose('Connection', 'serial');
    assert.equal(await dialog.field('Path').inputValue(), '/dev/ttyUSB9');
  });

  it('marks wrong values before the node is opened, and openMoreOptionss them', async () => {
    assert.deepEqual((await dialog.node('wrong')).errors.map((error) => error.split(':')[0]).sort(), [
      'Baud rate',
      'Path',
      'Refresh',
    ]);
    await dialog.open('wrong');
    await dialog.field('Refresh').fill('30');
    await dialog.field('Path').fill('COM4');
    await choose('Baud rate', '38400');
    await dialog.save();
    assert.deepEqual((await dialog.node('wrong')).errors, []);
  });

  it('judges each value as the runtime does, and shows the defaults that it uses', async () => {
    const names = await page.evaluate(() => Object.keys(RED.nodes.getType('vfd-display').defaults));
    const tried = [
      ...[-1, 0, 1.5, 100, 101, 180, 255, 256, 999, 1000, 4800, 65535, 65536, 115200],
      ...[100_000, 100_001, 2_000_000, 2_000_001, 31_536_001],
      ...[
        '',
        ' ',
        '0x50',
        '70h',
        '50%',
        'ON',
        'odd',
        'even',
        'cts',
        'msb',
        'keep',
        'synchronous',
        'hid',
        'i2c',
      ],
    ];
    const cases = PAIRS.flatMap((pair) =>
      names.flatMap((name) => tried.map((value) => ({ ...pair, [name]: value }))),
    );
    const verdicts = await page.evaluate((json) => {
      const checks = Object.values(RED.nodes.getType('vfd-display').defaults);
      return JSON.parse(json).map((node) => checks.every(({ validate }) => validate.call(node) === true));
    }, JSON.stringify(cases));
    assert.deepEqual(cases.filter((node, index) => verdicts[index] !== accepts(node)).slice(0, 5), []);

    const { models } = editorFacts();
    for (const pair of PAIRS) {
      const { connections } = models.find(({ name }) => name === pair.model);
      const { options } = connections.find(({ name }) => name === pair.connection);
      const defaults = Object.fromEntries(options.map((option) => [option.name, option.default]));
      assert.deepEqual(readSettings({ ...defaults, ...pair }).link, readSettings(pair).link);
    }
  });

  it('labels a display by its model and place', async () => {
    const ids = ['bare', 'loose', 'GP1212A02A on serial', 'GP1212A02A on tcp', 'GP1219A01A on hid'];
    assert.deepEqual(await Promise.all(ids.map(async (id) => (await dialog.node(id)).label)), [
      'GP1212A02A · emulator',
      'GU128X32D-7003B · I2C 3, 0x71',
      'GP1212A02A · ttyUSB9',
      'GP1212A02A · 127.0.0.1:2000',
      'GP1219A01A · USB',
    ]);
  });

  it('keeps hostile values as text', async () => {
    await dialog.open('hostile');
    assert.equal(await dialog.field('Path').inputValue(), HOSTILE);
    assert.ok((await dialog.choices('Parity')).includes(HOSTILE));
    assert.equal(await page.locator('img[src="x"]').count(), 0);
  });

  it('gives all that the table of models says about setting up in Japanese', async () => {
    const japanese = await openEditor(browser, red, { locale: 'ja' });
    const { form, field, open } = displayDialog(japanese);
    await open();
    let seen = '';
    for (const { model, connection } of PAIRS.filter((pair) => /serial|i2c|spi/.test(pair.connection))) {
      await field('機種').selectOption(model);
      await field('接続方法').selectOption(connection);
      seen += await form.textContent();
      if (connection !== 'serial') continue;
      await field('ボーレート').selectOption({ index: 1 });
      seen += await form.textContent();
    }
    assert.match(seen, /J1 ショート、J2 オープン/);
    assert.match(seen, /setCommsコマンド/);
    for (const [, words] of JSON.stringify(MODELS.map(({ links }) => links)).matchAll(/"jumpers":"(.*?)"/g)) {
      assert.ok(!seen.includes(words), words);
    }
    assert.deepEqual(japanese.errors, []);
    await japanese.close();
  });
});
