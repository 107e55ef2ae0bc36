// The display's picture on a page of the real Dashboard 2, which this installs from the npm registry.
const assert = require('node:assert/strict');
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { promisify } = require('node:util');
const sharp = require('sharp');
const { Bitmap } = require('../../src/graphics/bitmap');
const { FROZEN_DATE, loadExample, ofType, problemsIn } = require('../examples/examples');
const { launchBrowser, openEditor, startEditorServer } = require('../support/browser');
const { EditorUser } = require('../support/editor-user');
const { assertReference } = require('../support/pictures');
const { waitFor } = require('../support/wait');

const SCALE = 4;

describe('the display on a Dashboard 2 page', function () {
  this.timeout(600000);
  let browser, red, userDir;

  before(async function () {
    browser = await launchBrowser(this);
    userDir = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-dashboard-'));
    const install = ['install', '--prefix', userDir, '--ignore-scripts', '--no-audit', '--no-fund'];
    await promisify(execFile)('npm', [...install, '@flowfuse/node-red-dashboard@1'], { cwd: userDir });
    red = await startEditorServer({ userDir, flows: [], env: FROZEN_DATE });
  });
  after(async () => {
    await Promise.all([browser?.close(), red?.stop()]);
    if (userDir) fs.rmSync(userDir, { recursive: true, force: true });
  });
  afterEach(() => assert.deepEqual(problemsIn(red.log()), []));

  /** Opens the dashboard after the frame was sent, as a visitor would, and compares its picture dot for dot. */
  async function assertShows(reference) {
    const page = await browser.newPage();
    await page.goto(`${red.url}/dashboard`);
    const picture = page.getByRole('img', { name: 'The display' });
    await waitFor(async () => {
      const png = Buffer.from((await picture.getAttribute('src')).split(',')[1], 'base64');
      const { data, info } = await sharp(png)
        .extractChannel('green')
        .raw()
        .toBuffer({ resolveWithObject: true });
      const dots = new Bitmap(info.width / SCALE, info.height / SCALE);
      dots.dots.forEach((_, at) => {
        dots.dots[at] = data[SCALE * (Math.floor(at / dots.width) * info.width + (at % dots.width))] >> 7;
      });
      await assertReference(dots, `examples/${reference}`);
      return true;
    });
    const { width, height } = await picture.boundingBox();
    const widget = await page.locator('.nrdb-ui-group').boundingBox();
    assert.ok(
      width > 256 && Math.abs(width / height - 4) < 0.05 && height < widget.height,
      `${width}×${height}`,
    );
    await page.close();
  }

  it('is built from an empty editor with the mouse and the keyboard', async () => {
    const page = await openEditor(browser, red);
    const user = new EditorUser(page);
    await user.edit(await user.addNode('vfd-clock', 0.15, 0.15), () => user.addConfig('display'));
    const event = await user.addNode('vfd-event', 0.15);
    const filter = await user.addNode('switch', 0.45);
    const template = await user.addNode('ui-template', 0.7);
    await user.wire(event, filter);
    await user.wire(filter, template);
    await user.edit(event, async () => {
      await page.locator('#node-input-display').selectOption({ index: 0 });
      await page.getByLabel('Also send the screen when it changes').check();
      await page.locator('#node-input-frameFormat').selectOption('dataUrl');
    });
    await user.edit(filter, async () => {
      const inputs = page.locator('.red-ui-tray .red-ui-typedInput-input:visible');
      await inputs.first().fill('topic');
      await inputs.last().fill('frame');
    });
    await user.edit(template, async () => {
      await page.locator('.red-ui-tray .monaco-editor').first().click();
      await page.keyboard.press('Control+a');
      await page.keyboard.insertText(ofType(loadExample('Dashboard picture'), 'ui-template')[0].format);
    });
    await user.deploy();
    await page.close();
    await assertShows('night-256x64');
  });

  it('is what the example shows', async () => {
    await red.deploy(loadExample('Dashboard picture'));
    await assertShows('night-256x64');
  });
});
