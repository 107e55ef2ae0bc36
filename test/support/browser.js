// Node-RED's editor in Chromium.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { startNodeRed } = require('./node-red');
const { findProgram, skipUnless } = require('./requirements');

const FLAGS = ['--disable-gpu', '--disable-quic'];

/** Call from a `before` hook written as `function`, with its `this`: it skips when there is no Chromium. */
function launchBrowser(context) {
  const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');
  skipUnless(context, executablePath, 'Chromium (the package chromium)');
  return require('playwright-core').chromium.launch({ executablePath, args: FLAGS });
}

/** Node-RED 5's timer for its tips throws when the editor loads slowly. "_" is the user who has not logged in. */
function turnTipsOff(userDir, users = []) {
  const names = ['_', ...users.map(({ username }) => username)];
  const preferences = names.map((name) => [name, { editor: { view: { 'view-show-tips': false } } }]);
  fs.writeFileSync(path.join(userDir, '.config.users.json'), JSON.stringify(Object.fromEntries(preferences)));
}

/** `startNodeRed`, with the editor's tips turned off. */
async function startEditorServer(options = {}) {
  const userDir = options.userDir ?? fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-editor-'));
  turnTipsOff(userDir, options.settings?.adminAuth?.users);
  const red = await startNodeRed({ ...options, userDir });
  async function stop(signal) {
    await red.stop(signal);
    if (!options.userDir) fs.rmSync(userDir, { recursive: true, force: true });
  }
  return { ...red, stop };
}

/** Waits until the editor has its flows, after a visit or a reload. */
async function editorReady(page) {
  await page.waitForFunction(() => globalThis.RED?.workspaces?.active(), undefined, { timeout: 60000 });
  await page.locator('#red-ui-loading-progress').waitFor({ state: 'hidden' });
}

/**
 * The editor in a new browser profile. `options` are Playwright's for a context: `locale`, `colorScheme`, `viewport`,
 * `deviceScaleFactor`. `page.errors` collects console errors and uncaught exceptions; `page.close()` ends the profile.
 */
async function openEditor(browser, red, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, locale: 'en-US', ...options });
  page.errors = [];
  page.on('pageerror', (error) => page.errors.push(error.stack ?? error.message));
  page.on('console', (message) => {
    if (message.type() === 'error') page.errors.push(`${message.text()} (${message.location().url})`);
  });
  await page.goto(red.url, { timeout: 60000 });
  await editorReady(page);
  await page.addStyleTag({ content: '.red-ui-tray { transition: none !important; }' });
  return page;
}

module.exports = { launchBrowser, startEditorServer, openEditor, editorReady };
