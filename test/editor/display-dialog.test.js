/* global RED */
const assert = require('node:assert/strict');
const { connectionsOf } = require('../../src/display/settings/link-settings');
const { editorFacts } = require('../../src/node-red/editor-facts');
const { DISPLAY_OPTIONS, readSettings } = require('../../src/display/settings/index');
const { MODELS, VARIANTS } = require('../../src/models');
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
  { id: 'night' },
  { id: 'part' },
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

  // Each kind of link once. The test that switches between them goes through every model.
  const oneOfEach = new Map(PAIRS.map((pair) => [pair.connection, pair])).values();
  for (const { id, ...written } of [...oneOfEach, ...AS_TYPED]) {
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
    assert.deepEqual(await Promise.all(values), ['gu128x32d-7003b', 'i2c', '113']);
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

    await dialog.chooseModel('GU128X32D-7003B');
    assert.equal(await dialog.field('Parity').isVisible(), false);
    await choose('Connection', 'i2c');
    await choose('Address', { label: '0x51 — J0 short, J1 open' });
    assert.deepEqual(await jumpers(), ['J0 short', 'J1 open', 'J2 open', 'J3 short']);
    await choose('Connection', 'spi');
    await choose('Interface', 'synchronous');
    assert.deepEqual(await jumpers(), ['J2 short', 'J3 open']);

    await dialog.chooseModel('GP1219A01A');
    assert.deepEqual(await dialog.choices('Connection'), ['Emulator (no hardware)', 'USB']);
    assert.deepEqual(await jumpers(), []);
  });

  it('leaves no value that the runtime refuses, whichever model and link follow', async () => {
    await dialog.open('busy');
    await dialog.chooseModel('GP1212A02A');
    await dialog.save();
    assert.equal(readSettings((await dialog.node('busy')).properties).link.baudRate, 9600);

    await dialog.open('busy');
    for (const { model, connection } of PAIRS.toReversed()) {
      await dialog.chooseModel(model);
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

  it('finds a part number as it is typed, by mouse or keyboard', async () => {
    const offered = () => dialog.form.locator('.vfd-parts b').allTextContents();
    await dialog.open();
    await dialog.field('Model').click();
    assert.deepEqual(
      await offered(),
      VARIANTS.map(({ name }) => name),
    );
    await dialog.field('Model').pressSequentially('k612');
    assert.deepEqual(await offered(), ['GU126x32F-K612A4']);
    await dialog.form.locator('.vfd-parts li').click();
    await dialog.form.getByText('Noritake GU126x32F-K612A4, 126×32 dots. Links: Serial, SPI.').waitFor();

    await dialog.field('Model').fill('gp1219z');
    await dialog.form.getByText('This part number is not known').waitFor();
    for (const key of ['ArrowDown', 'Enter']) await dialog.field('Model').press(key);
    assert.deepEqual([await dialog.field('Model').inputValue(), await offered()], ['GP1219A01A', []]);
  });

  it("shows a part's own links and warnings, and refuses a look-alike by name before a deploy", async () => {
    const warnings = () => dialog.form.locator('.vfd-note-warning:visible').allTextContents();
    await dialog.open('part');
    await dialog.chooseModel('GP1287BI');
    assert.match((await warnings()).join(), /mix up the GP1287 and the GP1294/);
    await dialog.field('Model').fill('gu140x32f-77');
    assert.match(
      await dialog.form.locator('.vfd-parts').innerText(),
      /GU140X32-7003\s+Noritake, 140×32, 5 V logic/,
    );
    await dialog.chooseModel('gu140x32f-7703a');
    await choose('Connection', 'spi');
    assert.deepEqual(await jumpers(), ['J2 short']);
    await dialog.form.getByText('140×32 dots').waitFor();
    await choose('Connection', 'serial');
    assert.ok(!(await dialog.choices('Connection')).includes('I2C'));
    assert.match((await warnings()).join(), /^5 V logic: RS-232 levels destroy/);
    await dialog.field('Path').fill('COM3');
    await dialog.chooseModel('GU140X32F-7806A');
    await dialog.save();
    assert.match(
      (await dialog.node('part')).errors.join(),
      /^Model: GU140X32F-7806A is of the .*another protocol/,
    );
  });

  it('keeps the link while a part number is half typed', async () => {
    await dialog.open('GP1212A02A on i2c');
    await dialog.field('Model').fill('GP1219A01A');
    await dialog.chooseModel('GP1212A02A');
    assert.equal(await dialog.field('Connection').inputValue(), 'i2c');
  });

  it('warns of the signal levels of the chosen link', async () => {
    const warning = () => dialog.form.locator('.vfd-note-warning:visible').innerText();
    await dialog.open('GU126x32F-K612A4 on tcp');
    assert.match(await warning(), /^RS-232 levels: use an RS-232/);
    await dialog.field('Connection').selectOption('spi');
    assert.match(await warning(), /3.3 V or 5 V/);
  });

  it('does not take a serial port for a USB path, and has it again on the way back', async () => {
    await dialog.open('GP1212A02A on serial');
    await choose('Connection', 'hid');
    assert.equal(await dialog.field('Path').inputValue(), '');
    await choose('Connection', 'serial');
    assert.equal(await dialog.field('Path').inputValue(), '/dev/ttyUSB9');
  });

  it('marks wrong values before the node is opened, and opens their section', async () => {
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

  it('asks for both ends of the night, and marks wrong times and zones', async () => {
    const marked = () => dialog.form.locator('.vfd-problem').allTextContents();
    await dialog.open('night');
    assert.equal(await dialog.field('Time zone').isVisible(), false);
    await dialog.field('From').fill('25:00');
    assert.deepEqual(await marked(), [
      'From: Enter a time of day such as 22:30.\nUntil: Enter both times, or neither.',
    ]);
    await dialog.field('From').fill('10 pm');
    await dialog.field('Until').fill('22:00');
    await dialog.field('Time zone').fill('Europe/Atlantis');
    await dialog.field('At night').fill('101');
    assert.equal((await marked()).length, 3);
    for (const [label, value] of [
      ['Until', '6:30'],
      ['Time zone', 'Asia/Tokyo'],
      ['At night', '20'],
    ])
      await dialog.field(label).fill(value);
    await dialog.save();
    const { properties, errors } = await dialog.node('night');
    const { nightFrom, nightTo, timeZone, nightBrightness } = DISPLAY_OPTIONS.pick(properties);
    assert.deepEqual(
      [errors, nightFrom, nightTo, timeZone, nightBrightness],
      [[], 1320, 390, 'Asia/Tokyo', 20],
    );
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
    const { form, field, open, chooseModel } = displayDialog(japanese);
    await open();
    let seen = '';
    for (const { model, connection } of PAIRS.filter((pair) => /serial|i2c|spi/.test(pair.connection))) {
      await chooseModel(model);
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
