// The notation for a command's bytes, such as "1F 24 left:16 top/8:16". One such string encodes and decodes a command.
//
//   1B            that byte                     level         a field of one byte
//   left:16       two bytes, low first          length:16be   two bytes, high first
//   30+level      the field plus 30H            top/8         the field divided by 8
//   height-1      the field less 1              data          any number of bytes; it comes last

/** A command's fields by name, before any offset or division. */
export type Fields = Record<string, number>;

/** One byte of a command's header. A fixed byte has no `field`, and its value is `offset`. */
export interface HeaderByte {
  readonly field?: string;
  readonly offset: number;
  readonly divisor: number;
  /** 8 for the high byte of a field of two. */
  readonly shift: number;
}

export interface ByteFormat {
  readonly header: readonly HeaderByte[];
  readonly hasData: boolean;
}

const FIELD = /^(?:([\dA-F]{2})\+)?([a-z]\w*)(?:\/(\d+))?(?:-(\d+))?(:16|:16be)?$/;

function parseWord(word: string): HeaderByte[] {
  if (/^[\dA-F]{2}$/.test(word)) return [{ offset: parseInt(word, 16), divisor: 1, shift: 0 }];
  const match = FIELD.exec(word);
  if (!match) throw new Error(`"${word}" is not a byte or a field`);
  const [, base = '0', field, divisor = 1, less = 0, size] = match;
  const offset = parseInt(base, 16) - Number(less);
  const shifts = size === ':16' ? [0, 8] : size === ':16be' ? [8, 0] : [0];
  return shifts.map((shift) => ({ field, offset, divisor: Number(divisor), shift }));
}

export function parseFormat(code: string): ByteFormat {
  const words = code.split(' ');
  const hasData = words.at(-1) === 'data';
  return { header: (hasData ? words.slice(0, -1) : words).flatMap(parseWord), hasData };
}

export function encodeFormat({ header }: ByteFormat, fields: Fields, data: ArrayLike<number>): Uint8Array {
  const bytes = new Uint8Array(header.length + data.length);
  header.forEach(({ field, offset, divisor, shift }, index) => {
    bytes[index] = ((field ? fields[field] / divisor : 0) + offset) >> shift;
  });
  bytes.set(data, header.length);
  return bytes;
}

export function decodeHeader({ header }: ByteFormat, bytes: readonly number[]): Fields {
  const fields: Fields = {};
  header.forEach(({ field, offset, divisor, shift }, index) => {
    if (field) fields[field] = (fields[field] ?? -offset * divisor) + (bytes[index] << shift) * divisor;
  });
  return fields;
}
