// Splits topics and field names into words.

const WORD_BREAK = new RegExp(
  [
    '[\\s_\\-/.:]+',
    // Inside camel case, but not inside kWh, hPa or pH.
    '(?<=\\p{Ll}{2}|\\p{Lu}\\p{Ll})(?=\\p{Lu})',
    '(?<=\\p{Lu}{2}|\\d)(?=\\p{Lu}\\p{Ll}{2})',
    '(?<=\\p{Ll}{3}|^POWER)(?=\\d)',
    // Names that are run together, as in humidityin and yieldtotal.
    '(?<=temp|humidity|power|energy|yield)(?=(?:in|out|[ad]c|day|today|total)$)',
  ].join('|'),
  'u',
);

/** `livingRoom/CO2_level` is living, Room, CO2 and level. */
export function splitWords(text: string): string[] {
  return text
    .replace(/pm[ _]?2[._ p]5/gi, 'pm25')
    .replace(/WiFi|SoC/g, (word) => word.toLowerCase())
    .split(WORD_BREAK)
    .filter((word) => word !== '');
}

export function wordsOf(text: string): string[] {
  return splitWords(text).map((word) => word.toLowerCase());
}

export function capitalised(text: string): string {
  return text.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
}

/** Finds the row of a table whose name some words end in. A longer name wins over a shorter one. */
export function endingFinder<Row extends { readonly names: string }>(
  rows: readonly Row[],
): (words: readonly string[]) => { row: Row; length: number } | undefined {
  const byName = new Map(rows.flatMap((row) => row.names.split(', ').map((name) => [name, row] as const)));
  return (words) => {
    for (let length = Math.min(words.length, 4); length > 0; length--) {
      const row = byName.get(words.slice(-length).join(' '));
      if (row) return { row, length };
    }
    return undefined;
  };
}
