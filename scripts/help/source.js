// Reads a node's description from nodes/help, the one source of the editor's help and of docs/nodes.md.
const fs = require('node:fs');
const path = require('node:path');
const { ACTIONS } = require('../../src/actions');

const FOLDER = path.join(__dirname, '../../nodes/help');
const LANGUAGES = fs.readdirSync(FOLDER);
const TYPES = Object.keys(require('../../package.json')['node-red'].nodes);

// "`name`, `other`? (type): text". With names alone, the rest comes from shared.md.
const PROPERTY = /^(`[\w.]+`(?:, `[\w.]+`)*)(\?)?(?:(?: \(([^)]+)\))?: (.+))?$/;

const read = (language, name) =>
  fs
    .readFileSync(path.join(FOLDER, language, `${name}.md`), 'utf8')
    .replaceAll('\r', '')
    .trim();

/** The items of a list in which every item describes a property; otherwise undefined. */
function readProperties(block) {
  if (!block.startsWith('- ')) return undefined;
  const matches = block
    .slice(2)
    .split('\n- ')
    .map((item) => PROPERTY.exec(item.replace(/\n +/g, ' ')));
  if (!matches.every(Boolean)) return undefined;
  return matches.map(([, names, optional, type, text]) => ({
    names: names.replaceAll('`', '').split(', '),
    optional: Boolean(optional),
    type,
    text,
  }));
}

/** The passages of shared.md by heading, and its properties. */
function readShared(language) {
  const passages = Object.fromEntries(
    read(language, 'shared')
      .split(/^## /m)
      .slice(1)
      .map((section) => {
        const [name, ...lines] = section.split('\n');
        return [name, lines.join('\n').trim()];
      }),
  );
  return { passages, properties: readProperties(passages.properties) };
}

/** A node's page as blocks: `{ markdown, shared }` or `{ properties }`. Defaults come from the node's option schema. */
function readPage(language, type) {
  const { passages, properties: shared } = readShared(language);
  const options = ACTIONS[type]?.options.describe() ?? [];
  const missing = (what) => {
    throw new Error(`nodes/help/${language}/${type}.md uses ${what}, which shared.md does not have`);
  };

  function complete(property) {
    const names = property.names.join();
    const whole = property.text
      ? property
      : (shared.find((one) => one.names.join() === names) ?? missing(names));
    const value = options.find(({ name }) => name === names)?.default;
    const isPlain = ['string', 'number', 'boolean'].includes(typeof value) && value !== '';
    const note = isPlain ? passages.default.replace('VALUE', value) : '';
    return {
      ...whole,
      shared: !property.text,
      default: isPlain ? value : undefined,
      fullText: `${whole.text} ${note}`.trim(),
    };
  }

  return read(language, type)
    .split(/\n{2,}/)
    .map((block) => {
      if (block.startsWith('@'))
        return { markdown: passages[block.slice(1)] ?? missing(block), shared: true };
      const properties = readProperties(block);
      return properties ? { properties: properties.map(complete) } : { markdown: block };
    });
}

module.exports = { LANGUAGES, TYPES, readPage, readShared };
