// Renders Home Assistant's value templates. They come from the network, so they are interpreted and never run as code.
import { boundedCache } from '../../../base/bounded-cache';
import { parseJson } from '../../../base/values';
import { boundedCopy } from '../../reading/payload';
import { isTrue, MAX_RESULT, OPERATIONS, printed } from './operations';
import { parseTemplate, TemplateError, type Expression, type Statement } from './parse';

export interface Template {
  /** Why it cannot be read, if it cannot. */
  readonly problem?: string;
  /** The field that its result comes from, with `/` between levels and lists counted from 1. */
  readonly path?: string;
  /** All of its words, among them the name of each field that it reads. */
  readonly words: ReadonlySet<string>;
  /** Undefined if the template does not suit this payload, as when its field is missing. */
  render(payload: unknown): string | undefined;
}

/** The variables by name, and the results so far. With no loops, an expression has only one result. */
type Variables = Map<string | Expression, unknown>;

const CACHED_TEMPLATES = 2000;
/** `value_json` and the steps after it: `.name`, `["name"]`, `[0]` or `.get("name")`. */
const STEP =
  /\.get\(\s*["']([^"']*)["'][^)]*\)|\.([\p{L}\d_]+)(?![\p{L}\d_(])|\[\s*["']([^"']*)["']\s*\]|\[(\d+)\]/gu;
const FIELD = new RegExp(`value_json((?:${STEP.source})+)`, 'u');

function evaluate(expression: Expression, variables: Variables): unknown {
  if (expression.type === 'constant') return expression.value;
  if (expression.type === 'variable') return variables.get(expression.name);
  // The middle of `a < b < c` is in two comparisons. Nested, it would double the work at each level.
  if (!variables.has(expression)) variables.set(expression, applied(expression, variables));
  return variables.get(expression);
}

function applied(expression: Expression & { type: 'apply' }, variables: Variables): unknown {
  const { name, operands } = expression;
  const operand = (index: number): unknown => evaluate(operands[index], variables);
  if (name === 'if') return operand(isTrue(operand(1)) ? 0 : 2);
  if (name === 'and' || name === 'or') {
    const left = operand(0);
    return isTrue(left) === (name === 'or') ? left : operand(1);
  }
  const result = OPERATIONS.get(name)?.(...operands.map((_, index) => operand(index)));
  const isTooLarge =
    typeof result === 'string'
      ? result.length > MAX_RESULT
      : typeof result === 'number' && !Number.isFinite(result);
  if (isTooLarge) throw new TemplateError('its result is too large');
  return result;
}

function run(statements: readonly Statement[], variables: Variables): string {
  let output = '';
  for (const statement of statements) {
    if (statement.type === 'set') variables.set(statement.name, evaluate(statement.value, variables));
    else if (statement.type === 'output') output += printed(evaluate(statement.value, variables));
    else
      output += run(
        isTrue(evaluate(statement.test, variables)) ? statement.then : statement.otherwise,
        variables,
      );
  }
  return output;
}

/** The first field in an output tag, else the first anywhere. It is found in a template that cannot be parsed too. */
function pathOf(text: string): string | undefined {
  const field = FIELD.exec(text.replace(/\{%[^%]*%\}/g, '')) ?? FIELD.exec(text);
  const steps = [...(field?.[1] ?? '').matchAll(STEP)];
  return (
    steps.map(([, got, dotted, quoted, index]) => got ?? dotted ?? quoted ?? +index + 1).join('/') ||
    undefined
  );
}

/** A panel gets JSON already parsed, so the text for `value` is made again, if the template has that variable. */
function render(statements: readonly Statement[], usesText: boolean, payload: unknown): string | undefined {
  const text =
    typeof payload === 'string' ? payload : usesText ? JSON.stringify(boundedCopy(payload)) : undefined;
  const json = typeof payload === 'string' ? (parseJson(payload) ?? payload) : payload;
  try {
    const variables: Variables = new Map([
      ['value', text],
      ['value_json', json],
    ]);
    return run(statements, variables).trim().slice(0, MAX_RESULT) || undefined;
  } catch (error) {
    if (error instanceof TemplateError) return undefined;
    throw error;
  }
}

export const templateOf = boundedCache(CACHED_TEMPLATES, (text: string): Template => {
  const path = pathOf(text);
  const words = new Set(text.match(/[\p{L}_][\p{L}\d_]*/gu));
  try {
    const statements = parseTemplate(text, (name) => OPERATIONS.has(name));
    const usesText = /(?<![.'"])\bvalue\b/.test(text);
    return { path, words, render: (payload) => render(statements, usesText, payload) };
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return { path, words, problem: error.message, render: () => undefined };
  }
});
