// A command as `vfd-command` offers it.
import type { Shape, Values } from '../../options/fields';
import { OptionSet } from '../../options/option-set';
import type { Command } from '../../transports/transport';

/** Finds a reply in the bytes received since its query; undefined until it is complete. */
export type ReplyReader = (
  received: Uint8Array,
) => { value: unknown; start: number; end: number } | undefined;

export interface CommandTraits {
  /** Where the datasheet describes it, or the public driver that shows it. */
  readonly section?: string;
  /** One sentence, for the dialog and the docs. */
  readonly summary: string;
  /** Its bytes, for the docs: "1B 4A 44 level". */
  readonly code: string;
  /** Present on a query. */
  readonly reply?: ReplyReader;
  /** True when it changes neither the screen nor any mode that drawing relies on: a query, an I/O line. */
  readonly keepsScreen?: boolean;
  /** What it overwrites of the things that the catalogue lists. */
  readonly overwrites?: 'macros' | 'pictures';
  /** True when the datasheet does not allow it inside a macro. */
  readonly notInMacro?: boolean;
}

/** One command of a datasheet, as `vfd-command` offers it. */
export interface CommandSpec extends CommandTraits {
  readonly parameters: OptionSet<Shape>;
  /** Checks the parameters as a user gave them. `where` prefixes their names in errors. */
  encode(parameters: Record<string, unknown>, where?: string): Command[];
}

/** For an entry that is built from other commands. A single command is a `row` of the command table. */
export function defineCommand<S extends Shape>(
  definition: CommandTraits & { parameters: S; encode(values: Values<S>): Command | Command[] },
): CommandSpec {
  const parameters = new OptionSet(definition.parameters);
  return {
    ...definition,
    parameters,
    encode: (given, where) => [definition.encode(parameters.parse(given, where))].flat(),
  };
}
