/* global RED */
const assert = require('node:assert/strict');
const path = require('node:path');
const { ACTIONS } = require('../../src/actions');
const { launchBrowser, startEditorServer, openEditor } = require('../support/browser');
const { displayDialog } = require('../support/display-dialog');
const { card, trayOpened, traysClosed } = require('../support/editor-page');
const { waitFor } = require('../support/wait');

const FIXTURES = path.join(__dirname, '../fixtures');
const PICTURE = path.join(FIXTURES, 'references/panel/hall.png');
const PASSWORD = 'test';
const PASSWORD_HASH = '$2b$04$aiNaNz3Cmio.bHZ3r6BvZu6BgEUSrdgrNpgEzRJd5X/CIO299Iyb.';
const USERS = { stranger: ['flows.read', 'flows.write'], reader: 'read', admin: '*' };

const fromFile = { type: 'vfd-image', properties: { file: PICTURE } };
const greeting = { type: 'vfd-text', payload: 'Hi' };

/** Every route: what it needs, and a request that it carries out. Unplugging comes last, as the others need the display. */
const ROUTES = {
  'GET /vfd/icons': ['read', { query: 'bell' }],
  'GET /vfd/stored': ['read', { id: 'desk', model: 'GU126x32F-K612A4' }],
  'POST /vfd/preview': ['read', greeting],
  'POST /vfd/check': ['read', { requests: [greeting] }],
  'POST /vfd/panel/design': ['read', { properties: { display: 'desk' } }],
  'POST /vfd/sidebar/feed': ['read', {}],
  'POST /vfd/preview/with-files': ['write', fromFile],
  'GET /vfd/display/devices': ['write', { connection: 'i2c' }],
  'POST /vfd/display/test-card': ['write', { id: 'desk' }],
  'POST /vfd/display/check/start': ['write', { id: 'desk' }],
  'POST /vfd/display/check/step': ['write', { token: 'none' }],
  'POST /vfd/display/check/end': ['write', { token: 'none' }],
  'POST /vfd/sidebar/key': ['write', { id: 'desk', code: 1 }],
  'POST /vfd/sidebar/clear': ['write', { id: 'desk' }],
  'POST /vfd/sidebar/plug': ['write', { id: 'desk', plugged: false }],
};

const ACTION_NODES = Object.keys(ACTIONS).map((type, index) => ({
  ...{ id: type, type, z: 'tab', x: 200, y: 40 * (index + 1), wires: [[]], display: 'hall' },
  ...(type === fromFile.type && fromFile.properties),
}));
const FLOWS = [
  { id: 'tab', type: 'tab', label: 'Test' },
  { id: 'hall', type: 'vfd-display', name: 'Hall' },
  { id: 'desk', type: 'vfd-display', name: 'Desk', model: 'GU126x32F-K612A4' },
  ...ACTION_NODES,
];

describe('with adminAuth on', function () {
  this.timeout(240000);
  const tokens = {};
  let red;

  function call(user, route, input = {}) {
    const [method, address] = route.split(' ');
    const headers = {
      'content-type': 'application/json',
      ...(user && { authorization: `Bearer ${tokens[user]}` }),
    };
    return method === 'GET'
      ? fetch(`${red.url}${address}?${new URLSearchParams(input)}`, { headers })
      : fetch(red.url + address, { method, headers, body: JSON.stringify(input) });
  }
  const answer = async (...request) => (await call(...request)).json();

  before(async () => {
    const users = Object.entries(USERS).map(([username, permissions]) => ({
      username,
      permissions,
      password: PASSWORD_HASH,
    }));
    const settings = {
      adminAuth: { type: 'credentials', users },
      nodesDir: path.join(FIXTURES, 'route-lister'),
    };
    red = await startEditorServer({ flows: FLOWS, settings });
    for (const [username, permissions] of Object.entries(USERS)) {
      const login = { client_id: 'node-red-editor', grant_type: 'password', username, password: PASSWORD };
      const scope = [permissions].flat().join(' ');
      tokens[username] = (await answer(undefined, 'POST /auth/token', { ...login, scope })).access_token;
      assert.ok(tokens[username], username);
    }
  });
  after(() => red?.stop());

  describe('the routes', () => {
    it('are all listed in this test', async () => {
      const served = (await answer(undefined, 'GET /route-list')).filter((route) => /vfd/i.test(route));
      assert.deepEqual(served.sort(), Object.keys(ROUTES).sort());
    });

    it('do nothing for those whom they turn away', async () => {
      const desk = async () => {
        const { displays } = await answer('reader', 'POST /vfd/sidebar/feed');
        const { state, running } = displays.find(({ id }) => id === 'desk');
        return state.name === 'connected' && { stamp: running.stamp, plugged: running.plugged };
      };
      const before = await waitFor(desk, 'the display');
      for (const [route, [permission, input]] of Object.entries(ROUTES)) {
        if (permission === 'write') await call('reader', route, input);
      }
      assert.deepEqual(await desk(), before);
    });

    for (const [route, [permission, input]] of Object.entries(ROUTES)) {
      it(`${route} needs ${permission} permission`, async () => {
        const allowed = permission === 'read' ? ['reader', 'admin'] : ['admin'];
        for (const user of [undefined, ...Object.keys(USERS)]) {
          const response = await call(user, route, input);
          assert.equal(response.status, allowed.includes(user) ? 200 : 401, user ?? 'anonymous');
          if (response.ok) assert.equal((await response.json()).refused, undefined);
        }
      });
    }

    it('read no file for a user who may only look', async () => {
      assert.match((await answer('reader', 'POST /vfd/preview', fromFile)).refused, /^file: /);
      const font = { ...greeting, properties: { fontFile: PICTURE } };
      const { errors } = await answer('reader', 'POST /vfd/check', { requests: [fromFile, font] });
      for (const error of errors) assert.match(error, /reads files only for a user who may deploy/);
      assert.equal(errors.length, 2);
    });
  });

  describe('the editor', () => {
    let browser, page;
    before(async function () {
      browser = await launchBrowser(this);
      await call('admin', 'POST /vfd/sidebar/plug', { id: 'desk', plugged: true });
    });
    afterEach(() => page?.close());
    after(() => browser?.close());

    /** Logs in, and opens each action's dialog until its requests are answered. Gives what each one said. */
    async function visit(user) {
      page = await openEditor(browser, { url: `${red.url}/?access_token=${tokens[user]}` });
      await card(page, 'Desk').getByText('connected', { exact: true }).waitFor();
      const texts = {};
      for (const { id } of ACTION_NODES) {
        await page.evaluate((id) => RED.editor.edit(RED.nodes.node(id)), id);
        await trayOpened(page);
        await page.locator('.vfd-dialog [aria-busy="true"]').waitFor({ state: 'detached' });
        texts[id] = await page.locator('.vfd-dialog').innerText();
        await page.locator('#node-dialog-cancel').dispatchEvent('click');
        await traysClosed(page);
      }
      return texts;
    }

    async function openDisplay() {
      const dialog = displayDialog(page);
      await dialog.open('hall');
      await dialog.deployed.getByText('connected', { exact: true }).waitFor();
      await dialog.field('Connection').selectOption('i2c');
      await dialog.field('Bus').waitFor();
      return dialog;
    }

    it('works whole for a full user', async () => {
      assert.doesNotMatch(Object.values(await visit('admin')).join(), /401|Unauthorized|may deploy/);
      assert.equal(await card(page, 'Desk').locator('button:text-is("Unplug"):not([hidden])').count(), 1);
      const dialog = await openDisplay();
      await waitFor(async () => /found/.test(await dialog.choices('Attached')), 'the list of devices');
      await dialog.field('Connection').selectOption('emulator');
      await dialog.form.getByRole('button', { name: 'Check my module' }).click();
      await dialog.form.getByRole('button', { name: 'Yes' }).click();
      assert.deepEqual(page.errors, []);
    });

    it('lets a read-only user look, and offers nothing that would be refused', async () => {
      const texts = await visit('reader');
      assert.doesNotMatch(Object.values(texts).join(), /401|Unauthorized/);
      assert.match(texts[fromFile.type], /may deploy/);
      const dialog = await openDisplay();
      assert.equal(await dialog.field('Attached').isVisible(), false);
      assert.equal(await page.getByRole('button', { name: /Check my module|Unplug/ }).count(), 0);
      assert.deepEqual(page.errors, []);
    });
  });
});
