import type { Font } from '../../graphics/fonts/font';
import { measureLine, truncateLine } from '../../graphics/text/line';

const MIN_STEM = 3;

/** Shortens the longest word letter by letter, so that every word still says something: "Upst. bedr." */
function abbreviated(label: string, fits: (text: string) => boolean): string | undefined {
  const words = label
    .split(' ')
    .map((word) => ({ letters: [...word], cut: false, plain: /^\p{L}+$/u.test(word) }));
  for (;;) {
    const text = words.map(({ letters, cut }) => letters.join('') + (cut ? '.' : '')).join(' ');
    if (fits(text)) return text;
    const [longest] = words
      .filter(({ letters, cut, plain }) => plain && letters.length > MIN_STEM + +!cut)
      .sort((a, b) => b.letters.length - a.letters.length);
    if (!longest) return undefined;
    longest.letters.length -= longest.cut ? 1 : 2;
    longest.cut = true;
    while (longest.letters.length > MIN_STEM && /[aeiou]/.test(longest.letters.at(-1) ?? ''))
      longest.letters.pop();
  }
}

/** The fullest wording that fits, if one does. */
export function wordingThatFits(wordings: readonly string[], font: Font, width: number): string | undefined {
  return wordings.find((text) => measureLine(text, font) <= width);
}

/** The shortest wording, made to fit. A label's end tells it from its neighbours as often as its start does. */
export function shortened(wordings: readonly string[], font: Font, width: number): string {
  const label = wordings.at(-1) ?? '';
  const short = abbreviated(label, (text) => measureLine(text, font) <= width);
  if (short !== undefined) return short;
  const [tail = ''] = /(?: \S{1,4}|\S{0,3}\d)$/.exec(label) ?? [];
  const room = width - measureLine(tail, font);
  if (room < width / 2) return truncateLine(label, font, width);
  return truncateLine(label.slice(0, label.length - tail.length), font, room) + tail.trimStart();
}
