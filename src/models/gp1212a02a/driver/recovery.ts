// Recovery from a command that was cut off, and the rules that keep misread bytes from writing flash.
import type { Command } from '../../../transports/transport';
import type { DriverSettings } from '../../contract/driver';
import { encode } from '../commands';
import { ERASE_MS } from '../commands/flash';
import { REPORT_BYTES } from '../../kit/planning/write-costs';
import { filler } from '../../kit/raw-stream';

export const WRITE_HEADER_BYTES = 8;
/** Three USB reports, and 0.2 s at 9600 baud. */
export const FILLER_BYTES = 3 * REPORT_BYTES;
export const MAX_DATA_BYTES = FILLER_BYTES - WRITE_HEADER_BYTES;
/** Padding starts with this, so that a length which is still missing is short: 0000H would mean 64 KiB. */
export const MISSING_LENGTH = 0x01;
/** The longest length whose high byte is 01H. */
const MAX_MISREAD = 0x01ff;

/** Every command that writes or erases flash starts with these two bytes. */
export function isFlashPrefix(first: number, second: number): boolean {
  return first === 0x1b && second === 0x6a;
}

export function hasFlashPrefix(data: Uint8Array): boolean {
  return data.some((byte, index) => isFlashPrefix(byte, data[index + 1]));
}

/** Ends a macro or a drawing command that was cut off. The first stop may be swallowed by that command. */
export function endOpenCommand(): Command[] {
  return [encode.stopMacro(), filler(FILLER_BYTES), encode.stopMacro()];
}

/**
 * Ends a flash write that was cut off. The module may have restarted since, into its power-up macro, so "macro stop"
 * comes first; but not on a stream, where a header that was cut would take it for a length of thousands.
 */
export function completeFlashWrite(incompleteBytes: number, framing: DriverSettings['framing']): Command[] {
  const bytes = new Uint8Array(Math.max(incompleteBytes, 1 + MAX_MISREAD));
  bytes[0] = MISSING_LENGTH;
  const padding = { bytes, label: 'complete a flash write', filler: true, holdMs: ERASE_MS };
  return framing === 'reports' ? [encode.stopMacro(), padding] : [padding];
}
