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
  litDots,
  pointOf,
  trayOpened,
} = require('../support/editor-page');
const { EditorUser } = require('../support/editor-user');
const { waitFor } = require('../support/wait');

describe('the first steps', function () {
  this.timeout(180000);
  let browser, red, page;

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
    const user = new EditorUser(page);
    const [inject, panel] = [await user.addNode('inject', 0.2), await user.addNode('vfd-panel', 0.6)];
    await user.wire(inject, panel);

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
    await user.addConfig('display', () => page.locator('#node-config-input-name').fill('Hall'));
    await closeDialog(page, 'ok');
    await user.deploy();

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
    await user.deploy();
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
