// A node's page as the help that Node-RED's sidebar shows.
const MarkdownIt = require('markdown-it');
const { readPage } = require('./source');

// Links lead to pages of docs/, which the editor cannot open, so only their text is kept.
const markdown = new MarkdownIt();
markdown.renderer.rules.link_open = markdown.renderer.rules.link_close = () => '';
markdown.renderer.rules.fence = (tokens, index) =>
  `<pre>${markdown.utils.escapeHtml(tokens[index].content.trim())}</pre>\n`;

function propertyHtml({ names, optional, type, fullText }) {
  const typeHtml = type ? ` <span class="property-type">${type}</span>` : '';
  return `<dt${optional ? ' class="optional"' : ''}>${names.join(', ')}${typeHtml}</dt>\n<dd>${markdown.renderInline(fullText)}</dd>\n`;
}

function blockHtml(block) {
  if (block.properties)
    return `<dl class="message-properties">\n${block.properties.map(propertyHtml).join('')}</dl>\n`;
  // Node-RED's help starts its headings at the third level.
  return markdown.render(block.markdown.replace(/^#/, '##'));
}

function helpHtml(language, type) {
  return `<script type="text/html" data-help-name="${type}">\n${readPage(language, type).map(blockHtml).join('')}</script>\n`;
}

module.exports = { helpHtml };
