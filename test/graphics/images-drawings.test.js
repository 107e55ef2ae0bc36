const assert = require('node:assert/strict');
const sharp = require('sharp');
const { Bitmap } = require('../../src/graphics/bitmap');
const { decodePicture } = require('../../src/graphics/images/picture');
const { assertReference, assertSameDots, picture, seededRandom } = require('../support/pictures');
const { DEFAULTS, flat, svg } = require('./images-files');

const SQUARE = { width: 32, height: 32 };
const still = async (payload, options) =>
  (await decodePicture(payload, SQUARE, { ...DEFAULTS, ...options })).frames[0].dots;
const asPng = (text, side) => sharp(Buffer.from(text)).resize(side, side).png().toBuffer();
const litShare = ({ dots }) => dots.reduce((sum, dot) => sum + dot, 0) / dots.length;

/** The number of separate parts with this value. Dots that touch at a corner belong together if `diagonal`. */
function countParts(bitmap, value, diagonal = true) {
  const left = bitmap.clone();
  const erase = (x, y) => {
    if (x < 0 || y < 0 || x >= left.width || y >= left.height || left.get(x, y) !== value) return 0;
    left.set(x, y, 1 - value);
    for (const across of [-1, 0, 1])
      for (const down of [-1, 0, 1]) if (diagonal || !across || !down) erase(x + across, y + down);
    return 1;
  };
  return bitmap.dots.reduce(
    (count, _, index) => count + erase(index % left.width, Math.floor(index / left.width)),
    0,
  );
}

const CLOUD = '<rect x="3" y="4" width="26" height="14" rx="7" fill="#eee"/>';
// Each with the number of its lit parts and of its dark ones.
const DRAWINGS = {
  'blue rain under a white cloud': [`${CLOUD}<path d="M10 21v8M16 21v8M22 21v8" stroke="#0a5ad4"/>`, 4, 1],
  'a black ring round a white disc': [
    '<circle cx="16" cy="16" r="12" fill="none" stroke="currentColor" stroke-width="2"/><circle cx="16" cy="16" r="4" fill="#fff"/>',
    2,
    2,
  ],
  'a black label on a blue disc': [
    '<circle cx="16" cy="16" r="14" fill="#0050e0"/><circle cx="16" cy="16" r="5"/>',
    1,
    2,
  ],
  'a sun behind a cloud': [`<circle cx="20" cy="20" r="10" fill="#fb2"/>${CLOUD}`, 2, 1],
  'a disc with a gradient': [
    '<linearGradient id="a"><stop stop-color="#f80"/><stop offset="1" stop-color="#fc4"/></linearGradient><circle cx="16" cy="16" r="12" fill="url(#a)"/>',
    1,
    1,
  ],
  'a hairline circle on white': [
    '<rect width="32" height="32" fill="#fff"/><circle cx="16" cy="16" r="12" fill="none" stroke="#000" stroke-width="0.25"/>',
    2,
    1,
    false,
  ],
  'yellow on white': [
    '<rect width="32" height="32" fill="#fff"/><circle cx="16" cy="16" r="9" fill="#ff0"/>',
    1,
    1,
  ],
  'a thin line across a disc': [
    '<circle cx="16" cy="16" r="10" fill="#fc0"/><path d="M16 6v20" stroke="#00f" stroke-width="0.5"/>',
    2,
    1,
  ],
  'a flag of three colours': [
    '<path d="M0 0h11v32H0" fill="#009"/><path d="M11 0h10v32H11" fill="#fff"/><path d="M21 0h11v32H21" fill="#e00"/>',
    3,
    2,
  ],
  'a tile with rounded corners': [
    '<rect width="32" height="32" rx="4" fill="#27b"/><circle cx="16" cy="16" r="6" fill="#fff"/>',
    1,
    1,
  ],
  'a small hole in a black square': ['<path d="M0 0h32v32H0zM13 13v6h6v-6z"/>', 1, 1],
  'dark blue on black': ['<rect width="32" height="32"/><circle cx="16" cy="16" r="9" fill="#008"/>', 1, 1],
};

describe('from colour to dots', () => {
  for (const [name, [body, lit, dark, litIsLine = true]] of Object.entries(DRAWINGS)) {
    it(`keeps every part of ${name} solid, whole and apart`, async () => {
      for (const file of [svg(body), await asPng(svg(body), 128)]) {
        const dots = await still(file);
        assert.deepEqual(
          [countParts(dots, 1, litIsLine), countParts(dots, 0, !litIsLine)],
          [lit, dark],
          String(dots),
        );
      }
    });
  }

  it('matches its reference picture', async () => {
    const sheet = new Bitmap(34 * Object.keys(DRAWINGS).length, 32);
    for (const [index, [body]] of Object.values(DRAWINGS).entries())
      sheet.draw(await still(svg(body)), 34 * index, 0);
    await assertReference(sheet, 'pictures/drawings');
  });

  it('shows pixel art of any colour as its shape', async () => {
    const heart = picture(
      '.##..##.',
      '########',
      '########',
      '########',
      '.######.',
      '..####..',
      '...##...',
      '........',
    );
    for (const colour of [
      [255, 0, 0],
      [0, 128, 0],
      [0, 0, 255],
    ]) {
      const pixels = Buffer.from([...heart.dots].flatMap((dot) => colour.map((value) => value * dot)));
      const file = await sharp(pixels, { raw: { width: 8, height: 8, channels: 3 } })
        .gif()
        .toBuffer();
      assertSameDots(await still(file), heart.magnified(4));
    }
  });

  /** Rings round the middle of 8 by 8 pixels, from the outside in, as RGBA. */
  function rings(...colours) {
    const ringOf = (at) => Math.min(at % 8, 7 - (at % 8), at >> 3, 7 - (at >> 3), colours.length - 1);
    const pixels = Array.from({ length: 64 }, (_, at) => colours[ringOf(at)]).flat();
    return sharp(Buffer.from(pixels), { raw: { width: 8, height: 8, channels: 4 } })
      .png()
      .toBuffer();
  }
  const square = (left) =>
    Bitmap.ofSize(SQUARE).fill(1, { left, top: left, width: 32 - 2 * left, height: 32 - 2 * left });

  it('keeps shaded pixel art solid, and its fills lit', async () => {
    const black = [0, 0, 0, 255];
    assertSameDots(await still(await rings(black, [120, 120, 0, 255], [255, 255, 0, 255])), square(4));
    const filled = await still(await rings(black, [200, 200, 200, 255], [0, 160, 0, 255]));
    assert.deepEqual([filled.get(16, 16), countParts(filled, 1)], [1, 2], String(filled));
  });

  it('leaves out a soft shadow', async () => {
    assertSameDots(await still(await rings([0, 0, 0, 50], [0, 0, 0, 110], [255, 0, 0, 255])), square(8));
  });

  it('shows a broad part that differs only a little from the one that it is on', async () => {
    const dots = await still(svg(`${CLOUD}<circle cx="16" cy="11" r="4" fill="#c0c0c0"/>`));
    assert.equal(countParts(dots, 0), 2, String(dots));
  });

  it('does not dither a small JPEG of many colours on a plain background', async () => {
    const discs = ['#e33', '#fb0', '#3b3', '#a3e', '#fff', '#630'].map(
      (fill, at) => `<circle cx="${8 + 8 * (at % 3)}" cy="${at < 3 ? 10 : 22}" r="3.5" fill="${fill}"/>`,
    );
    const file = await asPng(svg(`<rect width="32" height="32" fill="#39c"/>${discs.join('')}`), 64);
    const dots = await still(await sharp(file).jpeg({ quality: 60 }).toBuffer());
    assert.ok([0, 1].includes(litShare(dots.crop({ left: 0, top: 0, width: 32, height: 4 }))), String(dots));
  });

  it('leaves the transparent corners of a small or a bright icon dark', async () => {
    for (const [side, colour] of [
      [8, [0, 0, 255]],
      [32, [255, 255, 0]],
    ]) {
      const shape = new Bitmap(side, side).fill(1);
      for (const x of [0, side - 1]) for (const y of [0, side - 1]) shape.set(x, y, 0);
      const pixels = Buffer.from([...shape.dots].flatMap((dot) => [...colour, 255 * dot]));
      const file = await sharp(pixels, { raw: { width: side, height: side, channels: 4 } })
        .png()
        .toBuffer();
      assertSameDots(await still(file), shape.magnified(32 / side));
    }
  });

  it('keeps a part lit while it grows to fill an animation, and keeps black on red dark', async () => {
    const small = new Bitmap(8, 8).fill(1, { left: 3, top: 3, width: 2, height: 2 });
    const large = new Bitmap(8, 8).fill(1).fill(0, { left: 3, top: 3, width: 2, height: 2 });
    const gif = (shapes, inside) =>
      sharp(
        Buffer.from(
          shapes.flatMap(({ dots }, at) => [...dots].flatMap((dot) => (dot ? [200, 0, 0] : inside[at]))),
        ),
        {
          raw: { width: 8, height: 8 * shapes.length, channels: 3, pageHeight: 8 },
        },
      )
        .gif()
        .toBuffer();
    const [black, white] = [0, 255].map((level) => Array(3).fill(level));
    const { frames } = await decodePicture(await gif([small, large], [black, white]), small, DEFAULTS);
    assertSameDots(frames[0].dots, small);
    assert.equal(frames[1].dots.get(0, 0), 1);
    assertSameDots(await still(await gif([large], [black])), large.magnified(4));
  });

  it('lights a flat colour, unless it is nearly black', async () => {
    const shareOf = async (colour) => litShare(await still(await flat(32, 32, colour).png().toBuffer()));
    assert.deepEqual([await shareOf('#00f'), await shareOf('#808080'), await shareOf('#141414')], [1, 1, 0]);
  });

  it("stretches a dark photograph's contrast, and dithers it", async () => {
    const random = seededRandom(4);
    const greys = Buffer.alloc(320 * 320).map((_, index) => 6 + (index % 320) / 12 + 6 * random());
    const file = await sharp(greys, { raw: { width: 320, height: 320, channels: 1 } })
      .jpeg()
      .toBuffer();
    const dots = await still(file);
    const shares = [0, 8, 16, 24].map((left) => litShare(dots.crop({ left, top: 0, width: 8, height: 32 })));
    shares.forEach((share, index) => assert.ok(Math.abs(share - (index + 0.5) / 4) < 0.12, `${shares}`));
    assert.ok(litShare(await still(file, { threshold: 128 })) < 0.02);
    assert.equal(litShare(await still(file, { dither: 'none' })), 0);
  });

  it('shows a night photograph that has a lamp in it', async () => {
    const random = seededRandom(5);
    const greys = Buffer.alloc(320 * 320).map((_, index) =>
      index < 320 * 60 && index % 320 < 60 ? 255 : 4 + (index % 320) / 10 + 4 * random(),
    );
    const dots = await still(
      await sharp(greys, { raw: { width: 320, height: 320, channels: 1 } })
        .jpeg()
        .toBuffer(),
    );
    const [dark, bright] = [0, 24].map((left) => litShare(dots.crop({ left, top: 8, width: 8, height: 24 })));
    assert.ok(dark < 0.2 && bright > 0.5, String(dots));
  });

  it('keeps the flat colours of a JPEG solid', async () => {
    const body =
      '<rect width="32" height="32" fill="#888"/><circle cx="9" cy="16" r="6" fill="#c66"/><path d="M19 10h10v12H19" fill="#6a6"/>';
    const dots = await still(
      await sharp(await asPng(svg(body), 160))
        .jpeg({ quality: 60 })
        .toBuffer(),
    );
    assert.deepEqual([countParts(dots, 1), countParts(dots, 0)], [1, 2], String(dots));
  });

  it('does not dither a small JPEG of a drawing, which is noisy all over', async () => {
    const body =
      '<rect width="32" height="32" fill="#fcc"/><circle cx="16" cy="16" r="11" fill="#8f8"/><circle cx="16" cy="16" r="4" fill="#480"/>';
    const dots = await still(
      await sharp(await asPng(svg(body), 48))
        .jpeg()
        .toBuffer(),
    );
    assert.equal(litShare(dots.crop({ left: 7, top: 13, width: 3, height: 6 })), 0, String(dots));
  });

  it('goes by grey alone when a method is given', async () => {
    const file = svg(DRAWINGS['dark blue on black'][0]);
    assert.equal(litShare(await still(file, { dither: 'none' })), 0);
  });
});
