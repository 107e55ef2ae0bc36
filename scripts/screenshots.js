// Remakes the pictures in docs/images from a real Node-RED in Chromium.
const fs = require('node:fs');
const path = require('node:path');
const sharp = require('sharp');
const DEMO = require('../examples/Demo.json');
const { launchBrowser, startEditorServer, openEditor } = require('../test/support/browser');
const {
  becomes,
  card,
  clickInject,
  dragMouse,
  flowNode,
  litDots,
  pointOf,
} = require('../test/support/editor-page');
const { FROZEN_DATE, loadExample } = require('../test/examples/examples');
const { harnessed } = require('../test/support/node-red');
const { waitFor } = require('../test/support/wait');

const FOLDER = path.join(__dirname, '../docs/images');
/** Two pixels for each of 256 dots, with the bezel and the margins. */
const SIDEBAR_WIDTH = 548;
const HOME = {
  'home/kitchen/temperature': 21.4375,
  'home/bedroom/humidity': 48,
  'home/front_door': 'closed',
  'home/solar/power': 1840,
  'home/office/co2': 612,
  'home/garden/temperature': -3.5,
};

async function save(name, png) {
  const file = path.join(FOLDER, name);
  const { size } = await sharp(png).png({ palette: true, dither: 0, effort: 10 }).toFile(file);
  console.log(`${path.relative(process.cwd(), file)}: ${Math.round(size / 1024)} kB`);
}

async function widenSidebar(page) {
  const handle = await pointOf(page.locator('#red-ui-sidebar-separator'));
  const { width } = await page.locator('#red-ui-sidebar').boundingBox();
  await dragMouse(page, handle, { ...handle, x: handle.x + width - SIDEBAR_WIDTH });
  await page.mouse.move(0, 0);
}

/** The emulated link takes its time, so a picture is whole once it has stopped changing. */
async function untilDrawn(canvas) {
  let last;
  await waitFor(async () => {
    const before = last;
    await canvas.page().waitForTimeout(500);
    last = `${await litDots(canvas, 256)}`;
    return last !== '' && last === before;
  }, 'a still picture');
}

async function shootDemo(browser, red) {
  await red.deploy(DEMO);
  const page = await openEditor(browser, red, { viewport: { width: 1540, height: 1082 } });
  await becomes(() => page.locator('.vfd-card-state').allInnerTexts(), Array(4).fill('connected'));
  await page.locator('#red-ui-palette-search input').pressSequentially('vfd');
  await widenSidebar(page);
  // The ticker starts again, and its first word crosses the screen.
  for (const label of [/^Forecast/, 'Welcome']) await clickInject(page, label);
  await page.mouse.move(0, 0);
  await page.waitForTimeout(2600);
  await save('editor.png', await page.screenshot({ style: '#red-ui-notifications { display: none }' }));
  await page.close();
}

async function shootDesigner(browser, red) {
  await red.deploy(loadExample('Hall page'));
  const page = await openEditor(browser, red, { viewport: { width: 1500, height: 1100 } });
  await flowNode(page, /^Hall/).locator('.red-ui-flow-node').dblclick();
  await page.locator('.vfd-page').getByRole('button', { name: 'Windows' }).click();
  await untilDrawn(page.locator('.vfd-page canvas'));
  await page.mouse.move(0, 0);
  const { x, y, width, height } = await page.locator('.vfd-designer').boundingBox();
  const clip = { x: x - 14, y: y - 10, width: width + 28, height: height + 20 };
  await save('designer.png', await page.screenshot({ clip }));
  await page.close();
}

async function shootScreen(browser, red, display, file) {
  const page = await openEditor(browser, red, { deviceScaleFactor: 2 });
  await card(page, display).waitFor();
  await widenSidebar(page);
  await untilDrawn(card(page, display).locator('canvas'));
  await save(file, await card(page, display).locator('.vfd-bezel').screenshot());
  await page.close();
}

async function shootPanel(browser, red) {
  const display = { id: 'hall', type: 'vfd-display', name: 'Hall' };
  await red.deploy(harnessed([display, { id: 'panel', type: 'vfd-panel', display: 'hall' }]));
  for (const [topic, payload] of Object.entries(HOME)) await red.send('panel', { topic, payload });
  await shootScreen(browser, red, 'Hall', 'panel.png');
}

async function shootHall(browser, red) {
  await red.deploy(loadExample('Hall page'));
  await shootScreen(browser, red, 'Hall page', 'hall.png');
}

async function main() {
  fs.mkdirSync(FOLDER, { recursive: true });
  const browser = await launchBrowser({ skip: () => process.exit(1) });
  let red;
  try {
    red = await startEditorServer({ flows: [], env: FROZEN_DATE });
    for (const shoot of [shootHall, shootPanel, shootDesigner, shootDemo]) await shoot(browser, red);
  } finally {
    await Promise.all([browser.close(), red?.stop()]);
  }
}

main();
