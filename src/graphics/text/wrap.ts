// Line breaking and tab stops.
import type { Font } from '../fonts/font';
import { joinArabic } from './arabic';
import { advanceOf, widthOf } from './glyphs';

const SPACES_IN_A_TAB = 4;
const FIRST_EAST_ASIAN = '\u2e80';
const EAST_ASIAN = /[\u2e80-\u9fff\uac00-\ud7a3\uf900-\ufaff\uff00-\uff9f\u{1f000}-\u{3ffff}]/u;
const NEVER_STARTS_A_LINE =
  /[\p{Pe}\p{Pf}\p{M}\u00a0!%,.:;?…°、。々・ー〜！％，．：；？｡､ｰﾞﾟぁぃぅぇぉっゃゅょァィゥェォッャュョ]/u;
const NEVER_ENDS_A_LINE = /[\p{Ps}\p{Pi}\u00a0]/u;
const LETTER = /\p{L}/u;

export interface WrappedLine {
  readonly text: string;
  /** It ends inside a word that is wider than the box. */
  readonly breaksWord: boolean;
}

/** Replaces each tab with the spaces that come nearest to the next tab stop. */
export function expandTabs(paragraph: string, font: Font): string {
  if (!paragraph.includes('\t')) return paragraph;
  const space = Math.max(1, advanceOf(' ', font));
  const stop = space * SPACES_IN_A_TAB;
  let x = 0;
  return paragraph.replace(/[^\t]+|\t/g, (part) => {
    const text = part === '\t' ? ' '.repeat(Math.max(1, Math.round((stop - (x % stop)) / space))) : part;
    x += widthOf(text, font);
    return text;
  });
}

function isEastAsian(character: string): boolean {
  return character >= FIRST_EAST_ASIAN && EAST_ASIAN.test(character);
}

function mayBreak(earlier: string, before: string, after: string): boolean {
  if (before === ' ') return true;
  // After the hyphen of "Wi-Fi", but not of "-5" or a date.
  if (before === '-' || before === '–' || before === '—') return LETTER.test(earlier) && LETTER.test(after);
  if (!isEastAsian(before) && !isEastAsian(after)) return false;
  return !NEVER_STARTS_A_LINE.test(after) && !NEVER_ENDS_A_LINE.test(before);
}

export function withoutEndSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

/** Where the line that begins at `start` ends. Spaces may hang over the edge, and it takes at least one character. */
function findLineEnd(
  text: string,
  start: number,
  font: Font,
  width: number,
): { end: number; breaksWord: boolean } {
  let [x, end, lastBreak] = [0, start, start];
  let [earlier, before] = ['', ''];
  let hasInk = false;
  for (const character of text.slice(start)) {
    const advance = advanceOf(character, font);
    x += advance;
    if (character !== ' ') {
      if (hasInk && mayBreak(earlier, before, character)) lastBreak = end;
      if (x > width && advance > 0 && end > start) {
        return lastBreak > start ? { end: lastBreak, breaksWord: false } : { end, breaksWord: hasInk };
      }
      hasInk = true;
    }
    earlier = before;
    before = character;
    end += character.length;
  }
  return { end, breaksWord: false };
}

/** The lines of a paragraph, one at a time, so that a full box ends the work. */
export function* wrapParagraph(paragraph: string, font: Font, width: number): Generator<WrappedLine> {
  const joined = joinArabic(paragraph);
  let start = 0;
  do {
    const { end, breaksWord } = findLineEnd(joined, start, font, width);
    const text = paragraph.slice(start, end);
    yield { text: end < paragraph.length ? withoutEndSpaces(text) : text, breaksWord };
    start = end;
  } while (start < paragraph.length);
}
