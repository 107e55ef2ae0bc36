const assert = require('node:assert/strict');
const sharp = require('sharp');
const { Bitmap } = require('../../src/graphics/bitmap');
const { encodePng } = require('../../src/graphics/images/png');
const { SANS, trueType } = require('../graphics/font-files');
const { useDialogs } = require('../support/dialogs');
const { becomes, HOSTILE, litDots } = require('../support/editor-page');
const { harnessed } = require('../support/node-red');
const { randomPicture, seededRandom } = require('../support/pictures');
const { waitFor } = require('../support/wait');

const TEXT = { type: 'vfd-text', template: '{{payload.t}} °C', size: 24, left: 9, top: 5, invert: true };

const litIn = ({ dots, width }) =>
  [...dots.keys()]
    .filter((index) => dots[index])
    .map((index) => `${index % width},${Math.floor(index / width)}`);

describe('previews in the action dialogs', function () {
  this.timeout(120000);
  const dialogs = useDialogs(
    harnessed([
      { id: 'text', display: 'usb', ...TEXT },
      { id: 'frames', display: 'usb', type: 'vfd-event', frames: true },
      { id: 'upload', display: 'futaba', type: 'vfd-from' },
    ]),
  );
  const lit = (columns = 256) => litDots(dialogs.form.locator('.vfd-preview canvas'), columns);
  const box = () =>
    Promise.all(['left', 'top', 'width', 'height'].map((name) => dialogs.input(name).inputValue()));
  const choose = async (name, buffer) => {
    const chooser = dialogs.page.waitForEvent('filechooser');
    await dialogs.form.getByRole('button', { name: 'Choose' }).click();
    await (await chooser).setFiles({ name, mimeType: '', buffer });
  };

  it('shows, as the user types, just what the deployed node draws', async () => {
    await dialogs.open({ ...TEXT, display: 'usb', template: '' });
    await dialogs.input('template').pressSequentially(TEXT.template);
    await dialogs.input('sample').fill('{"t": -3.25}');
    await dialogs.red.send('text', { payload: { t: -3.25 } });
    await waitFor(async () => {
      const { payload } = (await dialogs.red.events()).findLast(({ topic }) => topic === 'frame');
      const grey = await sharp(Buffer.from(payload.data)).extractChannel(0).raw().toBuffer();
      const deployed = litIn({ dots: grey, width: 256 });
      assert.deepEqual(await lit(), deployed);
      return deployed.length > 0;
    });
    assert.equal((await dialogs.close()).saved.sample, '{"t": -3.25}');
  });

  it('keeps a chosen font in the flows, and then offers every size', async () => {
    await dialogs.open({ type: 'vfd-text', sample: 'H10', size: 21 });
    await dialogs.form.getByText('The built-in font does not have this size').waitFor();
    await dialogs.openMoreOptions();
    await choose('broken.ttf', trueType(SANS).subarray(0, 200));
    await dialogs.form.getByText(/broken.ttf was rejected: the font is damaged/).waitFor();
    await choose('My font.ttf', trueType(SANS));
    await waitFor(async () =>
      /^My font.ttf, 1 kB$/.test(await dialogs.form.getByRole('textbox', { name: 'Font file' }).inputValue()),
    );
    await dialogs.input('size').selectOption('57');
    await waitFor(async () => (await lit()).length > 1000);
    const { saved, errors } = await dialogs.close();
    assert.deepEqual([saved.size, saved.fontFile.slice(0, 5), errors], [57, 'data:', []]);
  });

  it('shows something for each drawing node with its defaults', async () => {
    const nodes = ['text', 'image', 'draw', 'scroll', 'clock', 'notify', 'from'].map((name) => ({
      type: `vfd-${name}`,
    }));
    nodes.push(
      { type: 'vfd-clear', width: 9 },
      { type: 'vfd-macro', action: 'define' },
      { type: 'vfd-text', display: '' },
    );
    for (const node of nodes) {
      await dialogs.open(node);
      await waitFor(async () => (await lit()).length > 20, node.type);
      await dialogs.close();
    }
  });

  it('draws at the size of a display that is not deployed', async () => {
    const corner = {
      type: 'vfd-draw',
      display: 'new',
      sample: '{"type":"rect","left":124,"top":31,"fill":true}',
    };
    await dialogs.open(corner, { id: 'new', type: 'vfd-display', model: 'GU126x32F-K612A4' });
    await becomes(() => lit(126), ['124,31', '125,31']);
  });

  it('follows a display that is added from the dialog', async () => {
    const { page } = dialogs;
    await dialogs.open({ type: 'vfd-text', display: '' });
    await dialogs.input('template').fill('kept');
    await page.locator('#node-input-btn-display-add').click();
    await page.locator('#node-config-input-model').fill('GU128X32D-7003B');
    await page.locator('#node-config-dialog-ok').click();
    await dialogs.form.getByText('GU128X32D-7003B, 128×32').waitFor();
    await page.locator('#node-config-dialog-ok').waitFor({ state: 'detached' });
    const { saved, errors } = await dialogs.close();
    assert.deepEqual([saved.template, errors], ['kept', []]);
  });

  it("gives the node's own error for a bad sample, and recovers", async () => {
    await dialogs.open({ type: 'vfd-draw', sample: '{"type":"blob"}' });
    const error = dialogs.form.getByRole('status').getByText('got "blob"');
    await error.waitFor();
    await dialogs.input('sample').fill('{"type":"pixel","left":3,"top":4}');
    await becomes(lit, ['3,4']);
    assert.equal(await error.count(), 0);
  });

  it('moves a scroll', async () => {
    await dialogs.open({ type: 'vfd-scroll' });
    const seen = new Set();
    await waitFor(async () => seen.add((await lit()).join()).size > 3, 'frames');
  });

  it('moves and resizes the box with the mouse and the keyboard', async () => {
    const { mouse, keyboard } = dialogs.page;
    await dialogs.open({ type: 'vfd-draw', width: 40, height: 20, sample: '{"type":"pixel"}' });
    const frame = dialogs.form.locator('.vfd-box');
    const pitch = (await dialogs.form.locator('.vfd-preview canvas').boundingBox()).width / 256;
    const drag = async (target, across, down) => {
      await target.hover();
      const { x, y, width, height } = await target.boundingBox();
      await mouse.down();
      await mouse.move(x + width / 2 + across * pitch, y + height / 2 + down * pitch, { steps: 3 });
      await mouse.up();
    };
    await drag(frame, 30, 10);
    assert.deepEqual(await box(), ['30', '10', '40', '20']);
    await becomes(lit, ['30,10']);
    await drag(frame.locator('[data-handle="1 1"]'), 10, 100);
    assert.deepEqual(await box(), ['30', '10', '50', '54']);
    await drag(frame.locator('[data-handle="-1 0"]'), -5, 7);
    assert.deepEqual(await box(), ['25', '10', '55', '54']);
    for (const key of ['ArrowDown', 'ArrowRight', 'Shift+ArrowUp', 'Shift+ArrowLeft'])
      await keyboard.press(key);
    const { saved } = await dialogs.close();
    assert.deepEqual([saved.left, saved.top, saved.width, saved.height, saved.x], [26, 10, 54, 53, 200]);
  });

  it('says when the box is outside the screen of the chosen display', async () => {
    const warning = dialogs.form.getByText('The box is outside this screen');
    await dialogs.open({ type: 'vfd-text', left: 200, display: 'small' });
    await warning.waitFor();
    await dialogs.input('display').selectOption('futaba');
    await warning.waitFor({ state: 'hidden' });
    await dialogs.form.getByText('Drag the box').waitFor();
  });

  it('leaves an automatic size automatic when the box only moves', async () => {
    await dialogs.open({ type: 'vfd-text', size: 16 });
    await dialogs.form.locator('.vfd-box').press('ArrowDown');
    await dialogs.form.locator('.vfd-box').press('ArrowRight');
    assert.deepEqual(await box(), ['1', '1', '', '']);
  });

  it("keeps a picture from the user's computer in the node, dot for dot", async () => {
    const picture = randomPicture({ width: 256, height: 64 }, 1, 0.1);
    const png = encodePng(picture);
    await dialogs.open({ type: 'vfd-image' });
    await choose('drawing.pbm', Buffer.from('P1\n2 1\n0 1\n'));
    await becomes(() => dialogs.input('picture').inputValue(), '1 kB');
    await choose('dots.png', png);
    await becomes(lit, litIn(picture));
    assert.equal((await dialogs.close()).saved.picture, `data:image/png;base64,${png.toString('base64')}`);
    await dialogs.open();
    await dialogs.form.getByRole('button', { name: 'Remove the picture' }).click();
    assert.equal((await dialogs.close()).saved.picture, '');
  });

  it('scales down a picture that is too large to deploy, and rejects a file that is no picture', async () => {
    const random = seededRandom(2);
    const noise = Uint8Array.from({ length: 1600 * 1200 * 3 }, () => random() * 256);
    const photo = await sharp(noise, { raw: { width: 1600, height: 1200, channels: 3 } })
      .png()
      .toBuffer();
    assert.ok(photo.length > 5e6);
    await dialogs.open({ type: 'vfd-image' });
    await choose('photo.png', photo);
    await dialogs.form.getByText('keeps a smaller still copy').waitFor();
    await choose(`${HOSTILE}.png`, Buffer.from('no picture'));
    await dialogs.form.getByText(`${HOSTILE}.png was rejected`).waitFor();
    await choose('huge.pbm', Buffer.alloc(2e6));
    await dialogs.form.getByText('at most 1 MB').waitFor();
    const { picture } = (await dialogs.close()).saved;
    assert.ok(picture.length < 200000);
    const { width, height } = await sharp(Buffer.from(picture.split(',')[1], 'base64')).metadata();
    assert.deepEqual([width, height], [512, 384]);
  });

  it('shows the stored pictures and the free space, and previews the one that is picked', async () => {
    const picture = new Bitmap(128, 64).fill(1, { left: 5, top: 6, width: 2, height: 1 });
    const payload = encodePng(picture).toString('base64');
    assert.equal(
      (await dialogs.red.send('upload', { payload, vfd: { image: HOSTILE, sector: 2 } })).error,
      undefined,
    );
    await dialogs.open({ type: 'vfd-from', action: 'show', left: 10 });
    const flash = dialogs.form.getByRole('region', { name: "In the module's flash" });
    await flash.getByRole('button', { name: `${HOSTILE} 128×64, sector 2` }).click();
    const free = await flash.getByText('KiB free').allTextContents();
    assert.deepEqual(free, ['64 KiB free', '63 KiB free', '64 KiB free', '64 KiB free']);
    await becomes(lit, ['15,6', '16,6']);
    assert.equal((await dialogs.close()).saved.image, HOSTILE);
    await dialogs.open({ type: 'vfd-from', display: 'later' }, { id: 'later', type: 'vfd-display' });
    await flash.getByText('Deploy the display').waitFor();
  });
});
