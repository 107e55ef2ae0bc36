// Opens a user directory as version 0.1.0 left it, and runs that version's example flows.
// scripts/release-fixtures.js made the files.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const sharp = require('sharp');
const { Bitmap } = require('../../src/graphics/bitmap');
const { ofType, operate, problemsIn } = require('../examples/examples');
const { observed, pressEveryButton } = require('../examples/buttons');
const { harnessed, startNodeRed } = require('../support/node-red');
const { startTcpModule } = require('../support/tcp-module');

const RELEASE = path.join(__dirname, '../fixtures/release-0.1.0');
const MODELS = ['GP1212A02A', 'GP1219A01A', 'GU126x32F-K612A4', 'GU128X32D-7003B'];

async function screenOfRelease(name) {
  const picture = sharp(path.join(RELEASE, 'screens', `${name}.png`)).extractChannel(0);
  const { data, info } = await picture.raw().toBuffer({ resolveWithObject: true });
  return new Bitmap(
    info.width,
    info.height,
    Uint8Array.from(data, (grey) => grey >> 7),
  );
}

describe('what version 0.1.0 stored', function () {
  this.timeout(180_000);
  let red, userDir, cut, flows;
  const stored = (folder, name) => fs.readFileSync(path.join(folder, 'vfd', name), 'utf8');
  const send = async (to, message) => {
    const { error, payload } = await red.send(to, message);
    assert.equal(error, undefined);
    return payload;
  };
  async function shows(id, name) {
    const expected = await screenOfRelease(name);
    await operate(red, flows).until(({ dots }) => dots.equals(expected), name, id);
  }

  before(async () => {
    userDir = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-upgrade-'));
    for (const folder of ['vfd', 'context'])
      fs.cpSync(path.join(RELEASE, folder), path.join(userDir, folder), { recursive: true });
    cut = await startTcpModule({ model: 'GP1212A02A', baudRate: 38400 });
    cut.emulator.receive(fs.readFileSync(path.join(RELEASE, 'cut-command.bin')), performance.now());
    flows = harnessed([
      ...MODELS.flatMap((model) => [
        { id: `on-${model}`, type: 'vfd-display', model },
        { id: `${model} macro`, type: 'vfd-macro', display: `on-${model}` },
      ]),
      { id: 'from', type: 'vfd-from', display: 'on-GP1212A02A', action: 'show' },
      { id: 'clear', type: 'vfd-clear', display: 'on-GP1212A02A' },
      { id: 'cut', type: 'vfd-display', ...cut.properties },
      { id: 'cut from', type: 'vfd-from', display: 'cut', action: 'list' },
      { id: 'cut command', type: 'vfd-command', display: 'cut', command: 'version' },
      { id: 'display', type: 'vfd-display' },
      { id: 'panel', type: 'vfd-panel', display: 'display' },
    ]);
    red = await startNodeRed({
      userDir,
      flows,
      settings: { contextStorage: { default: { module: 'localfilesystem' } } },
    });
  });
  after(async () => {
    await red?.stop();
    await cut?.close();
    fs.rmSync(userDir, { recursive: true, force: true });
  });
  afterEach(() => assert.deepEqual(problemsIn(red.log()), []));

  it('runs the macro of each model as it did, and leaves the catalogue as it is', async () => {
    for (const model of MODELS) {
      await send(`${model} macro`);
      await shows(`on-${model}`, `${model} macro`);
      const file = `on-${model}.${model}.emulator.catalogue.json`;
      assert.equal(stored(userDir, file), stored(RELEASE, file));
    }
  });

  it('shows the pictures in flash', async () => {
    for (const payload of ['home', 'bell']) {
      await send('clear');
      await send('from', { payload });
      await shows('on-GP1212A02A', `GP1212A02A ${payload}`);
    }
  });

  it('completes an unfinished write, and still knows that its picture is incomplete', async () => {
    assert.match(await send('cut command'), /^\d\d\.\d\d$/);
    assert.ok(!fs.existsSync(path.join(userDir, 'vfd/cut.GP1212A02A.unfinished.json')));
    assert.deepEqual(await send('cut from'), [
      { name: 'home', sector: 1, width: 64, height: 64, incomplete: true },
    ]);
  });

  it("shows a panel's values, with what messages had set for them", async () => {
    const shown = await send('panel', { vfd: { describe: true } });
    assert.deepEqual(
      Object.fromEntries(
        shown.map(({ topic, kind, text, unit }) => [topic, [kind, text, unit].join(' ').trim()]),
      ),
      {
        'home/kitchen/temperature': 'value 21.4 °C',
        'zigbee2mqtt/Cellar/humidity': 'value 63 %',
        'binary_sensor.front_door': 'state Open',
        note: 'text Buy milk',
        tank: 'bar 40 l',
        solar: 'chart 900 W',
        'zigbee2mqtt/Shed/temperature': 'value 4.0 °C',
      },
    );
  });

  it('runs all the example flows, and every button of theirs', async () => {
    const folder = path.join(RELEASE, 'examples');
    const examples = fs
      .readdirSync(folder)
      .map((file) => JSON.parse(fs.readFileSync(path.join(folder, file), 'utf8')));
    // The brokers stay disconnected, and errors go to the log.
    for (const broker of ofType(examples.flat(), 'mqtt-broker'))
      Object.assign(broker, { port: 0, autoConnect: false });
    await red.deploy(examples.flatMap(observed));
    await Promise.all(examples.map((nodes) => pressEveryButton(red, nodes, red.log)));
  });
});
