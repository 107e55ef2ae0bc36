// The module's receive buffer (section 5.2.2) and its time. What the commands do is in the other files of this folder.
import { earliest } from '../../../base/time';
import type { Emulator, Screen } from '../../contract/emulator';
import { ByteParser } from '../../kit/byte-parser';
import { FaultLog } from '../../kit/fault-log';
import { runCommand } from '../parser';
import { LEVELS, type Gu7000Variant } from '../variants';
import type { Controller, Firmware, State } from './state';

/** Where pace is not judged the host may run far ahead. Past this many bytes, the action that holds them is cut short. */
const MAX_UNPACED_BYTES = 4096;

export class Gu7000Emulator implements Emulator, Controller {
  readonly variant: Gu7000Variant;
  state: State;
  powered = true;
  now = 0;
  nonVolatileWrites = 0;
  private readonly log = new FaultLog();
  readonly faults = this.log.entries;
  private readonly parser = new ByteParser(() => runCommand(this));

  private blockedUntil = -Infinity;
  /** Bytes that came during an action. */
  private waiting: number[] = [];
  /** When the module has worked off all that it has read. */
  private idleAt = -Infinity;
  /** When each of the latest bytes leaves the buffer, as a ring. */
  private readonly leavesAt: Float64Array;
  private oldest = 0;
  private paced = false;
  private overflowing = false;
  /** Until then, the module is starting and takes no byte. */
  private startedAt = -Infinity;
  private previousByte = 0;

  constructor(readonly firmware: Firmware) {
    this.variant = firmware.variant;
    this.state = firmware.newState();
    this.leavesAt = new Float64Array(this.variant.bufferBytes).fill(-Infinity);
  }

  receive(bytes: Uint8Array, at: number, byteMs?: number): void {
    this.paced = byteMs !== undefined;
    const isShifted = this.firmware.has('strayClock');
    bytes.forEach((byte, index) => {
      const seen = isShifted ? ((byte << 2) | (this.previousByte >> 6)) & 0xff : byte;
      this.previousByte = byte;
      this.accept(seen, at - (bytes.length - 1 - index) * (byteMs ?? 0));
    });
  }

  screen(at: number): Screen {
    this.catchUp(at);
    const brightness = this.powered ? (LEVELS[this.state.level - 1] ?? 0) : 0;
    return { dots: this.state.view.dots(at), brightness };
  }

  nextChange(at: number): number | undefined {
    this.catchUp(at);
    return earliest(this.state.view.nextChange(at), this.waiting.length > 0 ? this.blockedUntil : undefined);
  }

  takeReplies(): Uint8Array[] {
    return [];
  }

  powerCycle(at: number): void {
    if (this.firmware.has('slowStart')) this.startedAt = at + this.variant.startMs;
    this.state = this.firmware.newState();
    this.powered = true;
    this.parser.reset();
    this.waiting = [];
    this.blockedUntil = this.idleAt = -Infinity;
    this.leavesAt.fill(-Infinity);
  }

  work(ms: number): void {
    if (this.paced) this.idleAt += ms;
  }

  slowByte(us: number): void {
    this.work(Math.max(0, us - this.variant.byteUs) / 1000);
  }

  block(ms: number): void {
    if (ms > 0) this.blockedUntil = this.now + ms;
  }

  report(fault: string): void {
    this.log.report(fault);
  }

  private accept(byte: number, at: number): void {
    if (at < this.startedAt) return;
    this.catchUp(at);
    const full =
      this.paced && (this.waiting.length >= this.leavesAt.length || this.leavesAt[this.oldest] > at);
    if (full && !this.overflowing) this.report(`the ${this.leavesAt.length}-byte receive buffer overflowed`);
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
      this.oldest = (this.oldest + 1) % this.leavesAt.length;
      this.idleAt = start + this.variant.byteUs / 1000;
    }
    this.parser.push(byte);
  }
}
