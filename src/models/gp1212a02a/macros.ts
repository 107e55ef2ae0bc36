// Compiles, stores and runs the module's one macro (AN 4-5-6 to 4-5-8).
import { InputError } from '../../base/errors';
import { Bitmap } from '../../graphics/bitmap';
import { boxOf, sameBox, type Box } from '../../graphics/box';
import type { Command } from '../../transports/transport';
import type { MacroStep, MacroStore, StoredMacro } from '../contract/stores';
import { Planner } from './driver/drawing/planner';
import { encode } from './commands';
import { checkMacroBody } from './commands/flash';
import { readVersion } from './commands/version-reply';
import { MAX_MACRO, SCREEN, WAIT_UNIT_MS } from './variants';
import { readAll, waitMsOf } from './parser';

const MAX_WAIT = 0xff;
// The datasheets give no pace. Waits are "about" their length, and flash is surely read faster than 38400 baud.
const WAIT_MARGIN = 1.05;
const MS_PER_BYTE = 0.25;
const START_MS = 100;

function checkLength(length: number): void {
  if (length <= MAX_MACRO) return;
  throw new InputError(
    `the macro takes ${length} bytes, which is ${length - MAX_MACRO} more than the module's ${MAX_MACRO}`,
  );
}

/** Turns steps into commands. It knows only the dots that the macro itself has drawn. */
class Compiler {
  private readonly planner = new Planner({ framing: 'stream', optimize: true });
  private readonly dots = Bitmap.ofSize(SCREEN);
  private readonly undrawn = Bitmap.ofSize(SCREEN).fill(1);
  private readonly commands: Command[] = [];
  /** Who may have left a box selected: the driver before the macro, or a user's command in it. `known` is neither. */
  private selection: 'driver' | 'user' | 'known' = 'driver';

  compile(steps: readonly MacroStep[]): Uint8Array {
    for (const step of steps) this.add(step);
    this.flush();
    const body = Buffer.concat(this.commands.map(({ bytes }) => bytes));
    checkLength(body.length);
    return body;
  }

  private add(step: MacroStep): void {
    if (step.kind === 'dots' || step.kind === 'clear')
      return this.draw(step.box, step.kind === 'dots' ? step.dots : undefined);
    this.flush();
    if (step.kind === 'level') this.commands.push(encode.brightness(step));
    else if (step.kind === 'wait') this.wait(step.ms);
    else {
      if (this.selection !== 'user') this.deselect();
      for (const command of this.planner.box.outside(step.commands)) this.commands.push(command);
      this.planner.shadow.invalidate();
      this.planner.box.invalidate();
      this.undrawn.fill(1);
      this.selection = 'user';
    }
  }

  private draw(box: Box, dots: Bitmap | undefined): void {
    this.dots.fill(0, box);
    if (dots) this.dots.draw(dots.crop(boxOf(box)), box.left, box.top);
    this.undrawn.fill(0, box);
    // Over dots that are not known, one clear is far shorter than writing every dark byte.
    if (!dots && sameBox(box, boxOf(SCREEN)) && this.planner.shadow.unknown.dots.includes(1)) this.flush();
  }

  /** Steps with no pause between them are drawn as one picture. */
  private flush(): void {
    const { dots, planner } = this;
    const spared = this.undrawn.dots.includes(1) ? this.undrawn : undefined;
    if (!planner.needsOf({ dots, spared })) return;
    this.deselect();
    this.commands.push(...planner.draw({ dots, spared }));
  }

  private wait(ms: number): void {
    const tenths = ms > 0 ? Math.max(1, Math.round(ms / WAIT_UNIT_MS)) : 0;
    checkLength(Math.ceil(tenths / MAX_WAIT) * encode.wait({ seconds: 0 }).bytes.length);
    for (let left = tenths; left > 0; left -= MAX_WAIT)
      this.commands.push(encode.wait({ seconds: Math.min(left, MAX_WAIT) / 10 }));
  }

  private deselect(): void {
    if (this.selection !== 'known')
      this.commands.push(encode.selectTextBox({ box: 0 }), encode.selectBmpBox({ box: 0 }));
    this.selection = 'known';
  }
}

const isSame = (a?: StoredMacro, b?: StoredMacro): boolean =>
  a && b ? a.atPowerUp === b.atPowerUp && Buffer.compare(a.body, b.body) === 0 : a === b;

export const macros: MacroStore = {
  slots: 1,
  compile: (steps) => checkMacroBody(new Compiler().compile(steps)),
  write(stored, [wanted]: readonly (StoredMacro | undefined)[]) {
    if (wanted) checkLength(wanted.body.length);
    if (stored && isSame(stored[0], wanted)) return [];
    // Whether a definition erases the one before it is not documented.
    const erase = stored?.length === 0 ? [] : [encode.deleteMacro()];
    return wanted
      ? [...erase, encode.defineMacro({ data: wanted.body, atPowerUp: wanted.atPowerUp })]
      : erase;
  },
  run({ body, atPowerUp }) {
    let waitMs = 0;
    for (const parsed of readAll(body)) waitMs += waitMsOf(parsed);
    const durationMs = Math.ceil(START_MS + waitMs * WAIT_MARGIN + body.length * MS_PER_BYTE);
    return { commands: [encode.runMacro()], durationMs, loops: atPowerUp };
  },
  stop: [encode.stopMacro()],
  endReply: readVersion,
};
