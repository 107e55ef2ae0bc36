// Packs @mdi/js into assets/icons, which is committed. Run it after updating that package.
// src/graphics/icons/icon-pack.ts describes the format.
const fs = require('node:fs');
const path = require('node:path');
const zlib = require('node:zlib');
const mdi = require('@mdi/js');

const ICONS_PER_BLOCK = 128;
const folder = path.join(__dirname, '..', 'assets', 'icons');

/** mdiBattery10Bluetooth is battery-10-bluetooth, but some numbers belong to their word. */
function iconName(exported) {
  return exported
    .slice('mdi'.length)
    .replace(/(?<=.)(?=[A-Z])|(?<=[A-Za-z])(?=\d)/g, '-')
    .toLowerCase()
    .replace(/(?<=-(?:d|f|co|css|html|ccs|type))-(?=\d)/, '')
    .replace(/(?<=^surround-sound-\d+)(?=\d)/g, '-');
}

const icons = Object.entries(mdi)
  .filter(([exported]) => exported.startsWith('mdi'))
  .map(([exported, outline]) => ({ name: iconName(exported), outline }));

const blocks = [icons.map(({ name }) => name)];
for (let first = 0; first < icons.length; first += ICONS_PER_BLOCK) {
  blocks.push(icons.slice(first, first + ICONS_PER_BLOCK).map(({ outline }) => outline));
}
const packed = blocks.map((lines) => zlib.brotliCompressSync(lines.join('\n')));

const header = Buffer.alloc(4 * (packed.length + 2));
header.writeUInt32LE(ICONS_PER_BLOCK);
let offset = header.length;
header.writeUInt32LE(offset, 4);
packed.forEach((block, index) => {
  offset += block.length;
  header.writeUInt32LE(offset, 4 * (index + 2));
});

fs.writeFileSync(path.join(folder, 'mdi.bin'), Buffer.concat([header, ...packed]));
console.log(`${icons.length} icons in ${offset} bytes`);
