/** Bytes as datasheets print them, with text in single quotes: bytes("1D 10 15 0F 'NORITAKE'"). */
function bytes(literal) {
  const parts = literal.match(/'[^']*'|\S+/g) ?? [];
  const decode = (part) =>
    part.startsWith("'") ? Buffer.from(part.slice(1, -1), 'latin1') : Buffer.from([parseInt(part, 16)]);
  return Buffer.concat(parts.map(decode));
}

/** The bytes of some commands, end to end. */
const bytesOf = (commands) => Buffer.concat([commands].flat().map((command) => command.bytes));

module.exports = { bytes, bytesOf };
