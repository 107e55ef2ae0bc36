const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const sharp = require('sharp');
const { InputError } = require('../../src/base/errors');
const { Bitmap } = require('../../src/graphics/bitmap');
const { renderIcon } = require('../../src/graphics/icons/icons');
const { decodeAtOwnSize, decodePicture } = require('../../src/graphics/images/picture');
const { encodePng } = require('../../src/graphics/images/png');
const { looksLikeImage, readImageFile } = require('../../src/graphics/images/source');
const { assertSameDots, picture, randomPicture } = require('../support/pictures');
const { DEFAULTS, animation, bmp, flat, ico, pbm, svg, toSharp, xbm } = require('./images-files');

const DITHERS = ['auto', 'none', 'floyd-steinberg', 'ordered'];
const SQUARE = { width: 32, height: 32 };
const noise = randomPicture({ width: 126, height: 32 }, 1);
const png = encodePng(noise);

const still = async (payload, size = noise, options = {}) =>
  (await decodePicture(payload, size, { ...DEFAULTS, ...options })).frames[0].dots;
const litShare = ({ dots }) => dots.reduce((sum, dot) => sum + dot, 0) / dots.length;
const refuses = (payload, pattern) =>
  assert.rejects(
    still(payload),
    (error) => error instanceof InputError && (assert.match(error.message, pattern), true),
  );

const FILES = {
  PNG: () => png,
  'palette PNG': () => toSharp(noise).png({ palette: true }).toBuffer(),
  'interlaced PNG': () => toSharp(noise).png({ progressive: true }).toBuffer(),
  '16-bit PNG': () => toSharp(noise).toColourspace('rgb16').png().toBuffer(),
  '16-bit grey PNG with alpha': () => toSharp(noise).ensureAlpha().toColourspace('grey16').png().toBuffer(),
  JPEG: () => toSharp(noise).jpeg({ quality: 75 }).toBuffer(),
  'progressive JPEG': () => toSharp(noise).jpeg({ progressive: true }).toBuffer(),
  'CMYK JPEG': () => toSharp(noise).toColourspace('cmyk').jpeg({ quality: 95 }).toBuffer(),
  'JPEG turned by EXIF': async () =>
    sharp(await toSharp(noise).rotate(270).png().toBuffer())
      .withMetadata({ orientation: 6 })
      .jpeg()
      .toBuffer(),
  GIF: () => toSharp(noise).gif().toBuffer(),
  WebP: () => toSharp(noise).webp().toBuffer(),
  'lossless WebP': () => toSharp(noise).webp({ lossless: true }).toBuffer(),
  TIFF: () => toSharp(noise).tiff({ compression: 'lzw' }).toBuffer(),
  AVIF: () => toSharp(noise).avif({ quality: 80, effort: 0 }).toBuffer(),
  ICO: () => ico(png),
  BMP: () => bmp(noise, { depth: 24 }),
  '32-bit BMP': () => bmp(noise, { depth: 32 }),
  'RLE BMP': () => bmp(noise, { depth: 8, compression: 1 }),
  'text PBM': () => pbm(noise, 1).toString(),
  'binary PBM': () => pbm(noise, 4),
  XBM: () => xbm(noise),
  SVG: () => {
    const dot = (lit, index) =>
      lit ? `M${index % noise.width} ${Math.floor(index / noise.width)}h1v1h-1z` : '';
    return svg(`<path fill="#fff" d="${Array.from(noise.dots, dot).join('')}"/>`, noise);
  },
};

describe('pictures', () => {
  for (const [name, make] of Object.entries(FILES)) {
    it(`shows a black-and-white ${name} dot for dot, and refuses half of one`, async () => {
      const file = await make();
      for (const dither of DITHERS) assertSameDots(await still(file, noise, { dither }), noise, dither);
      assert.ok(looksLikeImage(file));
      await refuses(file.slice(0, file.length >> 1), /damaged or incomplete/);
    });
  }

  it('takes a picture however it travelled', async () => {
    const base64 = png.toString('base64');
    const forms = [
      base64,
      ` ${base64.replace(/.{76}/g, '$&\r\n')}\n`,
      png.toString('base64url'),
      Buffer.from(base64),
      `data:image/png;base64,${base64}`,
      `data:application/octet-stream;base64,${encodeURIComponent(base64)}`,
      `data:image/svg+xml;utf8,${encodeURIComponent(FILES.SVG())}`,
      `\ufeff\n<?xml version="1.0"?>\n<!-- <b>${'licence '.repeat(500)} -->\n${FILES.SVG()}`,
      JSON.parse(JSON.stringify(png)),
      new Uint8Array(png),
    ];
    for (const [index, form] of forms.entries()) {
      assertSameDots(await still(form), noise, `form ${index}`);
      assert.ok(looksLikeImage(form), `form ${index}`);
    }
    assertSameDots(await still(JSON.stringify(png)), noise);
  });

  it('says what came instead of a picture', async () => {
    const page =
      '<!DOCTYPE html><html><head><title>404 Not Found</title></head><body><svg></svg></body></html>';
    await refuses(Buffer.from(page), /an HTML page: "404 Not Found"/);
    await refuses('mdi:hoem', /did you mean .*mdi:home/);
    await refuses('hello', /not a picture: got "hello"; expected a PNG/);
    await refuses('http://127.0.0.1/a.png', /a URL/);
    await refuses(Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1heic'), /a HEIC/);
    for (const payload of [undefined, null, '', 7, {}, Buffer.alloc(0), ['a']])
      await refuses(payload, /expected a PNG/);
    assertSameDots(await still(png), noise);
  });

  it('leaves text as text', () => {
    const texts = [
      'BMW',
      'BM',
      'P1 alarm',
      'P1 12 30 departs',
      'P4 1 2 go',
      'P2 10 20 30',
      'GIF89a is old',
      'data: 5',
    ];
    for (const text of [...texts, 'mdi: is a prefix', '<b>hi</b>', '#1 hit', 'Qk0', 'RIFF of WEBP', '']) {
      assert.equal(looksLikeImage(text) || looksLikeImage(Buffer.from(text)), false, text);
    }
    for (const payload of [7, null, ['a', 'b'], [1, 2]]) assert.equal(looksLikeImage(payload), false);
    assert.ok(looksLikeImage('mdi:home'));
  });

  it('fits a picture to its box', async () => {
    const file = encodePng(picture('#..#', '.##.'));
    const fitted = async (fit, width, height, invert) =>
      String(await still(file, { width, height }, { fit, invert })).split('\n');
    assert.deepEqual(await fitted('contain', 6, 2), ['.#..#.', '..##..']);
    assert.deepEqual(await fitted('contain', 6, 2, true), ['#.##.#', '##..##']);
    assert.deepEqual(await fitted('cover', 4, 4), ['....', '....', '####', '####']);
    assert.deepEqual(await fitted('stretch', 8, 2), ['##....##', '..####..']);
    assert.deepEqual(await fitted('none', 3, 3), ['#..', '.##', '...']);
    assert.deepEqual(await fitted('contain', 0, 0), ['']);
  });

  it('fills the box from any proportions, with any fit', async () => {
    for (const [width, height] of [
      [1, 1],
      [500, 2],
      [2, 500],
      [333, 777],
    ]) {
      for (const file of [
        await flat(width, height, '#fff').png().toBuffer(),
        svg('<rect width="100%" height="100%" fill="#fff"/>', { width, height }),
      ]) {
        for (const fit of ['cover', 'stretch'])
          assert.equal(litShare(await still(file, noise, { fit })), 1, `${fit} ${width}`);
        for (const fit of ['contain', 'none'])
          assert.ok(litShare(await still(file, noise, { fit })) > 0, `${fit} ${width}`);
      }
    }
  });

  it('draws a small SVG sharp at the size of the box', async () => {
    const dots = await still(
      svg('<rect x="0.25" y="0.25" width="0.5" height="1" fill="#fff"/>', { width: 2, height: 2 }),
      SQUARE,
    );
    assertSameDots(dots, Bitmap.ofSize(SQUARE).fill(1, { left: 4, top: 4, width: 8, height: 16 }));
  });

  it('keeps its own size if that fits', async () => {
    assertSameDots(await decodeAtOwnSize(png, { width: 4096, height: 64 }, DEFAULTS), noise);
    const halved = await decodeAtOwnSize(png, { width: 4096, height: 16 }, DEFAULTS);
    assert.deepEqual([halved.width, halved.height], [63, 16]);
    assertSameDots(
      await decodeAtOwnSize(Buffer.from('mdi:home'), { width: 4096, height: 16 }, DEFAULTS),
      renderIcon('home', 16),
    );
  });

  it('lights a half-transparent dark icon solidly', async () => {
    const square = (opacity) => still(svg(`<rect width="50%" height="50%" opacity="${opacity}"/>`), SQUARE);
    assert.equal(litShare(await square(1)), 0.25);
    assertSameDots(await square(0.54), await square(1));
  });

  it('shows a drawing of any colour on a transparent ground', async () => {
    for (const stroke of ['#fff', '#000', '#f00', '#03a9f4']) {
      const ring = svg(`<circle cx="16" cy="16" r="12" fill="none" stroke="${stroke}" stroke-width="4"/>`);
      const dots = await still(await sharp(Buffer.from(ring)).png().toBuffer(), SQUARE);
      assert.deepEqual([dots.get(0, 0), dots.get(16, 16), dots.get(16, 4)], [0, 0, 1], stroke);
      assert.ok(Math.abs(litShare(dots) - 0.295) < 0.02, stroke);
    }
    assert.equal(litShare(await still(await flat(32, 32, '#ffffff00').png().toBuffer(), SQUARE)), 0);
    assert.equal(litShare(await still(await flat(8, 32, '#000').png().toBuffer(), SQUARE)), 0);
  });

  it('does not take a dark photograph with rounded corners for a drawing', async () => {
    const night = svg(
      '<rect width="32" height="32" rx="4" fill="#111"/><rect x="8" y="8" width="8" height="8" fill="#888"/>',
    );
    assert.ok(litShare(await still(night, SQUARE)) < 0.1);
  });

  it('dithers greys in proportion when a method or a threshold is given', async () => {
    const shareOf = async (grey, options) =>
      litShare(
        await still(await flat(32, 32, { r: grey, g: grey, b: grey }).png().toBuffer(), SQUARE, options),
      );
    for (const dither of ['auto', 'floyd-steinberg', 'ordered']) {
      for (const grey of [64, 128, 192])
        assert.ok(Math.abs((await shareOf(grey, { dither, threshold: 128 })) - grey / 255) < 0.03, dither);
    }
    assert.deepEqual([await shareOf(20, { threshold: 128 }), await shareOf(235, { threshold: 128 })], [0, 1]);
    assert.equal(await shareOf(100, { dither: 'none', threshold: 100 }), 1);
    assert.equal(await shareOf(100, { dither: 'none', threshold: 101 }), 0);
    assert.ok((await shareOf(100, { threshold: 50 })) > 0.6);
  });

  for (const format of ['gif', 'webp']) {
    it(`gives the frames, times and loops of an animated ${format}`, async () => {
      const frames = [1, 2, 3].map((seed) => randomPicture(SQUARE, seed));
      const file = await animation(frames)
        .toFormat(format, { delay: [10, 20, 500], loop: 2, lossless: true })
        .toBuffer();
      for (const scale of [1, 2]) {
        const decoded = await decodePicture(file, { width: 32 * scale, height: 32 * scale }, DEFAULTS);
        assert.deepEqual(
          decoded.frames.map((frame) => frame.durationMs),
          [100, 20, 500],
        );
        assert.equal(decoded.loops, 2);
        decoded.frames.forEach(({ dots }, index) => assertSameDots(dots, frames[index].magnified(scale)));
      }
      assertSameDots(await decodeAtOwnSize(file, SQUARE, DEFAULTS), frames[0]);
      await refuses(file.subarray(0, file.length >> 1), /damaged or incomplete/);
    });

    it(`keeps the frames of an animated ${format} apart at any scale`, async () => {
      const frames = [0, 1, 0, 1, 0].map((dot) => new Bitmap(50, 37).fill(dot));
      const file = await animation(frames)[format]({ lossless: true, loop: 0 }).toBuffer();
      for (const [fit, width, height] of [
        ['stretch', 126, 32],
        ['cover', 126, 32],
        ['cover', 20, 9],
        ['stretch', 70, 64],
        ['none', 9, 9],
      ]) {
        const decoded = await decodePicture(file, { width, height }, { ...DEFAULTS, fit });
        assert.deepEqual(
          decoded.frames.map(({ dots }) => litShare(dots)),
          [0, 1, 0, 1, 0],
          `${fit} ${width}`,
        );
        assert.equal(decoded.loops, 0);
      }
    });
  }

  it('gives each of many callers its own picture', async () => {
    const pictures = Array.from({ length: 20 }, (_, seed) => randomPicture(SQUARE, seed));
    const decoded = await Promise.all(pictures.map((one) => still(encodePng(one), SQUARE)));
    decoded.forEach((dots, index) => assertSameDots(dots, pictures[index]));
  });

  it('writes an 8-bit grey PNG', async () => {
    const { channels, depth } = await sharp(png).metadata();
    assert.deepEqual([channels, depth], [1, 'uchar']);
    assert.deepEqual(
      [...(await sharp(png).extractChannel(0).raw().toBuffer())],
      [...noise.dots].map((dot) => dot * 255),
    );
  });

  it('reads only regular files within the limit, and none that a payload names', async () => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-'));
    const file = path.join(folder, 'a.png');
    try {
      await assert.rejects(readImageFile(file), /a\.png": there is no such file/);
      await assert.rejects(readImageFile(folder), /not a regular file/);
      fs.writeFileSync(file, png);
      assert.deepEqual(await readImageFile(file), png);
      await refuses(file, /a file name/);
      fs.truncateSync(file, 33 * 2 ** 20);
      await assert.rejects(readImageFile(file), /33 MB; the limit is 32 MB/);
    } finally {
      fs.rmSync(folder, { recursive: true });
    }
  });
});
