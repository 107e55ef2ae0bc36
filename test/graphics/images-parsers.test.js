const assert = require('node:assert/strict');
const fc = require('fast-check');
const { InputError } = require('../../src/base/errors');
const { readBmp } = require('../../src/graphics/images/decoder/formats/bmp');
const { readNetpbm } = require('../../src/graphics/images/decoder/formats/netpbm');
const { readApng } = require('../../src/graphics/images/decoder/formats/apng');
const { readIco } = require('../../src/graphics/images/decoder/formats/ico');
const { prepareSvg } = require('../../src/graphics/images/decoder/formats/svg');
const { unwrapPicture } = require('../../src/graphics/images/decoder/unwrap');
const { readCArray } = require('../../src/graphics/images/decoder/formats/c-array');
const { bytes } = require('../support/bytes');
const { randomPicture } = require('../support/pictures');
const { apng, bmp, bmpFile, ico, iconBitmap, pbm, xbm } = require('./images-files');

const noise = randomPicture({ width: 13, height: 5 }, 2);
const BMP_KINDS = [
  ...[1, 2, 4, 8, 16, 24, 32].flatMap((depth) => [
    { depth },
    { depth, topDown: true },
    { depth, header: 124 },
  ]),
  ...[1, 8, 24].map((depth) => ({ depth, header: 12 })),
  { depth: 8, compression: 1 },
  { depth: 4, compression: 2 },
  { depth: 16, compression: 3, masks: [0xf800, 0x7e0, 0x1f] },
  { depth: 32, compression: 3, masks: [0xff000000, 0xff0000, 0xff00], white: 0xffffff00, black: 0xff },
];

describe('picture parsers', () => {
  it('reads every kind of BMP', () => {
    for (const kind of BMP_KINDS) {
      const { data, channels } = readBmp(bmp(noise, kind));
      const expected = [...noise.dots].flatMap((dot) =>
        [dot * 255, dot * 255, dot * 255, 255].slice(0, channels),
      );
      assert.deepEqual([...data], expected, JSON.stringify(kind));
    }
  });

  it("keeps a BMP's alpha", () => {
    const kind = { depth: 32, header: 108, compression: 3, masks: [0xff0000, 0xff00, 0xff, 0xff000000] };
    const file = bmpFile({ width: 2, height: 1 }, bytes('FF FF FF 00 00 00 FF 80'), kind);
    assert.deepEqual([...readBmp(file).data], [255, 255, 255, 0, 255, 0, 0, 128]);
  });

  it('follows the runs and jumps of an RLE BMP', () => {
    const file = bmpFile({ width: 4, height: 2 }, bytes('03 10 00 02 00 01 09 11 00 01'), {
      depth: 4,
      compression: 2,
    });
    assert.deepEqual([...readBmp(file).data], [255, 255, 255, 0, 0, 255, 0, 255]);
  });

  it('reads PGM, PPM and the XBM of X10', () => {
    assert.deepEqual([...readNetpbm(Buffer.from('P2 3 1 4 0 2 4')).data], [0, 128, 255]);
    assert.deepEqual([...readNetpbm(bytes("'P5 2 1 65535' 0A FF FF 00 FF")).data], [255, 1]);
    assert.deepEqual([...readNetpbm(bytes("'P6 1 1 255' 0A 00 FF 00")).data], [0, 255, 0]);
    const x10 = '#define a_width 9\n#define a_height 1\nstatic short a_bits[] = {0x0101};';
    assert.deepEqual([...readCArray(Buffer.from(x10)).data], [255, 0, 0, 0, 0, 0, 0, 0, 255]);
  });

  it('reads an XBM whatever its file was called', () => {
    for (const name of ['my-logo_', 'short logo (1).v2_', 'LOGO_']) {
      const text = `// icon\r#define ${name}WIDTH 9\r#define ${name}height 1\rstatic char ${name}bits[] = {1, 1};`;
      const { data } = readCArray(unwrapPicture(Buffer.from(text)).bytes);
      assert.deepEqual([...data], [255, 0, 0, 0, 0, 0, 0, 0, 255], name);
    }
  });

  it('reads pictures that are text as Windows saves them', () => {
    const svg = '<svg width="1" height="1"><title>Küche</title></svg>';
    const declared = `<?xml version="1.0" encoding="UTF-16"?>${svg}`;
    const plainPbm = pbm(noise, 1).toString();
    for (const [text, plain = text] of [[plainPbm], [xbm(noise).trimStart()], [declared, svg]]) {
      const marked = Buffer.from(`\ufeff${text}`, 'utf16le');
      for (const saved of [marked, marked.subarray(2), Buffer.from(marked).swap16()]) {
        assert.deepEqual(unwrapPicture(saved), unwrapPicture(Buffer.from(plain)));
      }
    }
    assert.equal(unwrapPicture(Buffer.from(`\ufeff\r\n${plainPbm}`)).bytes.toString(), plainPbm);
  });

  const FUZZED = {
    BMP: [readBmp, BMP_KINDS.map((kind) => bmp(noise, kind))],
    PBM: [
      readNetpbm,
      [pbm(noise, 1), pbm(noise, 4), Buffer.from('P3 1 2 9 1 2 3 4 5 6'), Buffer.from('P6 1 1 999\nabcdef')],
    ],
    'C array': [
      readCArray,
      [xbm(noise), "// 'a', 8x3px\nconst uint8_t a[] PROGMEM = {B1, 0x2, 0b11};"].map((text) =>
        Buffer.from(text),
      ),
    ],
    ICO: [(file) => readIco(file, noise), [1, 8, 32].map((depth) => ico(iconBitmap(noise, depth)))],
    wrapping: [
      (payload) => readNetpbm(unwrapPicture(payload).bytes),
      [
        `data:;base64,${pbm(noise, 4).toString('base64')}`,
        'data:,P1%201%201%200',
        JSON.stringify(pbm(noise, 4)),
      ].map((text) => Buffer.from(text)),
    ],
  };
  for (const [name, [read, files]] of Object.entries(FUZZED)) {
    it(`gives a whole raster or a refusal for any damaged ${name}`, () => {
      const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('0019 #\n\0\x01')));
      const changes = fc.array(fc.tuple(fc.nat(200), byte), { maxLength: 4 });
      const property = fc.property(
        fc.constantFrom(...files),
        changes,
        fc.option(fc.nat(300), { freq: 2 }),
        (file, edits, cut) => {
          const damaged = Buffer.from(file.subarray(0, cut ?? file.length));
          for (const [at, value] of edits) damaged[at % damaged.length] = value;
          try {
            const { width, height, channels, data } = read(damaged);
            return data.length > 0 && data.length === width * height * channels;
          } catch (error) {
            if (error instanceof InputError) return true;
            throw error;
          }
        },
      );
      fc.assert(property, { seed: 6, numRuns: 1500 });
    });
  }

  const ANIMATED_SVG =
    '<svg><g fill="var(--a, red)">&deg;<use xlink:href="#a"/><set attributeName="opacity" to="1"/></g><image href="data:image/svg+xml,%3Csvg/%3E"/></svg>';
  for (const [name, read, file] of [
    ['APNG', readApng, apng([{ dots: noise }, { dots: noise }])],
    ['SVG', prepareSvg, Buffer.from(ANIMATED_SVG)],
  ]) {
    it(`reads a damaged ${name} or refuses it, and nothing else`, () => {
      const check = (edits) => {
        const damaged = Buffer.from(file);
        for (const [at, value] of edits) damaged[at] = value;
        try {
          read(damaged);
        } catch (error) {
          assert.ok(error instanceof InputError, error);
        }
      };
      const edits = fc.array(
        fc.tuple(fc.nat(file.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(0, 34, 60, 62))),
        { maxLength: 4 },
      );
      fc.assert(fc.property(edits, check), { seed: 7, numRuns: 1500 });
    });
  }
});
