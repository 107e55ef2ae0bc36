const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const fc = require('fast-check');
const { Catalogue } = require('../../src/display/storage/catalogue');
const { decodeContent, encodeContent } = require('../../src/display/storage/catalogue-format');
const { MODELS } = require('../../src/models');
const { useTempFolder } = require('../support/folders');
const { assertSameDots, picture } = require('../support/pictures');

const [MODEL] = MODELS;
const VERSION_1 = fs.readFileSync(path.join(__dirname, '../fixtures/catalogue-version-1.json'), 'utf8');

describe('the catalogue', () => {
  const file = useTempFolder();

  async function open(text) {
    fs.writeFileSync(file('c.json'), text);
    const catalogue = new Catalogue(file('c.json'), MODEL);
    const warnings = [];
    await catalogue.load((warning) => warnings.push(warning));
    return { catalogue, warnings };
  }

  it('opens a file of version 1 whole, and writes it back the same', async () => {
    const { catalogue, warnings } = await open(`\ufeff${VERSION_1}`);
    const content = await catalogue.read();
    assert.deepEqual(warnings, []);
    assertSameDots(content.pictures[0].dots, picture('#.', '##', '.#'));
    assert.deepEqual(
      content.macros[0].steps.map(({ kind }) => kind),
      ['clear', 'dots', 'level', 'wait', 'commands'],
    );
    assert.deepEqual(JSON.parse(JSON.stringify(encodeContent(content))), JSON.parse(VERSION_1));
  });

  for (const damaged of [
    '',
    VERSION_1.slice(0, 200),
    '[]',
    VERSION_1.replace('"height": 3', '"height": 30'),
  ]) {
    it(`sets a damaged file aside (${damaged.length} characters)`, async () => {
      const { catalogue, warnings } = await open(damaged);
      await catalogue.change(() => ({ macrosSure: true }));
      const aside = fs.readdirSync(file()).find((name) => name.includes('damaged'));
      assert.equal(fs.readFileSync(file(aside), 'utf8'), damaged);
      assert.equal(warnings.length, 1);
    });
  }

  it('neither uses nor replaces a file of a later version', async () => {
    const { catalogue } = await open('{"version":2}');
    await assert.rejects(
      catalogue.change(() => ({})),
      /newer version/,
    );
    assert.equal(fs.readFileSync(file('c.json'), 'utf8'), '{"version":2}');
  });

  it('takes simultaneous changes one after the other', async () => {
    const { catalogue } = await open(VERSION_1);
    const add = (sector) =>
      catalogue.change(({ unsureSectors }) => ({ unsureSectors: [...unsureSectors, sector] }));
    await Promise.all([add(3), add(4)]);
    assert.deepEqual(JSON.parse(fs.readFileSync(file('c.json'))).unsureSectors, [2, 3, 4]);
  });

  it('either refuses a file with any value in any place, or can write it back', () => {
    const places = (value, route = []) =>
      typeof value === 'object'
        ? Object.keys(value).flatMap((key) => [[...route, key], ...places(value[key], [...route, key])])
        : [];
    const property = fc.property(
      fc.constantFrom(...places(JSON.parse(VERSION_1))),
      fc.jsonValue(),
      (route, value) => {
        const stored = JSON.parse(VERSION_1);
        route.slice(0, -1).reduce((parent, key) => parent[key], stored)[route.at(-1)] = value;
        let content;
        try {
          content = decodeContent(stored, MODEL);
        } catch (error) {
          return !(error instanceof TypeError || error instanceof RangeError);
        }
        return decodeContent(encodeContent(content), MODEL).pictures.length === content.pictures.length;
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
