// Builds a flow in the editor with nothing but the mouse and the keyboard.
const { closeDialog, dragMouse, pointOf, trayOpened } = require('./editor-page');

class EditorUser {
  constructor(page) {
    this.page = page;
  }

  /** Drags a node from the palette to a share of the workspace's width and height, and returns its locator. */
  async addNode(type, across, down = 0.3) {
    const { page } = this;
    const nodes = page.locator('.red-ui-flow-node-group');
    const ids = () => nodes.evaluateAll((all) => all.map(({ id }) => id));
    const before = await ids();
    await page.locator('#red-ui-palette-search input').click({ clickCount: 3 });
    await page.keyboard.type(type);
    await page.locator('.red-ui-palette-node[data-palette-type="debug"]').waitFor({ state: 'hidden' });
    const node = page.locator(`.red-ui-palette-node[data-palette-type="${type}"]`);
    await node.hover();
    await dragMouse(
      page,
      await pointOf(node),
      await pointOf(page.locator('#red-ui-workspace'), across, down),
    );
    await nodes.nth(before.length).waitFor();
    const id = (await ids()).find((one) => !before.includes(one));
    return page.locator(`.red-ui-flow-node-group[id="${id}"]`);
  }

  async wire(from, to) {
    const port = (node, side) => pointOf(node.locator(`.red-ui-flow-port-${side} .red-ui-flow-port`).first());
    await dragMouse(this.page, await port(from, 'output'), await port(to, 'input'));
  }

  /** Opens a node's dialog, lets `fill` work in it, and clicks Done. */
  async edit(node, fill) {
    await node.locator('.red-ui-flow-node').dblclick();
    await trayOpened(this.page);
    await fill();
    await closeDialog(this.page, 'ok');
  }

  /** In an open dialog: adds a config node for a property, lets `fill` work in its dialog, and clicks Add. */
  async addConfig(property, fill) {
    const { page } = this;
    await page.locator(`#node-input-btn-${property}-add`).click();
    await page.locator('#node-config-input-name').waitFor();
    await trayOpened(page);
    await fill?.();
    await page.locator('#node-config-dialog-ok').click();
    await page.locator('#node-config-dialog-ok').waitFor({ state: 'detached' });
  }

  /** Types into the fields with these labels, or picks from them if they are drop-downs. */
  async enter(scope, values) {
    for (const [label, value] of Object.entries(values)) {
      const field = scope
        .getByLabel(label, { exact: true })
        .and(scope.locator('input:visible, select:visible'))
        .first();
      if (await field.evaluate(({ tagName }) => tagName === 'SELECT'))
        await field.selectOption({ label: value });
      else await field.fill(value);
    }
  }

  click(scope, name) {
    return scope.getByRole('button', { name, exact: true }).click();
  }

  async deploy() {
    const { page } = this;
    await Promise.all([
      page.waitForResponse('**/flows'),
      page.locator('#red-ui-header-button-deploy').click(),
    ]);
    await page.locator('#red-ui-header-button-deploy.disabled').waitFor();
  }
}

module.exports = { EditorUser };
