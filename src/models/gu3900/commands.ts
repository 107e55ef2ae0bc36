// The command table: the GU-7000's, less what differs, plus the GU-3900's own. No whole datasheet was at hand, so
// `section` names the public driver that has each new command. Nothing here writes flash or changes the module's mode.
import { InputError, refusal } from '../../base/errors';
import { bytes, choice, flag, integer } from '../../options/fields';
import type { Command } from '../../transports/transport';
import { rowsOf, type Commands } from '../gu7000/commands';
import { actionTiming } from '../gu7000/commands/display';
import { geometryOf } from '../gu7000/commands/geometry';
import { definitionFields, MAX_USER_CHARACTERS, textCommands } from '../gu7000/commands/text';
import { clearMs, copyMs, paceOf, TICK_MS } from '../gu7000/timing';
import type { Gu7000Variant } from '../gu7000/variants';
import type { CommandSpec } from '../kit/command-spec';
import { commandTable, row } from '../kit/command-table';
import { hex } from '../kit/fault-log';

const NORITAKE = "Noritake's GU-3000 library";
/** The starts of the commands that write flash, change the serial settings, define or run a macro, or change the mode. */
const DANGEROUS = ['1F 28 65', '1F 28 69', '1F 3A', '1F 5E', '1C 7C 4D'].map((start) =>
  Buffer.from(start.replaceAll(' ', ''), 'hex'),
);
/** The characters that would continue one of them, if the command before was cut off. */
const CONTINUATIONS = new Set(DANGEROUS.flatMap((start) => [...start.subarray(1)]));
/** Dot-unit text follows its length, which must stay below 1CH so as to start none of them. One byte may set reverse. */
const MAX_TEXT_RUN = 0x1c - 2;

/** `separator` is a command with no effect, which goes before one that could continue the bytes before it. */
function withoutDanger(command: Command, separator: Command): Command[] {
  const sent = Buffer.from(command.bytes);
  const found = DANGEROUS.find((start) => sent.includes(start));
  if (found) {
    throw new InputError(
      `the parameters hold the bytes ${hex(...found)}, which a module that lost the start of the command would take as an order to write its flash or change its mode. Change them, or draw with vfd-image`,
    );
  }
  return CONTINUATIONS.has(sent[0]) ? [separator, command] : [command];
}

const guarded = (spec: CommandSpec, separator: Command): CommandSpec => ({
  ...spec,
  encode: (parameters, where) =>
    spec.encode(parameters, where).flatMap((one) => withoutDanger(one, separator)),
});

export function commandsOf(variant: Gu7000Variant): Commands {
  const shared = rowsOf(variant);
  const { left, top } = geometryOf(variant);
  const on = flag().default(true);
  const { encode, specs } = commandTable(
    {
      ...shared,
      // These mean something else here, or no source shows them.
      screenSaver: { ...shared.screenSaver, supported: false },
      fontWidth: { ...shared.fontWidth, supported: false },
      windowShortcut: { ...shared.windowShortcut, supported: false },
      copy: { ...shared.copy, supported: false },
      image: row({
        ...shared.image,
        fields(values) {
          if (values.width > variant.width) throw refusal('width', values.width, `at most ${variant.width}`);
          return shared.image.fields?.(values) ?? {};
        },
      }),
      brightness: {
        ...shared.brightness,
        section: 'graphlcd',
        code: '1F 58 10+level',
        parameters: { level: integer(0, 8) },
      },
      shortWait: row({
        section: NORITAKE,
        summary: 'Stops the module for a short time, in units of about 14 ms.',
        code: '1F 28 61 02 time',
        parameters: { time: integer(0, 0xff) },
        timing: ({ time }) => actionTiming(time * TICK_MS, variant),
      }),
      dot: row({
        section: 'ryomuk/gu3000',
        summary: 'Lights or darkens one dot.',
        code: '1F 28 64 10 on left:16 top:16',
        parameters: { left, top, on },
        timing: { holdMs: 1 },
      }),
      shape: row({
        section: 'ryomuk/gu3000',
        summary: 'Lights or darkens a line, or a box between two corners.',
        code: '1F 28 64 11 kind on left:16 top:16 right:16 bottom:16',
        parameters: {
          kind: choice(['line', 'box', 'filledBox']).default('line'),
          left,
          top,
          right: left,
          bottom: top,
          on,
        },
        timing: (corners) => ({
          holdMs: copyMs({
            width: Math.abs(corners.right - corners.left) + 1,
            height: Math.abs(corners.bottom - corners.top) + 1,
          }),
        }),
      }),
      fontSize: row({
        section: NORITAKE,
        summary: 'Selects one of the built-in fonts by the size of its cell.',
        code: '1F 28 67 01 01+size',
        parameters: { size: choice(['6x8', '8x16', '12x24', '16x32']) },
      }),
      bold: row({
        section: NORITAKE,
        summary: 'Makes the characters that follow bold.',
        code: '1F 28 67 41 on',
        parameters: { on },
      }),
      defineCharacters: row({
        code: shared.defineCharacters.code,
        section: NORITAKE,
        summary: 'Defines characters from `code` on, 5×7 or 6×8, a byte a column. The module holds 16.',
        parameters: {
          code: integer(0x20, 0xff),
          width: choice<number>([5, 6]).default(5),
          data: bytes(5, 6 * MAX_USER_CHARACTERS),
        },
        fields: definitionFields,
      }),
      clearLine: row({
        section: NORITAKE,
        summary: "Clears the cursor's line, and moves the cursor to its start.",
        code: '18',
        timing: { holdMs: clearMs(variant) },
        supported: variant.isB,
      }),
      clearToLineEnd: row({
        section: NORITAKE,
        summary: 'Clears from the cursor to the end of its line.',
        code: '19',
        timing: { holdMs: clearMs(variant) },
        supported: variant.isB,
      }),
    },
    () => paceOf(variant),
  );
  const all = Object.entries({ ...specs, ...textCommands(variant, encode, MAX_TEXT_RUN) });
  const noWait = encode.wait({ seconds: 0 });
  return { encode, specs: Object.fromEntries(all.map(([name, spec]) => [name, guarded(spec, noWait)])) };
}
