// Shortens one label among others: it drops the words that they share, and never ends up as another label could.
import { capitalised } from '../meaning/words';

export type Fits = (text: string) => boolean;

const ELLIPSIS = '…';
/** Words that only say that a device is one. */
const GENERIC = /^(?:sensor|multisensor|detector|thermometer|climate|status|state|and)$/;
/** Words that a label cannot end in. */
const LINKING = /^(?:and|at|by|for|near|of|the|to|with)$/;
const MAX_WORDS = 12;

/** A label as the others hold it: in lower case, with a space before and after each word. */
export const searchable = (text: string): string => ` ${text.toLowerCase()} `;

function holdsInOrder(pieces: readonly string[], other: string): boolean {
  let from = 0;
  return pieces.every((piece) => {
    const at = other.indexOf(piece, from);
    from = at + piece.length - 1;
    return at >= 0;
  });
}

/** Whether a text could not also be a shortening of one of the others. */
export function isDistinct(text: string, others: readonly string[]): boolean {
  // Each word has a space at both ends, but where an ellipsis cuts it.
  const pieces = text
    .split(' ')
    .flatMap((word) => searchable(word).split(ELLIPSIS))
    .filter((piece) => piece.trim() !== '');
  return !others.some((other) => holdsInOrder(pieces, other));
}

/** The label without some of its shared words, the most natural first: words go from the front before the end. */
function withoutSharedWords(label: string, others: readonly string[]): string[] {
  const words = label.split(' ');
  if (words.length > MAX_WORDS) return [];
  const isGeneric = words.map((word) => GENERIC.test(word.toLowerCase()));
  const isShared = words.map(
    (word, index) => isGeneric[index] || others.some((other) => other.includes(searchable(word))),
  );
  const first = isShared.includes(false) ? isShared.indexOf(false) : words.length - 1;
  const last = Math.max(0, isShared.lastIndexOf(false));
  const choices = [words.filter((_, index) => !isGeneric[index])];
  for (let end = words.length; end > last; end--) {
    for (let start = 0; start <= first && start < end; start++) choices.push(words.slice(start, end));
  }
  choices.push(words.filter((_, index) => !isShared[index]));
  for (const [index, word] of words.entries()) {
    if (isShared.every(Boolean)) choices.push(...words.slice(index + 1).map((later) => [word, later]));
  }
  const isTelling = (choice: string[]): boolean =>
    !LINKING.test(choice.at(-1) ?? '') &&
    choice.some((word) => /\p{L}/u.test(word) && !GENERIC.test(word.toLowerCase()));
  return choices.filter(isTelling).map((choice) => capitalised(choice.join(' ')));
}

/** The label, or as much of it as fits in whole words and still tells it from the others. */
export function inWholeWords(label: string, others: readonly string[], fits: Fits): string | undefined {
  if (fits(label)) return label;
  return withoutSharedWords(label, others).find((text) => fits(text) && isDistinct(text, others));
}

export function cutBefore(start: string, end: string, fits: Fits): string | undefined {
  const letters = [...start].slice(0, 100);
  while (letters.length > 0 && !fits(letters.join('').trimEnd() + ELLIPSIS + end)) letters.pop();
  return letters.length > 0 ? letters.join('').trimEnd() + ELLIPSIS + end : undefined;
}

/** The label cut with an ellipsis. Where the start alone could be another's, its end is kept too, or else `number`. */
export function withEllipsis(
  label: string,
  others: readonly string[],
  fits: Fits,
  number: () => number,
): string {
  const shortest = withoutSharedWords(label, others)
    .filter((text) => isDistinct(text, others))
    .reduce((best, text) => (text.length < best.length ? text : best), label);
  const letters = [...shortest];
  const lastWord = [...(/ (\S+)$/.exec(shortest)?.[1] ?? '')].length;
  const lastDigits = /\d{1,4}$/.exec(shortest)?.[0].length;
  for (const kept of [lastDigits ?? 0, lastWord, 4, 3, 2, 1]) {
    const split = Math.max(0, letters.length - kept);
    const text = cutBefore(letters.slice(0, split).join(''), letters.slice(split).join(''), fits);
    if (text !== undefined && isDistinct(text, others)) return text;
  }
  const end = others.length > 0 ? `${number()}` : '';
  return cutBefore(shortest, end, fits) ?? (fits(end) ? end : '');
}
