// All nodes' English pages as docs/nodes.md. What the pages share is said once, at the top.
const { TYPES, readPage, readShared } = require('./source');

const code = (names) => names.map((name) => `\`${name}\``).join(', ');
const item = ({ names, type, text, fullText = text }) =>
  `- ${code(names)}${type ? ` (${type})` : ''}: ${fullText}`;

function propertiesText(properties) {
  const own = properties.filter(({ shared }) => !shared).map(item);
  const shared = properties
    .filter(({ shared, type }) => shared && !type)
    .map(
      (property) => code(property.names) + (property.default === undefined ? '' : ` (${property.default})`),
    );
  if (shared.length > 0) own.push(`- [Shared options](#options-that-nodes-share): ${shared.join(', ')}.`);
  return own.join('\n');
}

function nodeText(type) {
  const blocks = readPage('en-US', type)
    .filter(({ shared }) => !shared)
    .map(({ markdown, properties }) => markdown ?? propertiesText(properties));
  const isHeading = (block = '#') => block.startsWith('#');
  const body = blocks
    .filter((block, index) => !(isHeading(block) && isHeading(blocks[index + 1])) && block !== '## Details')
    .map((block) => block.replace(/^#+ (.*)/, '**$1**'));
  return [`## \`${type}\``, ...body].join('\n\n');
}

function nodeReference() {
  const { passages, properties } = readShared('en-US');
  return [
    '<!-- Made from nodes/help by `npm run generate`. -->',
    '# Node reference',
    TYPES.map((type) => `[${type}](#${type})`).join(' · '),
    '## Rules for every node',
    passages.rules,
    '## Options that nodes share',
    "Each node's section says which of these it takes, with its default in brackets.",
    properties
      .filter(({ type }) => !type)
      .map(item)
      .join('\n'),
    ...TYPES.map(nodeText),
  ].join('\n\n');
}

module.exports = { nodeReference };
