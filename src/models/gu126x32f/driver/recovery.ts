// Brings a module back to the start of a command, with hex mode off and its EEPROM locked.
import type { Size } from '../../../graphics/box';
import type { Command } from '../../../transports/transport';
import { filler } from '../../kit/raw-stream';
import { BUSY_US, encode, graphicAreaLength, MAX_DATA } from '../commands';
import type { Token } from '../parser';

/** A hex prefix that was cut off takes two bytes. */
const HEX_DIGITS = 2;
/** Enough for the driver's longest write, which is one byte for each column of the screen. */
export const shortFillerBytes = ({ width }: Size): number => width + HEX_DIGITS;
/** Enough for any graphic write or macro definition. */
const LONG_FILLER_BYTES = MAX_DATA + HEX_DIGITS;
/**
 * A line feed is harmless wherever it lands. It only moves the cursor, means nothing after 1BH, and is no hex digit. As
 * a parameter it is a short length, a place on the screen, a write mode with no cursor, or the factory's serial setting.
 */
const LINE_FEED = 0x0a;

// A module that got power or its cable after the port opened has missed the lock, so refreshes repeat it. Locking takes
// as long as an EEPROM write and may cause the same wear, so after the first few refreshes it is repeated only rarely.
const EARLY_LOCKS = 10;
const LOCK_EVERY_MS = 6 * 3_600_000;

/** Each byte gets the busy time of the slowest command that it could complete. */
function lineFeeds(length: number, mayEndMacro = false): Command {
  const drawingUs = (index: number): number => (index < HEX_DIGITS + 4 ? BUSY_US.area : BUSY_US.graphicByte);
  return { ...filler(length, LINE_FEED), busyUs: mayEndMacro ? BUSY_US.macroEnd : drawingUs };
}

export class Recovery {
  private fillerBytes = LONG_FILLER_BYTES;
  /** Filler for a macro definition that was interrupted, or a command that a user's bytes left incomplete. */
  private completion: Command[] = [];
  private mayBeUnlocked = true;
  private earlyLocks = 0;
  private lockedAt = -Infinity;

  constructor(private readonly screen: Size) {}

  noteLostBytes(): void {
    [this.fillerBytes, this.mayBeUnlocked] = [LONG_FILLER_BYTES, true];
  }

  noteConnect(incompleteBytes: number): void {
    this.earlyLocks = EARLY_LOCKS;
    // A definition that was cut off before its length takes the first line feed as its length.
    const length = Math.min(incompleteBytes + LINE_FEED, LONG_FILLER_BYTES);
    if (incompleteBytes > 0) this.completion.unshift(lineFeeds(length, true));
  }

  noteUserCommands(tokens: readonly Token[]): void {
    const last = tokens.at(-1);
    this.fillerBytes = Math.max(this.fillerBytes, shortFillerBytes(this.screen));
    this.mayBeUnlocked ||= tokens.some(({ name }) => name === 'unlockEeprom');
    if (last?.complete) this.completion = [];
    else if (last?.name === 'defineMacro') this.completion = [lineFeeds(LONG_FILLER_BYTES, true)];
    else if (last) this.completion = [lineFeeds(graphicAreaLength(this.screen, 'horizontal') + HEX_DIGITS)];
  }

  noteRefresh(now: number): void {
    this.fillerBytes = Math.max(this.fillerBytes, shortFillerBytes(this.screen));
    this.mayBeUnlocked ||= this.earlyLocks > 0 || now - this.lockedAt >= LOCK_EVERY_MS;
    this.earlyLocks = Math.max(0, this.earlyLocks - 1);
  }

  /** The commands that deal with all that has been noted since the last call. */
  take(now: number): Command[] {
    const commands = [
      ...this.completion.splice(0),
      ...(this.fillerBytes > 0 ? [lineFeeds(this.fillerBytes)] : []),
      encode.hexOff(),
      ...(this.mayBeUnlocked ? [encode.lockEeprom()] : []),
    ];
    if (this.mayBeUnlocked) this.lockedAt = now;
    [this.fillerBytes, this.mayBeUnlocked] = [0, false];
    return commands;
  }
}
