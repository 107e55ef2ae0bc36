const cell = (text) => text.replaceAll('|', '\\|');

function parameterText({ name, accepts, required, default: usual }) {
  const absent = usual === undefined ? 'optional' : `default \`${usual}\``;
  return `\`${name}\`: ${accepts}${required ? '' : ` (${absent})`}`;
}

function commandTable({ commands }) {
  const rows = Object.entries(commands).map(([name, { summary, code, parameters }]) => {
    const cells = [
      `\`${name}\``,
      summary,
      parameters.describe().map(parameterText).join('<br>'),
      `\`${code}\``,
    ];
    return `| ${cells.map(cell).join(' | ')} |`;
  });
  const note =
    '[Adding a model](../adding-a-model.md#the-notation-for-bytes) explains the notation of the bytes.\n';
  return [note, '| Command | What it does | Parameters | Bytes |', '| --- | --- | --- | --- |', ...rows].join(
    '\n',
  );
}

module.exports = { commandTable };
