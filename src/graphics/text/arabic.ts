// Joins Arabic and Persian letters, by replacing each with its presentation form.
const JOINER = '\u200d';
/** Takes the place of the alef in a lam-alef ligature, so that joining keeps the text's length. */
const FILLER = '\ufeff';

const TATWEEL = '\u0640';
const ARABIC_LETTER = /[\u0621-\u06d3]/;
const PRESENTATION_FORM = /[\ufb50-\ufbff\ufe80-\ufefc]/;
const MARK = /\p{Mn}/u;
/** In these ranges a letter's forms come in the order isolated, final, initial, medial. */
const FORM_RANGES = [
  [0xfb50, 0xfbb1],
  [0xfbd3, 0xfbe7],
  [0xfbfc, 0xfbff],
  [0xfe80, 0xfefc],
];
const [JOINS_PREVIOUS, JOINS_NEXT] = [1, 2];

let table: Map<string, string[]> | undefined;

/** The forms of a letter, or of lam and an alef. */
function formsOf(letters: string): readonly string[] {
  if (!table) {
    table = new Map();
    for (const [first, last] of FORM_RANGES) {
      for (let code = first; code <= last; code++) {
        const form = String.fromCharCode(code);
        const plain = form.normalize('NFKC');
        table.set(plain, [...(table.get(plain) ?? []), form]);
      }
    }
  }
  return table.get(letters) ?? [];
}

const joinsBothWays = (character: string): boolean =>
  character === JOINER || character === TATWEEL || formsOf(character).length === 4;

/** The text with each letter in the form that its neighbours call for. Every index keeps its meaning. */
export function joinArabic(text: string): string {
  if (!ARABIC_LETTER.test(text)) return text;
  const units = text.split('');
  // Marks do not come between letters that join.
  const bases = [...units.keys()].filter((index) => !MARK.test(units[index]));
  let previousJoins = false;
  for (let at = 0; at < bases.length; at++) {
    const [letter, next = ''] = [units[bases[at]], units[bases[at + 1]]];
    const ligature = next ? formsOf(letter + next) : [];
    const forms = ligature.length > 0 ? ligature : formsOf(letter);
    const before: number = previousJoins && forms.length > 1 ? JOINS_PREVIOUS : 0;
    const after = forms.length === 4 && (joinsBothWays(next) || formsOf(next).length > 1) ? JOINS_NEXT : 0;
    units[bases[at]] = forms[before + after] ?? letter;
    if (ligature.length > 0) units[bases[++at]] = FILLER;
    previousJoins = ligature.length === 0 && joinsBothWays(letter);
  }
  return units.join('');
}

/** A presentation form as its plain letters between joiners. Modern fonts have the form only through shaping. */
export function inJoiningContext(character: string): string {
  if (!PRESENTATION_FORM.test(character)) return character;
  const letters = character.normalize('NFKC');
  const form = Math.max(0, formsOf(letters).indexOf(character));
  return (form & JOINS_PREVIOUS ? JOINER : '') + letters + (form & JOINS_NEXT ? JOINER : '');
}
