const { Bitmap } = require('../../../src/graphics/bitmap');
const { readModel } = require('../../../src/models');
const { DEFAULT_SETTINGS } = require('../driver-contract');
const { DriverRig } = require('../driver-rig');

const model = readModel('GU128X32D-7003B');

function connected(settings, which = model) {
  const rig = new DriverRig(which, { ...DEFAULT_SETTINGS, byteUs: 260, ...settings });
  rig.connect();
  return rig;
}

const frameOf = (dots, level = 8) => ({ dots, level });

/** A dark frame with lines of ROM text from 2,0 down. */
function textFrame(texts, { size = 8, invert = false, height = 16 } = {}) {
  const lines = texts.map((text, index) => ({ left: 2, top: index * size, text }));
  const box = { left: 0, top: 0, width: 128, height };
  return { ...frameOf(Bitmap.ofSize(model)), features: [{ kind: 'text', box, size, invert, lines }] };
}

/** The frame as the host would draw its text with the model's fonts. */
function withText(frame) {
  const dots = frame.dots.clone();
  for (const { box, size, invert, lines } of frame.features) {
    const font = model.romFonts.find(({ height }) => height === size);
    for (const { left, top, text } of lines) {
      [...text].forEach((character, index) => {
        const { bitmap, advance } = font.glyph(character);
        dots.draw(bitmap, left + index * advance, top);
      });
    }
    if (invert) dots.invert(box);
  }
  return frameOf(dots, frame.level);
}

module.exports = { model, connected, frameOf, textFrame, withText };
