// A set of named options. One definition gives their parsing, their types, their errors and their description.
import * as z from 'zod';
import { InputError, listOf, refusal } from '../base/errors';
import { nearestNames } from '../base/nearest';
import { isBlank, isRecord } from '../base/values';
import { fieldInfos, type FieldInfo, type Shape, type Values } from './fields';

export interface FieldDescription extends FieldInfo {
  name: string;
  required: boolean;
  default?: unknown;
}

function describeField(name: string, schema: z.ZodType): FieldDescription {
  const wrapped = schema instanceof z.ZodOptional || schema instanceof z.ZodDefault;
  const info = fieldInfos.get(wrapped ? schema.unwrap() : schema);
  if (!info) throw new Error(`${name} is not made by options/fields`);
  const fallback = schema instanceof z.ZodDefault ? { default: schema.def.defaultValue } : {};
  return { name, ...info, required: !wrapped, ...fallback };
}

export class OptionSet<S extends Shape> {
  readonly names: readonly string[];

  constructor(readonly shape: S) {
    this.names = Object.keys(shape);
  }

  /** Reads the options among other properties, such as those of a node. `where` prefixes names in errors. */
  pick(source: Record<string, unknown>, where = ''): Values<S> {
    const values: Record<string, unknown> = {};
    for (const name of this.names) {
      const given = isBlank(source[name]) ? undefined : source[name];
      const result = this.shape[name].safeParse(given);
      if (!result.success) throw refusal(where + name, given, result.error.issues[0].message);
      if (result.data !== undefined) values[name] = result.data;
    }
    return values as Values<S>;
  }

  /** Reads an object that may hold nothing but these options. */
  parse(source: unknown, where = ''): Values<S> {
    if (!isRecord(source)) throw refusal(where.replace(/[.:\s]+$/, '') || 'options', source, 'an object');
    this.refuseUnknown(source, where);
    return this.pick(source, where);
  }

  refuseUnknown(source: Record<string, unknown>, where = ''): void {
    const unknown = Object.keys(source).find((name) => !Object.hasOwn(this.shape, name));
    if (unknown === undefined) return;
    const [nearest] = nearestNames(unknown, this.names, 1);
    const hint = nearest ? ` (did you mean ${nearest}?)` : '';
    const accepted = this.names.length > 0 ? `expected ${listOf(this.names)}` : 'there are none here';
    throw new InputError(`${where}${unknown.slice(0, 60)}: unknown option${hint}; ${accepted}`);
  }

  describe(): FieldDescription[] {
    return this.names.map((name) => describeField(name, this.shape[name]));
  }
}
