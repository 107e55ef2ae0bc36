// Reads the fonts that the built-in ones are made from. Each gives shapes by code point, as the BDF reader does.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { readBdfInSteps } = require('../../src/graphics/fonts/bdf/reader');
const { openFace } = require('../../src/graphics/fonts/opentype/face');
const { outlineFont } = require('../../src/graphics/fonts/opentype/font');
const { hintingMetrics } = require('../../src/graphics/fonts/opentype/metrics');
const { extentOf } = require('../../src/graphics/outline/flatten');

const GALMURI = 'galmuri@2.40.3';
const X_FONTS = '/usr/share/fonts/X11/misc';
const OUTLINE_FONTS = {
  DejaVuSans: '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf',
  DejaVuSansMono: '/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf',
  unifont_upper: '/usr/share/fonts/opentype/unifont/unifont_upper.otf',
};

function fetchGalmuri(folder) {
  const archive = execFileSync('npm', ['pack', '--silent', GALMURI], { cwd: folder, encoding: 'utf8' });
  execFileSync('tar', ['xf', archive.trim()], { cwd: folder });
}

function bitmapShapes(name, folder) {
  const bytes = name.startsWith('Galmuri')
    ? fs.readFileSync(path.join(folder, 'package', 'dist', `${name}.bdf`))
    : execFileSync('pcf2bdf', [path.join(X_FONTS, `${name}.pcf.gz`)], { maxBuffer: 2 ** 26 });
  const steps = readBdfInSteps(bytes.toString('latin1'));
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value.shapes;
}

/** Some final Arabic letters reach far out of their cell, and would be cut off at the end of a line. */
function narrowedToCell(outline) {
  const left = outline ? extentOf(outline.edges, 0)[0] : 0;
  if (left > -0.05 || outline.advance === 0) return outline;
  const x = (value) => ((value - left) * outline.advance) / (outline.advance - left);
  return { ...outline, edges: outline.edges.map(([x1, y1, x2, y2]) => [x(x1), y1, x(x2), y2]) };
}

/** Drawn with `em` dots to the em, in a line of `height` rows. */
async function outlineShapes(name, { em, height, baseline, wanted }) {
  const own = await openFace(fs.readFileSync(OUTLINE_FONTS[name]));
  const face = name.endsWith('Mono') ? { ...own, outline: (one) => narrowedToCell(own.outline(one)) } : own;
  const font = outlineFont(face, height, hintingMetrics(face, em, baseline, height));
  const shapes = new Map();
  for (let code = 0; code < 0x20000; code++) {
    const glyph = wanted.test(String.fromCodePoint(code)) && font.glyph(String.fromCodePoint(code));
    if (glyph)
      shapes.set(code, () => ({
        bitmap: glyph.bitmap,
        advance: glyph.advance,
        left: glyph.offset,
        rise: baseline,
      }));
  }
  return shapes;
}

module.exports = { fetchGalmuri, bitmapShapes, outlineShapes };
