// Normalises text before layout.
import { RIGHT_TO_LEFT } from './bidi';

const PLAIN = /^[ -~\u00a0-\u00ac\u00ae-\u00ff\n]*$/;
const TERMINAL_CODE = /\x1b\[[\d;?]{0,32}[a-z]/gi; // eslint-disable-line no-control-regex
/** The bold and script letters of social media, which no font here has. */
const STYLED_LETTER = /[\u{1d400}-\u{1d7ff}]/gu;
const LINE_BREAK = /\r\n?|[\v\f\u0085\u2028\u2029]/g;
const NO_BREAK_SPACE = /[\u2007\u202f]/g;
const OTHER_SPACE = /[\u1680\u2000-\u200a\u205f]/g;
const LONE_SURROGATE = /\p{Cs}/gu;
/** A flag is its country's code in these letters, and shows as that code. */
const FLAG_LETTER = /\p{Regional_Indicator}/gu;
const FLAG_LETTER_TO_ASCII = 0x1f1e6 - 0x41;
const EMOJI_CLUSTER =
  /(\p{Extended_Pictographic})(?:\p{Emoji_Modifier}|\p{Variation_Selector}|\u200d\p{Extended_Pictographic})+/gu;
const INVISIBLE = /(?![\n\t])[\p{Cc}\p{Cf}\p{Default_Ignorable_Code_Point}\p{Me}]/gu;
/** Joiners and direction marks, which change how right-to-left text shows. */
const BIDI_CONTROL = /[\u061c\u200c-\u200f\u202a-\u202e\u2066-\u2069]/;
const EXCESS_MARKS = /(\p{M}{8})\p{M}+/gu;

/**
 * Text in which each code point is one thing to draw: a character, an accent on the one before, `\n` or `\t`.
 * An emoji made of several code points becomes one, its first.
 */
export function cleanText(text: string): string {
  if (PLAIN.test(text)) return text;
  const keepsControls = RIGHT_TO_LEFT.test(text);
  return (
    text
      .replace(LONE_SURROGATE, '\ufffd')
      .replace(TERMINAL_CODE, '')
      .replace(STYLED_LETTER, (letter) => letter.normalize('NFKC'))
      .replace(LINE_BREAK, '\n')
      .replace(NO_BREAK_SPACE, '\u00a0')
      .replace(OTHER_SPACE, ' ')
      .replace(FLAG_LETTER, (letter) =>
        String.fromCharCode((letter.codePointAt(0) ?? 0) - FLAG_LETTER_TO_ASCII),
      )
      .replace(EMOJI_CLUSTER, '$1')
      .replace(INVISIBLE, (character) => (keepsControls && BIDI_CONTROL.test(character) ? character : ''))
      // Normalising sorts a run of marks in quadratic time.
      .replace(EXCESS_MARKS, '$1')
      .normalize('NFC')
  );
}
