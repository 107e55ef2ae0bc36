// Parses and validates a node's properties in the same way as the runtime.
import { isBlank, isRecord, parseJson, readBoolean, readInteger, readNumber } from '../../../base/values';
import type { FieldDescription } from '../../../options/option-set';
import type { Translate } from './i18n';

export type Properties = Record<string, unknown>;

/** Returns an error text if an option conflicts with other options or with the display. */
export type Rule = (reader: OptionReader) => string | false | undefined;

export interface Schema {
  /** Always returns the same names, even for `{}`. Ranges, choices and defaults may depend on the properties. */
  options(properties: Properties): readonly FieldDescription[];
  /** By option. A rule runs only when the value is blank or of the right type. */
  readonly rules?: Readonly<Record<string, Rule>>;
  /** False skips the validation of an option that the runtime ignores with these properties. */
  isRead?(name: string, properties: Properties): boolean;
}

/** `${NAME}`, which Node-RED replaces at deploy. */
export const isVariable = (value: unknown): boolean =>
  typeof value === 'string' && /^\$(\{\S+\}|\(\S+\))$/.test(value);

/** A copy without the environment variables, at any depth, since they have no value before a deploy. */
export function withoutVariables<T>(value: T): T {
  if (Array.isArray(value)) return value.map(withoutVariables) as T;
  if (!isRecord(value)) return value;
  const known = Object.entries(value).filter(([name, one]) => {
    // These may be required, and any text will do for them.
    if (/^(topic|label|field|choices)$/.test(name)) return true;
    // What is left of a condition could be invalid, so the conditions go as a whole.
    return name === 'showWhen' ? !/\$[{(]/.test(textOf(one)) : !isVariable(one);
  });
  return Object.fromEntries(known.map(([name, one]) => [name, withoutVariables(one)])) as T;
}

export function textOf(value: unknown): string {
  if (isBlank(value)) return '';
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** Parses JSON, and returns any other text unchanged. */
export const jsonOrText = (text: string): unknown => (parseJson(text) === undefined ? text : parseJson(text));

function parse(option: FieldDescription, value: unknown): unknown {
  const { kind, min = -Infinity, max = Infinity, choices } = option;
  const within = (amount?: number): number | undefined =>
    amount !== undefined && amount >= min && amount <= max ? amount : undefined;
  switch (kind) {
    case 'integer':
      return within(readInteger(value));
    case 'number':
      return within(readNumber(value));
    case 'flag':
      return readBoolean(value);
    case 'choice': {
      const [name, amount] = [textOf(value).trim().toLowerCase(), readInteger(value) ?? readNumber(value)];
      const listed = choices?.find((one) =>
        typeof one === 'string' ? one.toLowerCase() === name : one === amount,
      );
      // A choice that has a range also takes the whole numbers in it.
      return listed ?? (max < Infinity ? within(readInteger(value)) : undefined);
    }
    case 'text':
      return typeof value !== 'object' && textOf(value).length <= max ? textOf(value) : undefined;
    default:
      return value;
  }
}

export class OptionReader {
  constructor(
    readonly schema: Schema,
    readonly values: Properties,
    readonly t: Translate,
  ) {}

  describe(name: string): FieldDescription {
    const found = this.schema.options(this.values).find((option) => option.name === name);
    return found ?? { name, kind: 'text', accepts: '', required: false };
  }

  /** The parsed value: the default when blank, and undefined when invalid or an environment variable. */
  read<T = unknown>(name: string): T | undefined {
    const [option, value] = [this.describe(name), this.values[name]];
    if (isVariable(value)) return undefined;
    return (isBlank(value) ? option.default : parse(option, value)) as T | undefined;
  }

  has(name: string): boolean {
    return !isBlank(this.values[name]);
  }

  problem(name: string): string | undefined {
    if (isVariable(this.values[name]) || this.schema.isRead?.(name, this.values) === false) return undefined;
    const { kind, min, max, choices = [], required } = this.describe(name);
    if (!this.has(name) && required) return this.t('problem.required');
    if (this.has(name) && this.read(name) === undefined) {
      return this.t(`problem.${kind}`, { min: min ?? '', max: max ?? '', choices: choices.join(', ') });
    }
    return this.schema.rules?.[name]?.(this) || undefined;
  }

  label(name: string): string {
    return this.t(`label.${name}`) || name;
  }

  choiceLabel(name: string, value: unknown): string {
    const text = textOf(value);
    return this.t(`choice.${name}.${text}`) || this.t(`choice.${name}.other`, { value: text }) || text;
  }
}
