const assert = require('node:assert/strict');
const { panelAction } = require('../../src/actions/panel');
const { PAGE, TILE } = require('../../src/panel/options');
const { launchBrowser, startEditorServer, openEditor } = require('../support/browser');
const {
  HOSTILE,
  becomes,
  card,
  closeDialog,
  dragMouse,
  litDots,
  pointOf,
  trayOpened,
} = require('../support/editor-page');
const { harnessed } = require('../support/node-red');
const { waitFor } = require('../support/wait');

const VALUES = { 'home/a': 1, 'home/b': 2, 'home/c': 3, 'home/d': 4 };
const WRITTEN = {
  tiles:
    '[ "x/y", {"topic": "x", "field": "z", "kind": "BAR", "decimals": "1", "max": "${MAX}", "showWhen": {"below": "${MAX}"}, "page": "One"} ]',
  pages: 'One, Two',
  topics: ['x/#'],
  autoTiles: 'off',
  pageSeconds: '7',
  temperatureUnit: 'f',
  left: '0x10',
  pin: 'true',
};
const INVALID = {
  list: { tiles: '[{' },
  topic: { tiles: [{ label: 'No topic' }] },
  wildcard: { tiles: ['home/#'] },
  decimals: { tiles: [{ topic: 'a', decimals: 11 }] },
  icon: { tiles: [{ topic: 'a', offIconName: 'no-such-icon' }] },
  condition: { pages: [{ showWhen: { from: '25:00' } }] },
  conversion: { convertTo: 'furlongs' },
  filter: { topics: 'home/#/x' },
};
const panel = (id, properties) => ({ id, type: 'vfd-panel', display: 'other', ...properties });
const FLOWS = harnessed([
  { id: 'hall', type: 'vfd-display', name: 'Hall' },
  { id: 'other', type: 'vfd-display', name: 'Other' },
  panel('auto', { display: 'hall' }),
  panel('written', WRITTEN),
  panel('variable', { tiles: '${TILES}' }),
  panel('hostile', { tiles: [HOSTILE] }),
  panel('many'),
  panel('mixed'),
  panel('conditional', {
    tiles: [{ topic: 'a', kind: 'list', columns: 'x, y', showWhen: '{"days": "fri-mon", "is": "on"}' }],
  }),
  ...Object.entries(INVALID).map(([id, properties]) => panel(id, properties)),
]);

describe('the panel designer', function () {
  this.timeout(120000);
  let browser, red, page;
  const tile = (name) => page.locator('.vfd-page').getByRole('button', { name, exact: true });
  const tab = (name) => page.locator('.vfd-pages').getByRole('tab', { name, exact: true });
  const click = (name) => page.locator('.vfd-designer button', { hasText: name }).click();
  const field = (name) =>
    page
      .locator('.vfd-inspector')
      .getByLabel(name, { exact: true })
      .and(page.locator('input, select, textarea'));
  const preview = () => litDots(page.locator('.vfd-page canvas'), 256);
  const inNode = (id, name) => page.evaluate(([id, name]) => globalThis.RED.nodes.node(id)[name], [id, name]);
  const listed = async (name) => JSON.parse((await page.locator(`#node-input-${name}`).inputValue()) || '[]');
  /** As "topic page left,top widthxheight". */
  const places = async () =>
    (await listed('tiles')).map(
      (t) => `${t.topic.at(-1)} ${t.page}${t.width ? ` ${t.left},${t.top} ${t.width}x${t.height}` : ''}`,
    );
  const drag = async (from, to) => dragMouse(page, await pointOf(from), await pointOf(to));
  async function press(...keys) {
    for (const key of keys) await page.keyboard.press(key);
  }
  async function open(id, ready = '.vfd-tile-frame') {
    await page.evaluate((id) => globalThis.RED.editor.edit(globalThis.RED.nodes.node(id)), id);
    await trayOpened(page);
    await page.locator(ready).first().waitFor();
  }
  const GRID = ['a 1 0,0 127x31', 'b 1 0,32 127x31', 'c 1 128,0 127x31', 'd 1 128,32 127x31'];

  before(async function () {
    browser = await launchBrowser(this);
    red = await startEditorServer({ flows: FLOWS, env: { MAX: '9', TILES: 'a' } });
    for (const [topic, payload] of Object.entries(VALUES)) await red.send('auto', { topic, payload });
    page = await openEditor(browser, red);
  });
  after(() => Promise.all([browser?.close(), red?.stop()]));
  afterEach(async () => {
    if (await page.locator('.red-ui-tray').count()) await closeDialog(page, 'cancel');
    assert.deepEqual(page.errors.splice(0), []);
  });

  it('shows what the display shows, follows its values, and keeps the picture when the layout becomes editable', async () => {
    const onScreen = () => litDots(card(page, 'Hall').locator('canvas'), 256);
    const agree = () => waitFor(async () => !assert.deepEqual(await preview(), await onScreen()));
    await open('auto');
    await agree();
    const before = await preview();
    await click('Edit the layout');
    await becomes(places, GRID);
    await red.send('auto', { topic: 'home/a', payload: 7 });
    await waitFor(async () => `${await preview()}` !== `${before}`, 'the new value');
    await agree();
  });

  it('leaves a node unchanged when nothing was edited', async () => {
    const exported = () => page.evaluate(() => JSON.stringify(globalThis.RED.nodes.createCompleteNodeSet()));
    const before = await exported();
    for (const id of ['auto', 'written', 'written']) {
      await open(id);
      await page.locator('.vfd-tile-frame').last().click();
      await closeDialog(page, 'ok');
      assert.deepEqual([await inNode(id, 'valid'), !!(await inNode(id, 'changed'))], [true, false]);
    }
    await open('variable', 'text=The designer needs the tiles and pages as lists');
    await closeDialog(page, 'ok');
    assert.equal(await exported(), before);
  });

  it('keeps no edit after Cancel, nor after Undo', async () => {
    for (const button of ['cancel', 'ok']) {
      await open('written');
      await page.locator('.vfd-tile-frame').first().click();
      await field('Label').pressSequentially('New');
      await press('Escape', 'Shift+ArrowUp', 'Delete');
      await becomes(async () => (await listed('tiles')).length, 1);
      if (button === 'ok') await press('Control+z', 'Control+z', 'Control+z');
      await closeDialog(page, button);
      for (const [name, value] of Object.entries(WRITTEN))
        assert.deepEqual(await inNode('written', name), value);
    }
  });

  it('swaps, resizes and moves tiles with the mouse', async () => {
    await open('auto');
    await drag(tile('A'), tile('D'));
    await becomes(places, ['d 1 0,0 127x31', GRID[1], GRID[2], 'a 1 128,32 127x31']);
    const dot = (await page.locator('.vfd-page').boundingBox()).width / 256;
    const pull = async (from, dots) => dragMouse(page, from, { x: from.x + dots * dot, y: from.y });
    await pull(await pointOf(tile('A').locator('[data-handle="-1 0"]')), -30);
    await becomes(places, ['d 1 0,0 127x31', 'b 1 0,32 97x31', 'a 1 98,32 157x31', GRID[2]]);
    await click('Delete tile');
    await pull(await pointOf(tile('B')), 40);
    await becomes(places, ['d 1 0,0 127x31', 'b 1 40,32 97x31', GRID[2]]);
  });

  it('does the same with the keyboard', async () => {
    await open('auto');
    await tile('A').focus();
    await press('ArrowRight');
    await becomes(places, ['c 1 0,0 127x31', GRID[1], 'a 1 128,0 127x31', GRID[3]]);
    await press('Shift+ArrowDown', 'Shift+ArrowDown');
    await becomes(async () => (await places()).slice(2), ['a 1 128,0 127x33', 'd 1 128,34 127x29']);
    await press('PageDown');
    await becomes(async () => (await places()).slice(2), ['d 1 128,34 127x29', 'a 2']);
    await press('Delete', 'Shift+ArrowLeft');
    await becomes(async () => (await listed('tiles')).map(({ page }) => page), [2, 2, 2]);
    await press('Delete');
    await becomes(() => listed('pages'), [{}]);
  });

  it('adds, names, times, fills, reorders and deletes pages, and goes back to the automatic layout', async () => {
    await open('auto');
    await click('Edit the layout');
    await click('Add page');
    await field('Page name').pressSequentially('2nd');
    await field('Show for').fill('12');
    await tab('Page 1').click();
    await drag(tile('B'), tab('2nd'));
    await drag(tab('2nd'), tab('Page 1'));
    await becomes(() => listed('pages'), [{ name: '2nd', seconds: 12 }, {}]);
    assert.equal((await places())[0], 'b 1');
    await click('Delete page');
    await click('Arrange automatically');
    await becomes(
      () => listed('tiles'),
      ['a', 'c', 'd'].map((name) => ({ topic: `home/${name}`, page: 1 })),
    );
    await click('Automatic layout');
    await tile('B').waitFor();
    await closeDialog(page, 'ok');
    assert.equal(!!(await inNode('auto', 'changed')), false);
  });

  it("edits a tile's options while the layout stays automatic", async () => {
    await open('auto');
    const before = await preview();
    await tile('B').click();
    await field('Kind').selectOption('Gauge');
    const typed = { Label: 'Tank', Unit: 'l', Decimals: '1', From: '-5', To: '5', Below: '0', Above: '4.5' };
    for (const [name, text] of Object.entries(typed)) await field(name).fill(text);
    await page.locator('.vfd-inspector').getByRole('button', { name: 'Icons' }).click();
    await page.getByRole('button', { name: 'fire', exact: true }).click();
    const look = {
      kind: 'gauge',
      label: 'Tank',
      unit: 'l',
      decimals: 1,
      min: -5,
      max: 5,
      iconName: 'mdi:fire',
    };
    await becomes(
      () => listed('tiles'),
      [{ topic: 'home/a' }, { topic: 'home/b', ...look, warnBelow: 0, warnAbove: 4.5 }],
    );
    await waitFor(async () => `${await preview()}` !== `${before}`, 'the new look');
    assert.equal(await page.getByLabel('Give each new topic a tile').isChecked(), true);
  });

  it('hides a deleted automatic tile, and adds a seen topic, a typed one and a clock', async () => {
    await open('auto');
    await tile('C').click();
    await press('Delete');
    await becomes(() => listed('tiles'), [{ topic: 'home/c', hidden: true }]);
    for (const [typed, title] of [
      ['', 'C'],
      ['shed/door', 'shed/door'],
      ['clock', 'Clock'],
    ]) {
      await click('Add tile');
      await page.keyboard.type(typed);
      await press('Enter');
      await tile(title).and(page.locator(':focus')).waitFor();
    }
    const topics = ['home/a', 'home/b', 'home/d', 'home/c', 'shed/door'];
    assert.deepEqual(await listed('tiles'), [...topics.map((topic) => ({ topic })), { kind: 'clock' }]);
  });

  it('leaves placed tiles as they are when another is added or moved to a full page', async () => {
    await open('auto');
    await click('Edit the layout');
    await click('Add tile');
    await page.keyboard.type('new/e');
    await press('Enter');
    await page.getByText('The page had no free space').waitFor();
    await becomes(places, [...GRID, 'e 2']);
    await click('To previous page');
    await page.getByText('That page has no free space').waitFor();
    assert.deepEqual(await places(), [...GRID, 'e 2']);
  });

  it('marks samples and guessed units, and shows each kind only its own fields', async () => {
    await red.send('mixed', { topic: 'shed/temperature', payload: 12.5 });
    await red.send('mixed', { topic: 'shed/next_visit', payload: '2031-05-06T07:08:00Z' });
    await red.send('mixed', { topic: 'zigbee2mqtt/Shed', payload: { humidity: 50, linkquality: 80 } });
    await open('mixed');
    const visible = async (...names) =>
      (await Promise.all(names.map((name) => field(name).isVisible()))).map(Number).join('');
    const fields = () => visible('Unit', 'Format', 'From', 'At most');
    const frames = page.locator('.vfd-tile-frame');
    await frames
      .and(page.getByTitle(/temperature/i))
      .filter({ hasText: 'guessed unit' })
      .click();
    await becomes(fields, '1100');
    await field('Unit').fill('°F');
    await frames
      .and(page.getByTitle(/temperature/i))
      .filter({ hasNotText: 'guessed' })
      .waitFor();
    await field('Kind').selectOption('Gauge');
    await becomes(fields, '1010');
    await frames.and(page.getByTitle(/visit/i)).click();
    await becomes(fields, '0100');

    // A value with no automatic tile can still be added.
    await click('Add tile');
    await page.locator('.vfd-topics button', { hasText: 'linkquality' }).click();
    await frames.and(page.locator(':focus')).filter({ hasNotText: 'sample' }).waitFor();
    await click('Add tile');
    await click('Forecast');
    await page.keyboard.type('weather');
    await press('Enter');
    await frames.and(page.locator(':focus')).filter({ hasText: 'sample' }).waitFor();
    await becomes(fields, '1001');
  });

  it('edits conditions and columns that were written in their short forms', async () => {
    await open('conditional');
    await page.locator('.vfd-tile-frame').click();
    assert.deepEqual(
      await page
        .locator('.vfd-days [aria-pressed=true]')
        .allInnerTexts()
        .then((days) => days.join('').replace(/\s/g, '')),
      'MonFriSatSun',
    );
    await click('Sat');
    await page.getByRole('button', { name: 'Move up' }).last().click();
    await field('Format').locator('visible=true').first().selectOption('relative');
    const [showWhen, columns] = [
      [{ days: 'mon,fri,sun', is: 'on' }],
      [{ field: 'y', format: 'relative' }, { field: 'x' }],
    ];
    await becomes(() => listed('tiles'), [{ topic: 'a', kind: 'list', columns, showWhen }]);
    await field('Until').fill('late');
    await page.getByText('Enter a time such as').waitFor();
    await page.getByRole('group', { name: 'Show when' }).getByRole('button', { name: 'Remove' }).click();
    await becomes(() => listed('tiles'), [{ topic: 'a', kind: 'list', columns }]);
  });

  it('has a field for every option of a panel, a tile and a page', async () => {
    const missing = (names, prefix, others = []) =>
      page.evaluate(
        ([names, prefix]) =>
          names.filter((name) => !globalThis.document.querySelector(`${prefix}[id$="-${name}"]`)),
        [names.filter((name) => !others.includes(name)), prefix],
      );
    await open('auto');
    const onlyInMessages = ['page', 'pin', 'reset', 'describe'];
    assert.deepEqual(await missing(panelAction.options.names, '[id^=node-input]', onlyInMessages), []);
    assert.deepEqual(await missing(PAGE.names, '.vfd-inspector '), []);
    await tile('A').click();
    const setInThePreview = ['page', 'left', 'top', 'width', 'height', 'hidden'];
    assert.deepEqual(await missing(TILE.names, '.vfd-inspector ', setInThePreview), []);
  });

  it('marks invalid lists with the reason, also in nodes that were never opened', async () => {
    for (const id of Object.keys(INVALID)) await becomes(() => inNode(id, 'valid'), false);
    await open('auto');
    await tile('A').click();
    await field('Icon').fill('no-such-icon');
    await page.locator('.vfd-designer-hint', { hasText: 'no-such-icon' }).waitFor();
    await page.locator('.vfd-inspector').getByText('There is no such icon').waitFor();
    await field('Icon').fill('none');
    await field('Kind').selectOption('Clock');
    await page.getByText('More for this tile').click();
    await field('Time zone').fill('Atlantis');
    await page.locator('.vfd-inspector').getByText('Enter a time zone').waitFor();
    await page.locator('#node-input-tiles-remark', { hasText: 'Atlantis' }).waitFor();
    await field('Time zone').fill('');
    await page.locator('#node-input-tiles[aria-invalid=false]').waitFor();
  });

  it('keeps topics, values, labels and page names as text', async () => {
    const noMarkup = async () => assert.equal(await page.locator('img[src="x"]').count(), 0);
    await red.send('hostile', { topic: HOSTILE, payload: HOSTILE });
    await open('hostile');
    await click('Add tile');
    assert.deepEqual((await page.locator('.vfd-topics span').allTextContents()).slice(1, 3), [
      HOSTILE,
      HOSTILE,
    ]);
    await press('Escape');
    await click('Edit the layout');
    await field('Page name').fill(HOSTILE);
    await tab(HOSTILE).waitFor();
    await page.locator('.vfd-tile-frame').click();
    await field('Label').fill(HOSTILE);
    await tile(HOSTILE).waitFor();
    assert.equal(await page.locator('.vfd-inspector h4').textContent(), HOSTILE);
    await field('Icon').fill(HOSTILE);
    await page.locator('.vfd-designer-hint', { hasText: HOSTILE }).waitFor();
    await noMarkup();
    await closeDialog(page, 'ok');
    await becomes(() => inNode('hostile', 'valid'), false);
    await noMarkup();
  });

  it('takes 500 tiles', async () => {
    for (let room = 0; room < 100; room++) {
      const payload = Object.fromEntries([...'abcde'].map((name) => [`level_${name}`, room]));
      await red.send('many', { topic: `room${room}`, payload });
    }
    await open('many');
    await click('Edit the layout');
    await tab('Page 1').focus();
    await press('End');
    await page.locator('.vfd-pages [role=tab]').last().and(page.locator(':focus')).waitFor();
    await page.locator('.vfd-tile-frame').last().click();
    await press('Delete');
    await click('Add tile');
    await page.getByText('450 more').waitFor();
    await press('Enter');
    await page.locator('.vfd-designer button:disabled', { hasText: 'Add tile' }).waitFor();
    await closeDialog(page, 'ok');
    const tiles = await inNode('many', 'tiles');
    assert.deepEqual(
      [new Set(tiles.map(({ topic }) => topic)).size, await inNode('many', 'valid')],
      [500, true],
    );
  });
});
