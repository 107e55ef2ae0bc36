// assets/icons/mdi.bin starts with 32-bit little-endian numbers: the icons in a block, then where each block starts,
// then where the last ends. A block is Brotli-compressed lines. The first has the names, the others the SVG paths.
import { closeSync, openSync, readSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { packageFile } from '../../base/package-files';

function readPack(start: number, length: number): Buffer {
  const file = openSync(packageFile('assets', 'icons', 'mdi.bin'), 'r');
  try {
    const bytes = Buffer.alloc(length);
    readSync(file, bytes, 0, length, start);
    return bytes;
  } finally {
    closeSync(file);
  }
}

function readBlock(index: number): string[] {
  const ends = readPack(4 * (index + 1), 8);
  const start = ends.readUInt32LE(0);
  const packed = readPack(start, ends.readUInt32LE(4) - start);
  return brotliDecompressSync(packed).toString('latin1').split('\n');
}

let numbers: Map<string, number> | undefined;

/** Every icon's name, with its place in the pack. */
export function iconNumbers(): ReadonlyMap<string, number> {
  numbers ??= new Map(readBlock(0).map((name, index) => [name, index]));
  return numbers;
}

export function readIconPath(number: number): string {
  const perBlock = readPack(0, 4).readUInt32LE(0);
  return readBlock(1 + Math.floor(number / perBlock))[number % perBlock];
}
