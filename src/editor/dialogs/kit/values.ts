// OptionReader a node's properties as the runtime will.
import { isBlank, readBoolean, readInteger, readNumber } from '../../../base/values';
import type { FieldDescription } from '../../../options/option-set';
import type { Translate } from './i18n';

export type Properties = Record<string, unknown>;

/** Why an option is wrong beside the others or on the display; nothing when it is right. */
export type Rule = (reader: OptionReader) => string | false | undefined;

export interface Schema {
  /** The same names for any properties, `{}` too; ranges, choices and defaults may follow them. */
  options(properties: Properties): readonly FieldDescription[];
  /** By option. A rule is asked only when the value is of the right kind, or blank. */
  readonly rules?: Readonly<Record<string, Rule>>;
  /** False for an option that the runtime does not read with these properties, so that it is not judged. */
  isRead?(name: string, properties: Properties): boolean;
}

/** `${NAME}`, which Node-RED replaces at deploy. */
export const isVariable = (value: unknown): boolean =>
  typeof value === 'string' && /^\$(\{\S+\}|\(\S+\))$/.test(value);

export function textOf(value: unknown): string {
  if (isBlank(value)) return '';
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** JSON where it is JSON, and otherwise text. */
export function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function parse(
  { kind, min = -Infinity, max = Infinity, choices }: FieldDescription,
  value: unknown,
): unknown {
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
      return choices?.find((one) => (typeof one === 'string' ? one.toLowerCase() === name : one === amount));
    }
    case 'text':
      return typeof value !== 'object' && textOf(value).length <= max ? textOf(value) : undefined;
    default:
      return value;
  }
}

/** What some properties mean, and what is wrong with them. */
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

  /** The option's meaning, its default when blank, and undefined when it is wrong or a variable. */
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
