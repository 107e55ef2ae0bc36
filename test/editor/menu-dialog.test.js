const assert = require('node:assert/strict');
const { useDialogs } = require('../support/dialogs');
const { becomes, HOSTILE, litDots } = require('../support/editor-page');
const { waitFor } = require('../support/wait');

describe('the menu dialog', function () {
  this.timeout(120000);
  const dialogs = useDialogs();
  const field = (name) => dialogs.form.locator('.vfd-item-tree').getByLabel(name, { exact: true });
  const click = (name) => dialogs.form.getByRole('button', { name }).click();
  const item = (name) => dialogs.form.getByRole('treeitem', { name });
  async function press(...keys) {
    for (const key of keys) await dialogs.page.keyboard.press(key);
  }

  it('builds a tree with submenus, and reorders it with the keyboard', async () => {
    await dialogs.open({ type: 'vfd-menu', items: ['Stop'] });
    await click('Add item');
    await dialogs.page.keyboard.type('Scenes');
    await field('Type').selectOption('Submenu');
    await click('Add item');
    await dialogs.page.keyboard.type('Mode');
    await field('Type').selectOption('Choice');
    await field('Choices').pressSequentially('eco, 2');
    assert.equal(await field('Step').isVisible(), false);
    await item('Stop').click();
    await field('Payload').first().pressSequentially('1.50');
    await press('Escape', 'Shift+ArrowDown', 'Shift+ArrowRight', 'Shift+ArrowUp');
    const { saved, errors } = await dialogs.close();
    const inside = [
      { label: 'Stop', payload: 1.5 },
      { label: 'Mode', type: 'choice', choices: ['eco', 2] },
    ];
    assert.deepEqual([saved.items, errors], [[{ label: 'Scenes', type: 'menu', items: inside }], []]);
  });

  it('previews the selected item and the keys, and keeps labels as text', async () => {
    await dialogs.open({ type: 'vfd-menu', items: ['One', HOSTILE] });
    const preview = async () => `${await litDots(dialogs.form.locator('canvas'), 256)}`;
    const first = await waitFor(preview, 'the menu');
    await item(HOSTILE).click();
    await waitFor(async () => (await preview()) !== first, 'the second item');
    await click(/^\s*Up$/);
    await becomes(preview, first);
    assert.equal(await dialogs.page.locator('img[src="x"]').count(), 0);
  });

  it('edits the key map, and marks a payload that two keys have', async () => {
    await dialogs.open({ type: 'vfd-menu', keys: '{"1": "up", "on": "UP"}' });
    const key = (name) => dialogs.input('keys').getByLabel(name, { exact: true });
    assert.equal(await key('Up').inputValue(), '1, on');
    await key('Down').fill('on');
    await dialogs.form.getByText('on is also another key').waitFor();
    await key('Down').fill('2, off');
    assert.deepEqual((await dialogs.close()).saved.keys, { 1: 'up', on: 'up', 2: 'down', off: 'down' });
  });

  it('marks an invalid item in a node that was never opened', async () => {
    await dialogs.add({ type: 'vfd-menu', items: [{ label: 'A', type: 'number', step: 0 }] });
    await waitFor(async () => /items\[0]\.step/.test((await dialogs.node()).errors), 'the error');
  });
});
