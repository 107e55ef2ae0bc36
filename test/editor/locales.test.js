const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { ACTIONS } = require('../../src/actions');
const { MODELS, VARIANTS } = require('../../src/models');

const LOCALES = path.join(__dirname, '../../nodes/locales');

const filesOf = (language) =>
  fs.readdirSync(path.join(LOCALES, language)).filter((file) => file.endsWith('.json'));
const flat = (words, prefix = '') =>
  Object.entries(words).flatMap(([key, value]) =>
    typeof value === 'string' ? [[prefix + key, value]] : flat(value, `${prefix}${key}.`),
  );
const wordsIn = (language, file) => flat(require(path.join(LOCALES, language, file)));
// English has its commands' summaries in the models themselves.
const isSummary = ([key]) => key.startsWith('summary.');

describe('locales', () => {
  it('have the same keys and placeholders in English and Japanese', () => {
    assert.deepEqual(filesOf('ja'), filesOf('en-US'));
    for (const file of filesOf('en-US')) {
      const [english, japanese] = ['en-US', 'ja'].map((language) =>
        Object.fromEntries(
          wordsIn(language, file)
            .filter((entry) => !isSummary(entry))
            .map(([key, text]) => [key, text.match(/__\w+?__/g)?.sort()]),
        ),
      );
      assert.deepEqual({ [file]: japanese }, { [file]: english });
    }
  });

  it('sum up every command in Japanese', () => {
    const wanted = MODELS.flatMap(({ name, summariesOf = name, commands }) =>
      Object.keys(commands).map((one) => `summary.${summariesOf}.${one}`),
    );
    const keys = wordsIn('ja', 'vfd-command.json')
      .filter(isSummary)
      .map(([key]) => key);
    assert.deepEqual(keys.sort(), [...new Set(wanted)].sort());
  });

  it("give the signal level of each variant's links, and the words of its warnings", () => {
    const words = new Map(wordsIn('en-US', 'vfd-display.json'));
    for (const { name, caution, links } of VARIANTS) {
      const signals = [links.serial, links.i2c, links.spi]
        .filter(Boolean)
        .map(({ signal }) => `signal.${signal}`);
      const cautions = [caution, ...(links.spi?.variants ?? []).map((variant) => variant.caution)];
      for (const key of [...signals, ...cautions.filter(Boolean).map((one) => `caution.${one}`)])
        assert.ok(words.has(key), `${name}: ${key}`);
    }
  });

  it('name every option and choice of the action dialogs', () => {
    for (const [type, { options }] of Object.entries(ACTIONS).filter(([type]) => type !== 'vfd-panel')) {
      const words = new Map([
        ...flat(require(path.join(LOCALES, 'en-US/vfd-display.json')).shared),
        ...wordsIn('en-US', `${type}.json`),
      ]);
      const keys = options
        .describe()
        .flatMap(({ name, choices = [] }) => [
          `label.${name}`,
          ...choices.map((choice) => `choice.${name}.${typeof choice === 'number' ? 'other' : choice}`),
        ]);
      assert.deepEqual(
        keys.filter((key) => !words.has(key)),
        [],
        type,
      );
    }
  });
});
