// Puts a line that holds Hebrew or Arabic into the order in which it is drawn, by Unicode's bidirectional algorithm.
import type { Bidi } from 'bidi-js';
import { loadDependency } from '../../base/package-files';
import { joinArabic } from './arabic';

export const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const FIRST_STRONG = /[\p{L}\u200e\u200f\u061c]/u;
/** A character and its marks stay together, with the marks after it. */
const CLUSTER = /.\p{Mn}*/gsu;
/** Unicode's algorithm would part a sign from its number. As a digit, it stays in front. */
const SIGN = /(?<=^|[\s(:=])[-+−](?=\d)/g;
const FORMAT = /\p{Cf}/gu;

let library: Bidi | undefined;

/** A paragraph takes the direction of its first letter. */
export function isRightToLeft(paragraph: string): boolean {
  if (!RIGHT_TO_LEFT.test(paragraph)) return false;
  const [first = ''] = FIRST_STRONG.exec(paragraph) ?? [];
  return first === '\u200f' || RIGHT_TO_LEFT.test(first);
}

/** A cleaned line from left to right as it shows, with its letters joined and its brackets mirrored. */
export function visualOrder(line: string, rightToLeft = isRightToLeft(line)): string {
  if (!rightToLeft && !RIGHT_TO_LEFT.test(line)) return line.replace(FORMAT, '');
  const bidi = (library ??= loadDependency<() => Bidi>('bidi-js')());
  const clusters = joinArabic(line).match(CLUSTER) ?? [];
  // The library counts UTF-16 units, so each cluster is given as one. Emoji have no direction, like the asterisk.
  const bases = clusters
    .map((cluster) => ((cluster.codePointAt(0) ?? 0) > 0xffff ? '*' : cluster[0]))
    .join('')
    .replace(SIGN, '0');
  const levels = bidi.getEmbeddingLevels(bases, rightToLeft ? 'rtl' : 'ltr');
  const mirrored = bidi.getMirroredCharactersMap(bases, levels.levels);
  return bidi
    .getReorderedIndices(bases, levels)
    .map((index) => mirrored.get(index) ?? clusters[index])
    .join('')
    .replace(FORMAT, '');
}
