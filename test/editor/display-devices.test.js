// The display's dialog against virtual hardware, through the real native modules.
const assert = require('node:assert/strict');
const { readSettings } = require('../../src/display/settings/index');
const { testCard } = require('../../src/graphics/test-card');
const { MODELS } = require('../../src/models');
const { launchBrowser, openEditor } = require('../support/browser');
const { displayDialog } = require('../support/display-dialog');
const { HOSTILE } = require('../support/editor-page');
const { createRig, skipWithoutRig } = require('../support/hardware');
const { harnessed, ON_THIS_NODE, startNodeRed } = require('../support/node-red');
const { waitFor } = require('../support/wait');

const modelNamed = (wanted) => MODELS.find(({ name }) => name === wanted);
const FUTABA = modelNamed('GP1212A02A');
const HOSTILE_PORT = `/dev/serial/by-id/${HOSTILE}`;

describe("the display's dialog, with devices", function () {
  this.timeout(120000);
  const rigs = {};
  let browser, red, page, dialog;
  const choose = (label, value) => dialog.field(label).selectOption(value);
  const listed = (text) =>
    waitFor(async () => (await dialog.choices('Attached')).find((label) => label.includes(text)), text);

  before(async function () {
    const kinds = ['hid', 'serial', 'i2c', 'spi'];
    for (const kind of kinds) skipWithoutRig(this, kind);
    browser = await launchBrowser(this);
    for (const kind of kinds) {
      const model = kind === 'spi' ? modelNamed('GU128X32D-7003B') : FUTABA;
      rigs[kind] = await createRig(kind, { model, beside: rigs.hid });
    }
    rigs.hid.machine.addFile(HOSTILE_PORT, '../../ttyUSB0');
    rigs.hid.deny();
    const flows = harnessed([
      { id: 'usb', type: 'vfd-display', ...rigs.hid.config },
      { id: 'gone', type: 'vfd-display', connection: 'serial', path: `${HOSTILE_PORT} gone` },
      { id: 'spare', type: 'vfd-display', d: true },
      { id: 'text', type: 'vfd-text', display: 'usb' },
    ]);
    red = await startNodeRed({ flows, env: rigs.hid.env, ...ON_THIS_NODE });
    page = await openEditor(browser, red);
    dialog = displayDialog(page);
  });
  after(async () => {
    await Promise.all([browser?.close(), red?.stop()]);
    for (const rig of Object.values(rigs)) await rig.close();
  });
  afterEach(async () => {
    await dialog.cancel();
    assert.equal(await page.locator('img[src="x"]').count(), 0);
    assert.deepEqual(page.errors.splice(0), []);
  });

  async function linkAfterPicking(model, connection, text) {
    await dialog.open('spare');
    await dialog.chooseModel(model);
    await choose('Connection', connection);
    await choose('Attached', { label: await listed(text) });
    await dialog.save();
    return readSettings((await dialog.node('spare')).properties).link;
  }

  it('fills in the device that is picked from each list', async () => {
    const { hid, serial, i2c, spi } = rigs;
    assert.equal((await linkAfterPicking('GP1212A02A', 'hid', hid.path)).path, hid.path);
    assert.equal((await linkAfterPicking('GP1212A02A', 'serial', 'Virtual_adapter')).path, serial.stablePath);
    assert.equal((await linkAfterPicking('GP1212A02A', 'i2c', i2c.path)).bus, i2c.bus);
    const { bus, chipSelect } = await linkAfterPicking('GU128X32D-7003B', 'spi', spi.path);
    assert.deepEqual([bus, chipSelect], [0, spi.chipSelect]);
  });

  it("lists only the model's USB modules, and looks again when asked", async () => {
    await dialog.open();
    await dialog.chooseModel('GP1219A01A');
    await choose('Connection', 'hid');
    await listed('None found');
    rigs.later = await createRig('hid', { model: modelNamed('GP1219A01A'), beside: rigs.hid });
    await dialog.form.getByRole('button', { name: 'Look again' }).click();
    await listed(rigs.later.path);
  });

  it("keeps a device's name as text, in the list and in the cure", async () => {
    assert.equal((await linkAfterPicking('GP1212A02A', 'serial', HOSTILE)).path, HOSTILE_PORT);
    await dialog.open('gone');
    await dialog.deployed.getByText(`There is no ${HOSTILE_PORT} gone.`).waitFor();
  });

  it('gives the cause and the cure, until the device opens', async () => {
    await dialog.open('usb');
    await dialog.deployed.getByText('Permission denied').waitFor();
    assert.match(await dialog.deployed.innerText(), /udev rule/);
    await rigs.hid.replug();
    await dialog.deployed.getByText('connected', { exact: true }).waitFor();
    assert.doesNotMatch(await dialog.deployed.innerText(), /denied|udev/);
  });

  it('shows the test card when its route is called, and gives the picture back', async () => {
    await rigs.hid.replug();
    await dialog.open('usb');
    await dialog.deployed.getByText('connected', { exact: true }).waitFor();
    await red.send('text', { payload: 'Before' });
    const before = rigs.hid.screen().dots.clone();
    assert.ok(before.litBox());
    const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{"id":"usb"}' };
    await fetch(`${red.url}/vfd/display/test-card`, request);
    await waitFor(() => rigs.hid.screen().dots.equals(testCard(FUTABA)), 'the card');
    await waitFor(() => rigs.hid.screen().dots.equals(before), 'the picture', 60000);
    assert.deepEqual(rigs.hid.faults, []);
  });
});
