// One Node-RED and one page for a suite of tests on the action nodes' dialogs.
const assert = require('node:assert/strict');
const { launchBrowser, openEditor, startEditorServer } = require('./browser');
const { trayOpened, traysClosed } = require('./editor-page');

const DISPLAYS = [
  { id: 'futaba', type: 'vfd-display', model: 'GP1212A02A' },
  { id: 'usb', type: 'vfd-display', model: 'GP1219A01A' },
  { id: 'keys', type: 'vfd-display', model: 'GU126x32F-K612A4' },
  { id: 'small', type: 'vfd-display', model: 'gu128x32d-7003b' },
  { id: 'turned', type: 'vfd-display', rotate: '180' },
];

/* global RED */
class Dialogs {
  count = 0;

  /** Imports a node, as a user would, and gives its id. */
  async add(properties, ...configs) {
    const node = { id: `node${++this.count}`, x: 200, y: 100, wires: [[]], display: 'futaba', ...properties };
    await this.page.evaluate(
      (nodes) => void RED.nodes.import(nodes),
      [...configs, { ...node, z: await this.page.evaluate(() => RED.workspaces.active()) }],
    );
    return (this.id = node.id);
  }

  /** Opens a new node with these properties, or else the last one. */
  async open(properties, ...configs) {
    if (properties) await this.add(properties, ...configs);
    await this.page.evaluate((id) => RED.editor.edit(RED.nodes.node(id)), this.id);
    await trayOpened(this.page);
  }

  async close(button = 'ok') {
    await this.page.locator(`#node-dialog-${button}`).dispatchEvent('click');
    await traysClosed(this.page);
    return this.node();
  }

  /** The last node: what a deploy would send, and how the editor shows it. */
  node() {
    return this.page.evaluate((id) => {
      const node = RED.nodes.node(id);
      const saved = JSON.parse(JSON.stringify(RED.nodes.convertNode(node)));
      return {
        saved,
        changed: node.changed,
        errors: node.validationErrors,
        label: RED.utils.getNodeLabel(node),
      };
    }, this.id);
  }

  get form() {
    return this.page.locator('.vfd-dialog');
  }

  input(name) {
    return this.page.locator(`#node-input-${name}`);
  }

  openMoreOptions() {
    return this.form.getByText('More options', { exact: false }).first().click();
  }
}

/** Call in a `describe` with a generous timeout. The `nodes` are deployed beside the displays. */
function useDialogs(nodes = [{ id: 'tab', type: 'tab', label: 'Test' }]) {
  const dialogs = new Dialogs();
  before(async function () {
    dialogs.browser = await launchBrowser(this);
    dialogs.red = await startEditorServer({
      flows: [...DISPLAYS, ...nodes],
      settings: { apiMaxLength: '5mb' },
    });
    dialogs.page = await openEditor(dialogs.browser, dialogs.red);
  });
  afterEach(async () => {
    if ((await dialogs.form.count()) > 0) await dialogs.close('cancel');
    assert.deepEqual(dialogs.page.errors.splice(0), []);
  });
  after(async () => {
    await dialogs.browser?.close();
    await dialogs.red?.stop();
  });
  return dialogs;
}

module.exports = { useDialogs };
