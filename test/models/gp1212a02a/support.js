const assert = require('node:assert/strict');
const { Bitmap } = require('../../../src/graphics/bitmap');
const { packColumns } = require('../../../src/models/kit/columns');
const { readModel } = require('../../../src/models');
const { bytes, bytesOf } = require('../../support/bytes');
const { DEFAULT_SETTINGS } = require('../driver-contract');
const { DriverRig } = require('../driver-rig');

const model = readModel('GP1212A02A');
const USB = { framing: 'reports', byteUs: 16, canRead: true };
const FULL = model.levels.length;

const blank = () => Bitmap.ofSize(model);
const box = (left, top, width, height) => ({ left, top, width, height });
const holds = (commands, literal) => bytesOf(commands).includes(bytes(literal));

/** An emulator that has received the bytes at time 0. */
function emulate(...literals) {
  const emulator = model.createEmulator({});
  emulator.receive(bytes(literals.join(' ')), 0);
  return emulator;
}

/** The window's bytes that are not 0, by address. */
function litBytes(emulator, at = 0) {
  return Object.fromEntries([...packColumns(emulator.screen(at).dots).entries()].filter(([, byte]) => byte));
}

/** A text in the stand-in for a ROM font. */
function romLine(text, size, left = 0, top = 0, onto = blank()) {
  const font = model.romFonts.find(({ height }) => height === size);
  for (const character of text) {
    const { bitmap, advance } = font.glyph(character);
    onto.draw(bitmap, left, top);
    left += advance;
  }
  return onto;
}

function newRig(settings = {}) {
  return new DriverRig(model, { ...DEFAULT_SETTINGS, ...settings });
}

function connected(settings) {
  const rig = newRig(settings);
  rig.connect();
  rig.show({ dots: blank(), level: FULL });
  return rig;
}

/** Lets time pass as the display's writer does, updating whenever the driver asks. Gives what was sent. */
function runUntil(rig, frame, until) {
  const sent = [];
  for (let count = 0; rig.driver.nextDue(rig.now) <= until; count++) {
    assert.ok(count < 2000, 'the driver is always due');
    rig.now = Math.max(rig.now, rig.driver.nextDue(rig.now));
    const commands = rig.driver.update(rig.complete(frame));
    rig.send(commands);
    sent.push(...commands);
  }
  rig.now = Math.max(rig.now, until);
  return sent;
}

module.exports = {
  model,
  USB,
  FULL,
  blank,
  box,
  holds,
  emulate,
  litBytes,
  romLine,
  newRig,
  connected,
  runUntil,
};
