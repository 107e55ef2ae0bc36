// Finds a picture's array, and its size, in C source.
import type { Size } from '../../../box';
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
const VALUE = /\b(?:0x([\da-f]+)|0?b([01]+)|(\d+))[ul]*\b|(;)/gi;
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

/** The first array in the source. */
export function findArray(source: string): CArray {
  const code = source.replace(COMMENT, (comment) => ' '.repeat(comment.length));
  const start = ARRAY_START.exec(code);
  if (!start) throw damaged('C array', CUT_SHORT);
  const open = start.index + start[0].length;
  const from = Math.max(0, open - MAX_PREAMBLE);
  const declaration = code.slice(Math.max(from, open - 400), open).replace(/^[^]*(?:;|#[^\r\n]*)/, '');

  const values: number[] = [];
  const close = code.indexOf('}', open);
  if (close < 0) throw damaged('C array', CUT_SHORT);
  // Rows in braces of their own belong to the array, which runs to the semicolon.
  for (const [, hex, binary, decimal, end] of code
    .slice(open, code.includes(';', close) ? undefined : close)
    .matchAll(VALUE)) {
    if (end || values.length === MAX_VALUES) break;
    values.push(hex ? parseInt(hex, 16) : binary ? parseInt(binary, 2) : Number(decimal));
  }
  // Converters write the size in a comment just before the array, or in its name.
  const mentioned = Array.from(source.slice(from, open).matchAll(SIZE), ([, width, height]) => ({
    width: Number(width),
    height: Number(height),
  }));
  const constants = constantSizes(
    code.slice(from, open) + code.slice(close, close + MAX_PREAMBLE),
    declaration,
  );
  return { declaration, values, sizes: [...constants, ...mentioned.reverse()] };
}
