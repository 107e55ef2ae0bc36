/* global RED, $ */
const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { launchBrowser, openEditor, startEditorServer } = require('../support/browser');
const { closeDialog, litDots, trayOpened } = require('../support/editor-page');
const { waitFor } = require('../support/wait');

const FLOWS = [
  { id: 'tab', type: 'tab', label: 'Test' },
  { id: 'display', type: 'vfd-display' },
  ...['notify', 'panel'].map((id) => ({ id, type: `vfd-${id}`, z: 'tab', x: 90, y: 90, display: 'display' })),
];

describe('the editor under /admin, in a narrow window, with the text node disabled', function () {
  this.timeout(180000);
  let userDir, browser, red, page;

  async function open(id) {
    await page.evaluate((id) => RED.editor.edit(RED.nodes.node(id)), id);
    await trayOpened(page);
  }

  before(async function () {
    browser = await launchBrowser(this);
    userDir = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-disabled-'));
    const options = { userDir, flows: FLOWS, settings: { httpAdminRoot: '/admin' } };
    red = await startEditorServer(options);
    const disabled = await fetch(`${red.url}/admin/nodes/node-red-contrib-vfd/vfd-text`, {
      method: 'PUT',
      headers: { 'content-type': 'application/json' },
      body: '{"enabled":false}',
    });
    assert.equal(disabled.status, 200);
    // Only at its next start does Node-RED leave a disabled node's code out.
    await red.stop();
    red = await startEditorServer(options);
    page = await openEditor(browser, { url: `${red.url}/admin` }, { viewport: { width: 830, height: 700 } });
  });
  afterEach(() => assert.deepEqual(page.errors.splice(0), []));
  after(async () => {
    await Promise.all([browser?.close(), red?.stop()]);
    if (userDir) fs.rmSync(userDir, { recursive: true, force: true });
  });

  it('has the shared words and the previews', async () => {
    assert.equal(await page.evaluate(() => RED.nodes.getType('vfd-text')), undefined);
    await open('notify');
    await page.locator('.vfd-dialog').getByText('More options').waitFor();
    await waitFor(async () => (await litDots(page.locator('.vfd-preview canvas'), 256)).length > 0);
    await closeDialog(page, 'cancel');
  });

  it('keeps a dialog within its tray', async () => {
    for (const id of ['notify', 'panel']) {
      await open(id);
      const [dialog, tray] = await page.evaluate(() =>
        ['.vfd-dialog', '.red-ui-tray'].map((part) => $(part)[0].getBoundingClientRect().right),
      );
      assert.ok(dialog <= tray, `${id} ends at ${dialog}, its tray at ${tray}`);
      await closeDialog(page, 'cancel');
    }
  });
});
