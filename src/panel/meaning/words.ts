// Splits topics and field names into words.
const WORD_BREAK = /[\s_\-/.:]+|(?<=\p{Ll})(?=\p{Lu}\p{Ll})|(?<=\p{Ll}{3})(?=\d)|(?<=^POWER)(?=\d)/u;

/** `livingRoom/CO2_level` is living, Room, CO2 and level. */
export function splitWords(text: string): string[] {
  return text.split(WORD_BREAK).filter((word) => word !== '');
}

export function wordsOf(text: string): string[] {
  return splitWords(text).map((word) => word.toLowerCase());
}

export function capitalised(text: string): string {
  return text.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
}
