// Compiles the steps of a vfd-macro into the shortest macro body that it can find (datasheet, "Macros").
import { InputError } from '../../../base/errors';
import { Bitmap } from '../../../graphics/bitmap';
import { contains, isEmpty, type Box, type Size } from '../../../graphics/box';
import type { Command } from '../../../transports/transport';
import type { MacroStep } from '../../contract/stores';
import { hex } from '../../kit/fault-log';
import { ShadowBuffer } from '../../kit/shadow-buffer';
import { encode, MAX_DATA, withHexOff, type Pen } from '../commands';
import { CommandBuilder } from '../driver/command-builder';
import { drawChanges } from '../driver/draw';
import { Planner } from '../driver/planner';
import { DIRECTIONS, DOWNWARDS, RIGHTWARDS } from '../driver/runs';
import { defaultModes, usesModes } from '../driver/user-commands';
import { ESCAPE, safeArea, touchesEeprom } from '../hazards';
import { joinBytes, tokenize, type Token } from '../parser';

type DrawingStep = Extract<MacroStep, { kind: 'dots' | 'clear' }>;

const AREA_BYTES = 5;
/** Higher than the driver's, because a macro is compiled once and the EEPROM is small. */
const PLANNING_EFFORT = 2000;
/** Compiling stops here, so that a long list of steps cannot stall Node-RED. */
const MAX_COMPILED_BYTES = 1024;

/** `fillsFirst` clears or lights the steps' boxes before the rest is drawn. */
type Attempt = { readonly planner: Planner; readonly fillsFirst: boolean };

/** Only attempts that fill first search for areas. The search is slow, and would otherwise find little but that fill. */
function newAttempts(screen: Size): Attempt[] {
  return [[RIGHTWARDS], [DOWNWARDS], DIRECTIONS].flatMap((directions) =>
    [PLANNING_EFFORT, 0].map((effort) => ({
      planner: new Planner(screen, { directions, modeChange: 1, area: AREA_BYTES, effort }),
      fillsFirst: effort > 0,
    })),
  );
}

/** The boxes that lie in no other. */
function outermost(boxes: readonly Box[]): Box[] {
  let kept: Box[] = [];
  for (const box of boxes) {
    if (!kept.some((other) => contains(other, box)))
      kept = [...kept.filter((other) => !contains(box, other)), box];
  }
  return kept;
}

/** A macro has no waits, so only the steps' final picture is seen. Returns the shortest attempt's commands. */
function drawing(
  screen: Size,
  steps: readonly DrawingStep[],
  attempts: readonly Attempt[],
  pen?: Pen,
): Command[] {
  const picture = Bitmap.ofSize(screen);
  const untouched = Bitmap.ofSize(screen).fill(1);
  for (const step of steps) {
    untouched.fill(0, step.box);
    picture.fill(0, step.box);
    if (step.kind === 'dots') picture.draw(step.dots, step.box.left, step.box.top);
  }
  const backgrounds = outermost(steps.map(({ box }) => box))
    .map(safeArea)
    .filter((box) => !isEmpty(box));
  const count = ({ dots }: Bitmap, value: number): number => dots.filter((dot) => dot === value).length;
  const mostlyLit = 2 * count(picture, 1) > count(untouched, 0);
  const results = attempts.map(({ planner, fillsFirst }) => {
    const [builder, shadow] = [new CommandBuilder(pen), new ShadowBuffer(screen)];
    for (const box of fillsFirst ? backgrounds : []) {
      builder.area(mostlyLit ? 'set' : 'clear', box);
      shadow.fill(mostlyLit ? 1 : 0, box);
    }
    drawChanges(builder, planner, shadow, picture, untouched);
    return builder.take();
  });
  const sizeOf = (commands: Command[]): number => joinBytes(withHexOff(commands)).length;
  return results.reduce((best, result) => (sizeOf(result) < sizeOf(best) ? result : best));
}

function checkStorable({ name, decoded, complete }: Token): void {
  const start = hex(...decoded.subarray(0, 2));
  if (!complete) throw new InputError(`command: ${start} is cut short; a macro takes whole commands only`);
  if (name === 'runMacro' || name === 'selfTest' || (decoded[0] === ESCAPE && touchesEeprom(decoded[1]))) {
    throw new InputError(
      `command: got ${start}; a macro cannot run a macro or the self-test, or touch the EEPROM`,
    );
  }
}

export function compileMacro(screen: Size, steps: readonly MacroStep[]): Uint8Array {
  const attempts = newAttempts(screen);
  let body = Buffer.alloc(0);
  const pending: DrawingStep[] = [];
  // True from a user's first command until the next drawing.
  let inUserModes = false;
  let hexMayBeOn = true;
  // A macro starts with the overwrite pen, at power-up and when it is run.
  let pen: Pen | undefined = 'overwrite';
  const append = (commands: Command[]): void => {
    const guarded = hexMayBeOn ? withHexOff(commands) : commands;
    hexMayBeOn &&= guarded.length === commands.length;
    body = Buffer.concat([body, joinBytes(guarded)]);
  };
  const flush = (): void => {
    if (pending.length === 0) return;
    append(drawing(screen, pending.splice(0), attempts, pen));
    [inUserModes, pen] = [false, undefined];
  };
  for (const step of steps) {
    if (body.length > MAX_COMPILED_BYTES) checkMacroLength(body, 'at least ');
    if (step.kind === 'wait') {
      throw new InputError(
        "wait: this module's macros cannot wait; use two macros with a Delay node between them",
      );
    } else if (step.kind === 'level') {
      flush();
      append([encode.brightness(step)]);
    } else if (step.kind === 'commands') {
      const tokens = tokenize(joinBytes(step.commands));
      tokens.forEach(checkStorable);
      flush();
      if (!inUserModes && usesModes(step.commands)) {
        append(defaultModes());
        [inUserModes, pen] = [true, undefined];
      }
      append([...step.commands]);
      hexMayBeOn ||= tokens.some(({ name }) => name === 'reset' || name === 'hexOn');
    } else pending.push(step);
  }
  flush();
  // A macro cannot be empty, and a carriage return changes no dot.
  if (body.length === 0) append([encode.carriageReturn()]);
  checkMacroLength(body);
  return body;
}

export function checkMacroLength({ length }: Uint8Array, qualifier = ''): void {
  if (length <= MAX_DATA) return;
  throw new InputError(
    `payload: the macro takes ${qualifier}${length} bytes, ${length - MAX_DATA} more than the ${MAX_DATA} that fit; ` +
      'use a smaller or plainer picture',
  );
}
