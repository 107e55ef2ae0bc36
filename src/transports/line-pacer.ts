import { monotonicNow, sleep } from '../base/time';
import { nextBurst, sliceOf } from './pacing';
import type { Sending } from './sending';
import type { Command } from './transport';

/** The most that is handed to the system ahead of the wire. Each write and each timer costs processor time. */
const LEAD_BYTES = 48;
/** More is written when this much is left, so that a late timer leaves no gap. */
const REFILL_BYTES = 16;
/** An adapter's clock may be slow, and a stream that never rests would then pile up in its buffer. */
const CLOCK_TOLERANCE = 1.01;

export interface Line {
  readonly byteUs: number;
  /** Added to each pause, because the way to the wire delays one write more than another. */
  readonly marginMs: number;
  /** Present with hardware flow control, which then covers the busy times. Resolves when the module takes data. */
  readonly untilClear?: (sending: Sending) => Promise<void>;
  /** Present where single bytes can be spaced more finely than a timer allows. */
  readonly napUntil?: (at: number) => Promise<void>;
  write(bytes: Buffer): Promise<void>;
}

/** Paces an asynchronous line by computed wire time, since neither a write nor a drain tells when a byte has left. */
export class LinePacer {
  /** When the last byte written will have left, and the module will be ready for another. */
  private idleAt = 0;
  private readonly byteMs: number;

  constructor(private readonly line: Line) {
    this.byteMs = (line.byteUs * CLOCK_TOLERANCE) / 1000;
  }

  async transmit(command: Command, sending: Sending): Promise<void> {
    const { byteUs, marginMs, untilClear } = this.line;
    const bufferBytes = untilClear ? Infinity : command.bufferBytes;

    for (let start = 0; start < command.bytes.length;) {
      if (untilClear) await untilClear(sending);
      const maxBytes = Math.max(1, Math.floor(LEAD_BYTES - this.aheadMs() / this.byteMs));
      const { end, pauseUs } = nextBurst(command, start, { byteUs, maxBytes, bufferBytes });
      await sending.call(() => this.line.write(sliceOf(command, start, end)));
      this.idleAt = Math.max(this.idleAt, monotonicNow()) + (end - start) * this.byteMs + pauseUs / 1000;
      await this.rest(command, pauseUs, sending);
      sending.progress(end);
      start = end;
    }
    // Even a hold of 0 waits for the last byte: the display's writer times a long hold itself, from this moment.
    if (command.holdMs !== undefined) await sending.wait(this.aheadMs() + command.holdMs + marginMs);
  }

  /** Lets the last bytes leave before the line is closed. */
  settle(): Promise<void> {
    return sleep(Math.min(this.aheadMs(), LEAD_BYTES * this.byteMs) + this.line.marginMs);
  }

  private aheadMs(): number {
    return Math.max(0, this.idleAt - monotonicNow());
  }

  private async rest({ bufferBytes }: Command, pauseUs: number, sending: Sending): Promise<void> {
    const { byteUs, marginMs, untilClear, napUntil } = this.line;
    if (pauseUs === 0 || untilClear) return sending.waitUntil(this.idleAt - REFILL_BYTES * this.byteMs);
    // The module's buffer takes up the difference between one write's delay and another's.
    if (bufferBytes) return sending.waitUntil(this.idleAt);
    // So does the register of any UART, which keeps a byte until the next one is complete.
    if (!napUntil || pauseUs > byteUs / 2) return sending.waitUntil(this.idleAt + marginMs);
    await sending.waitUntil(this.idleAt - marginMs);
    await napUntil(this.idleAt);
  }
}
