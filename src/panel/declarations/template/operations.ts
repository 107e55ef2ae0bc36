// The operators, filters and tests of a value template, with the results that Jinja gives in Home Assistant.
import { isRecord, parseJson, readBoolean } from '../../../base/values';
import { readTime } from '../../meaning/time';
import { COMPARISONS, TemplateError } from './parse';

type Operation = (...operands: unknown[]) => unknown;

export const MAX_RESULT = 10_000;
const MAX_ITEMS = 1000;
const MAX_OPERAND = 100;

function fail(): never {
  throw new TemplateError('it does not suit the payload');
}

/** A value as Python prints it. A list or object has no text that a tile could show. */
export function printed(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number') return `${value}`;
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  return value === null ? 'None' : value === undefined ? '' : fail();
}

export function isTrue(value: unknown): boolean {
  return typeof value === 'object' && value !== null ? Object.keys(value).length > 0 : Boolean(value);
}

const number = (value: unknown): number =>
  typeof value === 'number' || typeof value === 'boolean' ? +value : fail();
const sequence = (value: unknown): string | unknown[] =>
  typeof value === 'string' || Array.isArray(value) ? value : fail();
const index = (value: unknown): number | undefined => (value === undefined ? undefined : number(value));
const equal = (a: unknown, b: unknown): boolean =>
  (typeof a === 'boolean' ? +a : a) === (typeof b === 'boolean' ? +b : b);
const arithmetic =
  (operation: (a: number, b: number) => number): Operation =>
  (a, b) =>
    operation(number(a), number(b));
const onText =
  (operation: (text: string, ...rest: string[]) => unknown): Operation =>
  (...operands) =>
    operation(...(operands.map(printed) as [string]));

function parsed(value: unknown): number | undefined {
  const amount =
    typeof value === 'string'
      ? value.trim() === ''
        ? NaN
        : Number(value)
      : typeof value === 'object'
        ? NaN
        : Number(value);
  return Number.isFinite(amount) ? amount : undefined;
}

/** A filter that reads a number, and gives its default for anything else but a missing field. */
function numeric(operation: (amount: number) => unknown): Operation {
  return (value, fallback) => {
    const amount = value === undefined ? fail() : parsed(value);
    return amount !== undefined ? operation(amount) : fallback !== undefined ? fallback : fail();
  };
}

function int(value: unknown, fallback?: unknown, base?: unknown): unknown {
  const isInBase = typeof value === 'string' && base !== undefined;
  return numeric(Math.trunc)(isInBase ? parseInt(value, number(base)) : value, fallback);
}

/** Only a payload's own data is reached, never a property of JavaScript's. */
function item(holder: unknown, key: unknown): unknown {
  if (holder === undefined) fail();
  if (isRecord(holder)) return Object.hasOwn(holder, printed(key)) ? holder[printed(key)] : undefined;
  const position = parsed(key);
  const isSequence = typeof holder === 'string' || Array.isArray(holder);
  return isSequence && position !== undefined ? (holder as unknown[]).at(position) : undefined;
}

function round(value: unknown, digits: unknown = 0, method?: unknown): number {
  const scale = 10 ** number(digits);
  const scaled = (parsed(value) ?? fail()) * scale;
  if (method === 'floor' || method === 'ceil') return Math[method](scaled) / scale;
  // Python rounds an exact half to the even number.
  return (Math.abs(scaled % 1) === 0.5 ? 2 * Math.round(scaled / 2) : Math.round(scaled)) / scale;
}

function isoTime(value: unknown): string {
  const time = readTime(parsed(value) ?? printed(value));
  return new Date(time?.epochMs ?? fail()).toISOString();
}

/** `'%.1f' | format(x)` or `'{:.1f}'.format(x)`, for one number. */
function format(pattern: unknown, value: unknown): string {
  const [, digits = '0'] = /^(?:%|\{0?:)(?:0?\.(\d)f|d)\}?$/.exec(printed(pattern)) ?? fail();
  return (pattern === '%d' ? Math.trunc(number(value)) : number(value)).toFixed(+digits);
}

const boundedList = (value: unknown): unknown[] =>
  Array.isArray(value) && value.length <= MAX_ITEMS ? value : fail();
const sum = (list: unknown): number =>
  boundedList(list).reduce<number>((total, one) => total + number(one), 0);
const length: Operation = (value) => (isRecord(value) ? Object.keys(value) : sequence(value)).length;

/** The items whose field passes a comparison. */
function selected(list: unknown, key: unknown, test: unknown, operand: unknown): unknown[] {
  // A long operand would be searched once for each item.
  if ((typeof operand === 'string' || Array.isArray(operand)) && operand.length > MAX_OPERAND) fail();
  const name = printed(test);
  const compare = /^[=!<>]=?$/.test(name) ? name : (COMPARISONS.get(name) ?? fail());
  return boundedList(list).filter((one) => OPERATIONS.get(compare)?.(item(one, key), operand));
}

const orDefault: Operation = (value, fallback = '', whenFalse) =>
  value === undefined || (isTrue(whenFalse) && !isTrue(value)) ? fallback : value;
const extreme =
  (pick: (...amounts: number[]) => number): Operation =>
  (...values) =>
    pick(...values.flat().slice(0, MAX_ITEMS).map(number));

export const OPERATIONS = new Map<string, Operation>(
  Object.entries<Operation>({
    '[]': item,
    '[:]': (value, from, to) => sequence(value).slice(index(from), index(to)),
    '[,]': (...items) => items,
    dict: (...items) =>
      Object.fromEntries(items.flatMap((key, at) => (at % 2 ? [] : [[printed(key), items[at + 1]]]))),
    not: (value) => !isTrue(value),
    '==': equal,
    '!=': (a, b) => !equal(a, b),
    '<': (a, b) => number(a) < number(b),
    '>': (a, b) => number(a) > number(b),
    '<=': (a, b) => number(a) <= number(b),
    '>=': (a, b) => number(a) >= number(b),
    in: (value, holder) => {
      if (Array.isArray(holder)) return holder.some((one) => equal(one, value));
      return typeof holder === 'string' ? holder.includes(printed(value)) : item(holder, value) !== undefined;
    },
    '~': onText((a, b) => a + b),
    '+': (a, b) => (typeof a === 'string' && typeof b === 'string' ? a + b : number(a) + number(b)),
    '-': arithmetic((a, b) => a - b),
    '*': arithmetic((a, b) => a * b),
    '/': arithmetic((a, b) => a / b),
    '//': arithmetic((a, b) => Math.floor(a / b)),
    '%': (a, b) =>
      typeof a === 'string' ? format(a, b) : number(a) - number(b) * Math.floor(number(a) / number(b)),
    '**': arithmetic((a, b) => a ** b),
    float: numeric((amount) => amount),
    int,
    abs: numeric(Math.abs),
    round,
    multiply: (value, factor) => (parsed(value) ?? fail()) * number(factor),
    add: (value, amount) => (parsed(value) ?? fail()) + number(amount),
    sum,
    average: (list) => sum(list) / boundedList(list).length,
    bitwise_and: arithmetic((a, b) => a & b),
    min: extreme(Math.min),
    max: extreme(Math.max),
    format,
    bool: (value, fallback) => readBoolean(value) ?? fallback ?? fail(),
    iif: (test, yes = true, no = false) => (isTrue(test) ? yes : no),
    default: orDefault,
    d: orDefault,
    is_defined: (value) => (value === undefined ? fail() : value),
    get: (holder, key, fallback = null) => (item(holder, key) === undefined ? fallback : item(holder, key)),
    keys: (holder) => (isRecord(holder) ? Object.keys(holder) : fail()),
    values: (holder) => (isRecord(holder) ? Object.values(holder) : fail()),
    string: printed,
    lower: onText((text) => text.toLowerCase()),
    upper: onText((text) => text.toUpperCase()),
    capitalize: onText((text) => text.charAt(0).toUpperCase() + text.slice(1).toLowerCase()),
    title: onText((text) => text.toLowerCase().replace(/\b[a-z]/g, (letter) => letter.toUpperCase())),
    trim: onText((text) => text.trim()),
    strip: onText((text) => text.trim()),
    truncate: onText((text, length = '255') => text.slice(0, +length)),
    replace: onText((text, old, instead = '') =>
      text.length * instead.length > 100 * MAX_RESULT ? fail() : text.split(old).join(instead),
    ),
    split: onText((text, separator) =>
      separator === undefined ? text.trim().split(/\s+/) : text.split(separator),
    ),
    startswith: onText((text, start) => text.startsWith(start)),
    endswith: onText((text, end) => text.endsWith(end)),
    join: (list, separator = '') => {
      const texts = [separator, ...boundedList(list)].map(printed);
      return texts.some((text) => text.length > MAX_ITEMS) ? fail() : texts.slice(1).join(texts[0]);
    },
    list: boundedList,
    map: (list, key) => boundedList(list).map((one) => item(one, key)),
    selectattr: selected,
    first: (value) => sequence(value).at(0),
    last: (value) => sequence(value).at(-1),
    length,
    count: length,
    from_json: onText(parseJson),
    as_datetime: isoTime,
    as_local: isoTime,
    as_timestamp: (value) => Date.parse(isoTime(value)) / 1000,
    isoformat: isoTime,
    timestamp_local: isoTime,
    timestamp_utc: isoTime,
    is_number: (value) => parsed(value) !== undefined,
    'is defined': (value) => value !== undefined,
    'is undefined': (value) => value === undefined,
    'is none': (value) => value === null,
    'is true': (value) => value === true,
    'is false': (value) => value === false,
    'is number': (value) => typeof value === 'number',
    'is string': (value) => typeof value === 'string',
    'is mapping': isRecord,
  }),
);
