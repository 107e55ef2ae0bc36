// Finds a picture's array, and its size, in C source.
import type { Size } from '../../../box';
import { BARE_C_ARRAY } from '../../formats';
import { CUT_SHORT, damaged } from '../raster';

export interface CArray {
  /** The declaration, up to its opening brace. */
  readonly declaration: string;
  readonly values: number[];
  /** The sizes that the source states, likeliest first. */
  readonly sizes: Size[];
}

const COMMENT = /\/\*.*?(?:\*\/|$)|\/\/[^\r\n]*/gs;
const ARRAY_START = /\][^=;{}[\]]{0,60}=\s{0,200}\{/;
/** Programs name an XBM's constants after its file, whatever characters that name has. */
const DIMENSION =
  /(?:#define[ \t]+([^\r\n#]{0,200}?)|\b(\w{0,80}?))(width|height|_w\b|_h\b)[ \t=(]{1,80}(\d+)/gi;
const SIZE = /(?<![\d.])([1-9]\d{0,4}) ?[x×*] ?([1-9]\d{0,4})/gi;
/** image2cpp's comment before each picture. Several pictures may share one array. */
const CAPTION = /\/\/ ?'[^\r\n]{0,300}', ?(\d{1,5})x(\d{1,5})px/g;
const VALUE = /\b(?:0x([\da-f]+)|0?b([01]+)|(\d+))[ul]*\b/gi;
/** Only this much before the array is searched for its size. */
const MAX_PREAMBLE = 8192;
const MAX_VALUES = 1 << 22;

const plain = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');

/** Pairs of constants. Those that are named like the array come first. */
function constantSizes(code: string, declaration: string): Size[] {
  const pairs = new Map<string, { width?: number; height?: number }>();
  for (const [, defined, declared, side, value] of code.matchAll(DIMENSION)) {
    const name = plain(defined ?? declared);
    pairs.set(name, { ...pairs.get(name), [/^_?w/i.test(side) ? 'width' : 'height']: Number(value) });
  }
  const arrayName = plain(/(\w+)\s*\[/.exec(declaration)?.[1] ?? '');
  const likeness = (name: string): number => (arrayName.startsWith(name) ? name.length : -1);
  return [...pairs]
    .sort(([a], [b]) => likeness(b) - likeness(a))
    .flatMap(([, { width, height }]) =>
      width === undefined || height === undefined ? [] : [{ width, height }],
    );
}

const sizesIn = (text: string, pattern: RegExp): Size[] =>
  Array.from(text.matchAll(pattern), ([, width, height]) => ({
    width: Number(width),
    height: Number(height),
  }));

function valuesIn(code: string): number[] {
  const values: number[] = [];
  for (const [, hex, binary, decimal] of code.matchAll(VALUE)) {
    if (values.length === MAX_VALUES) break;
    values.push(hex ? parseInt(hex, 16) : binary ? parseInt(binary, 2) : Number(decimal));
  }
  return values;
}

/** The first picture in the source. */
export function findArray(text: string): CArray {
  const source = BARE_C_ARRAY.test(text) ? `${text.replace(BARE_C_ARRAY, '$&char bytes[] = {')}\n};` : text;
  const code = source.replace(COMMENT, (comment) => ' '.repeat(comment.length));
  const start = ARRAY_START.exec(code);
  const open = start ? start.index + start[0].length : code.length;
  const close = code.indexOf('}', open);
  if (close < 0) throw damaged('C array', CUT_SHORT);
  const from = Math.max(0, open - MAX_PREAMBLE);
  const declaration = code.slice(Math.max(from, open - 400), open).replace(/^[^]*(?:;|#[^\r\n]*)/, '');

  const first = open + Math.max(0, code.slice(open).search(/\w/));
  // Rows in braces of their own belong to the array, which runs to the semicolon.
  const end = code.includes(';', close) ? code.indexOf(';', close) : close;
  const nextPicture = source.slice(first, end).search(CAPTION);
  const values = valuesIn(code.slice(first, nextPicture < 0 ? end : first + nextPicture));

  // Converters write the size in a comment just before the values, or in the array's name.
  const before = source.slice(from, Math.min(first, open + MAX_PREAMBLE));
  const constants = constantSizes(
    code.slice(from, open) + code.slice(close, close + MAX_PREAMBLE),
    declaration,
  );
  const sizes = [...sizesIn(before, CAPTION).slice(-1), ...constants, ...sizesIn(before, SIZE).reverse()];
  return { declaration, values, sizes };
}
