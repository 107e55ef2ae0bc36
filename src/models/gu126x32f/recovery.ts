// What puts a module back in step, with hex mode off and its EEPROM locked.
import type { Command } from '../../transports/transport';
import * as encode from './encoders';
import { BUSY_US, CODE, ESCAPED, HEIGHT, MAX_DATA, MOVES, WIDTH } from './protocol';
import type { Token } from './split-raw';

/** Completes a hex prefix and the driver's longest write, which is one band of the screen. */
export const SHORT_FILLER = WIDTH + 2;
/** Completes a hex prefix and anybody's graphic write or macro. */
const LONG_FILLER = MAX_DATA + 2;
/** Completes a graphic area write of the whole screen. */
const MAX_FILLER = encode.graphicAreaLength(WIDTH, HEIGHT, false) + 2;
/** A macro that was cut off before its length takes the filler for it, and waits for that many more. */
const FILLER_AS_LENGTH = 10;

// A module that got power or its cable after the port opened has missed the lock, so refreshes repeat it. It takes as
// long as an EEPROM write and may wear a cell as one does, so after the first few they do so rarely.
const EARLY_LOCKS = 10;
const LOCK_EVERY_MS = 6 * 3_600_000;

/** Any of the first bytes may end an area command: four coordinates, after the two digits of a hex prefix. */
const MAY_END_AREA = 6;

/**
 * Line feeds. 0AH only moves the cursor, means nothing after 1BH, is no hex digit, and is a short length, a place on
 * the screen, a write mode with no cursor, and the factory's serial setting.
 */
function filler(length: number, mayEndMacro = false): Command {
  const drawingUs = (index: number): number => (index < MAY_END_AREA ? BUSY_US.area : BUSY_US.graphicByte);
  return {
    label: `${length} filler bytes`,
    bytes: new Uint8Array(length).fill(MOVES.down),
    busyUs: mayEndMacro ? BUSY_US.macroEnd : drawingUs,
    filler: true,
  };
}

export class Recovery {
  private fillerBytes = LONG_FILLER;
  /** For a command that a user's bytes left open. */
  private completion: Command[] = [];
  private mayBeUnlocked = true;
  private earlyLocks = 0;
  private lockedAt = -Infinity;

  /** The link failed at some byte. */
  noteCut(): void {
    this.fillerBytes = LONG_FILLER;
    this.mayBeUnlocked = true;
  }

  noteUsersCommands(tokens: readonly Token[]): void {
    const last = tokens.at(-1);
    this.fillerBytes = Math.max(this.fillerBytes, SHORT_FILLER);
    this.mayBeUnlocked ||= tokens.some(
      ({ meaning }) => meaning[0] === CODE.escape && meaning[1] === ESCAPED.unlock,
    );
    if (last?.complete) this.completion = [];
    else if (last)
      this.completion = [last.command.nonVolatile ? filler(LONG_FILLER, true) : filler(MAX_FILLER)];
  }

  connect(now: number, incompleteBytes: number): Command[] {
    this.noteCut();
    this.earlyLocks = EARLY_LOCKS;
    const owed =
      incompleteBytes > 0 ? [filler(Math.min(incompleteBytes + FILLER_AS_LENGTH, LONG_FILLER), true)] : [];
    return [...owed, ...this.recover(now)];
  }

  refresh(now: number): Command[] {
    this.fillerBytes = Math.max(this.fillerBytes, SHORT_FILLER);
    this.mayBeUnlocked ||= this.earlyLocks > 0 || now - this.lockedAt >= LOCK_EVERY_MS;
    this.earlyLocks = Math.max(0, this.earlyLocks - 1);
    return this.recover(now);
  }

  /** Undoes all that has been noted since the last call. */
  recover(now: number): Command[] {
    const commands = [
      ...this.completion.splice(0),
      ...(this.fillerBytes > 0 ? [filler(this.fillerBytes)] : []),
      encode.hexMode(false),
      ...(this.mayBeUnlocked ? [encode.lock()] : []),
    ];
    if (this.mayBeUnlocked) this.lockedAt = now;
    [this.fillerBytes, this.mayBeUnlocked] = [0, false];
    return commands;
  }
}
