const assert = require('node:assert/strict');
const { randomPicture } = require('../support/pictures');
const { waitFor } = require('../support/wait');

/** A display with the nodes that the link tests use. */
function nodesFor(properties) {
  return [
    { id: 'display', type: 'vfd-display', ...properties },
    { id: 'image', type: 'vfd-image', display: 'display' },
    { id: 'command', type: 'vfd-command', display: 'display' },
    { id: 'event', type: 'vfd-event', display: 'display' },
  ];
}

const topicsOf = async (red) => (await red.events()).map(({ topic }) => topic);

async function untilConnected(red) {
  await waitFor(
    async () => (await topicsOf(red)).at(-1) === 'connected',
    `the display to connect\n${red.log()}`,
    20_000,
  );
}

/** Sends a pseudo-random picture of the model's size through vfd-image, and gives it as a bitmap and as a PNG. */
async function sendPicture(red, model, seed) {
  const dots = randomPicture(model, seed);
  const raw = { width: model.width, height: model.height, channels: 1 };
  const grey = dots.dots.map((dot) => dot * 255);
  const png = await require('sharp')(grey, { raw }).png().toBuffer();
  assert.equal((await red.send('image', { payload: png })).error, undefined);
  return { dots, png };
}

/** A harmless query of the model, if the link can bring its answer back. */
function queryFor(model, connection) {
  const canRead =
    connection === 'hid' || (['serial', 'tcp'].includes(connection) && model.links.serial.canRead);
  const query = [
    { command: 'version', answer: /^\d\d\.\d\d$/ },
    { command: 'checksum', answer: /^\d+$/ },
  ].find(({ command }) => command in model.commands);
  return query && { ...query, canRead };
}

async function assertAnswers(red, { command, answer }) {
  const { payload, error } = await red.send('command', { payload: { command } });
  assert.equal(error, undefined);
  assert.match(String(payload), answer);
}

module.exports = { nodesFor, topicsOf, untilConnected, sendPicture, queryFor, assertAnswers };
