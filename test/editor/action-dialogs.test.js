const assert = require('node:assert/strict');
const { ACTIONS } = require('../../src/actions');
const { readModel } = require('../../src/models');
const { useDialogs } = require('../support/dialogs');
const { becomes, HOSTILE } = require('../support/editor-page');

const TYPES = Object.keys(ACTIONS).filter((type) => type !== 'vfd-panel');
const WRITTEN = {
  template: 'a\r\n{{payload}}',
  picture: 'mdi:home',
  iconName: 'MDI:Bell',
  format: 'ddd HH:mm',
  timeZone: 'Asia/Tokyo',
  locale: 'ja',
  engine: 'HOST',
  command: 'BRIGHTNESS',
  parameters: '{"level": "3"}',
  slot: '0x1',
  items: '["Go", {"label": "Lamp", "type": "TOGGLE"}]',
  keys: '{"0x41": "UP"}',
};

/** Every option, as people write them: numbers and flags as text, names in capitals. */
function everyOption(type) {
  const written = ({ name, kind, choices, min, default: usual }) => {
    if (kind === 'choice') return `${choices.at(-1)}`.toUpperCase();
    if (kind === 'flag') return usual ? 'no' : 'TRUE';
    return kind === 'text' ? `my ${name}` : `${Math.max(min, 2)}`;
  };
  const options = ACTIONS[type].options.describe();
  return Object.fromEntries(options.map((option) => [option.name, WRITTEN[option.name] ?? written(option)]));
}

describe('action dialogs', function () {
  this.timeout(120000);
  const dialogs = useDialogs();
  const visible = (...names) => Promise.all(names.map((name) => dialogs.input(name).isVisible()));
  const errors = async () => (await dialogs.node()).errors;

  for (const type of TYPES) {
    it(`${type} opens, saves and reopens unchanged: bare, and with every option`, async () => {
      const { names } = ACTIONS[type].options;
      for (const properties of [{}, everyOption(type)]) {
        await dialogs.add({ type, ...properties });
        const before = await dialogs.node();
        assert.deepEqual({ ...before.saved, ...properties }, before.saved);
        for (let round = 0; round < 2; round++) {
          await dialogs.open();
          const inputs = dialogs.form.locator(names.map((name) => `#node-input-${name}`).join());
          assert.equal(await inputs.count(), names.length);
          assert.deepEqual(await dialogs.close(), { ...before, changed: false, errors: [] });
        }
      }
    });
  }

  it('takes an environment variable for any option, and keeps it', async () => {
    for (const type of ['vfd-clock', 'vfd-from', 'vfd-command']) {
      const variables = Object.fromEntries(ACTIONS[type].options.names.map((name) => [name, '${SETTING}']));
      await dialogs.open({ type, ...variables });
      const { saved, changed, errors } = await dialogs.close();
      assert.deepEqual([saved, changed, errors], [{ ...saved, ...variables }, false, []]);
    }
  });

  it('shows what loosely written values mean, and saves only what the user changed', async () => {
    await dialogs.open({ type: 'vfd-text', size: '16', align: 'CENTER', wrap: 'no', top: '0x10' });
    assert.equal(await dialogs.input('size').inputValue(), '16');
    assert.equal(await dialogs.input('align').inputValue(), 'center');
    assert.equal(await dialogs.input('wrap').isChecked(), false);
    assert.equal(await dialogs.input('wake').isChecked(), true);
    await dialogs.input('size').selectOption('24');
    await dialogs.input('left').fill('11');
    await dialogs.input('left').press('ArrowUp');
    await dialogs.openMoreOptions();
    await dialogs.form.getByLabel('Invert').check();
    const { saved, changed } = await dialogs.close();
    assert.ok(changed);
    assert.deepEqual(saved, {
      ...saved,
      size: 24,
      left: 12,
      invert: true,
      align: 'CENTER',
      wrap: 'no',
      top: '0x10',
    });
    await dialogs.open();
    await dialogs.input('left').fill('99');
    assert.deepEqual((await dialogs.close('cancel')).saved, saved);
  });

  it('collapses the rare options, counts those that are set, and opens for an invalid one', async () => {
    await dialogs.open({ type: 'vfd-text', invert: true, wrap: 'true' });
    assert.deepEqual(await visible('size', 'invert'), [true, false]);
    assert.equal(await dialogs.form.locator('.vfd-section-count').textContent(), '1 set');
    await dialogs.close();
    await dialogs.open({ type: 'vfd-text', speed: 0 });
    assert.deepEqual(await visible('speed'), [true]);
    assert.equal(await dialogs.input('speed').getAttribute('aria-invalid'), 'true');
    await dialogs.input('speed').fill('');
    assert.deepEqual((await dialogs.close()).errors, []);
  });

  it('marks invalid values with a reason, in nodes that were never opened', async () => {
    const cases = [
      [{ type: 'vfd-text', left: 1.5 }, /^Left: .*whole number from -1024 to 1024/],
      [{ type: 'vfd-text', size: 13 }, /^Size: The built-in font does not have this size/],
      [{ type: 'vfd-text', wrap: 'maybe' }, /^Wrap lines:/],
      [{ type: 'vfd-text', template: '{{#open}}' }, /^Text: The template/],
      [{ type: 'vfd-text', font: 'rom', display: 'turned' }, /rotated/],
      [{ type: 'vfd-text', display: '' }, /Display/],
      [{ type: 'vfd-notify', iconName: 'mdi:no-such' }, /no such icon/],
      [{ type: 'vfd-image', picture: 'logo.png' }, /not a picture/],
      [{ type: 'vfd-clock', timeZone: 'Mars/Olympus' }, /^Time zone:/],
      [{ type: 'vfd-clock', locale: 'not a tag' }, /^Language:/],
      [{ type: 'vfd-clock', engine: 'device', format: 'HH:mm:ss' }, /^Format:/],
      [{ type: 'vfd-clock', engine: 'device', top: 3 }, /multiple of 8/],
      [{ type: 'vfd-macro', slot: 2 }, /^Slot: .*1 to 1/],
      [{ type: 'vfd-macro', action: 'define', atPowerUp: true, display: 'small' }, /power-up/],
      [{ type: 'vfd-from', display: 'keys' }, /the GP1212A02A has/],
      [{ type: 'vfd-command', command: 'readPort' }, /GP1212A02A has no such command/],
      [{ type: 'vfd-command', command: 'brightness', parameters: { level: 9 } }, /level: .*0 to 5/],
      [{ type: 'vfd-command', command: 'clear', parameters: { level: 1 } }, /no such parameter/],
      [{ type: 'vfd-command', command: 'writeBmpBox', parameters: { data: [256] } }, /data: .*bytes/],
      [{ type: 'vfd-command', command: 'textPosition', parameters: { left: 0, top: 3 } }, /top/],
    ];
    for (const [node, reason] of cases) {
      await dialogs.add(node);
      await becomes(async () => (await errors()).map((error) => reason.test(error) || error), [true]);
    }
  });

  it('marks a value while it is typed, and unmarks it', async () => {
    await dialogs.open({ type: 'vfd-notify' });
    const reason = dialogs.form.getByText('There is no such icon');
    await dialogs.input('iconName').fill('mdi:bel');
    await reason.waitFor();
    await dialogs.input('iconName').press('l');
    await reason.waitFor({ state: 'hidden' });
    assert.deepEqual((await dialogs.close()).errors, []);
  });

  it('says how to get a display, until one is chosen', async () => {
    const hint = dialogs.form.getByText('Choose a display, or add one');
    await dialogs.open({ type: 'vfd-text', display: 'deleted' });
    await hint.waitFor();
    await dialogs.input('display').selectOption('futaba');
    await hint.waitFor({ state: 'hidden' });
  });

  it('hides or explains what the action or the model does not use', async () => {
    await dialogs.open({ type: 'vfd-from' });
    assert.deepEqual(await visible('image', 'picture', 'left', 'speed'), [true, true, false, false]);
    await dialogs.input('action').selectOption('scroll');
    assert.deepEqual(await visible('image', 'picture', 'left', 'speed'), [true, false, true, true]);
    await dialogs.input('action').selectOption('list');
    assert.deepEqual(await visible('image', 'picture', 'left', 'speed'), [false, false, false, false]);
    await dialogs.close();
    await dialogs.open({ type: 'vfd-macro', action: 'define' });
    assert.deepEqual(await visible('atPowerUp'), [true]);
    await dialogs.input('display').selectOption('usb');
    assert.deepEqual(await visible('atPowerUp'), [false]);
    await dialogs.form.getByText('This model stores no macros').waitFor();
    await dialogs.close();
    await dialogs.open({ type: 'vfd-clock' });
    await dialogs.openMoreOptions();
    assert.deepEqual(await visible('engine', 'font'), [true, true]);
    await dialogs.input('display').selectOption('usb');
    assert.deepEqual(await visible('engine', 'font'), [false, false]);
  });

  it('labels a node with what it does', async () => {
    const cases = [
      [{ type: 'vfd-text' }, 'text'],
      [{ type: 'vfd-text', name: 'Mine', top: 8 }, 'Mine'],
      [{ type: 'vfd-text', top: '16' }, 'text: at 0, 16'],
      [{ type: 'vfd-scroll', template: 'x\n'.repeat(99) }, `scroll: ${'x '.repeat(13)}x…`],
      [{ type: 'vfd-image', file: '/home/pi/logo.png' }, 'image: logo.png'],
      [{ type: 'vfd-clear', width: 10, height: 8 }, 'clear: 10×8'],
      [{ type: 'vfd-clock' }, 'clock: HH:mm'],
      [{ type: 'vfd-brightness', fadeSeconds: 2 }, 'brightness: 2 s fade'],
      [{ type: 'vfd-macro', action: 'Define' }, 'define macro 1'],
      [{ type: 'vfd-from', action: 'show', image: 'logo' }, 'FROM show logo'],
      [{ type: 'vfd-command', command: 'brightness', parameters: { level: 3 } }, 'command: brightness 3'],
    ];
    for (const [node, label] of cases) {
      await dialogs.add(node);
      assert.equal((await dialogs.node()).label, label);
    }
  });

  it('finds an icon by a search, with the keyboard alone', async () => {
    const { keyboard } = dialogs.page;
    await dialogs.open({ type: 'vfd-notify' });
    await dialogs.input('iconName').press('Tab');
    await keyboard.press('Enter');
    await keyboard.type('washing machine off');
    const first = dialogs.form.locator('.vfd-icon-grid button').first();
    await becomes(() => first.getAttribute('title'), 'washing-machine-off');
    await keyboard.press('ArrowDown');
    // A late answer redraws the grid, and must leave the focus in it.
    const drawn = await first.elementHandle();
    await dialogs.form.getByLabel('Search icons').dispatchEvent('input');
    await becomes(() => drawn.evaluate((cell) => cell.isConnected), false);
    await keyboard.press('Enter');
    assert.equal((await dialogs.close()).saved.iconName, 'mdi:washing-machine-off');
  });

  it("lists the chosen model's commands, and edits their parameters", async () => {
    const parameter = (name) => dialogs.form.getByLabel(name, { exact: true });
    await dialogs.open({ type: 'vfd-command' });
    for (const [display, model] of Object.entries({
      futaba: 'GP1212A02A',
      usb: 'GP1219A01A',
      keys: 'GU126x32F-K612A4',
      small: 'GU128X32D-7003B',
    })) {
      await dialogs.input('display').selectOption(display);
      const listed = await dialogs
        .input('command')
        .evaluate(({ options }) => [...options].map(({ value }) => value));
      assert.deepEqual(listed.sort(), ['', 'refresh', ...Object.keys(readModel(model).commands)].sort());
    }
    await dialogs.input('command').selectOption('power');
    await parameter('on').selectOption('false');
    await dialogs.input('command').selectOption('image');
    await parameter('width').fill('2');
    await parameter('height').fill('8');
    await parameter('data').fill('0xFF, 300');
    assert.equal(await parameter('data').getAttribute('aria-invalid'), 'true');
    await parameter('data').fill('0xFF 81h');
    const { saved, errors } = await dialogs.close();
    assert.deepEqual(
      [saved.command, saved.parameters, errors],
      ['image', { width: 2, height: 8, data: [255, 129] }, []],
    );
    await dialogs.open();
    assert.equal(await parameter('data').inputValue(), '255, 129');
  });

  it('keeps hostile text as text', async () => {
    for (const type of ['vfd-text', 'vfd-from', 'vfd-command', 'vfd-clock', 'vfd-draw']) {
      const hostile = Object.fromEntries(ACTIONS[type].options.names.map((name) => [name, HOSTILE]));
      await dialogs.open({ type, ...hostile, sample: HOSTILE, parameters: { [HOSTILE]: HOSTILE } });
      await dialogs.form.getByText(`Wake an idle display (${HOSTILE})`).waitFor();
      if (type === 'vfd-draw') await dialogs.form.getByRole('status').getByText(HOSTILE).waitFor();
      await dialogs.close();
    }
    await dialogs.add({ type: 'vfd-from', image: '$t(more)<b>__image__' });
    assert.equal((await dialogs.node()).label, 'FROM upload $t(more)<b>__image__');
    assert.equal(await dialogs.page.locator('img[src="x"]').count(), 0);
  });
});
