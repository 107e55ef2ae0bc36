const assert = require('node:assert/strict');
const { Bitmap } = require('../../../src/graphics/bitmap');
const { readModel } = require('../../../src/models');
const { bytesOf } = require('../../support/bytes');
const { DEFAULT_SETTINGS } = require('../driver-contract');
const { DriverRig } = require('../driver-rig');

const model = readModel('GU126x32F-K612A4');
const SCREEN = { left: 0, top: 0, width: 126, height: 32 };
const blank = () => Bitmap.ofSize(model);
const box = (left, top, width, height) => ({ left, top, width, height });
const busyTimes = (command) => Array.from(command.bytes, (_, index) => command.busyUs(index));

/** A driver at the factory's 19200 baud with its emulator, not yet connected. */
const newRig = (settings) =>
  new DriverRig(model, { ...DEFAULT_SETTINGS, byteUs: 521, quirks: ['noClipping'], ...settings });

function connectedRig(settings) {
  const rig = newRig(settings);
  rig.connect();
  rig.show({ dots: blank(), level: 7 });
  return rig;
}

/** Text in a ROM font, as its stand-in glyphs. */
function romDots(text, left, top, size = 8, dots = blank()) {
  const font = model.romFonts.find(({ height }) => height === size);
  [...text]
    .map(font.glyph)
    .forEach(({ bitmap, advance }, index) => dots.draw(bitmap, left + index * advance, top));
  return dots;
}

/** No stretch of the bytes, read in binary or in hex mode, spells a command that reaches the EEPROM. */
function assertHarmless(commands) {
  const stream = bytesOf(commands).toString('latin1');
  const resolve = (_, digits) => (digits === '`' ? '`' : String.fromCharCode(parseInt(digits, 16)));
  for (const reading of [stream, stream.replace(/`(`|[\da-f]{2})/gi, resolve)]) {
    for (const second of '\0\x01\x02\x03\x04\x05\x06\x07DIKLMU') {
      assert.ok(!reading.includes(`\x1b${second}`), `1B is followed by ${second.charCodeAt(0).toString(16)}`);
    }
  }
}

module.exports = { model, SCREEN, blank, box, busyTimes, newRig, connectedRig, romDots, assertHarmless };
