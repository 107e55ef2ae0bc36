// Uploads the package in the palette manager, removes it, and uploads another version, all in one running Node-RED.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const manifest = require('../../package.json');
const { launchBrowser, openEditor, startEditorServer } = require('../support/browser');
const { becomes } = require('../support/editor-page');
const { harnessed } = require('../support/node-red');
const { TYPES, DRAWING, shell, prepare, assertWorks } = require('./support');

/** All but the config node. */
const PALETTE_NODES = TYPES.length - 1;

describe('the palette manager', function () {
  this.timeout(900000);
  let browser, runtimes, tarball, folder, nextTarball;

  before(async function () {
    browser = await launchBrowser(this);
    ({ runtimes, tarball, folder } = await prepare());
    // The next version differs in the words of one error.
    const next = folder('next');
    await shell(next, `tar xzf "${tarball}"`);
    const runtime = path.join(next, 'package/dist/nodes/lib/runtime.js');
    fs.writeFileSync(
      runtime,
      fs.readFileSync(runtime, 'utf8').replace('unknown option', 'NEXT unknown option'),
    );
    await shell(next, 'cd package && npm pkg set version=99.0.0 && cd .. && tar czf next.tgz package');
    nextTarball = path.join(next, 'next.tgz');
  });
  after(() => browser?.close());

  async function upload(red, file) {
    const body = new FormData();
    body.append('tarball', new Blob([fs.readFileSync(file)]), path.basename(file));
    const response = await fetch(`${red.url}/nodes`, { method: 'POST', body });
    assert.equal(response.status, 200, red.log());
  }

  async function removeInEditor(page) {
    await page.evaluate(() => globalThis.RED.actions.invoke('core:manage-palette'));
    const entry = page.locator('#red-ui-palette-module-list > li').filter({ hasText: manifest.name });
    await entry.getByText('remove', { exact: true }).click();
    await page.locator('.red-ui-palette-module-install-confirm-button-remove').click();
    await entry.waitFor({ state: 'detached', timeout: 300000 });
    await page.keyboard.press('Escape');
  }

  for (const version of [4, 5]) {
    it(`installs, removes and installs the package with no restart, on Node-RED ${version}`, async () => {
      // Compiling I2C and SPI twice would only take time.
      const env = { npm_config_ignore_scripts: 'true', npm_config_prefer_offline: 'true' };
      const red = await startEditorServer({ ...runtimes[version], env, linked: false, flows: [] });
      try {
        const pages = [await openEditor(browser, red), await openEditor(browser, red)];
        const count = async (page) => [
          await page.locator('.red-ui-palette-node[data-palette-type^="vfd-"]').count(),
          await page.evaluate(() => Number(globalThis.RED.sidebar.containsTab('vfd'))),
        ];
        const editorsHave = (expected) => becomes(() => Promise.all(pages.map(count)), [expected, expected]);

        await upload(red, tarball);
        await editorsHave([PALETTE_NODES, 1]);
        await removeInEditor(pages[0]);
        await editorsHave([0, 0]);
        await upload(red, nextTarball);
        await editorsHave([PALETTE_NODES, 1]);

        await red.deploy(harnessed(DRAWING));
        await assertWorks(red);
        assert.match((await red.send('text', { vfd: { colour: 1 } })).error.message, /NEXT unknown option/);
        const feed = await (await fetch(`${red.url}/vfd/sidebar/feed`, { method: 'POST' })).json();
        assert.equal(feed.displays.length, 1);
        for (const page of pages) {
          await page.evaluate(() => globalThis.RED.sidebar.show('vfd'));
          await page.locator('.vfd-card canvas').waitFor();
          await page.evaluate(() => {
            const { RED } = globalThis;
            RED.nodes.import([{ id: 'new', type: 'vfd-clear', z: RED.workspaces.active(), x: 9, y: 9 }]);
            RED.editor.edit(RED.nodes.node('new'));
          });
          await page.locator('[data-vfd-dialog="vfd-clear"] #node-input-name').waitFor();
          assert.deepEqual(page.errors, []);
          await page.close();
        }
      } finally {
        await red.stop();
      }
    });
  }
});
