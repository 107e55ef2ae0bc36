// Converts between text and the ROM's Shift-JIS codes. A code above FFH is two bytes, the high one first.
import type Iconv from 'iconv-lite';
import { refusal } from '../../base/errors';
import { loadDependency } from '../../base/package-files';

const YEN = 0x5c;

/** Characters that the ROM has, and that iconv-lite knows only by a look-alike. */
const LOOK_ALIKES = new Map([
  ['¢', 0x8191],
  ['£', 0x8192],
  ['¬', 0x81ca],
  ['—', 0x815c],
  ['‖', 0x8161],
  ['−', 0x817c],
  ['〜', 0x8160],
]);

let iconv: typeof Iconv | undefined;
const converter = (): typeof Iconv => (iconv ??= loadDependency<typeof Iconv>('iconv-lite'));

export function isLeadByte(byte: number): boolean {
  return (byte >= 0x81 && byte <= 0x9f) || (byte >= 0xe0 && byte <= 0xfc);
}

function isOneByteCharacter(byte: number): boolean {
  return (byte >= 0x20 && byte <= 0x7e) || (byte >= 0xa1 && byte <= 0xdf);
}

export function isCharacterCode(code: number): boolean {
  const trail = code & 0xff;
  return code > 0xff
    ? isLeadByte(code >> 8) && trail >= 0x40 && trail <= 0xfc && trail !== 0x7f
    : isOneByteCharacter(code);
}

export function bytesOfCode(code: number): number[] {
  return code > 0xff ? [code >> 8, code & 0xff] : [code];
}

export function characterOf(code: number): string {
  if (code === YEN) return '¥';
  if (code < 0x80) return String.fromCharCode(code);
  return converter().decode(Buffer.from(bytesOfCode(code)), 'shift_jis');
}

/** Undefined for a control character, and for one that the ROM lacks. */
export function codeOf(character: string): number | undefined {
  if (character === '¥') return YEN;
  const point = character.charCodeAt(0);
  if (point < 0x80) return isOneByteCharacter(point) && point !== YEN ? point : undefined;
  const lookAlike = LOOK_ALIKES.get(character);
  if (lookAlike) return lookAlike;
  const bytes = converter().encode(character, 'shift_jis');
  const code = bytes.readUIntBE(0, bytes.length);
  // Windows adds codes after the last kanji; a missing character comes back as another one.
  const inRom = isOneByteCharacter(code) || (code >= 0x8140 && code <= 0xeaa4);
  return inRom && characterOf(code) === character ? code : undefined;
}

/** Refuses control characters and whatever else the ROM lacks. */
export function toShiftJis(text: string): number[] {
  return Array.from(text.normalize('NFC')).flatMap((character) => {
    const code = codeOf(character);
    if (code === undefined) throw refusal('text', character, 'printable characters of Shift-JIS');
    return bytesOfCode(code);
  });
}
