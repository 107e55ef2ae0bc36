// Builds the screens that tests expect.

const { Bitmap } = require('../../src/graphics/bitmap');
const { builtInFont } = require('../../src/graphics/fonts/built-in');
const { renderLine } = require('../../src/graphics/text/line');

const line = (text, size = 8) => renderLine(text, builtInFont(size));

/** A screen with lines of text on it, each given as [text, size, left, top]. */
function screenWith(model, ...lines) {
  const screen = Bitmap.ofSize(model);
  for (const [text, size, left = 0, top = 0] of lines) screen.draw(line(text, size), left, top);
  return screen;
}

module.exports = { line, screenWith };
