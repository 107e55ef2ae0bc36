// Parses the part of Jinja that value templates use: output, if, set, operators, filters and tests.
// It has no loops and no macros, so a template's work is bounded by its length.

export type Expression =
  | { readonly type: 'constant'; readonly value: unknown }
  | { readonly type: 'variable'; readonly name: string }
  /** An operator, filter, test, method or function, and its operands. */
  | { readonly type: 'apply'; readonly name: string; readonly operands: readonly Expression[] };

export type Statement =
  | { readonly type: 'output'; readonly value: Expression }
  | { readonly type: 'set'; readonly name: string; readonly value: Expression }
  | {
      readonly type: 'if';
      readonly test: Expression;
      readonly then: Statement[];
      readonly otherwise: Statement[];
    };

export class TemplateError extends Error {}

export const MAX_TEMPLATE = 2000;
const MAX_NESTING = 40;
const TAG_START = /\{([{%#])-?/g;
const TOKEN =
  /\s*(-?[}%]\}|\d+(?:\.\d+)?(?:e[-+]?\d+)?|[\p{L}_][\p{L}\d_]*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[=!<>]=|\/\/|\*\*|\S)/uy;
const CONSTANTS = new Map<string, unknown>(Object.entries({ true: true, false: false, none: null }));
/** Binary operators, from the loosest to the tightest. */
const PRECEDENCE = ['or', 'and', 'not', '== != < > <= >= in not', '+ -', '~', '* / // %', '**'].map((level) =>
  level.split(' '),
);
const NOT_LEVEL = 2;
const COMPARISON_LEVEL = 3;
/** The tests that are operators by another name. */
export const COMPARISONS = new Map(
  Object.entries({ equalto: '==', eq: '==', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=', in: 'in' }),
);
/** By filter, the names of the arguments that follow its value. */
const KEYWORDS = new Map([
  ['int', ['default', 'base']],
  ['float', ['default']],
  ['bool', ['default']],
  ['round', ['precision', 'method', 'default']],
  ['default', ['default_value', 'boolean']],
  ['map', ['attribute']],
  ['truncate', ['length', 'killwords', 'end', 'leeway']],
]);

const constant = (value: unknown): Expression => ({ type: 'constant', value });
const apply = (name: string, ...operands: Expression[]): Expression => ({ type: 'apply', name, operands });

class Parser {
  private at = 0;
  private nesting = 0;

  constructor(
    private readonly text: string,
    private readonly isKnown: (name: string) => boolean,
  ) {}

  /** Statements up to the end of the text, or to a tag that ends a block, whose name is returned. */
  block(): { statements: Statement[]; end?: string } {
    const statements: Statement[] = [];
    for (;;) {
      TAG_START.lastIndex = this.at;
      const tag = TAG_START.exec(this.text);
      const before = this.text.slice(this.at, tag?.index);
      if (before.trim() !== '' || statements.length > 0)
        statements.push({
          type: 'output',
          value: constant(tag?.[0].endsWith('-') ? before.trimEnd() : before),
        });
      if (!tag) return { statements };
      this.at = tag.index + tag[0].length;
      if (tag[1] === '#') {
        this.at = this.text.indexOf('#}', this.at) + 2;
        if (this.at < 2) throw new TemplateError('a comment has no end');
      } else if (tag[1] === '{') {
        statements.push({ type: 'output', value: this.expression() });
        this.endTag();
      } else {
        const keyword = this.next();
        if (/^(?:elif|else|endif)$/.test(keyword)) return { statements, end: keyword };
        if (keyword !== 'if' && keyword !== 'set') throw new TemplateError(`"${keyword}" is not supported`);
        statements.push(keyword === 'if' ? this.condition() : this.assignment());
      }
    }
  }

  private assignment(): Statement {
    const name = this.next();
    this.expect('=');
    const value = this.expression();
    this.endTag();
    return { type: 'set', name, value };
  }

  private condition(): Statement {
    const test = this.expression();
    this.endTag();
    const { statements: then, end } = this.block();
    if (end === 'elif') return { type: 'if', test, then, otherwise: [this.condition()] };
    if (end) this.endTag();
    const rest = end === 'else' ? this.block() : { statements: [], end };
    if (rest.end !== 'endif') throw new TemplateError('an "if" has no "endif"');
    if (end === 'else') this.endTag();
    return { type: 'if', test, then, otherwise: rest.statements };
  }

  private peek(): string {
    TOKEN.lastIndex = this.at;
    return TOKEN.exec(this.text)?.[1] ?? '';
  }

  private next(): string {
    const token = this.peek();
    if (token === '') throw new TemplateError('it ends too early');
    this.at = TOKEN.lastIndex;
    return token;
  }

  private take(token: string): boolean {
    // The brace that closes a dictionary may stand directly before another.
    if (token === '}' && this.peek() === '}}') this.at = TOKEN.lastIndex - 1;
    else if (this.peek() === token) this.next();
    else return false;
    return true;
  }

  private expect(token: string): void {
    if (!this.take(token)) throw new TemplateError(`"${token}" is missing before "${this.peek()}"`);
  }

  private endTag(): void {
    const token = this.next();
    if (!/^-?[}%]\}$/.test(token)) throw new TemplateError(`"${token}" is not expected`);
    while (token.startsWith('-') && /\s/.test(this.text[this.at] ?? '')) this.at++;
  }

  private expression(): Expression {
    if (++this.nesting > MAX_NESTING) throw new TemplateError('it is nested too deeply');
    let value = this.binary(0);
    if (this.take('if')) {
      const test = this.binary(0);
      value = apply('if', value, test, this.take('else') ? this.expression() : constant(undefined));
    }
    this.nesting--;
    return value;
  }

  private binary(level: number): Expression {
    if (level === PRECEDENCE.length) return this.filtered();
    if (level === NOT_LEVEL)
      return this.take('not') ? apply('not', this.binary(level)) : this.binary(level + 1);
    let left = this.binary(level + 1);
    let previous: Expression | undefined;
    while (PRECEDENCE[level].includes(this.peek())) {
      const operator = this.next();
      if (operator === 'not') this.expect('in');
      const right = this.binary(level + 1);
      const operands = [previous ?? left, right];
      const result =
        operator === 'not' ? apply('not', apply('in', ...operands)) : apply(operator, ...operands);
      // `0 < a < 9` means `0 < a and a < 9`.
      left = previous ? apply('and', left, result) : result;
      if (level === COMPARISON_LEVEL) previous = right;
    }
    return left;
  }

  private filtered(): Expression {
    let value = this.take('-') ? apply('-', constant(0), this.member()) : this.member();
    for (;;) {
      if (this.take('|')) value = this.call(this.next(), value);
      else if (this.take('is')) {
        const negated = this.take('not');
        const name = this.next().toLowerCase();
        const operator = COMPARISONS.get(name);
        const test = operator ? apply(operator, value, this.member()) : this.call(`is ${name}`, value);
        value = negated ? apply('not', test) : test;
      } else return value;
    }
  }

  private call(name: string, ...leading: Expression[]): Expression {
    if (!this.isKnown(name)) throw new TemplateError(`"${name}" is not supported`);
    const operands: (Expression | undefined)[] = leading;
    const argument = (): void => {
      const value = this.expression();
      if (value.type !== 'variable' || !this.take('=')) return void operands.push(value);
      const position = KEYWORDS.get(name)?.indexOf(value.name) ?? -1;
      if (position < 0) throw new TemplateError(`"${value.name}" is not supported in "${name}"`);
      operands[position + 1] = this.expression();
    };
    if (this.take('(')) this.items(')', argument);
    return apply(name, ...Array.from(operands, (operand) => operand ?? constant(undefined)));
  }

  private items<T>(end: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.take(end)) {
      items.push(item());
      if (!this.take(',') && !this.peek().startsWith(end)) this.expect(end);
    }
    return items;
  }

  private member(): Expression {
    let value = this.primary();
    for (;;) {
      if (this.take('.')) {
        const name = this.next();
        // The two indexes of `.0.1` are one token.
        if (this.peek() === '(') value = this.call(name, value);
        else for (const key of name.split('.')) value = apply('[]', value, constant(key));
      } else if (this.take('[')) {
        const bound = (end: string): Expression =>
          this.peek() === end ? constant(undefined) : this.expression();
        const index = bound(':');
        value = this.take(':') ? apply('[:]', value, index, bound(']')) : apply('[]', value, index);
        this.expect(']');
      } else return value;
    }
  }

  private primary(): Expression {
    const token = this.next();
    if (/^\d/.test(token)) return constant(Number(token));
    if (/^["']./.test(token))
      return constant(token.slice(1, -1).replace(/\\(.)/g, (_, one: string) => (one === 'n' ? '\n' : one)));
    if (CONSTANTS.has(token.toLowerCase())) return constant(CONSTANTS.get(token.toLowerCase()));
    // Like `this.state`, an entity's own state gives no result, so its value stays as it is.
    if (token === 'states' && this.text.startsWith('(entity_id)', this.at)) {
      this.at += '(entity_id)'.length;
      return apply('[]', constant(undefined), constant('state'));
    }
    if (/^[\p{L}_]/u.test(token))
      return this.peek() === '(' ? this.call(token) : { type: 'variable', name: token };
    if (token === '(' || token === '[') {
      const items = this.items(token === '(' ? ')' : ']', () => this.expression());
      return token === '(' && items.length === 1 ? items[0] : apply('[,]', ...items);
    }
    if (token !== '{') throw new TemplateError(`"${token}" is not expected`);
    const pair = (): Expression[] => {
      const key = this.expression();
      this.expect(':');
      return [key, this.expression()];
    };
    return apply('dict', ...this.items('}', pair).flat());
  }
}

/** `isKnown` says which filters, tests and functions there are. Throws a TemplateError. */
export function parseTemplate(text: string, isKnown: (name: string) => boolean): Statement[] {
  if (text.length > MAX_TEMPLATE) throw new TemplateError(`it is longer than ${MAX_TEMPLATE} characters`);
  const { statements, end } = new Parser(text, isKnown).block();
  if (end) throw new TemplateError(`"${end}" has no "if"`);
  return statements;
}
