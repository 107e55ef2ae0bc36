const assert = require('node:assert/strict');
const fc = require('fast-check');
const { InputError } = require('../../src/base/errors');
const { readBmp } = require('../../src/graphics/images/decoder/bmp');
const { readNetpbm } = require('../../src/graphics/images/decoder/netpbm');
const { unwrapPicture } = require('../../src/graphics/images/decoder/unwrap');
const { readXbm } = require('../../src/graphics/images/decoder/xbm');
const { bytes } = require('../support/bytes');
const { randomPicture } = require('../support/pictures');
const { bmp, bmpFile, pbm, xbm } = require('./images-files');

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
      const expected = [...noise.dots].flatMap((dot) => [dot * 255, 255].slice(0, channels));
      assert.deepEqual([...data], expected, JSON.stringify(kind));
    }
  });

  it("keeps a BMP's alpha", () => {
    const kind = { depth: 32, header: 108, compression: 3, masks: [0xff0000, 0xff00, 0xff, 0xff000000] };
    const file = bmpFile({ width: 2, height: 1 }, bytes('FF FF FF 00 00 00 FF 80'), kind);
    assert.deepEqual([...readBmp(file).data], [255, 0, 77, 128]);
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
    assert.deepEqual([...readNetpbm(bytes("'P6 1 1 255' 0A 00 FF 00")).data], [149]);
    const x10 = '#define a_width 9\n#define a_height 1\nstatic short a_bits[] = {0x0101};';
    assert.deepEqual([...readXbm(Buffer.from(x10)).data], [255, 0, 0, 0, 0, 0, 0, 0, 255]);
  });

  it('reads an XBM whatever its file was called', () => {
    for (const name of ['my-logo_', 'short logo (1).v2_', 'LOGO_']) {
      const text = `// icon\r#define ${name}WIDTH 9\r#define ${name}height 1\rstatic char ${name}bits[] = {1, 1};`;
      const { data } = readXbm(unwrapPicture(Buffer.from(text)).bytes);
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
    XBM: [readXbm, [Buffer.from(xbm(noise))]],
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
});
