// Helpers that read and operate the editor in a browser page.
/* global $, document */
const assert = require('node:assert/strict');
const { waitFor } = require('./wait');

const HOSTILE = '<img src=x onerror=alert(1)>$t(tab)';

const card = (page, name) => page.locator('.vfd-sidebar').getByRole('region', { name, exact: true });

/** The lit dots of a screen that is `columns` dots wide, as "x,y", from its pixels. */
function litDots(canvas, columns) {
  return canvas.evaluate((element, columns) => {
    const { data, width, height } = element
      .getContext('2d')
      .getImageData(0, 0, element.width, element.height);
    const pitch = width / columns;
    const lit = [];
    for (let y = 0; y < height; y += pitch) {
      for (let x = 0; x < width; x += pitch) {
        if (data[(y * width + x) * 4 + 1] > 128) lit.push(`${x / pitch},${y / pitch}`);
      }
    }
    return lit;
  }, columns);
}

/** Waits until `read` gives `expected`, and fails with the difference. */
function becomes(read, expected) {
  return waitFor(async () => {
    assert.deepEqual(await read(), expected);
    return true;
  });
}

/** A point of an element, by its share of the width and the height, once the element stands still. */
async function pointOf(locator, across = 0.5, down = 0.5) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width * across, y: y + height * down };
}

async function dragMouse({ mouse }, from, to) {
  await mouse.move(from.x, from.y);
  await mouse.down();
  await mouse.move(to.x, to.y, { steps: 5 });
  await mouse.up();
}

/** A node on the canvas. */
const flowNode = (page, label) => page.locator('.red-ui-flow-node-group', { hasText: label });

async function clickInject(page, label) {
  await flowNode(page, label)
    .locator('.red-ui-flow-node-button-button')
    .click({ position: { x: 4, y: 8 } });
}

// These two poll on each animation frame, because a locator's wait soon slows to twice a second.

/** Node-RED moves the focus when the tray has slid in. */
const trayOpened = (page) =>
  page.waitForFunction(() => document.querySelector('.red-ui-tray :focus') !== null);

const traysClosed = (page) =>
  page.waitForFunction(() => $('.red-ui-tray, #red-ui-editor-shade:visible').length === 0);

/** `button` is `ok` or `cancel`. */
async function closeDialog(page, button) {
  await page.locator(`#node-dialog-${button}`).click();
  await traysClosed(page);
}

module.exports = {
  HOSTILE,
  becomes,
  card,
  clickInject,
  closeDialog,
  dragMouse,
  flowNode,
  litDots,
  pointOf,
  trayOpened,
  traysClosed,
};
