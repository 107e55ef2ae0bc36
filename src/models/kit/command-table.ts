// A family's commands, each stated once. The driver's encoders, `vfd-command` and the raw splitter all come from it.
import type { Shape, Values } from '../../options/fields';
import { OptionSet, type FieldDescription } from '../../options/option-set';
import type { Command } from '../../transports/transport';
import { decodeHeader, encodeFormat, parseFormat, type ByteFormat, type Fields } from './byte-format';
import { readBytes, type Parse } from './byte-parser';
import { defineCommand, type CommandSpec, type CommandTraits } from './command-spec';
import { checkRange } from './ranges';
import { splitStream } from './raw-stream';

/** How long a command keeps the module busy, and whatever else the link must know about it. */
export type Timing = Omit<Command, 'bytes' | 'label'>;

/** One command of a datasheet. `code` is in the notation of byte-format.ts. */
export interface Row<S extends Shape = Shape> extends CommandTraits {
  readonly parameters?: S;
  /**
   * Computes fields, and checks limits that tie parameters together. A field that it does not give is the parameter of
   * that name: a number as it is, a flag as 0 or 1, a name as its index among the choices. `length` is that of `data`.
   */
  fields?(values: Values<S>): Record<string, number | boolean | ArrayLike<number>>;
  /** How many bytes of `data` follow a header. By default, the field `length`. */
  dataLength?(fields: Fields): number;
  /** It is given fields, not parameters, because it also applies to a user's raw bytes. */
  readonly timing?: Timing | ((fields: Fields, bytes: Uint8Array) => Timing);
  /** The command in words, for the sidebar. By default, its name and parameters. */
  label?(values: Values<S>): string;
  /** What `vfd-command` sends for it, where it needs other commands around it. */
  wrap?(command: Command, values: Values<S>): Command[];
  /** True keeps it out of `vfd-command`. */
  readonly internal?: boolean;
  /** False for a variant that lacks it. */
  readonly supported?: boolean;
}

/** Returns its argument. It is there so that TypeScript infers the types of the row's parameters. */
export const row = <S extends Shape = Record<never, never>>(definition: Row<S>): NoInfer<Row<S>> =>
  definition;

/** One whole command, read from a stream of bytes. */
export interface Instruction<Name = string> {
  readonly name: Name;
  readonly fields: Fields;
  readonly data: Uint8Array;
  /** Its length in the stream, header included. */
  readonly length: number;
  readonly timing: Timing;
}

/** Rows, and `defineCommand` entries for what `vfd-command` builds from several rows. */
type Entries = Record<string, Row | CommandSpec>;
type Encoder<S extends Shape> = (...values: keyof S extends never ? [] : [Values<S>]) => Command;
type Encoders<E extends Entries> = {
  [Name in keyof E as E[Name] extends CommandSpec ? never : Name]: E[Name] extends Row<infer S>
    ? Encoder<S>
    : never;
};

export interface CommandTable<E extends Entries> {
  /** For drivers: typed values, checked against the parameters' ranges. */
  readonly encode: Encoders<E>;
  /** For `Model.commands`. */
  readonly specs: Readonly<Record<string, CommandSpec>>;
  /** Reads one command; undefined for bytes that start none. */
  readonly read: () => Parse<Instruction<keyof Encoders<E>> | undefined>;
  /** For `Model.splitRaw`. */
  readonly splitRaw: (bytes: Uint8Array) => Command[];
}

const inWords = (name: string): string => name.replace(/[A-Z]/g, ' $&').toLowerCase();

/** A row with its format parsed. */
class Codec {
  readonly format: ByteFormat;
  private readonly parameters: readonly FieldDescription[];

  constructor(
    readonly name: string,
    readonly row: Row,
    private readonly baseTiming: (bytes: Uint8Array) => Timing,
  ) {
    this.format = parseFormat(row.code);
    this.parameters = new OptionSet(row.parameters ?? {}).describe();
  }

  encode(values: Record<string, unknown> = {}): Command {
    if (this.row.supported === false) throw new Error(`this variant has no ${this.name} command`);
    const given: Record<string, unknown> = {};
    for (const { name, kind, min = 0, max = 0, choices } of this.parameters) {
      const value = values[name];
      if (kind === 'integer' && value !== undefined) checkRange(name, value as number, min, max);
      given[name] = typeof value === 'string' && choices ? choices.indexOf(value) : value;
    }
    Object.assign(given, this.row.fields?.(values));
    const data = this.format.hasData ? (given.data as ArrayLike<number>) : [];
    const fields: Fields = {};
    for (const { field } of this.format.header)
      if (field) fields[field] = Number(field === 'length' ? (given.length ?? data.length) : given[field]);
    const bytes = encodeFormat(this.format, fields, data);
    return { bytes, label: this.row.label?.(values) ?? this.label(values), ...this.timing(fields, bytes) };
  }

  *readRest(header: readonly number[]): Parse<Instruction> {
    const fields = decodeHeader(this.format, header);
    const data = yield* readBytes(this.format.hasData ? (this.row.dataLength?.(fields) ?? fields.length) : 0);
    const bytes = Buffer.concat([Uint8Array.from(header), data]);
    return { name: this.name, fields, data, length: bytes.length, timing: this.timing(fields, bytes) };
  }

  /** Whether this byte of the header identifies the command: it is fixed, or a parameter added to a code ("F8+level"). */
  isIdentifiedBy(byte: number, index: number): boolean {
    const { field, offset } = this.format.header[index];
    if (!field) return byte === offset;
    const { min = 0, max = 1, choices } = this.parameters.find(({ name }) => name === field) ?? {};
    return offset > 0 && byte >= offset + min && byte <= offset + (choices ? choices.length - 1 : max);
  }

  private timing(fields: Fields, bytes: Uint8Array): Timing {
    const { timing } = this.row;
    return { ...this.baseTiming(bytes), ...(typeof timing === 'function' ? timing(fields, bytes) : timing) };
  }

  private label(values: Record<string, unknown>): string {
    const parts = this.parameters.flatMap(({ name, kind }) => {
      const value = values[name] as string | undefined;
      if (value === undefined) return [];
      return kind === 'bytes' ? `${value.length} bytes` : `${inWords(name)} ${String(value).slice(0, 40)}`;
    });
    return parts.length > 0 ? `${inWords(this.name)}: ${parts.join(', ')}` : inWords(this.name);
  }
}

/** The commands that may still match once the header's byte at `index` is known. */
function narrow(candidates: readonly Codec[], byte: number, index: number): readonly Codec[] {
  const identified = candidates.filter((codec) => codec.isIdentifiedBy(byte, index));
  if (identified.length > 0 || index === 0) return identified;
  // A value out of range still belongs to its command, unless it might as well have been another command's code.
  return candidates.filter(({ format: { header } }) => {
    const { field, offset } = header[index];
    return field !== undefined && (offset <= 0 || candidates.length === 1);
  });
}

function* readInstruction(codecs: readonly Codec[]): Parse<Instruction | undefined> {
  let header: number[] = [];
  let candidates = codecs;
  for (;;) {
    const byte = yield;
    candidates = narrow(candidates, byte, header.length);
    // A byte that breaks one command off may start the next.
    if (candidates.length === 0) [header, candidates] = [[], narrow(codecs, byte, 0)];
    if (candidates.length === 0) return undefined;
    header.push(byte);
    const complete = candidates.find(({ format }) => format.header.length === header.length);
    if (complete) return yield* complete.readRest(header);
  }
}

/** `baseTiming` applies to every command, and to raw bytes that are none. */
export function commandTable<E extends Entries>(
  entries: E,
  baseTiming: (bytes: Uint8Array) => Timing = () => ({}),
): CommandTable<E> {
  const encode: Record<string, Codec['encode']> = {};
  const specs: Record<string, CommandSpec> = {};
  const codecs: Codec[] = [];
  for (const [name, entry] of Object.entries(entries)) {
    if ('encode' in entry) {
      specs[name] = entry;
      continue;
    }
    const codec = new Codec(name, entry, baseTiming);
    encode[name] = (values) => codec.encode(values);
    if (entry.supported === false) continue;
    if (codec.format.header.length > 0) codecs.push(codec);
    if (entry.internal) continue;
    specs[name] = defineCommand({
      ...entry,
      parameters: entry.parameters ?? {},
      encode: (values) => entry.wrap?.(codec.encode(values), values) ?? codec.encode(values),
    });
  }
  const read = (): Parse<Instruction | undefined> => readInstruction(codecs);
  const splitRaw = (bytes: Uint8Array): Command[] =>
    splitStream(
      bytes,
      read,
      ({ name, timing }) => ({ label: `raw ${inWords(name)}`, ...timing }),
      baseTiming,
    );
  return { encode, specs, read, splitRaw } as CommandTable<E>;
}
