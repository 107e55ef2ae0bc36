// The dialog of a vfd-display in an editor's page.
/* global RED */
const { trayOpened, traysClosed } = require('./editor-page');

function displayDialog(page) {
  const form = page.locator('[data-vfd-dialog="vfd-display"]');
  const field = (label) => form.getByLabel(label, { exact: true });
  async function leave(button) {
    await page.locator(`#node-config-dialog-${button}`).dispatchEvent('click');
    await traysClosed(page);
  }
  return {
    form,
    field,
    deployed: form.locator('.vfd-deployed'),
    async chooseModel(partNumber) {
      const input = form.locator('#node-config-input-model');
      await input.fill(partNumber);
      await input.press('Enter');
    },
    choices: (label) => field(label).locator('option').allTextContents(),
    async open(id = '_ADD_') {
      await page.evaluate((id) => RED.editor.editConfig('', 'vfd-display', id), id);
      await trayOpened(page);
    },
    save: () => leave('ok'),
    cancel: async () => (await form.count()) > 0 && leave('cancel'),
    /** What a deploy would send, and what the editor thinks of it. */
    node: (id) =>
      page.evaluate((id) => {
        const node = RED.nodes.node(id);
        return {
          properties: JSON.parse(JSON.stringify(RED.nodes.convertNode(node))),
          label: RED.utils.getNodeLabel(node),
          changed: Boolean(node.changed),
          errors: node.validationErrors,
        };
      }, id),
  };
}

module.exports = { displayDialog };
