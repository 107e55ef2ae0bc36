import { InputError } from '../../base/errors';
import { Bitmap } from '../../graphics/bitmap';
import { contains, isEmpty, type Box } from '../../graphics/box';
import type { Command } from '../../transports/transport';
import { hex } from '../kit/fault-log';
import { ShadowBuffer } from '../kit/shadow-buffer';
import type { MacroStep } from '../contract/stores';
import { defaultModes, usesModes } from './default-modes';
import { paint } from './drawing/paint';
import { Planner } from './drawing/planner';
import { BAND, STRIP, STROKES } from './drawing/runs';
import { Stylus, type Pen } from './drawing/stylus';
import * as encode from './encoders';
import { CODE, isMacroCall, joinBytes, MAX_DATA, SCREEN, touchesEeprom } from './protocol';
import { safeArea, withHexOff } from './safeguards';
import { tokensOf } from './split-raw';

type DrawingStep = Extract<MacroStep, { kind: 'dots' | 'clear' }>;

const AREA_BYTES = 5;
/** A macro is compiled once, and each byte counts. */
const PLANNING_EFFORT = 2000;
/** Compiling stops here, so that a long list of steps cannot stall Node-RED. */
const HOPELESS_BYTES = 1024;

interface Attempt {
  readonly planner: Planner;
  /** The steps' boxes are first cleared or lit. */
  readonly onGround: boolean;
}

/** Without a ground there is no search for areas: it takes long, and finds little but the ground. */
function newAttempts(): Attempt[] {
  return [[BAND], [STRIP], STROKES].flatMap((strokes) =>
    [true, false].map((onGround) => ({
      planner: new Planner({
        strokes,
        modeChange: 1,
        area: AREA_BYTES,
        effort: onGround ? PLANNING_EFFORT : 0,
      }),
      onGround,
    })),
  );
}

/** The boxes that lie in no other. */
function outermost(boxes: readonly Box[]): Box[] {
  return boxes.reduce<Box[]>(
    (kept, box) =>
      kept.some((other) => contains(other, box))
        ? kept
        : [...kept.filter((other) => !contains(box, other)), box],
    [],
  );
}

/** A macro has no waits, so only the sum of the steps is ever seen. Gives the shortest of the attempts. */
function drawing(steps: readonly DrawingStep[], attempts: readonly Attempt[], pen?: Pen): Command[] {
  const picture = Bitmap.ofSize(SCREEN);
  const untouched = Bitmap.ofSize(SCREEN).fill(1);
  for (const step of steps) {
    untouched.fill(0, step.box);
    picture.fill(0, step.box);
    if (step.kind === 'dots') picture.draw(step.dots, step.box.left, step.box.top);
  }
  const grounds = outermost(steps.map(({ box }) => box))
    .map(safeArea)
    .filter((box) => !isEmpty(box));
  const lit = picture.dots.reduce((sum, dot) => sum + dot, 0);
  const touched = untouched.dots.reduce((sum, dot) => sum + 1 - dot, 0);
  const mostlyLit = 2 * lit > touched;
  const results = attempts.map(({ planner, onGround }) => {
    const [stylus, shadow] = [new Stylus(pen), new ShadowBuffer(SCREEN)];
    for (const box of onGround ? grounds : []) {
      stylus.area(mostlyLit ? 'set' : 'clear', box);
      shadow.fill(mostlyLit ? 1 : 0, box);
    }
    paint(stylus, planner, shadow, picture, untouched);
    return stylus.take();
  });
  const sizeOf = (commands: Command[]): number => joinBytes(withHexOff(commands)).length;
  return results.reduce((best, result) => (sizeOf(result) < sizeOf(best) ? result : best));
}

function checkStorable(commands: readonly Command[]): void {
  for (const { meaning, complete } of tokensOf(commands)) {
    const [code, second] = meaning;
    const start = hex(...meaning.subarray(0, 2));
    if (!complete) throw new InputError(`command: ${start} is cut short; a macro takes whole commands only`);
    if (isMacroCall(code) || code === CODE.selfTest || (code === CODE.escape && touchesEeprom(second))) {
      throw new InputError(
        `command: got ${start}; a macro cannot run a macro or the self-test, or touch the EEPROM`,
      );
    }
  }
}

/** Whether a user's commands may leave hex mode on, or in doubt. */
function disturbsHexMode(commands: readonly Command[]): boolean {
  const hexOn = Buffer.from(encode.hexMode(true).bytes);
  return tokensOf(commands).some(({ meaning }) => meaning[0] === CODE.reset || hexOn.equals(meaning));
}

export function compileMacro(steps: readonly MacroStep[]): Uint8Array {
  const attempts = newAttempts();
  let body = Buffer.alloc(0);
  const waiting: DrawingStep[] = [];
  // True from a user's first command until the next drawing.
  let usersModes = false;
  let hexMayBeOn = true;
  // A macro starts with the plain pen, at power-up and when it is run.
  let pen: Pen | undefined = 'overwrite';
  const append = (commands: Command[]): void => {
    const guarded = hexMayBeOn ? withHexOff(commands) : commands;
    hexMayBeOn &&= guarded.length === commands.length;
    body = Buffer.concat([body, joinBytes(guarded)]);
  };
  const flush = (): void => {
    if (waiting.length === 0) return;
    append(drawing(waiting.splice(0), attempts, pen));
    [usersModes, pen] = [false, undefined];
  };
  for (const step of steps) {
    if (body.length > HOPELESS_BYTES) checkMacroLength(body, 'at least ');
    if (step.kind === 'wait') {
      throw new InputError(
        "wait: this module's macros cannot wait; use two macros with a Delay node between them",
      );
    } else if (step.kind === 'level') {
      flush();
      append([encode.brightness(step.level)]);
    } else if (step.kind === 'commands') {
      checkStorable(step.commands);
      flush();
      if (!usersModes && usesModes(step.commands)) {
        append(defaultModes());
        [usersModes, pen] = [true, undefined];
      }
      append([...step.commands]);
      hexMayBeOn ||= disturbsHexMode(step.commands);
    } else waiting.push(step);
  }
  flush();
  // A macro cannot be empty, and a carriage return changes no dot.
  if (body.length === 0) append([encode.moveCursor('lineStart')]);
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
