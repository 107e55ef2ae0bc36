// Records what version 0.1.0 stores in a user directory, for test/nodes/upgrade.test.js. Every file is written by that
// version's own code: node scripts/release-fixtures.js <a built checkout of it>
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const release = path.resolve(process.argv[2]);
const target = path.join(__dirname, '../test/fixtures/release-0.1.0');
const { Wall, installClock, MODEL_NAMES } = require(`${release}/test/support/wall`);
const { harnessed, startNodeRed } = require(`${release}/test/support/node-red`);
const { encodePng } = require(`${release}/dist/src/graphics/images/png`);

function save(file, content) {
  fs.mkdirSync(path.dirname(path.join(target, file)), { recursive: true });
  fs.writeFileSync(path.join(target, file), content);
}

/** A macro on each model's emulator, and pictures where it has flash, with the screens that they gave. */
async function catalogues(clock) {
  for (const model of MODEL_NAMES) {
    const wall = new Wall(clock, { model, connection: 'emulator' }, path.join(target, 'vfd', `on-${model}`));
    const saveScreen = async (name) => {
      await wall.pass(5000);
      save(`screens/${model} ${name}.png`, encodePng(wall.display.screen().dots));
    };
    await wall.start();
    const steps = [
      { clear: true },
      { text: 'Hi', size: 8, width: 12 },
      { draw: { type: 'rect', left: 20, top: 8, width: 8, height: 8, fill: true } },
      { brightness: 50 },
      ...(model.includes('K612') ? [] : [{ wait: 0.1 }]),
    ];
    await wall.node('macro', { action: 'define', atPowerUp: !!wall.model.macros }).send(steps);
    await wall.node('macro').send();
    await saveScreen('macro');
    for (const image of wall.model.pictures ? ['home', 'bell'] : []) {
      await wall.node('from', { image }).send(`mdi:${image}`);
      await wall.node('clear').send();
      await wall.node('from', { action: 'show' }).send(image);
      await saveScreen(image);
    }
    await wall.run(wall.display.stop('for good'));
  }
}

/** An upload that a stop cuts off, and the part of its command that the module got. */
async function unfinishedWrite(clock) {
  const wall = new Wall(clock, { baudRate: 38400 }, path.join(target, 'vfd', 'cut'));
  await wall.start();
  wall.cable.onCommand = ({ label }) => {
    if (!/to sector/.test(label)) return;
    wall.received.length = 0;
    wall.cable.after(200, () => (wall.cable.stuck = true));
  };
  const upload = wall.node('from', { image: 'home' }).post('mdi:home');
  await wall.until(() => wall.cable.stuck);
  await wall.run(Promise.allSettled([upload, wall.display.stop('for good')]));
  save('cut-command.bin', Buffer.from(wall.received));
}

async function panelValues() {
  const userDir = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-release-'));
  const flows = harnessed([
    { id: 'display', type: 'vfd-display' },
    { id: 'panel', type: 'vfd-panel', display: 'display' },
  ]);
  const red = await startNodeRed({
    userDir,
    flows,
    settings: { contextStorage: { default: { module: 'localfilesystem' } } },
  });
  const attributes = { friendly_name: 'Front door', device_class: 'door' };
  for (const message of [
    { topic: 'home/kitchen/temperature', payload: 21.4 },
    { topic: 'zigbee2mqtt/Cellar', payload: { humidity: 63, linkquality: 80 } },
    { payload: { entity_id: 'binary_sensor.front_door', state: 'on', attributes } },
    { topic: 'note', payload: 'Buy milk' },
    { topic: 'tank', payload: 40, vfd: { kind: 'bar', label: 'Oil', unit: 'l', min: 0, max: 200 } },
    { topic: 'solar', payload: [100, 400, 900], vfd: { kind: 'chart', unit: 'W' } },
    { topic: 'zigbee2mqtt/Shed', payload: { temperature: 4 } },
    { topic: 'zigbee2mqtt/Shed/availability', payload: 'offline' },
    { topic: 'old', payload: 777 },
    { topic: 'old', payload: null },
  ]) {
    const { error } = await red.send('panel', message);
    if (error) throw new Error(error.message);
  }
  await red.stop();
  save('context/tab/panel.json', fs.readFileSync(path.join(userDir, 'context/tab/panel.json')));
  fs.rmSync(userDir, { recursive: true });
}

async function main() {
  fs.rmSync(target, { recursive: true, force: true });
  fs.cpSync(path.join(release, 'examples'), path.join(target, 'examples'), { recursive: true });
  const clock = installClock();
  await catalogues(clock);
  await unfinishedWrite(clock);
  clock.uninstall();
  await panelValues();
}

void main();
