import { monotonicNow, sleep } from '../base/time';
import { nextBurst, sliceOf } from './pacing';
import type { Sending } from './sending';
import type { Command } from './transport';

/** The most that is handed to the system ahead of the wire. */
const LEAD_MS = 8;
/** More is written when this much is left, so that a late timer leaves no gap. */
const REFILL_MS = 3;
/** An adapter's clock may be slow, and a stream that never rests would then pile up in its buffer. */
const CLOCK_TOLERANCE = 1.01;

export interface Line {
  readonly byteUs: number;
  /** Added to each pause, because the way to the wire delays one write more than another. */
  readonly marginMs: number;
  /** Present with hardware flow control, which then covers the busy times. Resolves when the module takes data. */
  readonly untilClear?: (sending: Sending) => Promise<void>;
  write(bytes: Buffer): Promise<void>;
}

/** Paces an asynchronous line by computed wire time, since neither a write nor a drain tells when a byte has left. */
export class LinePacer {
  /** When the last byte written will have left. */
  private idleAt = 0;

  constructor(private readonly line: Line) {}

  async transmit(command: Command, sending: Sending): Promise<void> {
    const { byteUs, marginMs, untilClear } = this.line;
    const byteMs = (byteUs * CLOCK_TOLERANCE) / 1000;
    const bufferBytes = untilClear ? Infinity : 0;

    for (let start = 0; start < command.bytes.length;) {
      if (untilClear) await untilClear(sending);
      const roomMs = LEAD_MS - Math.max(0, this.idleAt - monotonicNow());
      const maxBytes = Math.max(1, Math.floor(roomMs / byteMs));
      const { end, pauseUs } = nextBurst(command, start, { byteUs, maxBytes, bufferBytes });
      await sending.call(() => this.line.write(sliceOf(command, start, end)));
      this.idleAt = Math.max(this.idleAt, monotonicNow()) + (end - start) * byteMs + pauseUs / 1000;
      const mustPause = pauseUs > 0 && !untilClear;
      await sending.waitUntil(this.idleAt + (mustPause ? marginMs : -REFILL_MS));
      sending.progress(end);
      start = end;
    }
    // Even a hold of 0 waits for the last byte: the display's writer times a long hold itself, from this moment.
    if (command.holdMs !== undefined) {
      await sending.waitUntil(Math.max(this.idleAt, monotonicNow()) + command.holdMs + marginMs);
    }
  }

  /** Lets the last bytes leave before the line is closed. */
  settle(): Promise<void> {
    return sleep(Math.min(this.idleAt - monotonicNow(), LEAD_MS) + this.line.marginMs);
  }
}
