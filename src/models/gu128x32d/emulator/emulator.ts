import { earliest } from '../../../base/time';
import { ByteParser } from '../../kit/byte-parser';
import type { Emulator, Screen } from '../../contract/emulator';
import { FaultLog } from '../../kit/fault-log';
import { fromWords } from './column-words';
import { BUFFER_BYTES, BYTE_US, LEVELS } from '../facts';
import { readCommand } from './read-command';
import { State, type Machine } from './state';

/** Where pace is not judged the host may run far ahead. Past this many bytes, the action that holds them is cut short. */
const MAX_UNPACED_BYTES = 4096;
const OVERFLOW = `the ${BUFFER_BYTES}-byte receive buffer overflowed`;

/** The module's receive buffer and its time; the commands themselves are in read-command.ts. */
export class Gu128x32dEmulator implements Emulator, Machine {
  state = new State();
  powered = true;
  now = 0;
  readonly nonVolatileWrites = 0;
  private readonly log = new FaultLog();
  readonly faults = this.log.entries;
  private readonly parser = new ByteParser(() => readCommand(this));

  private blockedUntil = -Infinity;
  /** Bytes that came during an action. */
  private waiting: number[] = [];
  /** When the module has worked off all that it has read. */
  private idleAt = -Infinity;
  /** When each of the latest bytes leaves the buffer, as a ring. */
  private readonly leavesAt = new Float64Array(BUFFER_BYTES).fill(-Infinity);
  private oldest = 0;
  private paced = false;
  private overflowing = false;

  receive(bytes: Uint8Array, at: number, byteMs?: number): void {
    this.paced = byteMs !== undefined;
    for (let index = 0; index < bytes.length; index++) {
      this.accept(bytes[index], at - (bytes.length - 1 - index) * (byteMs ?? 0));
    }
  }

  screen(at: number): Screen {
    this.catchUp(at);
    const brightness = this.powered ? (LEVELS[this.state.level - 1] ?? 0) : 0;
    return { dots: fromWords(this.state.view.columns(at)), brightness };
  }

  nextChange(at: number): number | undefined {
    this.catchUp(at);
    return earliest(this.state.view.nextChange(at), this.waiting.length > 0 ? this.blockedUntil : undefined);
  }

  takeReplies(): Uint8Array[] {
    return [];
  }

  powerCycle(): void {
    this.state = new State();
    this.powered = true;
    this.parser.reset();
    this.waiting = [];
    this.blockedUntil = this.idleAt = -Infinity;
    this.leavesAt.fill(-Infinity);
  }

  work(ms: number): void {
    if (this.paced) this.idleAt += ms;
  }

  block(ms: number): void {
    if (ms > 0) this.blockedUntil = this.now + ms;
  }

  report(fault: string): void {
    this.log.report(fault);
  }

  private accept(byte: number, at: number): void {
    this.catchUp(at);
    const full = this.paced && (this.waiting.length >= BUFFER_BYTES || this.leavesAt[this.oldest] > at);
    if (full && !this.overflowing) this.report(OVERFLOW);
    this.overflowing = full;
    if (full) return;
    if (at >= this.blockedUntil) return this.read(byte, at);
    if (this.waiting.push(byte) < MAX_UNPACED_BYTES) return;
    for (const held of this.waiting.splice(0)) this.read(held, at);
    this.blockedUntil = -Infinity;
  }

  private catchUp(at: number): void {
    if (this.waiting.length === 0) return;
    let count = 0;
    while (count < this.waiting.length && this.blockedUntil <= at) {
      this.read(this.waiting[count++], this.blockedUntil);
    }
    this.waiting.splice(0, count);
  }

  private read(byte: number, at: number): void {
    this.now = at;
    if (this.paced) {
      const start = Math.max(at, this.idleAt);
      this.leavesAt[this.oldest] = start;
      this.oldest = (this.oldest + 1) % BUFFER_BYTES;
      this.idleAt = start + BYTE_US / 1000;
    }
    this.parser.push(byte);
  }
}
