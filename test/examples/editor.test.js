const assert = require('node:assert/strict');
const { launchBrowser, startEditorServer, openEditor } = require('../support/browser');
const { SELF_CONTAINED, loadExample, ofType } = require('./examples');

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** In the browser: imports a flow as the menu does, and describes its nodes. */
function importFlow({ nodes, tab }) {
  const { RED } = globalThis;
  RED.view.importNodes(nodes, { generateIds: false });
  RED.workspaces.show(tab);
  RED.view.redraw(true, true);
  return nodes
    .filter(({ type }) => type !== 'tab' && type !== 'group')
    .map(({ id }) => {
      const node = RED.nodes.node(id);
      RED.editor.validateNode(node);
      const { name, type, valid, validationErrors, x, y, w, h } = node;
      const box = x === undefined ? undefined : { left: x - w / 2, right: x + w / 2, top: y - h / 2, bottom: y + h / 2 };
      return { name: `${type} "${name}"`, wrong: type === 'unknown' || valid === false, validationErrors, box, saved: RED.nodes.convertNode(node) };
    });
}

describe('the examples in the editor', function () {
  this.timeout(120000);
  let browser;
  let red;
  let page;
  before(async function () {
    browser = await launchBrowser(this);
    red = await startEditorServer({ flows: [{ id: 'empty', type: 'tab', label: 'Empty' }] });
    page = await openEditor(browser, red);
  });
  after(async () => {
    await browser?.close();
    await red?.stop();
  });

  for (const name of SELF_CONTAINED) {
    it(`${name} imports whole, with no node invalid, on another or off the canvas`, async () => {
      const nodes = loadExample(name);
      const imported = await page.evaluate(importFlow, { nodes, tab: ofType(nodes, 'tab')[0].id });
      assert.deepEqual(imported.filter(({ wrong }) => wrong), []);
      const placed = imported.filter(({ box }) => box);
      for (const [index, one] of placed.entries()) {
        assert.ok(one.box.left >= 0 && one.box.top >= 0, `${one.name} is at ${JSON.stringify(one.box)}`);
        for (const other of placed.slice(index + 1)) {
          assert.ok(!overlap(one.box, other.box), `${one.name} lies on ${other.name}`);
        }
      }
      for (const { saved } of imported.filter(({ name }) => name.startsWith('vfd-'))) {
        const given = nodes.find(({ id }) => id === saved.id);
        assert.deepEqual(saved, { ...saved, ...given }, 'a deploy would lose or change an option');
      }
      assert.deepEqual(page.errors, []);
    });
  }
});
