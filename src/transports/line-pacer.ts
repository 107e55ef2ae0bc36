// Paces writes to a serial line by computed wire time, since neither a write nor a drain tells when a byte has left.
import { monotonicNow, sleep } from '../base/time';
import { busyUsAfter, nextBurst, sliceOf } from './pacing';
import type { Sending } from './sending';
import type { Command } from './transport';

/** Bytes that may wait in the system's buffer. Fewer would need more writes and timers, which cost processor time. */
const MAX_QUEUED_BYTES = 48;
/** More is written when this much is left, so that a late timer leaves no gap. */
const REFILL_BYTES = 16;
/** An adapter's clock may be slow, and a continuous stream would then pile up in its buffer. */
const CLOCK_TOLERANCE = 1.01;
/** Bytes that a USB adapter still sends after CTS has fallen. */
const CTS_OVERRUN_BYTES = 3;

export interface Line {
  readonly byteUs: number;
  /** Added to each pause, to cover jitter between a write and its bytes reaching the wire. */
  readonly marginMs: number;
  /** Present with hardware flow control, which then covers short busy times. Resolves when the module takes data. */
  readonly waitForCts?: (sending: Sending) => Promise<void>;
  /** Present where single bytes can be spaced more finely than a timer allows. */
  readonly blockUntil?: (at: number) => Promise<void>;
  write(bytes: Buffer): Promise<void>;
}

export class LinePacer {
  /** When the last byte written will have left, and the module will be ready for another. */
  private idleAt = 0;
  private readonly byteMs: number;

  constructor(private readonly line: Line) {
    this.byteMs = (line.byteUs * CLOCK_TOLERANCE) / 1000;
  }

  async transmit(command: Command, sending: Sending): Promise<void> {
    const { byteUs, marginMs, waitForCts } = this.line;
    const reliesOnCts = waitForCts !== undefined && this.ctsIsEnough(command);
    const bufferBytes = reliesOnCts ? Infinity : command.bufferBytes;

    for (let start = 0; start < command.bytes.length;) {
      if (waitForCts) await waitForCts(sending);
      const maxBytes = Math.max(1, Math.floor(MAX_QUEUED_BYTES - this.queuedMs() / this.byteMs));
      const { end, pauseUs } = nextBurst(command, start, { byteUs, maxBytes, bufferBytes });
      await sending.call(() => this.line.write(sliceOf(command, start, end)));
      this.idleAt = Math.max(this.idleAt, monotonicNow()) + (end - start) * this.byteMs + pauseUs / 1000;
      await this.pause(command, reliesOnCts ? 0 : pauseUs, sending);
      sending.progress(end);
      start = end;
    }
    // Even a hold of 0 waits for the last byte: the display's writer times a long hold itself, from this moment.
    if (command.holdMs !== undefined) await sending.wait(this.queuedMs() + command.holdMs + marginMs);
  }

  /** Lets the last bytes leave before the line is closed. */
  drain(): Promise<void> {
    return sleep(Math.min(this.queuedMs(), MAX_QUEUED_BYTES * this.byteMs) + this.line.marginMs);
  }

  /**
   * CTS stops an adapter late, so it is enough only where the module falls behind by at most one byte meanwhile. Other
   * commands are paced by time as well. A small receive buffer is no exception: a UART's whole FIFO may overrun it.
   */
  private ctsIsEnough(command: Command): boolean {
    const keepsUp = (_: number, index: number): boolean =>
      CTS_OVERRUN_BYTES * (1 - this.line.byteUs / busyUsAfter(command, index)) <= 1;
    return command.bytes.every(keepsUp);
  }

  private queuedMs(): number {
    return Math.max(0, this.idleAt - monotonicNow());
  }

  private async pause({ bufferBytes }: Command, pauseUs: number, sending: Sending): Promise<void> {
    const { byteUs, marginMs, blockUntil } = this.line;
    if (pauseUs === 0) return sending.waitUntil(this.idleAt - REFILL_BYTES * this.byteMs);
    // The module's receive buffer absorbs jitter, so no margin is needed.
    if (bufferBytes) return sending.waitUntil(this.idleAt);
    // A UART holds one byte while the next arrives. That absorbs the jitter of a short pause, but not of a long one.
    if (!blockUntil || pauseUs > byteUs / 2) return sending.waitUntil(this.idleAt + marginMs);
    await sending.waitUntil(this.idleAt - marginMs);
    await blockUntil(this.idleAt);
  }
}
