const assert = require('node:assert/strict');
const fs = require('node:fs');
const sharp = require('sharp');
const { launchBrowser, startEditorServer, openEditor, editorReady } = require('../support/browser');
const { becomes, litDots, card, HOSTILE } = require('../support/editor-page');
const { harnessed } = require('../support/node-red');
const { waitFor } = require('../support/wait');

const FLOWS = harnessed([
  { id: 'hall', type: 'vfd-display', name: 'Hall', model: 'GP1212A02A' },
  { id: 'desk', type: 'vfd-display', name: 'Desk', model: 'GU126x32F-K612A4' },
  { id: 'odd', type: 'vfd-display', name: HOSTILE, rotate: HOSTILE },
  { id: 'draw', type: 'vfd-draw', display: 'hall' },
  { id: 'dim', type: 'vfd-brightness', display: 'hall' },
  { id: 'command', type: 'vfd-command', display: 'desk' },
  { id: 'events', type: 'vfd-event', display: 'desk' },
]);
const block = (left, top) => ({ payload: [{ type: 'rect', left, top, width: 2, height: 1, fill: true }] });

describe('the sidebar', function () {
  this.timeout(90000);
  let browser, red, page, hall, desk;
  const shows = (dots) => becomes(() => litDots(hall.locator('canvas'), 256), dots);
  const heard = (topic, payload) =>
    waitFor(
      async () => (await red.events()).some((one) => one.topic === topic && one.payload === payload),
      topic,
    );

  before(async function () {
    browser = await launchBrowser(this);
    red = await startEditorServer({ flows: FLOWS });
    await red.send('draw', block(3, 9));
    page = await openEditor(browser, red);
    [hall, desk] = [card(page, 'Hall'), card(page, 'Desk')];
  });
  after(() => Promise.all([browser?.close(), red?.stop()]));
  afterEach(() => assert.deepEqual(page.errors.splice(0), []));

  it('comes forward by itself, with what was drawn before the editor opened', async () => {
    await shows(['3,9', '4,9']);
    assert.equal(await hall.locator('.vfd-card-link').innerText(), 'GP1212A02A · emulator');
    assert.equal(await hall.getByRole('status').innerText(), 'connected');
  });

  it('follows the display dot for dot, on whole pixels', async () => {
    await red.send('draw', block(254, 63));
    await waitFor(async () => (await litDots(hall.locator('canvas'), 256)).includes('255,63'), 'the dots');
    assert.equal((await hall.locator('canvas').boundingBox()).width % 256, 0);
  });

  it('dims with the display', async () => {
    const green = () =>
      hall
        .locator('canvas')
        .evaluate((canvas) => canvas.getContext('2d').getImageData(255, 63, 1, 1).data[1]);
    const full = await green();
    await red.send('dim', { payload: 30 });
    await waitFor(async () => (await green()) < full * 0.85, 'a dimmer dot');
    await red.send('dim', { payload: 100 });
    await waitFor(async () => (await green()) === full, 'a bright dot');
  });

  it('says why the screen is dark', async () => {
    const reason = () => hall.locator('.vfd-card-dark').innerText();
    await red.send('dim', { payload: 'off' });
    await becomes(reason, 'Dark: switched off, with brightness 0');
    await red.send('dim', { payload: 'on' });
    await becomes(reason, '');
  });

  it('saves the screen as a PNG', async () => {
    const [download] = await Promise.all([page.waitForEvent('download'), hall.getByText('PNG').click()]);
    assert.equal(download.suggestedFilename(), 'Hall.png');
    const picture = sharp(fs.readFileSync(await download.path())).extractChannel('green');
    const { data, info } = await picture.raw().toBuffer({ resolveWithObject: true });
    const at = (x, y) => data[(y * 6 + 2) * info.width + x * 6 + 2];
    assert.deepEqual([info.width, info.height, at(255, 63) > 200, at(100, 30) < 50], [1536, 384, true, true]);
  });

  it('clears the screen', async () => {
    await hall.getByRole('button', { name: 'Clear' }).click();
    await shows([]);
    await red.send('draw', block(3, 9));
    await red.send('draw', block(254, 63));
  });

  it('shows the load, the last commands and the faults', async () => {
    await desk.locator('summary').click();
    await red.send('command', { payload: Buffer.from([0x10, 200, 0]).toJSON() });
    await desk
      .locator('td', { hasText: /raw 10/ })
      .first()
      .waitFor();
    await desk.locator('.vfd-activity-faults li').first().waitFor();
    assert.match(await desk.locator('summary').innerText(), /faults: [1-9][^]*\d+% · \d+ B\/s/);
  });

  it('presses keys and switches the lines of a port', async () => {
    assert.equal(await hall.locator('.vfd-keys').isVisible(), false);
    await desk.getByRole('button', { name: '3', exact: true }).click();
    await heard('key', 3);
    await desk.getByRole('spinbutton').fill('200');
    await page.keyboard.press('Enter');
    await heard('key', 200);
    await red.send('command', { payload: { command: 'enablePort', inputs: 255 } });
    await desk.getByRole('button', { name: 'P1' }).click();
    await waitFor(
      async () => (await red.send('command', { payload: { command: 'readPort' } })).payload === 0xfd,
    );
  });

  it('unplugs a display, gives the cause and the cure, and plugs it in', async () => {
    await desk.getByText('Unplug', { exact: true }).click();
    await heard('disconnected', 'emulator unplugged');
    await desk.getByText('Plug it in again').waitFor();
    assert.equal(await desk.locator('strong').innerText(), 'emulator unplugged');
    await desk.getByText('Plug in', { exact: true }).click();
    await desk.getByText('connected', { exact: true }).waitFor();
  });

  it('says why a display did not start, and keeps its name and error as text', async () => {
    const odd = card(page, HOSTILE);
    assert.equal(await odd.locator('h3').textContent(), HOSTILE);
    assert.match(await odd.locator('strong').innerText(), /^rotate: got "<img/);
    assert.equal(await page.locator('.vfd-sidebar img').count(), 0);
  });

  it('catches up after losing Node-RED', async () => {
    await page.route('**/vfd/sidebar/feed', (route) => route.abort());
    await page.getByText('Node-RED does not answer').waitFor();
    await red.send('draw', block(40, 40));
    await page.unrouteAll();
    await waitFor(async () => (await litDots(hall.locator('canvas'), 256)).includes('40,40'), 'the dots');
    page.errors = page.errors.filter((error) => !error.includes('sidebar/feed'));
  });

  it('asks nothing while another tab is in front, and leaves that choice alone', async () => {
    await page.evaluate(() => globalThis.RED.sidebar.show('info'));
    await page.locator('.vfd-sidebar').waitFor({ state: 'hidden' });
    // Node-RED 5 keeps the choice on the server, a moment later.
    const saved = async () => (await fetch(`${red.url}/settings/user`)).text();
    await waitFor(async () => !(await saved()).includes('"active":"vfd"'), 'the saved choice');
    await page.reload();
    let requests = 0;
    page.on('request', (request) => (requests += request.url().includes('sidebar/feed')));
    await editorReady(page);
    await red.send('draw', block(50, 50));
    assert.equal(await page.locator('.vfd-sidebar').isVisible(), false);
    assert.equal(requests, 0);
  });

  it('shows the first steps when the last display has gone', async () => {
    await page.evaluate(() => globalThis.RED.actions.invoke('vfd:show-vfd-tab'));
    await hall.waitFor();
    await red.deploy(harnessed([]));
    await page.getByText('Your display goes here').waitFor();
    assert.equal(await page.locator('.vfd-card').count(), 0);
  });
});
