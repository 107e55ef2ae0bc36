// What the link tests send to a module: a pseudo-random picture, and a query.
const assert = require('node:assert/strict');
const { randomPicture } = require('../support/pictures');

/** Sends a pseudo-random picture of the model's size to a vfd-image node, and gives it as a bitmap and as a PNG. */
async function sendPicture(red, node, model, seed) {
  const dots = randomPicture(model, seed);
  const raw = { width: model.width, height: model.height, channels: 1 };
  const grey = dots.dots.map((dot) => dot * 255);
  const png = await require('sharp')(grey, { raw }).png().toBuffer();
  assert.equal((await red.send(node, { payload: png })).error, undefined);
  return { dots, png };
}

/** A harmless query of the model, and whether the link can bring its answer back. */
function queryFor(model, connection) {
  const canRead =
    connection === 'hid' || (['serial', 'tcp'].includes(connection) && model.links.serial.canRead);
  const query = [
    { command: 'version', answer: /^\d\d\.\d\d$/ },
    { command: 'checksum', answer: /^\d+$/ },
  ].find(({ command }) => command in model.commands);
  return query && { ...query, canRead };
}

async function assertAnswers(red, node, { command, answer }) {
  const { payload, error } = await red.send(node, { payload: { command } });
  assert.equal(error, undefined);
  assert.match(String(payload), answer);
}

module.exports = { sendPicture, queryFor, assertAnswers };
