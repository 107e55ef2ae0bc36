// Which character each code stands for: the code pages (section 7.1.15) and international sets (7.1.14).
import type * as Iconv from 'iconv-lite';
import { loadDependency } from '../../base/package-files';

/** The tables for codes 80H to FFH. But for katakana, iconv-lite knows them by these names. */
export const CODE_PAGES = {
  cp437: 0x00,
  katakana: 0x01,
  cp850: 0x02,
  cp860: 0x03,
  cp863: 0x04,
  cp865: 0x05,
  cp1252: 0x10,
  cp866: 0x11,
  cp852: 0x12,
  cp858: 0x13,
} as const;
export type CodePage = keyof typeof CODE_PAGES;
export const CODE_PAGE_NAMES = Object.keys(CODE_PAGES) as CodePage[];

/** The ASCII places that an international set fills with other characters. */
const NATIONAL_PLACES = '#$@[\\]^`{|}~';

/** In the order of their numbers. The datasheet only names the sets; these are their usual characters. */
const NATIONAL_CHARACTERS = {
  america: NATIONAL_PLACES,
  france: '#$à°ç§^`éùè¨',
  germany: '#$§ÄÖÜ^`äöüß',
  england: '£$@[\\]^`{|}~',
  denmark1: '#$@ÆØÅ^`æøå~',
  sweden: '#¤ÉÄÖÅÜéäöåü',
  italy: '#$@°\\é^ùàòèì',
  spain1: '₧$@¡Ñ¿^`¨ñ}~',
  japan: '#$@[¥]^`{|}~',
  norway: '#¤ÉÆØÅÜéæøåü',
  denmark2: '#$ÉÆØÅÜéæøåü',
  spain2: '#$á¡Ñ¿é`íñóú',
  latinAmerica: '#$á¡Ñ¿éüíñóú',
  korea: '#$@[₩]^`{|}~',
} as const;
export type InternationalSet = keyof typeof NATIONAL_CHARACTERS;
export const INTERNATIONAL_SETS = Object.keys(NATIONAL_CHARACTERS) as InternationalSet[];

const UNKNOWN = '\ufffd';
const upperHalves = new Map<CodePage, string>();

function decodeUpperHalf(page: CodePage): string {
  const codes = Array.from({ length: 0x80 }, (_, index) => 0x80 + index);
  if (page !== 'katakana') return loadDependency<typeof Iconv>('iconv-lite').decode(Buffer.from(codes), page);
  // Only the part that JIS X 0201 fixes is known.
  const halfWidth = (code: number): string => String.fromCharCode(code - 0xa1 + 0xff61);
  return codes.map((code) => (code >= 0xa1 && code <= 0xdf ? halfWidth(code) : UNKNOWN)).join('');
}

function upperHalf(page: CodePage): string {
  const characters = upperHalves.get(page) ?? decodeUpperHalf(page);
  upperHalves.set(page, characters);
  return characters;
}

export function isPrintable(character: string): boolean {
  return character !== UNKNOWN && /^[^\p{C}\p{Zl}\p{Zp}]$/u.test(character);
}

/** The character that a code from 20H up stands for. */
export function characterAt(code: number, page: CodePage, set: InternationalSet): string {
  if (code >= 0x80) return upperHalf(page)[code - 0x80];
  const ascii = String.fromCharCode(code);
  return NATIONAL_CHARACTERS[set][NATIONAL_PLACES.indexOf(ascii)] ?? ascii;
}

/** A character's code in a page, under the American set. */
export function codeIn(page: CodePage, character: string): number | undefined {
  if (!isPrintable(character)) return undefined;
  if (character < '\x80') return character.charCodeAt(0);
  const index = upperHalf(page).indexOf(character);
  return index < 0 ? undefined : 0x80 + index;
}

/** The page that has the longest run of these characters from the first on; `preferred` wins a tie. */
export function bestPage(characters: readonly string[], preferred: CodePage = 'cp437'): CodePage | undefined {
  let best: { page?: CodePage; run: number } = { run: 0 };
  for (const page of [preferred, ...CODE_PAGE_NAMES]) {
    const run = characters.findIndex((character) => codeIn(page, character) === undefined);
    if (run < 0) return page;
    if (run > best.run) best = { page, run };
  }
  return best.page;
}
