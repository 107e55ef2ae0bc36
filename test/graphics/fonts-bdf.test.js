const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const fc = require('fast-check');
const { InputError } = require('../../src/base/errors');
const { bdfFont } = require('../../src/graphics/fonts/bdf/font');
const { readBdfInSteps } = require('../../src/graphics/fonts/bdf/reader');
const { loadFontFile } = require('../../src/graphics/fonts/font-file');
const { builtInFont } = require('../../src/graphics/fonts/built-in');
const { renderLine } = require('../../src/graphics/text/line');
const { assertSameDots, picture } = require('../support/pictures');

function parseBdf(text) {
  const steps = readBdfInSteps(text);
  let step = steps.next();
  while (!step.done) step = steps.next();
  return bdfFont(step.value);
}

const loadBdfFont = async (file) => (await loadFontFile(file)).at(16);

const BDF = `STARTFONT 2.1
COMMENT für Tests
FONTBOUNDINGBOX 3 4 0 -1
STARTPROPERTIES 4
FONT_ASCENT 3
FONT_DESCENT 1
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
ENDPROPERTIES
CHARS 2
STARTCHAR A
ENCODING 65
DWIDTH 4 0
BBX 3 3 0 0
BITMAP
40
E0
A0
ENDCHAR
STARTCHAR comma
ENCODING 44
DWIDTH 3 0
BBX 1 2 1 -1
BITMAP
80
80
ENDCHAR
ENDFONT
`;
const A_COMMA = picture('.#.....', '###....', '#.#..#.', '.....#.');
const refused = (pattern) => (error) => error instanceof InputError && pattern.test(error.message);

describe('the BDF reader', () => {
  const forms = {
    plain: BDF,
    'with a byte-order mark and CRLF': `\ufeff${BDF.replaceAll('\n', '\r\n')}`,
    'with CR alone': BDF.replaceAll('\n', '\r'),
    'with blank lines, tabs and lower-case digits': BDF.replaceAll('\n', ' \n\n')
      .replace('BBX ', 'BBX\t')
      .replace('E0', 'e000'),
    'with only a bounding box': BDF.replace(/FONT_.*\n/g, ''),
    'with no ENDFONT': BDF.replace('ENDFONT', ''),
    'with an ascent of 0': BDF.replace('ASCENT 3', 'ASCENT 0'),
    'whose ink is taller than its stated line': BDF.replace('ASCENT 3', 'ASCENT 2').replace(
      'DESCENT 1',
      'DESCENT 0',
    ),
    'with quoted numbers': BDF.replace(/FONT_.*\n/g, '').replace('3 4 0 -1', '"3 4 0 -1"'),
    'with short and surplus rows': BDF.replace('40\n', '4\n').replace('A0\n', 'A0\n00\n'),
  };
  for (const [name, text] of Object.entries(forms)) {
    it(`reads a font ${name}`, () => assertSameDots(renderLine('A,', parseBdf(text)), A_COMMA));
  }

  it('maps older character sets to Unicode', () => {
    const sets = [
      ['KOI8', 'R', 0xf6, 'Ж'],
      ['ISO8859', '2', 0xa3, 'Ł'],
      ['microsoft', 'cp1251', 0xc6, 'Ж'],
      ['JISX0208.1983', '0', 0x2422, 'あ'],
    ];
    for (const [registry, variant, code, character] of sets) {
      const font = parseBdf(
        BDF.replace('ISO10646', registry).replace('"1"', `"${variant}"`).replace('65', code),
      );
      assert.equal(font.glyph(character)?.advance, 4, registry);
      assert.equal(font.glyph(String.fromCodePoint(code)), undefined, registry);
    }
  });

  it('says what is wrong and where', () => {
    const faults = [
      ['<html>', /not a font of a known format/],
      [BDF.slice(0, -20), /cut short/],
      [BDF.replace('BBX 3 3', 'BBX 3 99999'), /line 14 .*"BBX 3 99999 0 0".* to 256/],
      [BDF.replace('E0', 'ZZ'), /line 17 .*hexadecimal/],
      [BDF.slice(0, BDF.indexOf('STARTCHAR comma')), /cut short/],
      [BDF.replace('ENCODING 65\n', ''), /ENCODING and BBX/],
      [BDF.replace('ASCENT 3', 'ASCENT 256'), /257 dots tall/],
      [BDF.replace(/^ENCODING .*/gm, 'ENCODING -1'), /no glyph/],
    ];
    for (const [text, pattern] of faults) assert.throws(() => parseBdf(text), refused(pattern));
  });

  it('reads a damaged font or refuses it, and nothing else', () => {
    const word = fc.oneof(
      fc.integer({ min: -300, max: 300 }).map(String),
      fc.string(),
      fc.constantFrom('', '1e9', ...BDF.split(/\s/)),
    );
    const check = (edits) => {
      const words = BDF.split(/(?<=\s)/);
      for (const [at, text] of edits)
        words[at % words.length] = words[at % words.length].replace(/\S*/, () => text);
      let font;
      try {
        font = parseBdf(words.join(''));
      } catch (error) {
        return error instanceof InputError;
      }
      const { width, height } = renderLine('A, ?', font);
      return height >= 1 && height <= 256 && width >= 0 && width <= 4 * 256;
    };
    fc.assert(fc.property(fc.array(fc.tuple(fc.nat(), word), { maxLength: 4 }), check), {
      seed: 1,
      numRuns: 2000,
    });
  });
});

describe('a BDF file', () => {
  let folder;
  let count = 0;
  before(() => (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-bdf-'))));
  after(() => fs.rmSync(folder, { recursive: true }));

  function saved(contents) {
    const file = path.join(folder, `font-${count++}.bdf`);
    fs.writeFileSync(file, contents);
    return file;
  }

  it('reads UTF-8, Latin-1 and UTF-16', async () => {
    for (const bytes of [
      Buffer.from(BDF),
      Buffer.from(BDF, 'latin1'),
      Buffer.from(`\ufeff${BDF}`, 'utf16le'),
    ]) {
      assertSameDots(renderLine('A,', await loadBdfFont(saved(bytes))), A_COMMA);
    }
  });

  it("borrows missing glyphs, on the font's baseline", async () => {
    const font = await loadBdfFont(
      saved(BDF.replace('ASCENT 3', 'ASCENT 12').replace('DESCENT 1', 'DESCENT 2')),
    );
    const expected = renderLine('Ж気', builtInFont(12));
    assertSameDots(
      renderLine('Ж気', font),
      expected.crop({ left: 0, top: -2, width: expected.width, height: 14 }),
    );
    assert.equal(font.glyph('A').advance, 4);
  });

  it('borrows whole glyphs for a line lower than any built-in size', async () => {
    const font = await loadBdfFont(saved(BDF.replace('ASCENT 3', 'ASCENT 4')));
    assertSameDots(renderLine('T', font), picture('###.', '.#..', '.#..', '.#..', '.#..'));
  });

  it('names the file and the fault', async () => {
    await assert.rejects(
      loadBdfFont(path.join(folder, 'none.bdf')),
      refused(/^fontFile: .*none\.bdf.*no such file/),
    );
    await assert.rejects(loadBdfFont(folder), refused(/folder or a device/));
    await assert.rejects(loadBdfFont(saved('')), refused(/not a font of a known format/));
    await assert.rejects(loadBdfFont(saved(Buffer.from([1, 0x66, 0x63, 0x70, 0]))), refused(/pcf2bdf/));
    const large = saved(BDF);
    fs.truncateSync(large, 2 ** 25 + 1);
    await assert.rejects(loadBdfFont(large), refused(/at most 32 MB/));
  });
});
