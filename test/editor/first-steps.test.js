// What a newcomer does first, with nothing but the mouse and the keyboard.
const assert = require('node:assert/strict');
const DEMO = require('../../examples/Demo.json');
const { launchBrowser, startEditorServer, openEditor } = require('../support/browser');
const {
  becomes,
  card,
  clickInject,
  closeDialog,
  dragMouse,
  flowNode,
  litDots,
  pointOf,
  trayOpened,
} = require('../support/editor-page');
const { waitFor } = require('../support/wait');

describe('the first steps', function () {
  this.timeout(180000);
  let browser, red, page;

  async function dragFromPalette(type, across) {
    await page.locator('#red-ui-palette-search input').click({ clickCount: 3 });
    await page.keyboard.type(type);
    const node = page.locator(`.red-ui-palette-node[data-palette-type="${type}"]`);
    await page.locator('.red-ui-palette-node[data-palette-type="debug"]').waitFor({ state: 'hidden' });
    await node.hover();
    await dragMouse(page, await pointOf(node), await pointOf(page.locator('#red-ui-workspace'), across, 0.3));
  }
  async function deploy() {
    await Promise.all([
      page.waitForResponse('**/flows'),
      page.locator('#red-ui-header-button-deploy').click(),
    ]);
    await page.locator('#red-ui-header-button-deploy.disabled').waitFor();
  }

  before(async function () {
    browser = await launchBrowser(this);
    red = await startEditorServer({ flows: [] });
  });
  after(() => Promise.all([browser?.close(), red?.stop()]));
  afterEach(async () => {
    const errors = [...(page?.errors ?? [])];
    await page?.close();
    assert.deepEqual(errors, []);
  });

  it('lead from an empty editor to a panel with a layout of its own', async () => {
    page = await openEditor(browser, red);
    await dragFromPalette('inject', 0.2);
    await dragFromPalette('vfd-panel', 0.6);
    const [inject, panel] = [flowNode(page, /timestamp|kitchen/), flowNode(page, 'panel')];
    await dragMouse(
      page,
      await pointOf(inject.locator('.red-ui-flow-port-output .red-ui-flow-port')),
      await pointOf(panel.locator('.red-ui-flow-port-input .red-ui-flow-port')),
    );

    await inject.locator('.red-ui-flow-node').dblclick();
    await trayOpened(page);
    const rows = page.locator('#node-input-property-container li');
    await rows.first().locator('.red-ui-typedInput-type-select').last().click();
    await page.locator('.red-ui-typedInput-options:visible a[value="num"]').click();
    await rows.first().locator('.red-ui-typedInput-input').last().fill('21.4');
    await rows.last().locator('.red-ui-typedInput-input').last().fill('home/kitchen/temperature');
    await closeDialog(page, 'ok');

    await panel.locator('.red-ui-flow-node').dblclick();
    await trayOpened(page);
    await page.getByText('each topic becomes a tile here').waitFor();
    await page.locator('#node-input-btn-display-add').click();
    await page.locator('#node-config-input-name').waitFor();
    await trayOpened(page);
    await page.locator('#node-config-input-name').fill('Hall');
    await page.locator('#node-config-dialog-ok').click();
    await page.locator('#node-config-dialog-ok').waitFor({ state: 'detached' });
    await closeDialog(page, 'ok');
    await deploy();

    const onScreen = () => litDots(card(page, 'Hall').locator('canvas'), 256);
    await card(page, 'Hall').getByText('connected', { exact: true }).waitFor();
    assert.deepEqual(await onScreen(), []);
    await clickInject(page, 'kitchen');
    await waitFor(async () => (await onScreen()).length > 300, 'the tile');

    await panel.locator('.red-ui-flow-node').dblclick();
    await trayOpened(page);
    const tile = page.locator('.vfd-page').getByRole('button', { name: 'Kitchen temperature' });
    await tile.waitFor();
    await page.getByText('Edit the layout', { exact: true }).click();
    await tile.click();
    await dragMouse(page, await pointOf(tile.locator('[data-handle="1 0"]')), await pointOf(tile, 0.5));
    const preview = () => litDots(page.locator('.vfd-page canvas'), 256);
    const isOnTheLeft = (dots) => dots.length > 0 && dots.every((dot) => parseInt(dot) < 128);
    await waitFor(async () => isOnTheLeft(await preview()), 'the narrower tile');
    await closeDialog(page, 'ok');
    assert.equal(isOnTheLeft(await onScreen()), false);
    await deploy();
    await waitFor(async () => isOnTheLeft(await onScreen()), 'the new layout');

    await panel.locator('.red-ui-flow-node').dblclick();
    await trayOpened(page);
    await page.getByText('Automatic layout', { exact: true }).waitFor();
    await waitFor(async () => !assert.deepEqual(await preview(), await onScreen()));
  });

  it("change the demo's preview with a click on Inject", async () => {
    await red.deploy(DEMO);
    page = await openEditor(browser, red);
    await becomes(() => page.locator('.vfd-card-state').allInnerTexts(), Array(4).fill('connected'));
    // The shapes on the right move by themselves; the picture on the left does not.
    const picture = async () =>
      (await litDots(card(page, '2 Picture').locator('canvas'), 256))
        .filter((dot) => parseInt(dot) < 136)
        .join(' ');
    const lake = await waitFor(picture, 'the lake');
    await clickInject(page, 'Show an icon');
    const icon = await waitFor(async () => (await picture()) !== lake && picture(), 'an icon');
    await clickInject(page, 'Show the lake');
    await waitFor(async () => (await picture()) !== icon, 'the lake again');
  });
});
