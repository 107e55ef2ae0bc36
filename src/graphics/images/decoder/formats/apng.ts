// Reads an animated PNG, of which sharp sees only the first picture. Section numbers are those of PNG, third edition.
import type { Box, Size } from '../../../box';
import { chunk, PNG_SIGNATURE } from '../../png';
import { checkPixels } from '../budget';
import { checkSize, CUT_SHORT, damaged, type Rgba } from '../raster';

interface Frame extends Box {
  readonly delayMs: number;
  readonly dispose: number;
  readonly blends: boolean;
  readonly data: Buffer[];
}

export interface Apng extends Size {
  readonly header: Buffer;
  /** The chunks that every frame needs to be decoded, such as the palette. */
  readonly shared: Buffer[];
  readonly frames: Frame[];
  readonly loops: number;
}

const SHARED_CHUNKS = ['PLTE', 'tRNS'];
const [DISPOSE_BACKGROUND, DISPOSE_PREVIOUS] = [1, 2];

function* chunksOf(bytes: Buffer): Generator<[type: string, data: Buffer]> {
  for (let at = PNG_SIGNATURE.length; at + 12 <= bytes.length;) {
    const end = at + 8 + bytes.readUInt32BE(at);
    if (end + 4 > bytes.length) return;
    yield [bytes.toString('latin1', at + 4, at + 8), bytes.subarray(at + 8, end)];
    at = end + 4;
  }
}

/** 11.3.6.2, fcTL. */
function readFrame(data: Buffer, canvas: Size): Frame {
  if (data.length < 26) throw damaged('PNG', 'a frame has no size');
  const [width, height, left, top] = [4, 8, 12, 16].map((at) => data.readUInt32BE(at));
  if (!width || !height || left + width > canvas.width || top + height > canvas.height)
    throw damaged('PNG', 'a frame lies outside it');
  const delayMs = Math.round((1000 * data.readUInt16BE(20)) / (data.readUInt16BE(22) || 100));
  return { left, top, width, height, delayMs, dispose: data[24], blends: data[25] === 1, data: [] };
}

/** Undefined for a still PNG. */
export function readApng(bytes: Buffer): Apng | undefined {
  let header: Buffer | undefined;
  let control: Buffer | undefined;
  let size = { width: 0, height: 0 };
  const shared = new Map<string, Buffer>();
  const frames: Frame[] = [];
  for (const [type, data] of chunksOf(bytes)) {
    if (type === 'IHDR' && data.length === 13)
      [header, size] = [data, { width: data.readUInt32BE(0), height: data.readUInt32BE(4) }];
    else if (type === 'acTL' && data.length === 8) control = data;
    else if (type === 'IDAT' && !control) return undefined;
    else if (type === 'fcTL' && control) checkPixels(size, frames.push(readFrame(data, size)));
    else if (type === 'IDAT' || type === 'fdAT')
      frames.at(-1)?.data.push(data.subarray(type === 'fdAT' ? 4 : 0));
    else if (SHARED_CHUNKS.includes(type)) shared.set(type, data);
  }
  if (!header || !control) return undefined;
  checkSize('PNG', size);
  if (frames.length < Math.max(1, control.readUInt32BE(0)) || frames.some(({ data }) => data.length === 0))
    throw damaged('PNG', CUT_SHORT);
  return {
    ...size,
    header,
    shared: Array.from(shared, ([type, data]) => chunk(type, data)),
    frames,
    loops: control.readUInt32BE(4),
  };
}

function framePng({ header, shared }: Apng, { width, height, data }: Frame): Buffer {
  const own = Buffer.from(header);
  own.writeUInt32BE(width, 0);
  own.writeUInt32BE(height, 4);
  const body = [
    chunk('IHDR', own),
    ...shared,
    chunk('IDAT', Buffer.concat(data)),
    chunk('IEND', Buffer.alloc(0)),
  ];
  return Buffer.concat([Buffer.from(PNG_SIGNATURE, 'latin1'), ...body]);
}

function blendRow(source: Uint8Array, target: Uint8Array): void {
  for (let at = 0; at < source.length; at += 4) {
    const under = (target[at + 3] * (255 - source[at + 3])) / 255;
    const alpha = source[at + 3] + under;
    for (let channel = at; alpha > 0 && channel < at + 3; channel++) {
      target[channel] = Math.round((source[channel] * source[at + 3] + target[channel] * under) / alpha);
    }
    target[at + 3] = Math.round(alpha);
  }
}

/** The whole picture after each frame. Its pixels are reused for the next. */
export async function* composeFrames(
  apng: Apng,
  decode: (png: Buffer) => Promise<Rgba>,
): AsyncGenerator<Rgba> {
  const { width, height } = apng;
  const canvas = new Uint8Array(width * height * 4);
  for (const frame of apng.frames) {
    const { data } = await decode(framePng(apng, frame));
    const rowBytes = frame.width * 4;
    const rows = Array.from({ length: frame.height }, (_, y) => {
      const start = ((frame.top + y) * width + frame.left) * 4;
      return canvas.subarray(start, start + rowBytes);
    });
    const before = frame.dispose === DISPOSE_PREVIOUS ? rows.map((row) => row.slice()) : [];
    rows.forEach((row, y) => {
      const source = data.subarray(y * rowBytes, (y + 1) * rowBytes);
      if (frame.blends) blendRow(source, row);
      else row.set(source);
    });
    yield { width, height, data: canvas };
    before.forEach((row, y) => rows[y].set(row));
    if (frame.dispose === DISPOSE_BACKGROUND) for (const row of rows) row.fill(0);
  }
}
