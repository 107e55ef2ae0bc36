// "Check my module" in the browser, against virtual modules behind the real native modules.
const assert = require('node:assert/strict');
const { readModel } = require('../../src/models');
const { launchBrowser, openEditor } = require('../support/browser');
const { displayDialog } = require('../support/display-dialog');
const { litDots } = require('../support/editor-page');
const { createRig, skipWithoutRig } = require('../support/hardware');
const { harnessed, ON_THIS_NODE, startNodeRed } = require('../support/node-red');
const { quirkMix } = require('../support/quirks');
const { waitFor } = require('../support/wait');

const withEveryQuirk = (model, bitOrder = 'lsb') => ({
  model,
  emulator: model.createEmulator({ bitOrder, quirks: quirkMix(model, 3) }),
});

describe('Check my module, in the editor', function () {
  this.timeout(120000);
  const rigs = {};
  let browser, red, page, dialog, panel;
  const click = (name) => panel.getByRole('button', { name, exact: true }).click();
  const untilStep = (title) => panel.locator('header', { hasText: title }).waitFor();
  const report = () => panel.getByLabel('Report').inputValue();

  async function start(id) {
    if (id) await dialog.open(id);
    await dialog.form.getByRole('button', { name: 'Check my module' }).click();
    await untilStep('Bit order');
  }

  /** Answers as an owner would, by comparing the module with the picture in the dialog. */
  async function looksRight(rig) {
    // The answers are also enabled while the link is still opening and has a problem to show.
    await waitFor(
      async () => (await litDots(panel.locator('canvas'), rig.screen().dots.width)).length > 0,
      'the picture',
    );
    await panel.locator('button.vfd-answer:enabled').first().waitFor();
    const { dots } = rig.screen();
    const lit = [...dots.dots.entries()].filter(([, dot]) => dot);
    const expected = await litDots(panel.locator('canvas'), dots.width);
    assert.ok(expected.length > 0);
    return (
      expected.join(' ') === lit.map(([at]) => `${at % dots.width},${Math.floor(at / dots.width)}`).join(' ')
    );
  }

  async function drawBefore(rig, node) {
    await red.send(node, { payload: 'Before' });
    await waitFor(() => rig.screen().dots.litBox(), 'the picture');
    return rig.screen().dots.clone();
  }

  before(async function () {
    for (const kind of ['hid', 'serial', 'spi']) skipWithoutRig(this, kind);
    browser = await launchBrowser(this);
    rigs.usb = await createRig('hid', withEveryQuirk(readModel('GP1219A01A'), 'msb'));
    rigs.serial = await createRig('serial', {
      ...withEveryQuirk(readModel('GU126x32F-K612A4')),
      beside: rigs.usb,
    });
    rigs.spi = await createRig('spi', { ...withEveryQuirk(readModel('GP1294AI-OFFSET')), beside: rigs.usb });
    const flows = harnessed([
      { id: 'usb', type: 'vfd-display', model: 'GP1219A01A', ...rigs.usb.config },
      { id: 'text', type: 'vfd-text', display: 'usb' },
    ]);
    red = await startNodeRed({ flows, env: rigs.usb.env, ...ON_THIS_NODE });
    page = await openEditor(browser, red);
    dialog = displayDialog(page);
    panel = dialog.form.locator('.vfd-check');
  });
  after(async () => {
    await Promise.all([browser?.close(), red?.stop()]);
    for (const rig of Object.values(rigs)) await rig.close();
  });
  afterEach(async () => {
    if (!page.isClosed()) await dialog.cancel();
    assert.deepEqual(page.errors.splice(0), []);
    for (const rig of Object.values(rigs)) assert.equal(rig.emulator.nonVolatileWrites, 0);
  });

  it('cures a wrong bit order, drops a cure that does not help, and reports both', async () => {
    const before = await drawBefore(rigs.usb, 'text');
    await start('usb');
    assert.equal(await looksRight(rigs.usb), false);
    await click('No');
    await click('Try “Bit order: Highest bit at the top”');
    assert.equal(await looksRight(rigs.usb), true);
    await click('Yes');
    await click('No');
    await click('Try “Rotation: Upside down (180°)”');
    assert.equal(await looksRight(rigs.usb), false);
    await click('No');
    await click('Go on');
    await untilStep('Edges');
    assert.equal(await looksRight(rigs.usb), true);
    await click('Skip');
    await click('Stop');
    assert.match(await report(), /^Model: GP1219A01A\nLink: hid\n.*\nFirmware: \d\d\.\d\d\n/);
    const answers =
      'bitOrder: no, but yes with bitOrder msb\norientation: no, also with rotate 180\nedges: skipped';
    assert.ok((await report()).includes(`${answers}\nallDots: not reached`));
    await waitFor(() => rigs.usb.screen().dots.equals(before), 'the picture');
    await dialog.save();
    const { bitOrder, rotate } = (await dialog.node('usb')).properties;
    assert.deepEqual([bitOrder, rotate], ['msb', undefined]);
  });

  it('checks a display that is not deployed, and then frees its port', async () => {
    await dialog.open();
    await dialog.chooseModel('gu126x32f k612a4');
    await dialog.field('Connection').selectOption('serial');
    await dialog.field('Path').fill(rigs.serial.stablePath);
    await start();
    const titles = [
      'Bit order',
      'Orientation',
      'Edges',
      'All dots',
      'Brightness',
      'Changing',
      'Areas',
      'fonts',
    ];
    for (const title of titles) {
      await untilStep(title);
      await waitFor(() => looksRight(rigs.serial), title);
      await click('Yes');
    }
    await untilStep('All steps look right');
    assert.match(await report(), /\nLink: serial, baudRate 19200, parity none, flowControl none\n/);
    await waitFor(() => !rigs.serial.screen().dots.litBox(), 'a blank screen');
    assert.deepEqual(rigs.serial.faults, []);

    await click('Close');
    await start();
    await waitFor(() => looksRight(rigs.serial), 'a second check on the same port');
  });

  it("shows a model's open point going the other way, and sets the cure in the dialog", async () => {
    await dialog.open();
    await dialog.chooseModel('GP1294AI');
    await dialog.field('Connection').selectOption('spi');
    await start();
    for (let step = 0; step < 6; step++) await click('Skip');
    assert.equal(await looksRight(rigs.spi), false);
    await click('No');
    await click('Set “Model: GP1294AI-OFFSET”');
    await click('Stop');
    assert.match(await report(), /\ntubeFirstRow: no; set model GP1294AI-OFFSET\n/);
    await click('Close');
    await start();
    for (let step = 0; step < 6; step++) await click('Skip');
    await waitFor(() => looksRight(rigs.spi), 'the first row');
  });

  it('gives the cause when the port does not open', async () => {
    await dialog.open();
    await dialog.field('Connection').selectOption('serial');
    await dialog.field('Path').fill('/dev/ttyUSB77');
    await start();
    await panel.getByText('There is no /dev/ttyUSB77').waitFor();
  });

  it('gives the picture back when the dialog or the browser is closed half way', async () => {
    const before = await drawBefore(rigs.usb, 'text');
    for (const close of [() => dialog.cancel(), () => page.close()]) {
      await start('usb');
      await waitFor(() => looksRight(rigs.usb), 'the first step');
      await close();
      await waitFor(() => rigs.usb.screen().dots.equals(before), 'the picture', 30000);
    }
  });
});
