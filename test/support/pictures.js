const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { Bitmap } = require('../../src/graphics/bitmap');

const REFERENCES = path.join(__dirname, '..', 'fixtures', 'references');

/** Numbers from 0 up to 1, the same for the same seed. */
function seededRandom(seed) {
  let state = (Math.imul(seed, 0x9e3779b1) ^ 0x5bd1e995) >>> 0 || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

function randomPicture({ width, height }, seed, density = 0.5) {
  const random = seededRandom(seed);
  const dots = Uint8Array.from({ length: width * height }, () => +(random() < density));
  return new Bitmap(width, height, dots);
}

/** A bitmap from rows of `#` and `.` */
function picture(...rows) {
  const dots = Uint8Array.from(rows.join(''), (dot) => +(dot === '#'));
  return new Bitmap(rows[0].length, rows.length, dots);
}

function assertSameDots(actual, expected, what = 'the dots differ') {
  if (!actual.equals(expected)) assert.fail(`${what}\ngot:\n${actual}\nexpected:\n${expected}`);
}

/** Compares with test/fixtures/references/<name>.png. UPDATE_REFERENCES=1 writes that file instead: look at it. */
async function assertReference(bitmap, name) {
  const sharp = require('sharp');
  const file = path.join(REFERENCES, `${name}.png`);
  if (process.env.UPDATE_REFERENCES) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const raw = { width: bitmap.width, height: bitmap.height, channels: 1 };
    const grey = bitmap.dots.map((dot) => dot * 255);
    await sharp(grey, { raw }).png({ palette: true, colours: 2 }).toFile(file);
  }
  const { data, info } = await sharp(file).extractChannel(0).raw().toBuffer({ resolveWithObject: true });
  const dots = Uint8Array.from(data, (grey) => grey >> 7);
  assertSameDots(bitmap, new Bitmap(info.width, info.height, dots), `differs from ${name}.png`);
}

module.exports = { seededRandom, randomPicture, picture, assertSameDots, assertReference };
