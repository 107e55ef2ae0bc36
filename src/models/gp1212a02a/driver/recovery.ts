// Recovery from a command that was cut off, and the rules that keep misread bytes from writing flash.
import type { Command } from '../../../transports/transport';
import type { DriverSettings } from '../../contract/driver';
import { REPORT_BYTES } from '../../kit/planning/write-costs';
import { encode } from '../commands';
import { ERASE_MS } from '../commands/flash';

export type Framing = DriverSettings['framing'];

export const WRITE_HEADER_BYTES = 8;
/** The longest command that filler completes: three USB reports, or 0.2 s at 9600 baud. */
export const FILLER_BYTES = 3 * REPORT_BYTES;
/** Padding starts with this, so that a length which is still missing is short: 0000H would mean 64 KiB. */
export const MISSING_LENGTH = 0x01;
/** The longest length that a cut header can get from `MISSING_LENGTH` as its high byte. */
const MAX_MISREAD = 0x01ff;

/** The most data in one of the driver's writes. On a stream it is half a row, so that a new value waits 0.15 s at most. */
export function maxDataBytes(framing: Framing): number {
  return framing === 'reports' ? FILLER_BYTES - WRITE_HEADER_BYTES : 128;
}

/** Every command that writes or erases flash starts with these two bytes. */
export function isFlashPrefix(first: number, second: number): boolean {
  return first === 0x1b && second === 0x6a;
}

export function hasFlashPrefix(data: Uint8Array): boolean {
  return data.some((byte, index) => isFlashPrefix(byte, data[index + 1]));
}

/**
 * Completes a command of up to `length` bytes that was cut off. The module may refuse bytes that are no command (AN 3-1-1,
 * 3-1-3), so the filler repeats "select no text box". If the cut command ends inside one, the rest is printable.
 */
function filler(length: number, framing: Framing): Command[] {
  const { bytes } = encode.selectTextBox({ box: 0 });
  const command = { bytes, label: 'filler', filler: true };
  // On USB the first report of the cut command has arrived, and each command starts its own report.
  if (framing === 'reports')
    return Array<Command>(Math.ceil((length - REPORT_BYTES) / bytes.length)).fill(command);
  return [{ ...command, bytes: Buffer.alloc(Math.ceil(length / bytes.length) * bytes.length, bytes) }];
}

/**
 * Stops a macro and deselects the boxes. `cutLength` is the longest command that may have been cut off, if any. That
 * command would take the first "macro stop" as data, so another follows the filler.
 */
export function resetModes(cutLength: number, framing: Framing, macroStop: readonly Command[]): Command[] {
  return [
    ...(cutLength > 0 ? [...macroStop, ...filler(cutLength, framing)] : []),
    ...macroStop,
    encode.selectTextBox({ box: 0 }),
    encode.selectBmpBox({ box: 0 }),
  ];
}

/**
 * Ends a flash write that was cut off. The module may have restarted since, into its power-up macro, so "macro stop"
 * comes first; but not on a stream, where a header that was cut would take it for a length of thousands.
 */
export function completeFlashWrite(
  incompleteBytes: number,
  framing: Framing,
  macroStop: readonly Command[],
): Command[] {
  const bytes = new Uint8Array(Math.max(incompleteBytes, 1 + MAX_MISREAD));
  bytes[0] = MISSING_LENGTH;
  const padding = { bytes, label: 'complete a flash write', filler: true, holdMs: ERASE_MS };
  return framing === 'reports' ? [...macroStop, padding] : [padding];
}

const RECENT_MS = 10_000;

/**
 * Decides on a refresh's filler. A stream can lose the end of a write unnoticed, and USB cannot. Later updates complete
 * such a write just as filler does, so the filler is left out when there have lately been enough of them.
 */
export class RecentTraffic {
  private bytes = 0;
  private at = 0;

  constructor(private readonly framing: Framing) {}

  add(bytes: number, now: number): void {
    this.bytes = Math.min(2 * this.longestWrite, this.bytes * Math.exp((this.at - now) / RECENT_MS) + bytes);
    this.at = now;
  }

  /** The `cutLength` for `resetModes`. */
  cutLength(now: number, isFullRefresh: boolean): number {
    this.add(0, now);
    return this.framing === 'stream' && (isFullRefresh || this.bytes < this.longestWrite)
      ? this.longestWrite
      : 0;
  }

  private get longestWrite(): number {
    return WRITE_HEADER_BYTES + maxDataBytes(this.framing);
  }
}
