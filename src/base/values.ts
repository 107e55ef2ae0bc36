// Lenient parsers for values as people and other nodes send them. Each returns undefined for what it cannot read.

const DECIMAL = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
const HEXADECIMAL = /^(?:0x([\da-f]+)|([\da-f]+)h)$/i;
const MAX_NUMBER = 64;

/** `21.5`, `" 21.5 "` or `"21,5"` */
export function readNumber(value: unknown): number | undefined {
  if (typeof value === 'string' && value.length <= MAX_NUMBER) {
    const text = value.trim().replace('−', '-');
    value = DECIMAL.test(text) ? Number(text.replace(',', '.')) : undefined;
  }
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
}

/** `112`, `"112"`, `"0x70"` or `"70h"` */
export function readInteger(value: unknown): number | undefined {
  const hex = typeof value === 'string' ? HEXADECIMAL.exec(value.trim()) : null;
  const number = hex ? parseInt(hex[1] ?? hex[2], 16) : readNumber(value);
  return Number.isSafeInteger(number) ? number : undefined;
}

const BOOLEANS = new Map([
  ...['true', 'on', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '0'].map((word) => [word, false] as const),
]);

/** `true`, `"TRUE"`, `"on"`, `"yes"` or `1`, and their opposites */
export function readBoolean(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value;
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  return BOOLEANS.get(String(value).trim().toLowerCase());
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

/** A Buffer, or one that went through JSON. */
export function readBuffer(value: unknown): Buffer | undefined {
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.length);
  if (isRecord(value) && value.type === 'Buffer' && Array.isArray(value.data))
    return readByteList(value.data);
  return undefined;
}

export function readByteList(list: readonly unknown[]): Buffer | undefined {
  const bytes = Buffer.allocUnsafe(list.length);
  for (let index = 0; index < list.length; index++) {
    const byte = readInteger(list[index]);
    if (byte === undefined || byte < 0 || byte > 0xff) return undefined;
    bytes[index] = byte;
  }
  return bytes;
}

/** A missing property, `null` and `""` all mean "the default". */
export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === '';
}

/** Undefined for text that is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.trim());
  } catch {
    return undefined;
  }
}

export function isScalar(value: unknown): value is string | number | boolean {
  return ['string', 'number', 'boolean'].includes(typeof value);
}

/** The start of a text, for keeping. A plain slice would keep the whole text in memory. */
export function startOf(text: string, maxLength: number): string {
  return text.length > maxLength ? structuredClone(text.slice(0, maxLength)) : text;
}
