// Splits a command into bursts of bytes, with the pauses that the module's busy times need between them.
import type { Command } from './transport';

export function busyUsAfter({ busyUs = 0 }: Pick<Command, 'busyUs'>, index: number): number {
  return typeof busyUs === 'number' ? busyUs : busyUs(index);
}

/** Bytes that may go back to back. */
export interface Burst {
  /** The index after its last byte. */
  readonly end: number;
  /** The pause that must follow it. */
  readonly pauseUs: number;
}

export interface BurstLimits {
  readonly byteUs: number;
  readonly maxBytes: number;
  /** How many bytes may arrive while the module is busy. */
  readonly bufferBytes?: number;
}

/** The longest burst from `start` for a module that is ready. The next byte's wire time counts toward a busy time. */
export function nextBurst(
  command: Command,
  start: number,
  { byteUs, maxBytes, bufferBytes = 0 }: BurstLimits,
): Burst {
  const last = Math.min(command.bytes.length, start + maxBytes);
  let end = start;
  let pauseUs = 0;
  let buffered = 0;
  while (end < last && buffered < Math.max(1, bufferBytes)) {
    pauseUs = Math.max(0, pauseUs + busyUsAfter(command, end++) - byteUs);
    buffered = pauseUs > 0 ? buffered + 1 : 0;
  }
  return { end, pauseUs };
}

export function sliceOf({ bytes }: Command, start: number, end: number): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start);
}
