// Node-RED's editor in Chromium.
const { startNodeRed } = require('./node-red');
const { findProgram, skipUnless } = require('./requirements');

const FLAGS = ['--disable-gpu', '--disable-quic'];

/** Call from a `before` hook written as `function`, with its `this`: it skips when there is no Chromium. */
function launchBrowser(context) {
  const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');
  skipUnless(context, executablePath, 'Chromium (the package chromium)');
  return require('playwright-core').chromium.launch({ executablePath, args: FLAGS });
}

/** `startNodeRed`, on the Node.js and the Node-RED that VFD_TEST_NODE and VFD_TEST_RED_JS name, if they are set. */
function startEditorServer(options = {}) {
  const { VFD_TEST_NODE, VFD_TEST_RED_JS } = process.env;
  return startNodeRed({ node: VFD_TEST_NODE || undefined, redJs: VFD_TEST_RED_JS || undefined, ...options });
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
  return page;
}

module.exports = { launchBrowser, startEditorServer, openEditor, editorReady };
